package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/source"
	"pocaml/internal/types"
)

// definition leads to the code, past the interface of a user's file. The library has only interfaces.
func (s *server) definition(params *protocol.TextDocumentPositionParams) ([]protocol.Location, error) {
	return s.jump(params, (*analysis).inImplementation)
}

// declaration leads to the interface, if there is one.
func (s *server) declaration(params *protocol.TextDocumentPositionParams) ([]protocol.Location, error) {
	return s.jump(params, (*analysis).inInterface)
}

func (s *server) jump(
	params *protocol.TextDocumentPositionParams, follow func(*analysis, types.Item) types.Item,
) ([]protocol.Location, error) {
	a, cursor, err := s.locate(params)
	if err != nil {
		return nil, err
	}
	uses := a.usesAt(cursor)
	if len(uses) == 0 {
		return nil, nil
	}
	use := uses[len(uses)-1]
	if defines(use) { // in the pattern { x } the variable is here already, but the field is not
		use = uses[0]
	}
	target := follow(a, use.Item).About().Span
	if !target.Valid() { // such as int
		return nil, nil
	}
	location, err := s.locationOf(target)
	return []protocol.Location{location}, err
}

// typeDefinition leads to the declarations of the types that make up the type at the cursor. For a
// function those are its result's.
func (s *server) typeDefinition(params *protocol.TextDocumentPositionParams) ([]protocol.Location, error) {
	a, cursor, err := s.locate(params)
	if err != nil {
		return nil, err
	}
	t := a.smallestTyped(wordAt(cursor)).Type
	if use, ok := a.useAt(cursor); ok && t == nil {
		if v, isValue := use.Item.(*types.Value); isValue {
			t = v.Type
		}
	}
	if t == nil {
		return nil, nil
	}
	for t.Repr().Kind == types.Arrow {
		t = t.Repr().Args[1]
	}
	locations := []protocol.Location{}
	for _, d := range declsIn(t, map[*types.Type]bool{}) {
		location, err := s.locationOf(a.inImplementation(d).About().Span)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(locations, location) {
			locations = append(locations, location)
		}
	}
	return locations, nil
}

// declsIn returns the declarations that a type names, outermost first, but for those such as int.
func declsIn(t *types.Type, seen map[*types.Type]bool) (decls []*types.Decl) {
	if t = t.Repr(); seen[t] {
		return nil
	}
	if seen[t] = true; t.Kind == types.Named && t.Decl.Span.Valid() {
		decls = append(decls, t.Decl)
	}
	t.Children(func(child *types.Type) { decls = append(decls, declsIn(child, seen)...) })
	return decls
}

// inImplementation returns what an item of an .mli file stands for, or else the item itself.
func (a *analysis) inImplementation(item types.Item) types.Item {
	for _, u := range a.units {
		if identityOf(u.Type) == identityOf(item) {
			return &types.Module{Info: types.Info{Name: u.Type.Name, Span: u.Source.Span(0, 0)}}
		}
	}
	for _, tie := range a.Ties {
		if identityOf(tie.Required) == identityOf(item) && implements(tie.Defined, tie.Required) {
			return tie.Defined
		}
	}
	return item
}

// inInterface returns what an .mli file says of an item, or else the item itself.
func (a *analysis) inInterface(item types.Item) types.Item {
	for _, tie := range a.Ties {
		if identityOf(tie.Defined) == identityOf(item) && implements(tie.Defined, tie.Required) {
			return tie.Required
		}
	}
	return item
}

// implements reports whether two items are in a user's file and in its interface.
func implements(defined, required types.Item) bool {
	if inLibrary(defined) || inLibrary(required) {
		return false
	}
	code, spec := defined.About().Span.File, required.About().Span.File
	return code.Kind != source.MLI && spec.Kind == source.MLI && strings.EqualFold(stem(code.Name), stem(spec.Name))
}
