package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// This file decides how the values of a declared type are stored, and checks the attributes that
// bear on that.

// chooseStorage reads the attributes of a type whose definition has been translated.
func (c decls) chooseStorage(syntax *ast.TypeDecl, d *types.Decl) {
	switch {
	case syntax.Attrs.Find("immediate") != nil:
		d.Immediacy = types.Immediate
	case syntax.Attrs.Find("immediate64") != nil:
		d.Immediacy = types.ImmediateOn64
	}
	unboxed := syntax.Attrs.Find("unboxed")
	if unboxed == nil {
		return
	}
	parts, mutable := 0, false
	d.EachPart(func(_ *types.Type, field *types.Field) {
		parts++
		mutable = mutable || field != nil && field.Mutable
	})
	if parts != 1 || mutable || len(d.Constructors) > 1 || syntax.Attrs.Find("boxed") != nil {
		c.report.CannotUnbox(d)
		return
	}
	d.Unboxing = new(types.Unboxing)
	for _, constructor := range d.Constructors {
		if constructor.Inline != nil {
			constructor.Inline.Unboxing = d.Unboxing
		}
	}
}

// checkStorage needs the whole group to be defined.
func (c decls) checkStorage(d *types.Decl) {
	d.Floats = d.Kind == types.Record && d.Unboxing == nil && !slices.ContainsFunc(d.Fields, func(f *types.Field) bool {
		t := f.Type.Underlying()
		return f.Atomic || t.Kind != types.Named || t.Decl.Builtin != types.Float
	})
	self := types.NewNamed(types.Generic, d, d.Params...)
	if d.Immediacy > types.ImmediacyOf(self) {
		c.report.NotImmediate(d)
	}
	if d.IsUnboxed() && len(d.Constructors) > 0 && d.Constructors[0].GADT && !c.separable(d.Constructors[0]) {
		c.report.NotSeparable(d)
	}
}

// separable reports whether the values of an unboxed GADT constructor, at one type, are either all
// floats or none. An array is flat if its first item is a float, and relies on that.
func (c decls) separable(constructor *types.Constructor) bool {
	var argument *types.Type
	constructor.EachArgument(func(t *types.Type, _ *types.Field) { argument = t })
	content, own := types.Stored(argument), c.store.Variables(argument)
	var deciding []*types.Type // the variables on which it depends whether the content is a float
	switch d := content.Decl; {
	case content.Kind == types.Var:
		deciding = []*types.Type{content}
	case content.Kind == types.Named && d.Kind == types.Abstract && d.Builtin == types.NotBuiltin &&
		d.Immediacy == types.MaybeBoxed:
		deciding = c.store.Variables(content.Args...)
	}
	if slices.ContainsFunc(deciding, func(v *types.Type) bool { return !slices.Contains(own, v) }) {
		deciding = own // that one belongs to another unboxed constructor, whose index tells what it is
	}
	types.Determined(types.NewTuple(types.Generic, constructor.Result.Repr().Args...), types.Invariant,
		func(known *types.Type, _ types.Variance) {
			deciding = slices.DeleteFunc(deciding, func(v *types.Type) bool { return v == known })
		})
	return len(deciding) == 0
}
