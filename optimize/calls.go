package optimize

import "pocaml/internal/ir"

// call simplifies a call. The Let that holds it is nil for a tail call.
func (s *simplifier) call(old *ir.Call, at *ir.Site, let *ir.Let, c cursor) cursor {
	site := c.siteFor(at)
	if f := old.Known(); f != nil && c.deferred[f] {
		return s.inline(f, mapAtoms(old.Args, c.atom), c.nested(), site, let, c)
	}
	if v, ok := c.atom(old.Callee).(*ir.Var); ok && v.Func != nil {
		switch arity := len(v.Func.Params); {
		case len(old.Args) < arity:
			return s.applyPartly(v.Func, old, at, let, c)
		case len(old.Args) > arity:
			return s.applyTwice(arity, old, at, let, c)
		}
	}
	call := copyCall(old, c.atom)
	if f := call.Known(); f != nil && s.worthInlining(f, call.Args, c) {
		return s.inline(f, call.Args, &frame{scope: newScope(), depth: c.depth + 1}, site, let, c)
	}
	noteCalled(call, func(v *ir.Var) *bool { return &s.notes.of(v).called })
	return s.keepCall(call, site, let, c)
}

func (s *simplifier) keepCall(call *ir.Call, site *ir.Site, let *ir.Let, c cursor) cursor {
	results, f := []*ir.Shape{ir.Any}, call.Known()
	if f != nil {
		results = f.Results
	}
	switch {
	case f != nil && s.neverReturns(f):
		c.let(call, site, temporaries(s.program, results))
		*c.hole = &ir.Unreachable{}
		return cursor{}
	case let != nil:
		c.let(call, site, s.fresh(let.Vars, c))
		c.code = let.Body
		return c
	case c.exit == nil:
		*c.hole = &ir.TailCall{Call: call, At: site}
		return cursor{}
	}
	vars := renamed(s.program, c.exit.params)
	c.let(call, site, vars)
	return s.leave(atoms(vars), c)
}

// neverReturns reports whether a function always raises or loops, without a tail call.
func (s *simplifier) neverReturns(f *ir.Func) bool {
	return s.notes.of(f.Var).finished && !s.census.of(f.Var).body.returns
}

// inline reads a function's body in the place of a call.
func (s *simplifier) inline(f *ir.Func, args []ir.Atom, inside *frame, site *ir.Site, let *ir.Let, c cursor) cursor {
	if site != nil {
		inside.site = site
	}
	// Neither a tail call nor the body of a try, which has no parameter, adds a line to a backtrace.
	if inside.caller = c.caller; let != nil && site != nil && len(f.Params) > 0 {
		inside.caller = site
	}
	inside.exit = c.exit
	if let != nil {
		inside.exit = s.open(let.Vars, let.Body, &c)
	}
	body := cursor{f.Body, inside, c.place}
	for i, param := range f.Params {
		s.alias(param, args[i], body)
	}
	if let == nil {
		return body
	}
	s.run(body)
	return s.close(inside.exit)
}

// applyPartly turns a partial application of a known function into a function of the other
// arguments, which makes a direct call.
func (s *simplifier) applyPartly(f *ir.Func, old *ir.Call, at *ir.Site, let *ir.Let, c cursor) cursor {
	rest := renamed(s.program, f.Params[len(old.Args):])
	partial := ir.NewFunc(s.program.NewVar(f.Var.Name, ir.Other), rest, f.Results...)
	args := append(append([]ir.Atom{}, old.Args...), atoms(rest)...)
	partial.Body = &ir.TailCall{Call: &ir.Call{Callee: old.Callee, Args: args}, At: at}
	partial.At, partial.Library, partial.Unique = at, at == nil, s.program.ComparesFunctions
	s.letRec([]*ir.Func{partial}, &c)
	if let == nil {
		return s.leave([]ir.Atom{c.atom(partial.Var)}, c)
	}
	s.alias(let.Vars[0], c.atom(partial.Var), c)
	c.code = let.Body
	return c
}

// applyTwice turns an over-application into a direct call and a call of its result.
func (s *simplifier) applyTwice(arity int, old *ir.Call, at *ir.Site, let *ir.Let, c cursor) cursor {
	result := s.program.NewVar("", ir.Other)
	second := &ir.Call{Callee: result, Args: old.Args[arity:]}
	first := &ir.Let{Vars: []*ir.Var{result}, Op: &ir.Call{Callee: old.Callee, Args: old.Args[:arity]}, At: at}
	if let == nil {
		first.Body = &ir.TailCall{Call: second, At: at}
	} else {
		first.Body = &ir.Let{Vars: let.Vars, Op: second, At: at, Body: let.Body}
	}
	c.code = first
	return c
}

// noteCalled sets the flag of each variable that a call shows to be called: its unknown callee,
// or an argument for a parameter whose flag is set.
func noteCalled(call *ir.Call, flag func(*ir.Var) *bool) {
	callee, ok := call.Callee.(*ir.Var)
	if !ok {
		return
	}
	if callee.Func == nil {
		*flag(callee) = true
		return
	}
	for i, arg := range call.Args {
		if v, ok := arg.(*ir.Var); ok && i < len(callee.Func.Params) && *flag(callee.Func.Params[i]) {
			*flag(v) = true
		}
	}
}
