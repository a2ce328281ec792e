package lsp

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/lex"
)

// foldingRanges offers to fold definitions, arms, brackets and comments, by whole lines.
func (s *server) foldingRanges(params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	a, err := s.current(params.TextDocument)
	if err != nil {
		return nil, err
	}
	folds := map[protocol.UInteger]protocol.FoldingRange{} // an editor has one for each line: the outermost
	fold := func(at source.Span, kind *string) {
		r := s.rangeOf(at)
		if _, taken := folds[r.Start.Line]; !taken && r.End.Line > r.Start.Line {
			folds[r.Start.Line] = protocol.FoldingRange{StartLine: r.Start.Line, EndLine: r.End.Line, Kind: kind}
		}
	}
	ast.Inspect(a.tree, func(n ast.Node) bool {
		switch n.(type) {
		case ast.Item, ast.Member, *ast.Binding, *ast.TypeDecl, *ast.Arm, *ast.Match, *ast.Function, *ast.Try,
			*ast.Record, *ast.List, *ast.Array, *ast.For, *ast.While, *ast.StructModule, *ast.SigModuleType,
			*ast.Object:
			if n.Span().File == a.file {
				fold(n.Span(), nil)
			}
		}
		return true
	})
	// Whatever lies between two tokens, and is not blank, is comments.
	tokens, _, _ := lex.File(a.file)
	end := 0
	for _, t := range tokens {
		gap := a.file.Text[end:max(end, int(t.Start))]
		if comments := strings.TrimSpace(gap); comments != "" {
			start := end + strings.Index(gap, comments)
			fold(a.file.Span(start, start+len(comments)), new(string(protocol.FoldingRangeKindComment)))
		}
		end = int(t.End)
	}
	return slices.SortedFunc(maps.Values(folds), func(x, y protocol.FoldingRange) int {
		return cmp.Compare(x.StartLine, y.StartLine)
	}), nil
}
