package optimize

import "pocaml/internal/ir"

// Fold evaluates what is known at compile time: constants, fields of boxes just built, repeated tests
// and calls of known functions. It inlines only where that makes the code smaller.
//
//	p = alloc a, 2
//	n = field.1 p              =>      return a
//	if n < 3: return field.0 p
//
// Only steps without effect are replaced, and only immutable fields are read from the allocation. It
// runs once before the rounds, so that they measure functions without the clutter that lowering leaves.
func Fold(p *ir.Program) { simplify(p, shrinking) }

// Inline is Fold with inlining wherever it is likely to pay; inline.go has the rules.
//
//	fun twice(f, x): f(f(x))
//	twice(succ, n)                 =>      m = n + 1; m + 1
//
// Arguments are atoms, so putting them in place of the parameters moves no effect. A tail call in the
// body stays one only if the inlined call was one. It follows the rows that take away recursion, and
// comes before those that need to see a box and its uses in one function.
func Inline(p *ir.Program) { simplify(p, inlining) }

// Unroll is Fold, and inlines small recursive functions into themselves once. Most calls of a tree
// recursion reach its base case, and those then cost no call.
//
//	fib(n): if n < 2: n                     fib(n): if n < 2: n
//	        else fib(n-1) + ...      =>             else (if n-1 < 2: n-1 else fib(n-2) + ...) + ...
//
// It is as safe as any inlining. It comes after the rounds, since each would double the function again.
func Unroll(p *ir.Program) { simplify(p, unrolling) }

type mode uint8

const (
	shrinking mode = iota
	inlining
	unrolling
)

// The simplifier reads old code and writes new code with fresh variables, in one pass from the
// top. A function is simplified where it is defined. To inline it, the simplified body is read
// again as old code, in a frame that binds its parameters to the arguments.
type simplifier struct {
	program *ir.Program
	census  *census
	defs    definitions
	notes   table[note]
	mode    mode
	// fuel is how much the program may still grow, which keeps build time linear.
	fuel int
}

// A note is what the simplifier has found out about a variable.
type note struct {
	called   bool // it is called, or passed to a function that calls it
	finished bool // it names a function whose new body is complete and measured
	cold     bool // it names a function that is called only from code that runs once
	absorbed int  // for a function inlined at its only call, its size with all that it absorbs
}

// A scope says what the names of some old code stand for. A variable that it does not list is
// already new, and stands for itself.
type scope struct {
	vars   map[*ir.Var]ir.Atom
	labels map[*ir.Label]*target
	// deferred holds the functions that are simplified at their only call.
	deferred map[*ir.Func]bool
}

func newScope() *scope { return &scope{vars: map[*ir.Var]ir.Atom{}} }

func (sc *scope) atom(a ir.Atom) ir.Atom {
	if v, ok := a.(*ir.Var); ok {
		if now, ok := sc.vars[v]; ok {
			return now
		}
	}
	return a
}

// A frame is one reading of a function's old body.
type frame struct {
	*scope
	exit  *target  // where a Return goes, or nil if it stays a Return
	site  *ir.Site // the user's call, which inlined library code takes as its own place
	depth int      // how many inlinings enclose this one
	// caller is the user's call that a backtrace shows after the sites of this code, or nil.
	caller  *ir.Site
	inlined map[*ir.Site]*ir.Site // those sites, with the caller added
}

// nested returns the frame for the body of a function that is defined in the code being read.
func (fr *frame) nested() *frame { return &frame{scope: fr.scope, site: fr.site, depth: fr.depth} }

func (fr *frame) siteFor(own *ir.Site) *ir.Site {
	switch {
	case own == nil:
		return fr.site
	case fr.caller == nil:
		return own
	case fr.inlined == nil:
		fr.inlined = map[*ir.Site]*ir.Site{}
	}
	if fr.inlined[own] == nil {
		site := *own
		if site.InlinedAt = fr.caller; own.InlinedAt != nil {
			site.InlinedAt = fr.siteFor(own.InlinedAt)
		}
		fr.inlined[own] = &site
	}
	return fr.inlined[own]
}

// A place is where new code goes, with what is known there.
type place struct {
	hole  *ir.Expr
	facts *fact
	loop  *ir.Label // the innermost one
	host  *host
}

// A host describes the function being written.
type host struct {
	main, hot, tried bool
	unrolled         *ir.Func
}

func (pl *place) let(op ir.Op, at *ir.Site, vars []*ir.Var) {
	let := &ir.Let{Vars: vars, Op: op, At: at}
	*pl.hole, pl.hole = let, &let.Body
}

func (pl place) into(hole *ir.Expr) place {
	pl.hole = hole
	return pl
}

// A cursor is old code that is ready to be simplified. With no code it means that all is done.
type cursor struct {
	code ir.Expr
	*frame
	place
}

func simplify(p *ir.Program, m mode) {
	var whole summary
	s := &simplifier{program: p, census: &census{labels: map[*ir.Label]*labelUsage{}}, mode: m}
	s.census.prune(&p.Main, &whole)
	s.fuel = whole.size + 4000
	s.findCold(p.Main, false)
	s.run(cursor{p.Main, &frame{scope: newScope()}, place{hole: &p.Main, host: &host{main: true}}})
	Prune(p)
}

func (s *simplifier) run(c cursor) {
	for c.code != nil {
		c = s.step(c)
	}
}

// step simplifies the first node, and returns what comes after it.
func (s *simplifier) step(c cursor) cursor {
	switch e := c.code.(type) {
	case *ir.Let:
		return s.let(e, c)
	case *ir.LetRec:
		s.letRec(e.Funcs, &c)
		c.code = e.Body
		return c
	case *ir.Join:
		return s.join(e, c)
	case *ir.Jump:
		return s.jump(c.labels[e.Label], mapAtoms(e.Args, c.atom), c.place)
	case *ir.Switch:
		return s.branch(e, c)
	case *ir.Return:
		return s.leave(mapAtoms(e.Values, c.atom), c)
	case *ir.TailCall:
		return s.call(e.Call, e.At, nil, c)
	case *ir.Raise:
		raise := &ir.Raise{Exception: c.atom(e.Exception), Again: e.Again}
		if !e.Again {
			raise.At = c.siteFor(e.At)
		}
		*c.hole = raise
	case *ir.Unreachable:
		*c.hole = e
	default:
		panic(ir.Unexpected(e))
	}
	return cursor{}
}

// leave returns from the function being read.
func (s *simplifier) leave(values []ir.Atom, c cursor) cursor {
	if c.exit != nil {
		return s.jump(c.exit, values, c.place)
	}
	*c.hole = &ir.Return{Values: values}
	return cursor{}
}

func (s *simplifier) let(let *ir.Let, c cursor) cursor {
	if call, ok := let.Op.(*ir.Call); ok {
		return s.call(call, let.At, let, c)
	}
	c.code = let.Body
	op := copyOp(let.Op, c.atom)
	prim, isPrim := op.(*ir.Prim)
	if !isPrim {
		c.let(op, c.siteFor(let.At), s.fresh(let.Vars, c))
		return c
	}
	if result := s.fold(prim, c.place); result != nil {
		if len(let.Vars) > 0 {
			s.alias(let.Vars[0], result, c)
		}
		return c
	}
	vars := s.fresh(let.Vars, c)
	c.let(prim, c.siteFor(let.At), vars)
	var result ir.Atom = ir.Unit
	if len(vars) > 0 {
		*s.defs.of(vars[0]), result = prim, vars[0]
		if prim.Op == ir.Box && !prim.Unique {
			vars[0].Shape = prim.Shape
		}
	}
	c.facts = c.facts.withResult(prim, result)
	return c
}

// fresh binds old variables to new ones.
func (s *simplifier) fresh(old []*ir.Var, c cursor) []*ir.Var {
	vars := renamed(s.program, old)
	for i, v := range vars {
		v.Global, v.Cell = old[i].Global, old[i].Cell
		c.vars[old[i]] = v
	}
	return vars
}

// alias binds an old variable to a new atom.
func (s *simplifier) alias(old *ir.Var, value ir.Atom, c cursor) {
	c.vars[old] = value
	if v, ok := value.(*ir.Var); ok {
		v.Global = v.Global || old.Global && c.host.main && c.loop == nil
		if v.Name == "" {
			v.Name = old.Name
		}
	}
}

func (s *simplifier) letRec(funcs []*ir.Func, c *cursor) {
	rec := &ir.LetRec{}
	var kept []*ir.Func
	for _, old := range funcs {
		if s.deferToCall(old, c.scope) {
			continue
		}
		f := ir.NewFunc(s.fresh([]*ir.Var{old.Var}, *c)[0], s.fresh(old.Params, *c), old.Results...)
		f.Inline, f.At, f.Library = old.Inline, c.siteFor(old.At), old.Library && c.site == nil
		f.Unique = old.Unique
		s.census.of(f.Var).recursive = s.census.of(old.Var).recursive
		kept, rec.Funcs = append(kept, old), append(rec.Funcs, f)
	}
	for i, f := range rec.Funcs {
		old := kept[i].Var
		inside := &host{hot: !s.notes.of(old).cold, tried: s.census.of(old).tries > 0}
		s.run(cursor{kept[i].Body, c.nested(), place{hole: &f.Body, host: inside}})
		if s.census.of(old).body.size > localLimit {
			continue // it will not be inlined, and pruning every level of a deep nest is quadratic
		}
		s.census.pruneFunction(f)
		s.notes.of(f.Var).finished = true
		if s.mode == unrolling && len(funcs) == 1 {
			s.unroll(f)
		}
	}
	if len(rec.Funcs) > 0 {
		*c.hole, c.hole = rec, &rec.Body
	}
}

func (s *simplifier) branch(old *ir.Switch, c cursor) cursor {
	on := c.atom(old.On)
	if known, ok := c.facts.valueOf(on); ok {
		c.code = chosen(old, known)
		return c
	}
	if len(old.Cases) == 0 {
		c.code = old.Default
		return c
	}
	if len(old.Cases) == 1 && old.Default == nil {
		c.code = old.Cases[0].Body
		return c
	}
	if not := s.defs.madeBy(ir.Not, on); not != nil {
		on, old = not.Args[0], twoWay(chosen(old, ir.False), chosen(old, ir.True))
	} else if s.isTest(on) {
		old = twoWay(chosen(old, ir.True), chosen(old, ir.False))
	}
	branch := &ir.Switch{On: on, Cases: make([]ir.Case, len(old.Cases))}
	*c.hole = branch
	for i, arm := range old.Cases {
		branch.Cases[i].Value = arm.Value
		inside := c.into(&branch.Cases[i].Body)
		inside.facts = s.assume(on, ir.Int(arm.Value), c.facts)
		s.run(cursor{arm.Body, c.frame, inside})
	}
	if s.isTest(on) {
		c.facts = s.assume(on, ir.True, c.facts)
	}
	return cursor{old.Default, c.frame, c.into(&branch.Default)}
}

// chosen returns the branch that a switch takes for a value.
func chosen(branch *ir.Switch, value ir.Int) ir.Expr {
	for _, arm := range branch.Cases {
		if arm.Value == int64(value) {
			return arm.Body
		}
	}
	if branch.Default == nil {
		return &ir.Unreachable{}
	}
	return branch.Default
}

func twoWay(yes, no ir.Expr) *ir.Switch {
	return &ir.Switch{Cases: []ir.Case{{Value: int64(ir.False), Body: no}}, Default: yes}
}
