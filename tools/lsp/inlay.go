package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// Inlay hints came with version 3.17 of the protocol, which the library lacks.
const methodInlayHint = "textDocument/inlayHint"

type inlayParams struct {
	TextDocument protocol.TextDocumentIdentifier
	Range        protocol.Range
}

type inlayHint struct {
	Position    protocol.Position `json:"position"`
	Label       string            `json:"label"`
	Kind        int               `json:"kind"`
	PaddingLeft bool              `json:"paddingLeft"`
}

const (
	typeHint   = 1  // the protocol's kind
	inlayBytes = 60 // a longer type is cut short
)

// inlayHints gives the type of each variable that a let or a parameter binds without an annotation.
// A function gets none of its own, since its parameters have theirs.
func (s *server) inlayHints(params *inlayParams) ([]inlayHint, error) {
	a, err := s.current(params.TextDocument)
	if err != nil {
		return nil, err
	}
	lines := s.linesOf(a.file)
	wanted := a.file.Span(lines.offset(params.Range.Start), lines.offset(params.Range.End))
	values := map[source.Span]*types.Value{}
	for _, use := range a.Uses {
		if v, ok := use.Item.(*types.Value); ok && defines(use) && !v.Broken && wanted.Contains(use.Span) {
			values[use.Span] = v
		}
	}
	hints := []inlayHint{}
	var p *types.Printer // one for each definition, so that 'a means one thing in it
	hintAt := func(pattern ast.Pattern) {
		ast.Inspect(pattern, func(n ast.Node) bool {
			if variable, ok := n.(*ast.VarPattern); ok && values[variable.Name.Loc] != nil {
				label := ": " + p.Type(values[variable.Name.Loc].Type)
				hints = append(hints, inlayHint{lines.position(variable.Name.Loc.End), label, typeHint, true})
			}
			_, annotated := n.(*ast.ConstraintPattern)
			return !annotated
		})
	}
	ast.Inspect(a.tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case ast.Item:
			p = a.printer(inlayBytes)
		case *ast.Binding:
			if _, isFunction := n.Expr.(*ast.Fun); !isFunction && n.Type == nil {
				hintAt(n.Pattern)
			}
		case *ast.Param:
			if n.Pattern != nil {
				hintAt(n.Pattern)
			}
		}
		at := n.Span()
		return at.File == a.file && at.Start <= wanted.End && wanted.Start <= at.End
	})
	return hints, nil
}
