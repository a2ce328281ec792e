package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/ast"
	"pocaml/internal/types"
	"pocaml/typecheck"
)

func (s *server) references(params *protocol.ReferenceParams) ([]protocol.Location, error) {
	a, cursor, err := s.locate(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	at, ok := a.useAt(cursor)
	if !ok {
		return nil, nil
	}
	if a, err = s.widen(a, at.Item); err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	for _, use := range a.occurrences(at.Item) {
		if params.Context.IncludeDeclaration || !defines(use) {
			location := protocol.Location{URI: s.uriOf(use.Span.File.Name), Range: s.rangeOf(use.Span)}
			locations = append(locations, location)
		}
	}
	return locations, nil
}

// highlights gives the references within one document.
func (s *server) highlights(params *protocol.TextDocumentPositionParams) ([]protocol.DocumentHighlight, error) {
	a, cursor, err := s.locate(params)
	if err != nil {
		return nil, err
	}
	var found []protocol.DocumentHighlight
	if at, ok := a.useAt(cursor); ok {
		for _, use := range a.occurrences(at.Item) {
			if use.Span.File == a.file {
				found = append(found, protocol.DocumentHighlight{Range: s.rangeOf(use.Span)})
			}
		}
	}
	return found, nil
}

// occurrences returns where an item, or one that is tied to it, is written.
func (a *analysis) occurrences(item types.Item) []typecheck.Use {
	group, _ := a.tiedTo(item)
	return a.written(func(use typecheck.Use) bool { return group[identityOf(use.Item)] })
}

// tiedTo returns an item and all that must have the same name: the `val` of a `let`, say, and the
// other `let`s of that `val`. It does not go through the library, where Map.Make would join every
// `compare`, but also returns an item of the library's that it met, or nil.
func (a *analysis) tiedTo(item types.Item) (group map[identity]bool, library types.Item) {
	partners := map[identity][]types.Item{}
	for _, tie := range a.Ties {
		if tie.Defined.About().Name == item.About().Name {
			defined, required := identityOf(tie.Defined), identityOf(tie.Required)
			partners[defined] = append(partners[defined], tie.Required)
			partners[required] = append(partners[required], tie.Defined)
		}
	}
	group = map[identity]bool{identityOf(item): true}
	if inLibrary(item) {
		return group, item
	}
	for queue := []types.Item{item}; len(queue) > 0; queue = queue[1:] {
		for _, partner := range partners[identityOf(queue[0])] {
			if inLibrary(partner) {
				library = partner
			} else if id := identityOf(partner); !group[id] {
				group[id], queue = true, append(queue, partner)
			}
		}
	}
	return group, library
}

// confines returns the top-level definition of the first file to which an item is local, or nil.
func (a *analysis) confines(item types.Item) ast.Node {
	nodes, local := a.around(item.About().Span), false
	for _, node := range nodes {
		switch node.(type) {
		case ast.Expr:
			local = true
		case ast.Module, ast.ModuleType: // whose members a signature may carry anywhere
			local = false
		}
	}
	if !local {
		return nil
	}
	return nodes[1]
}
