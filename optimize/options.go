package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// A parameter that is only looked into, and that always gets an immediate or a new box, is passed as
// a flag and the box's fields:
//
//	fun f(o): if is_imm o: ... field.0 o          fun f(none, x): o = alloc x; if none: ... field.0 o
//	f(0); s = alloc n; f(s)                =>     f(1, 0); f(0, n)
//
// The receiver builds the box even when there was none, but its fields are only read after the test.

// optionLayout returns the layout of the boxes that such a parameter gets, or the zero layout.
func (b *boxes) optionLayout(param *ir.Var, values []ir.Atom, passedOn int32) (l layout) {
	if use := b.of(param); use.uses != use.projections+passedOn || param.Shape.Kind != ir.KindOther {
		return layout{}
	}
	boxed := slices.DeleteFunc(slices.Clone(values), func(a ir.Atom) bool { return ir.ShapeOf(a) == ir.Imm })
	if len(boxed) == len(values) || !slices.ContainsFunc(boxed, b.isNew) {
		return layout{}
	}
	if l = b.commonLayout(param, boxed); l.op != ir.Alloc {
		return layout{}
	}
	return l
}

// splitOption emits the reading of the flag and the fields.
func (l layout) splitOption(b *ir.Builder, value ir.Atom) []ir.Atom {
	if ir.ShapeOf(value) == ir.Imm {
		return append([]ir.Atom{ir.True}, slices.Repeat([]ir.Atom{ir.Unit}, l.size)...)
	}
	return append([]ir.Atom{b.Prim(ir.IsImm, value)}, l.split(b, value)...)
}

// answerFromFlags replaces the tests of such parameters, whose rebuilt boxes would give the wrong answer.
func answerFromFlags(p *ir.Program, flags map[ir.Atom]*ir.Var) {
	if len(flags) == 0 {
		return
	}
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if _, prim := primAt(*at); prim != nil && prim.Op == ir.IsImm && flags[prim.Args[0]] != nil {
			prim.Op, prim.Args = ir.IntOr, []ir.Atom{flags[prim.Args[0]], ir.False} // which folds to the flag
		}
	})
}
