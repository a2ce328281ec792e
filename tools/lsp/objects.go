package lsp

import (
	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// methodsOf lists what may follow the # of a send.
func (s *site) methodsOf(send *ast.Send) (items []types.Item) {
	t := s.typeOf(send.Object)
	if t == nil || t.AsObject() == nil {
		return nil
	}
	methods, _ := t.AsObject().Methods()
	for _, m := range methods {
		items = append(items, &types.Value{Info: types.Info{Name: m.Name, Span: m.Span}, Type: m.Type, Method: true})
	}
	return items
}
