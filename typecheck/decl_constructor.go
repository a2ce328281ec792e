package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// This file checks the constructors and fields that a type declares.

func (c decls) constructorDecl(d *ast.ConstructorDecl, result *types.Type) *types.Constructor {
	constructor := &types.Constructor{
		Info: info(d.Name, ""), Decl: result.Decl, Result: result, Args: c.typeExprs.all(d.Args),
	}
	if len(d.Fields) > 0 {
		inline := &types.Decl{
			Info: constructor.Info, Owner: c.self(), Level: c.level - 1, InlineOf: constructor,
			Params: result.Args, Variance: result.Decl.Variance,
		}
		c.fieldDecls(d.Fields, inline)
		constructor.Inline, constructor.Args = inline, []*types.Type{inline.Fields[0].Record}
	}
	return constructor
}

func (c decls) fieldDecls(fields []*ast.FieldDecl, decl *types.Decl) {
	decl.Kind = types.Record
	record := types.NewNamed(c.level, decl, decl.Params...)
	seen := map[string]bool{}
	for _, f := range fields {
		if c.distinct(seen, f.Name, types.Fields) {
			field := &types.Field{
				Info: info(f.Name, ""), Decl: decl, Record: record, Index: len(decl.Fields), Mutable: f.Mutable,
			}
			field.Type, field.Vars = c.typeExprs.polyType(f.Type)
			decl.Fields = append(decl.Fields, field)
		}
	}
}

func (c decls) generalizeConstructor(constructor *types.Constructor) {
	types.Generalize(constructor.Result, c.level)
	if constructor.Inline != nil {
		types.Generalize(constructor.Args[0], c.level)
	}
}

func (c decls) closePart(t *types.Type, field *types.Field, bound []*types.Type, owner types.Item) {
	if field != nil {
		bound = slices.Concat(bound, c.store.Variables(field.Vars...))
		defer types.Generalize(types.NewTuple(c.level+1, field.Vars...), c.level)
	}
	for _, v := range c.store.Variables(t) {
		// A variable with no origin stands for a type that had an error.
		if v.Level > c.level && v.Level != types.Generic && v.Origin.Valid() && !slices.Contains(bound, v) {
			c.report.UnboundTypeVariable(v, owner)
			v.Name = ""
		}
	}
	types.Generalize(t, c.level)
}
