package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// The largest function that is inlined in each situation, in the units of summary.size.
const (
	hotLimit      = 24  // in a function that may run often
	loopLimit     = 48  // in a loop
	boxBonus      = 16  // more for each argument that is built here and taken apart there
	tryLimit      = 120 // under a Try, if it raises: the raise may become a jump
	cloneLimit    = 600 // if it calls an argument that is a known function
	onceLimit     = 100 // a module-level function at its only call; a larger one gains little
	localLimit    = 3000
	unrollLimit   = 40
	maxInlineNest = 24
)

// worthInlining decides whether to copy a function's body to a call.
func (s *simplifier) worthInlining(f *ir.Func, args []ir.Atom, c cursor) bool {
	use := s.census.of(f.Var)
	if f == c.host.unrolled {
		return c.depth == 0
	}
	if !s.notes.of(f.Var).finished || use.recursive || f.Inline == ir.InlineNever || c.depth >= maxInlineNest {
		return false
	}
	size := use.body.size
	growth := size - callCost(len(args))
	worth := growth <= 0 || f.Inline == ir.InlineAlways || s.mode == inlining && size <= s.sizeLimit(f, args, c.place)
	if !worth || growth > max(s.fuel, 0) {
		return false
	}
	s.fuel -= max(growth, 0)
	return true
}

func (s *simplifier) sizeLimit(f *ir.Func, args []ir.Atom, at place) int {
	body, hot := s.census.of(f.Var).body, at.host.hot || at.loop != nil
	limit := 0
	switch {
	case !body.returns:
		return 2 * callCost(len(args))
	case at.host.tried && body.raises && hot:
		limit = tryLimit
	case at.loop != nil && !body.loops:
		limit = loopLimit
	case hot:
		limit = hotLimit
	}
	for i, arg := range args {
		param := f.Params[i]
		if isFunction(arg) && s.notes.of(param).called && (hot || body.loops) {
			return cloneLimit
		}
		built := s.defs.prim(arg)
		if hot && built != nil && built.Op.Info().Effect == ir.Allocates && s.census.of(param).projections > 0 {
			limit += boxBonus
		}
	}
	// Even in cold code, constants may become static data, and a function may be called often.
	if body.size <= loopLimit {
		if result, pure := straightResult(f); isFunction(result) || pure && !slices.ContainsFunc(args, isVar) {
			return loopLimit
		}
	}
	return limit
}

// straightResult returns the one result of a function that has no branch, or nil, and reports
// whether only primitives lead up to it.
func straightResult(f *ir.Func) (result ir.Atom, pure bool) {
	pure = true
	for code := f.Body; ; {
		switch e := code.(type) {
		case *ir.Let:
			_, prim := primAt(e)
			code, pure = e.Body, pure && prim != nil
		case *ir.LetRec:
			code, pure = e.Body, false
		case *ir.Return:
			return e.Values[0], pure
		default:
			return nil, false
		}
	}
}

func isFunction(a ir.Atom) bool {
	v, ok := a.(*ir.Var)
	return ok && v.Func != nil
}

// deferToCall decides whether a function that is called only once moves to that call, which
// costs no space, and if so records it in the scope.
func (s *simplifier) deferToCall(f *ir.Func, sc *scope) bool {
	use := s.census.of(f.Var)
	if use.uses != 1 || use.calls != 1 || f.Inline == ir.InlineNever || s.mode != inlining && f.Var.Global {
		return false
	}
	size, higherOrder := use.body.size, false
	if size > localLimit {
		return false
	}
	ir.WalkAll(&f.Body, func(at *ir.Expr) {
		if call := ir.CallOf(*at); call != nil {
			callee, _ := call.Callee.(*ir.Var)
			if sc.deferred[call.Known()] {
				size += s.notes.of(callee).absorbed
			}
			higherOrder = higherOrder || slices.Contains(f.Params, callee)
		}
	})
	if size > localLimit || size > onceLimit && f.Var.Global && !higherOrder {
		return false
	}
	if sc.deferred == nil {
		sc.deferred = map[*ir.Func]bool{}
	}
	sc.deferred[f], s.notes.of(f.Var).absorbed = true, size
	return true
}

// unroll inlines a small function that calls itself more than once into its own body.
func (s *simplifier) unroll(f *ir.Func) {
	use := s.census.of(f.Var)
	if !use.recursive || use.body.size > unrollLimit || f.Inline == ir.InlineNever {
		return
	}
	if len(nodesOf(&f.Body, func(e ir.Expr) bool { return calleeOf(e) == f })) < 2 {
		return
	}
	var body ir.Expr
	s.run(cursor{f.Body, &frame{scope: newScope()}, place{hole: &body, host: &host{hot: true, unrolled: f}}})
	f.Body = body
	s.census.pruneFunction(f)
}

// findCold marks the functions that are not recursive and are only called, from code that is
// itself cold. Inlining into them would lengthen the build and save nothing. It visits each use
// of a function before the function.
func (s *simplifier) findCold(code ir.Expr, hot bool) {
	var defined []*ir.Func
	for code != nil {
		if f := calleeOf(code); f != nil && hot {
			s.notes.of(f.Var).cold = false
		}
		switch e := code.(type) {
		case *ir.Let:
			code = e.Body
		case *ir.LetRec:
			for _, f := range e.Funcs {
				use := s.census.of(f.Var)
				s.notes.of(f.Var).cold = !use.recursive && !use.escapes()
			}
			defined, code = append(defined, e.Funcs...), e.Body
		case *ir.Join:
			s.findCold(e.Body, hot)
			code, hot = e.Label.Body, hot || e.Label.Loop
		case *ir.Switch:
			for _, arm := range e.Cases {
				s.findCold(arm.Body, hot)
			}
			code = e.Default
		case *ir.Jump, *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
			code = nil
		default:
			panic(ir.Unexpected(e))
		}
	}
	for _, f := range slices.Backward(defined) {
		s.findCold(f.Body, !s.notes.of(f.Var).cold)
	}
}
