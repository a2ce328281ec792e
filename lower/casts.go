package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// cast gives a value another type. Unless the two are alike at run time it passes through an ir.Cast,
// which says what risks it brings. Outside Obj, the library is written to bring none.
func (g *gen) cast(value ir.Atom, from, to typ) ir.Atom {
	if g.needless(from, to) {
		return value
	}
	return g.Value(g.shapeOf(to), &ir.Prim{Op: ir.Cast, Args: []ir.Atom{value}, Index: g.risks(from, to)})
}

func (g *gen) needless(from, to typ) bool {
	before, after := g.shapeOf(from), g.shapeOf(to)
	handle := g.scope.file.library && before == ir.Imm && after == ir.Any // such as a channel
	same := from.Type != nil && to.Type != nil && sameType(from.Type, to.Type, maxTypeDepth)
	return handle || same || alike(before, after)
}

// A pendingCast waits for its operand.
type pendingCast struct{ from, to typ }

// returnCast lowers Obj.magic e in tail position, where the calls that e ends in must stay tail calls.
func (g *gen) returnCast(to *target, e *typed.Apply) {
	c := &pendingCast{g.typ(e.Args[0].Base().Type), g.typ(e.Type)}
	if to.cast != nil {
		c.to = to.cast.to
	}
	g.into(&target{cast: c}, e.Args[0])
}

// castResult returns the callee and the destination for a tail call whose result is cast. No step may
// follow the call, so the function is cast instead, if there is anything to hide: a risk, or a number,
// which would otherwise decide how a ref or an array holds all its values.
func (g *gen) castResult(callee ir.Atom, c *pendingCast) (ir.Atom, *target) {
	before, risks := g.shapeOf(c.from), g.risks(c.from, c.to)
	mayBeNumber := before.Unboxed() != nil || before.Unknown() && !g.scope.file.library
	if g.needless(c.from, c.to) || risks == 0 && !mayBeNumber {
		return callee, tail
	}
	return g.Value(ir.Other, &ir.Prim{Op: ir.Cast, Args: []ir.Atom{callee}, Index: risks}), tail
}

// alike reports whether two shapes say all that there is to know of their values, and agree.
func alike(a, b *ir.Shape) bool {
	if a.Kind == ir.KindArray && b.Kind == ir.KindArray {
		return alike(a.Parts[0], b.Parts[0])
	}
	return a == b && (a == ir.Imm || a == ir.Str || a.Unboxed() != nil)
}

func (g *gen) risks(from, to typ) (risks int) {
	switch f := g.scope.file; {
	case !f.library:
	case g.owner == string(known.ObjSetField):
		return ir.CastPuns | ir.CastThaws
	case f.name == string(known.Obj):
		return ir.CastPuns
	default:
		return 0
	}
	before, after := g.shapeOf(from), g.shapeOf(to)
	if before != ir.Imm && after != ir.Imm {
		risks |= ir.CastPuns
	}
	// Code may count on a tuple's fields or a number's box being there, and on an array of floats being
	// flat; a type variable may stand for any of those. An abstract type such as Obj.t promises nothing.
	target := g.head(to)
	promises := after.Kind == ir.KindTuple || after.Unboxed() != nil || after.Unknown() && !target.is(types.Named) ||
		after.Kind == ir.KindArray && after.Parts[0].Kind == ir.KindParam
	if promises && (before == ir.Any || !before.Equal(after)) {
		risks |= ir.CastForges
	}
	if writable(target) && !writable(g.head(from)) && before != ir.Imm {
		risks |= ir.CastThaws
	}
	return risks
}

// writable reports whether a type is that of an array, or of a record with a mutable field.
func writable(h head) bool {
	return h.is(types.Named) && (h.decl.Builtin == types.Array || hasMutableField(h.decl))
}

// observed returns the shapes of the values that a C function marked [@@identity] can tell from
// their copies: those at its type variables, or with [@@identity deep] any that they hold.
func (g *gen) observed(op operation) []*ir.Shape {
	switch op.identity {
	case observesVariables:
		s := &scheme{op.declared, g.newVariables(op.declared.Type)}
		return g.instanceShapes(s, op.use)
	case observesArguments:
		return g.shapesOf(op.paramTypes)
	case observesAll:
		return []*ir.Shape{ir.Any}
	case observesNothing:
	}
	return nil
}

// An observation says which values a C function can tell from their copies.
type observation uint8

const (
	observesNothing observation = iota
	observesVariables
	observesArguments // the user's own C
	observesAll
)
