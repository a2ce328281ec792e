package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A function marked [@tail_mod_cons] takes no stack for a call that only lies under constructors. The
// box is made before the call, with a hole, and a twin of the function fills the hole instead of
// returning a value:
//
//	map f (x :: r) = f x :: map f r    =>    map f (x :: r)      = c = f x :: _; map' c f r; c
//	                                         map' last f (x :: r) = c = f x :: _; last.1 <- c; map' c f r
//
// That changes the order of effects, so it is done here, and only when asked for. The optimiser does
// the same for any function in which the order cannot matter. See Bour, Clément and Scherer, "Tail
// modulo cons".

// twins holds what is needed to write the twins of a function: one for each index of a hole.
type twins struct {
	definition
	context context
	group   *ir.LetRec
	byIndex map[int]*ir.Func
}

// A hole is a field of a new box that waits for its value. Once it is filled, control goes on to after.
type hole struct {
	box   ir.Atom
	index int
	after *target
}

// An opening is the argument of a constructor that leads to a call of a marked function.
type opening struct {
	index int
	calls calls
}

// calls describes the calls of marked functions that an expression ends in.
type calls struct {
	any      bool // under constructors or not
	direct   bool // under no constructor
	insisted bool // with [@tailcall]
}

func (c calls) or(d calls) calls {
	return calls{c.any || d.any, c.direct || d.direct, c.insisted || d.insisted}
}

func isModCons(b *typed.Binding) bool { return isFunction(b) && b.Attrs.Find("tail_mod_cons") != nil }

func (l *lowerer) noteModCons(group []*typed.Binding) {
	for _, b := range group {
		if isModCons(b) {
			l.modCons[definedBy(b)] = len(uncurry(b.Expr.(*typed.Fun)).params)
		}
	}
}

// findOpenings notes the opening of each constructor that e ends in.
func (l *lowerer) findOpenings(e typed.Expr) (found calls) {
	var endings []typed.Expr
	addArms := func(arms []*typed.Arm) {
		for _, arm := range arms {
			endings = append(endings, arm.Body)
		}
	}
	switch e := e.(type) {
	case *typed.Apply:
		if f, ok := e.Fn.(*typed.Var); ok && len(f.Path.Names) == 0 && l.modCons[f.Path.Root] == len(e.Args) {
			allowed := !slices.Contains(e.Args, nil) && e.Tailcall >= 0
			return calls{allowed, allowed, allowed && e.Tailcall > 0}
		}
	case *typed.Let:
		l.noteModCons(e.Bindings)
		endings = []typed.Expr{e.Body}
	case *typed.LetItem:
		endings = []typed.Expr{e.Body}
	case *typed.Sequence:
		endings = e.Items[len(e.Items)-1:]
	case *typed.If:
		endings = []typed.Expr{e.Then, e.Else}
	case *typed.Match:
		addArms(e.Arms)
		addArms(e.Handlers)
	case *typed.Try:
		addArms(e.Handlers)
	default:
		for i, field := range boxFields(e) {
			if inner := l.findOpenings(field); inner.any && (inner.insisted || !found.insisted) {
				l.openings[e], found = opening{i, inner}, calls{any: true, insisted: inner.insisted}
			}
		}
	}
	for _, ending := range endings {
		found = found.or(l.findOpenings(ending))
	}
	return found
}

// boxFields returns the expressions that e puts in a new box of uniform fields, if that is all it does.
func boxFields(e typed.Expr) []typed.Expr {
	switch e := e.(type) {
	case *typed.Tuple:
		return e.Items
	case *typed.Variant:
		return []typed.Expr{e.Arg}
	case *typed.Record:
		if e.From == nil && !e.Decl.Floats && !e.Decl.IsUnboxed() {
			return e.Fields
		}
	case *typed.Construct:
		if e.Constructor.Inline != nil {
			return boxFields(e.Args[0])
		}
		if !e.Constructor.Decl.IsUnboxed() {
			return e.Args
		}
	}
	return nil
}

// openBox computes all the fields of e but its opening, and makes the box with a hole there. As under
// OCaml, a box that itself fills a hole has its fields computed from first to last.
func (g *gen) openBox(e typed.Expr, o opening, firstToLast bool) (box ir.Atom, index int) {
	exprs := slices.Clone(boxFields(e))
	exprs[o.index] = &evaluated{typed.Bad{}, ir.Unit}
	alloc := &ir.Prim{Op: ir.AllocMutable}
	switch e := e.(type) {
	case *typed.Variant:
		alloc.Args = []ir.Atom{ir.Int(types.TagHash(e.Tag))}
	case *typed.Construct:
		if alloc.Index = e.Constructor.Tag; e.Constructor.Extension {
			alloc.Args = []ir.Atom{g.lookup(e.Path, types.Constructors).atom}
		}
	}
	index = len(alloc.Args) + o.index
	alloc.Args = append(alloc.Args, g.operandsInOrder(exprs, firstToLast)...)
	return g.Value(ir.Other, alloc), index
}

// buildAround computes a constructor whose opening ends in a call, outside any twin.
func (g *gen) buildAround(e typed.Expr, o opening) ir.Atom {
	box, index := g.openBox(e, o, false)
	filled := g.target()
	g.into(&target{hole: &hole{box, index, filled}}, boxFields(e)[o.index])
	g.reach(filled)
	return box
}

// buildInto ends the code by filling a hole with a constructor that has an opening itself.
func (g *gen) buildInto(h *hole, e typed.Expr, o opening) {
	box, index := g.openBox(e, o, true)
	g.store(ir.Patch, ir.Other, h.box, h.index, box)
	g.into(&target{hole: &hole{box, index, h.after}}, boxFields(e)[o.index])
}

// callTwin ends the code by having a marked function, whose type here is use, fill a hole.
func (g *gen) callTwin(h *hole, b *binding, use typ, args []ir.Atom) {
	t := b.twins
	twin := t.byIndex[h.index]
	if twin == nil {
		params := []*ir.Shape{ir.Other}
		for _, p := range t.code.Params {
			params = append(params, p.Shape)
		}
		definer := g.writer(nil, t.context)
		definer.At, definer.scope = t.code.At, newScope(t.context.scope, t.context.scope.file)
		twin = definer.newFunc(t.code.Var.Name, params, ir.Imm)
		twin.Var.Global, twin.TypeParams = t.code.Var.Global, t.code.TypeParams
		t.byIndex[h.index], t.group.Funcs = twin, append(t.group.Funcs, twin)
		inner, given := definer.inside(twin)
		inner.owner += "." + t.name
		here := g.suppose(nil) // the twin is called from other arms too
		inner.functionBody(&target{hole: &hole{given[0], h.index, tail}}, t.lambda, given[1:])
		g.suppose(here)
	}
	callee := g.instance(&binding{atom: twin.Var, scheme: b.scheme}, use)
	g.call(h.after, callee, append([]ir.Atom{h.box}, args...), ir.Imm)
}
