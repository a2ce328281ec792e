package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks external.

func (c decls) external(item *ast.ExternalItem) *typed.ExternalItem {
	value := &types.Value{Info: info(item.Name, item.Doc), Primitive: item.Primitive}
	ident := c.modules.declareValue(value, item.Type, item.Attrs)
	return &typed.ExternalItem{Ident: ident, Primitive: item.Primitive, Attrs: item.Attrs}
}
