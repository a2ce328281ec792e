package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// named returns the binding that e names, or nil if e is not a name.
func (g *gen) named(e typed.Expr) *binding {
	name, ok := e.(*typed.Var)
	if !ok {
		return nil
	}
	b := g.lookup(name.Path, types.Values)
	if name.Opened != nil && b.external != nil {
		show := *b.external
		show.opened = name.Opened
		return &binding{external: &show}
	}
	return b
}

// saturated returns the name of the external that e applies to exactly its arguments, or "".
func (g *gen) saturated(e *typed.Apply) string {
	if e == nil || slices.Contains(e.Args, nil) {
		return ""
	}
	if b := g.named(e.Fn); b != nil && b.external != nil && b.arity() == len(e.Args) {
		return b.external.name
	}
	return ""
}

func (g *gen) variable(e *typed.Var) ir.Atom {
	b := g.named(e)
	if b.external != nil && b.arity() == 0 {
		return g.location(b.external.name, e.Span)
	}
	return g.reference(b, g.typ(e.Type))
}

// reference returns the value of a name that has the type use. A library function that the user's
// code passes around is wrapped, so that what it raises is reported at the user's line.
func (g *gen) reference(b *binding, use typ) ir.Atom {
	if f := b.function(); b.external != nil || f != nil && f.Library && !g.scope.file.library {
		return g.partial(b, use, nil)
	}
	return g.instance(b, use)
}

// partial applies a known function to too few arguments, by defining one that takes the rest.
func (g *gen) partial(b *binding, use typ, given []ir.Atom) ir.Atom {
	params, result := g.arrows(use, b.arity())
	return g.closure("", g.shapesOf(params[len(given):]), g.shapeOf(result), func(g *gen, rest []ir.Atom) {
		g.applyNamed(tail, b, use, slices.Concat(given, rest))
	})
}

func (g *gen) apply(to *target, e *typed.Apply) {
	e = g.flatten(e)
	// In a pipeline or a long expression, the line that matters is that of the function's name.
	defer g.relocate(g.locate(e.Fn.Base().Span))
	switch g.saturated(e) {
	case "%and":
		g.choose(e.Args[0], func() { g.into(to, e.Args[1]) }, func() { g.deliver(to, ir.False) })
		return
	case "%or":
		g.choose(e.Args[0], func() { g.deliver(to, ir.True) }, func() { g.into(to, e.Args[1]) })
		return
	case "%ignore":
		g.effect(e.Args[0])
		g.deliver(to, ir.Unit)
		return
	case "%loc.LOC_OF", "%loc.LINE_OF", "%loc.POS_OF":
		g.deliver(to, g.withLocation(g.saturated(e), e.Span, g.value(e.Args[0])))
		return
	}
	if slices.Contains(e.Args, nil) {
		g.deliver(to, g.skipping(e))
		return
	}
	if g.formatCall(to, e) {
		return
	}
	if b := g.named(e.Fn); b != nil && b.arity() > 0 {
		g.applyNamed(to, b, g.typ(e.Fn.Base().Type), g.operands(e.Args))
		return
	}
	atoms := g.operands(append([]typed.Expr{e.Fn}, e.Args...))
	g.call(to, atoms[0], atoms[1:], g.shape(e.Type))
}

// flatten rewrites x |> f and f @@ x as f x, and (f x) y as f x y, where no effect moves by it.
func (g *gen) flatten(e *typed.Apply) *typed.Apply {
	for {
		inner, nested := e.Fn.(*typed.Apply)
		switch primitive := g.saturated(e); {
		case primitive == "%apply":
			e = &typed.Apply{Node: e.Node, Fn: e.Args[0], Args: e.Args[1:]}
		case primitive == "%revapply":
			e = &typed.Apply{Node: e.Node, Fn: e.Args[1], Args: []typed.Expr{g.evaluate(e.Args[0])}}
		case nested && g.canMerge(inner, e):
			e = &typed.Apply{Node: e.Node, Fn: inner.Fn, Args: slices.Concat(inner.Args, e.Args)}
		default:
			return e
		}
	}
}

func (g *gen) canMerge(inner, outer *typed.Apply) bool {
	if slices.Contains(inner.Args, nil) || slices.Contains(outer.Args, nil) || g.saturated(inner) != "" {
		return false
	}
	if b := g.named(inner.Fn); b != nil && b.external != nil && b.external.changesOrder() {
		return false
	}
	return !g.scope.file.leftToRight || !slices.ContainsFunc(outer.Args, func(arg typed.Expr) bool { return !trivial(arg) })
}

// applyNamed applies a function or external of known arity, whose type here is use.
func (g *gen) applyNamed(to *target, b *binding, use typ, args []ir.Atom) {
	arity := b.arity()
	_, result := g.arrows(use, len(args))
	switch {
	case len(args) < arity:
		g.deliver(to, g.partial(b, use, args))
	case len(args) > arity:
		f := g.joined(ir.Other, func(to *target) { g.applyNamed(to, b, use, args[:arity:arity]) })
		g.call(to, f, args[arity:], g.shapeOf(result))
	case b.external == nil:
		g.call(to, g.instance(b, use), args, g.shapeOf(result))
	case b.external.name == "%apply":
		g.call(to, args[0], args[1:], g.shapeOf(result))
	case b.external.name == "%revapply":
		g.call(to, args[1], args[:1:1], g.shapeOf(result))
	default:
		g.deliver(to, g.applyExternal(b.external, use, args))
	}
}

// call ends the code with a call whose result goes to a destination.
func (g *gen) call(to *target, callee ir.Atom, args []ir.Atom, result *ir.Shape) {
	call := &ir.Call{Callee: callee, Args: args}
	if to == tail {
		g.end(&ir.TailCall{Call: call, At: g.At})
		return
	}
	g.deliver(to, g.Value(result, call))
}

// skipping lowers an application that gives later parameters by label and leaves out earlier ones.
// As in OCaml, the arguments before the first gap are passed as soon as they are all there.
func (g *gen) skipping(e *typed.Apply) ir.Atom {
	fn, args := e.Fn, slices.Clone(e.Args)
	arity := 0
	if known := g.named(fn); known != nil {
		arity = known.arity()
	}
	if gap := slices.Index(args, nil); gap > 0 && gap >= arity {
		fn, args, arity = &typed.Apply{Node: typed.Node{Span: e.Span}, Fn: fn, Args: args[:gap]}, args[gap:], 0
	}
	if !trivial(fn) {
		fn = g.evaluate(fn)
	}
	var gaps []int // those that can be filled together, since nothing happens in between
	for i, arg := range args {
		if arg != nil {
			args[i] = g.evaluate(arg)
		} else if len(gaps) == 0 || i < arity {
			gaps = append(gaps, i)
		}
	}
	params, result := g.arrows(g.typ(e.Type), len(gaps))
	return g.closure("", g.shapesOf(params), g.shapeOf(result), func(g *gen, given []ir.Atom) {
		for i, gap := range gaps {
			args[gap] = &evaluated{atom: given[i]}
		}
		g.apply(tail, &typed.Apply{Node: typed.Node{Span: e.Span}, Fn: fn, Args: args})
	})
}
