package lower

import (
	"fmt"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// evaluated is an expression whose value has been computed already. It lets one construct be
// lowered as another without changing the order of effects.
type evaluated struct {
	typed.Bad
	atom ir.Atom
}

// evaluate computes e now, and returns an expression that stands for the result.
func (g *gen) evaluate(e typed.Expr) typed.Expr {
	return &evaluated{typed.Bad{Node: *e.Base()}, g.value(e)}
}

// value writes the code that computes e, and goes on after it.
func (g *gen) value(e typed.Expr) ir.Atom {
	defer g.relocate(g.locate(e.Base().Span))
	return g.compute(e)
}

func (g *gen) compute(e typed.Expr) ir.Atom {
	if o := g.openings[e]; o.calls.direct {
		return g.buildAround(e, o)
	}
	switch e := e.(type) {
	case *evaluated:
		return e.atom
	case *typed.Literal:
		return g.merged(literal(e.Value))
	case *typed.Format:
		return g.formatConstant(e)
	case *typed.Var:
		return g.variable(e)
	case *typed.Fun:
		return g.anonymous(e)
	case *typed.Tuple:
		return g.block(g.shape(e.Type), 0, g.operands(e.Items)...)
	case *typed.Construct:
		return g.construct(e)
	case *typed.Variant:
		return g.variant(e)
	case *typed.List:
		return g.list(e)
	case *typed.Array:
		return g.array(g.elementShape(g.typ(e.Type)), e.Items)
	case *typed.Record:
		return g.record(e, nil)
	case *typed.Field:
		return g.readField(g.value(e.Record), e.Field, g.shape(e.Type))
	case *typed.SetField:
		g.setField(e)
		return ir.Unit
	case *typed.While:
		g.while(e)
		return ir.Unit
	case *typed.For:
		g.forLoop(e)
		return ir.Unit
	case *typed.Assert:
		g.assert(e)
		return ir.Unit
	case *typed.ExtensionConstructor:
		return g.lookup(e.Path, types.Constructors).atom
	case *typed.AtomicLoc:
		return g.block(ir.Other, 0, g.value(e.Record), ir.Int(slot(e.Field)))
	case *typed.Lazy:
		return g.lazy(e)
	case typed.ObjectExpr:
		return g.objectExpr(e)
	case *typed.Pack:
		return g.pack(g.module(e.Module), g.layout(e.Layout), e.Span)
	case *typed.Apply, *typed.If, *typed.Match, *typed.Try, *typed.Let, *typed.LetItem, *typed.Sequence:
		return g.joined(g.shape(e.Base().Type), func(to *target) { g.into(to, e) })
	}
	panic(fmt.Sprintf("unexpected expression %T at %s", e, e.Base().Span))
}

// effect writes the code that computes e and drops its value.
func (g *gen) effect(e typed.Expr) {
	next := g.target()
	g.into(next, e)
	g.reach(next)
}

// into ends the code by computing e and sending its value to a destination.
func (g *gen) into(to *target, e typed.Expr) {
	defer g.relocate(g.locate(e.Base().Span))
	switch e := e.(type) {
	case *typed.Apply:
		g.apply(to, e)
	case *typed.If:
		g.choose(e.Cond, func() { g.into(to, e.Then) }, func() {
			if e.Else == nil {
				g.deliver(to, ir.Unit)
			} else {
				g.into(to, e.Else)
			}
		})
	case *typed.Match:
		g.match(to, e)
	case *typed.Try:
		if len(e.Effects) > 0 {
			g.handle(to, e, e.Body, e.Handlers, e.Effects, func(g *gen, result ir.Atom) { g.deliver(tail, result) })
		} else {
			g.try(to, e.Body, e.Handlers, func(result ir.Atom) { g.deliver(to, result) })
		}
	case *typed.Let:
		g.let(e.Rec, e.Bindings, e.Span)
		g.into(to, e.Body)
	case *typed.LetItem:
		g.item(e.Item)
		g.into(to, e.Body)
	case *typed.Sequence:
		last := len(e.Items) - 1
		for _, item := range e.Items[:last] {
			g.effect(item)
		}
		g.into(to, e.Items[last])
	default:
		if o, ok := g.openings[e]; ok && to.hole != nil {
			g.buildInto(to.hole, e, o)
		} else {
			g.deliver(to, g.compute(e))
		}
	}
}

// inOrder calls visit with each index below n, in the order in which operands are evaluated. An
// .ml program that prints while building arguments must give the same text as under OCaml.
func (g *gen) inOrder(n int, visit func(i int)) {
	for i := range n {
		if !g.scope.file.leftToRight {
			i = n - 1 - i
		}
		visit(i)
	}
}

// operands computes several expressions. A nil one gives a nil atom.
func (g *gen) operands(exprs []typed.Expr) []ir.Atom {
	atoms := make([]ir.Atom, len(exprs))
	g.inOrder(len(exprs), func(i int) {
		if exprs[i] != nil {
			atoms[i] = g.value(exprs[i])
		}
	})
	return atoms
}

// operandsInOrder is like operands, but may be told to go from first to last in any dialect.
func (g *gen) operandsInOrder(exprs []typed.Expr, firstToLast bool) (atoms []ir.Atom) {
	if !firstToLast {
		return g.operands(exprs)
	}
	for _, e := range exprs {
		atoms = append(atoms, g.value(e))
	}
	return atoms
}

// trivial reports whether e is a name or a constant, so that it does not matter when it is computed.
func trivial(e typed.Expr) bool {
	switch e := e.(type) {
	case *evaluated, *typed.Literal, *typed.Format, *typed.Var:
		return true
	case *typed.Construct:
		return len(e.Args) == 0
	}
	return false
}
