package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks the extension nodes that are part of OCaml itself.

func (c core) extension(e *ast.Extension, w want) typed.Expr {
	switch e.Name.Text {
	case "extension_constructor":
		return c.extensionConstructor(e, w)
	case "atomic.loc":
		return c.atomicLoc(e, w)
	}
	c.report.UnknownExtension(e)
	return c.bad(e.Loc, w.Type)
}

func (c core) extensionConstructor(e *ast.Extension, w want) typed.Expr {
	named, ok := e.Content.Expr().(*ast.Construct)
	if !ok || named.Arg != nil {
		c.report.BadPayload(e, "C")
		return c.bad(e.Loc, w.Type)
	}
	constructor, path := c.findConstructor(named.Path, c.fresh())
	if constructor != nil && !constructor.Extension {
		c.report.NotAnExtensionConstructor(named.Path, constructor)
	}
	if constructor == nil || !constructor.Extension {
		return c.bad(e.Loc, w.Type)
	}
	return &typed.ExtensionConstructor{Node: c.result(e, c.builtin(types.ExtensionConstructor), w), Path: path}
}

func (c core) atomicLoc(e *ast.Extension, w want) typed.Expr {
	access, ok := e.Content.Expr().(*ast.Field)
	if !ok {
		c.report.BadPayload(e, "r.field")
		return c.bad(e.Loc, w.Type)
	}
	record, t, field := c.accessed(access.Record, access.Field)
	switch {
	case field == nil:
		return c.bad(e.Loc, w.Type)
	case !field.Atomic || len(field.Vars) > 0: // a location would let any instance be stored in a polymorphic one
		c.report.NotAtomic(access, field)
	case field.Decl.Private:
		c.report.PrivateType(e.Loc, field.Decl, advice.Changed)
	}
	node := c.result(e, c.builtin(types.AtomicLoc, c.fieldType(field, t)), w)
	return &typed.AtomicLoc{Node: node, Record: record, Field: field}
}
