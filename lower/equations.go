package lower

import (
	"maps"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// Once Float : float ty has matched a value of type a ty, a is float until the arm ends. The typed tree
// does not say so, and the code is right without knowing: a's values are then uniform, and arithmetic
// unboxes them. But x < y and xs.(i) are much quicker at a known shape, so the equations are found again.

// equations gives shapes to type variables, and to the declarations of existential types.
type equations map[any]*ir.Shape

// unknownIn returns the key of a type that an equation could be about, or nil.
func unknownIn(h head) any {
	switch {
	case h.is(types.Var) || h.is(types.Rigid):
		return h.Type
	case h.is(types.Named) && h.decl.Local == types.Existential:
		return h.decl
	}
	return nil
}

// assume adds the equations that hold once a pattern has matched. It returns those that held before.
func (g *gen) assume(p typed.Pattern) (before equations) {
	before = g.equations
	if c, ok := p.(*typed.ConstructPattern); ok && c.Constructor.GADT {
		g.equate(g.typ(c.Type), g.typ(c.Constructor.Result))
	}
	if _, either := p.(*typed.OrPattern); !either {
		for _, sub := range typed.Subpatterns(p) {
			g.assume(sub)
		}
	}
	return before
}

// equate compares the indices of a matched value's type with those that its constructor gives.
func (g *gen) equate(matched, given typ) {
	a, b := g.head(matched), g.head(given)
	if !a.is(types.Named) || !b.is(types.Named) || a.decl != b.decl || a.decl.Kind == types.Abstract {
		return
	}
	for i := range a.Args {
		unknown, shape := unknownIn(g.head(a.part(a.Args[i]))), g.shapeOf(b.part(b.Args[i]))
		if unknown != nil && !shape.Unknown() {
			more := equations{unknown: shape}
			maps.Copy(more, g.equations)
			g.equations = more
		}
	}
}

// suppose puts other equations in force, and returns those that were.
func (l *lowerer) suppose(now equations) (before equations) {
	before, l.equations = l.equations, now
	return before
}
