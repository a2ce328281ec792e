package lower

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/ir"
	"pocaml/internal/source"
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

func (g *gen) variable(e *typed.Var) ir.Atom { return g.valueOf(g.named(e), g.typ(e.Type), e.Span) }

// valueOf returns the value of a name that is mentioned at a span, where it has the type use.
func (g *gen) valueOf(b *binding, use typ, at source.Span) ir.Atom {
	if b.external != nil && b.arity() == 0 {
		return g.location(b.external.name, at)
	}
	g.limitArity(b.arity(), at)
	g.mention(b.atom)
	b.escaped = true
	return g.reference(b, use)
}

// reference returns the value of a name that has the type use. A library function that the user's
// code passes around is wrapped, so that what it raises is reported at the user's line.
func (g *gen) reference(b *binding, use typ) ir.Atom {
	if b.asValue != nil {
		return g.instance(b.asValue.force(), use)
	}
	if f := b.function(); b.external != nil || f != nil && f.Library && !g.scope.file.library {
		return g.partial(b, use, nil)
	}
	return g.instance(b, use)
}

// partial applies a known function to too few arguments, by defining one that takes the rest.
func (g *gen) partial(b *binding, use typ, given []ir.Atom) ir.Atom {
	params, result := g.arrows(use, b.arity())
	f := g.closure("", g.shapesOf(params[len(given):]), g.shapeOf(result), func(g *gen, rest []ir.Atom) {
		g.applyNamed(tail, b, use, slices.Concat(given, rest))
	})
	if f.Func.Captures = len(given) > 0; !f.Func.Captures && b.function() != nil {
		f.Func.Wraps = b.function().Var
	}
	return f
}

func (g *gen) apply(to *target, e *typed.Apply) {
	e = g.flatten(e)
	g.limitArguments(e)
	// In a pipeline or a long expression, the line that matters is that of the function's name.
	defer g.relocate(g.locate(e.Fn.Base().Span))
	switch g.saturated(e) {
	case "%and":
		g.choose(e.Args[0], func() { g.into(to, e.Args[1]) }, func() { g.deliver(to, ir.False) })
		return
	case "%or":
		g.choose(e.Args[0], func() { g.deliver(to, ir.True) }, func() { g.into(to, e.Args[1]) })
		return
	case "%identity":
		if to == tail || to.cast != nil {
			g.returnCast(to, e)
			return
		}
	case "%ignore":
		g.effect(e.Args[0])
		g.deliver(to, ir.Unit)
		return
	case "%loc.LOC_OF", "%loc.LINE_OF", "%loc.POS_OF", "%loc.FILE_OF", "%loc.MODULE_OF", "%loc.FUNCTION_OF":
		g.deliver(to, g.withLocation(g.saturated(e), e.Span, g.value(e.Args[0])))
		return
	}
	if e.Adapts { // the function must not start before it gets its next argument
		g.deliver(to, g.adapter(e))
		return
	}
	if slices.Contains(e.Args, nil) {
		g.deliver(to, g.skipping(e))
		return
	}
	if method, ok := e.Fn.(*typed.Method); ok {
		g.send(to, method, e)
		return
	}
	if g.formatCall(to, e) {
		return
	}
	if b := g.named(e.Fn); b != nil && b.arity() > 0 {
		if len(e.Args) < b.arity() {
			g.limitArity(b.arity(), e.Span)
		}
		g.applyNamed(to, b, g.typ(e.Fn.Base().Type), g.operandsInOrder(e.Args, e.InOrder))
		return
	}
	atoms := g.operandsInOrder(append([]typed.Expr{e.Fn}, e.Args...), e.InOrder)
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
	if inner.InOrder || outer.InOrder || inner.Adapts || outer.Adapts {
		return false
	}
	acts := func(arg typed.Expr) bool { return !trivial(arg) }
	return !g.scope.file.leftToRight || !slices.ContainsFunc(outer.Args, acts)
}

// applyNamed applies a function or external of known arity, whose type here is use.
func (g *gen) applyNamed(to *target, b *binding, use typ, args []ir.Atom) {
	arity := b.arity()
	_, result := g.arrows(use, len(args))
	switch {
	case b.forwards != nil: // which saves a partial application for each argument but the last
		g.call(to, g.load(ir.MutableField, ir.Other, b.forwards.force().atom, 0), args, g.shapeOf(result))
	case len(args) < arity:
		g.deliver(to, g.partial(b, use, args))
	case len(args) > arity:
		f := g.joined(ir.Other, func(to *target) { g.applyNamed(to, b, use, args[:arity:arity]) })
		g.call(to, f, args[arity:], g.shapeOf(result))
	case b.twins != nil && to.hole != nil:
		g.callTwin(to.hole, b, use, args)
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
	if to.cast != nil {
		callee, to = g.castResult(callee, to.cast)
	}
	call := &ir.Call{Callee: callee, Args: args}
	if to == tail {
		g.end(&ir.TailCall{Call: call, At: g.At})
		return
	}
	g.deliver(to, g.Value(result, call))
}

// adapter lowers a function with optional parameters that is passed where one without is expected. It
// becomes fun x -> f None x, so its defaults are computed at each call.
func (g *gen) adapter(e *typed.Apply) ir.Atom {
	fn, count := e.Fn, 1
	if !trivial(fn) {
		fn = g.evaluate(fn)
	} else if b := g.named(fn); b != nil {
		count = max(1, b.arity()-len(e.Args)) // nothing happens until it has them all
	}
	params, result := g.arrows(g.typ(e.Type), count)
	return g.closure("", g.shapesOf(params), g.shapeOf(result), func(g *gen, given []ir.Atom) {
		call := &typed.Apply{Node: typed.Node{Span: e.Span, Type: resultAfter(e.Type, count)}, Fn: fn}
		call.Args = slices.Clone(e.Args)
		for _, arg := range given {
			call.Args = append(call.Args, &evaluated{atom: arg})
		}
		g.apply(tail, call)
	})
}

// skipping lowers an application that gives later parameters by label and leaves out earlier ones.
// Its operands are computed as in a full call. Then, as in OCaml, the arguments before a gap are passed
// as soon as they are all there, unless every one of them is optional.
func (g *gen) skipping(e *typed.Apply) ir.Atom {
	fn, args := e.Fn, slices.Clone(e.Args)
	delayed := slices.Index(args, nil) // OCaml computes these after the others, and from first to last
	if delayed > optionals(fn) || g.scope.file.leftToRight {
		delayed = 0
	}
	g.inOrder(1+len(args), func(i int) {
		switch {
		case i == 0 && !trivial(fn):
			fn = g.evaluate(fn)
		case i > 0 && i <= delayed:
			args[delayed-i] = g.evaluate(args[delayed-i])
		case i > 0 && args[i-1] != nil:
			args[i-1] = g.evaluate(args[i-1])
		}
	})
	if gap := slices.Index(args, nil); gap > g.passedInSilence(fn) {
		before := typed.Node{Span: e.Span, Type: resultAfter(fn.Base().Type, gap)}
		fn, args = g.evaluate(&typed.Apply{Node: before, Fn: fn, Args: args[:gap]}), args[gap:]
	}
	var gaps []int // those that can be filled together, since nothing happens in between
	for i := range args[:min(len(args), g.passedInSilence(fn)+1)] {
		if args[i] == nil {
			gaps = append(gaps, i)
		}
	}
	params, result := g.arrows(g.typ(e.Type), len(gaps))
	return g.closure("", g.shapesOf(params), g.shapeOf(result), func(g *gen, given []ir.Atom) {
		for i, gap := range gaps {
			args[gap] = &evaluated{atom: given[i]}
		}
		rest := typed.Node{Span: e.Span, Type: resultAfter(e.Type, len(gaps))}
		g.apply(tail, &typed.Apply{Node: rest, Fn: fn, Args: args})
	})
}

// passedInSilence returns how many arguments can stand before a gap with none of fn having run: fewer
// than its arity, or as many as are optional.
func (g *gen) passedInSilence(fn typed.Expr) int {
	if b := g.named(fn); b != nil {
		return max(optionals(fn), b.arity()-1)
	}
	return optionals(fn)
}

// optionals returns how many optional parameters a function starts with.
func optionals(fn typed.Expr) (count int) {
	for t := fn.Base().Type; t != nil; t, count = resultAfter(t, 1), count+1 {
		if arrow := t.Head(); arrow.Kind != types.Arrow || arrow.Label().Kind != ast.Optional {
			break
		}
	}
	return count
}

// resultAfter returns the type of a function once it has n arguments, or nil if that is not in sight.
func resultAfter(t *types.Type, n int) *types.Type {
	for ; t != nil && n > 0; n-- {
		if t = t.Head(); t.Kind != types.Arrow {
			return nil
		}
		t = t.Args[1]
	}
	return t
}
