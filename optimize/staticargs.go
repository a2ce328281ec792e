package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// StaticArguments moves the recursion of a higher-order function into a local function that captures
// the function arguments which never change.
//
//	rec iter(f, t):                      fun iter(f, t0):
//	  ... iter(f, l) ...          =>       rec go(t): ... go(l) ... go(r)
//	  ... iter(f, r)                       tail go(t0)
//
// It is safe when every mention of the function in its own body is a call that passes f on. The outer
// function is no longer recursive, so Inline, which comes next, clones the recursion for one f.
func StaticArguments(p *ir.Program) {
	c := takeCensus(p)
	var called table[bool]
	var groups []*ir.LetRec
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if call := ir.CallOf(*at); call != nil {
			noteCalled(call, called.of)
		}
		if rec, ok := (*at).(*ir.LetRec); ok && c.of(rec.Funcs[0].Var).recursive {
			groups = append(groups, rec)
		}
	})
	for _, rec := range slices.Backward(groups) {
		if f := rec.Funcs[0]; len(rec.Funcs) == 1 && f.Inline != ir.InlineNever && c.of(f.Var).body.size <= cloneLimit {
			captureStatic(p, f, &called)
		}
	}
}

func captureStatic(p *ir.Program, f *ir.Func, called *table[bool]) {
	calls := collect(ir.WalkAll, &f.Body, func(e ir.Expr) bool { return calleeOf(e) == f })
	mentions := 0
	ir.WalkAll(&f.Body, func(at *ir.Expr) {
		ir.Operands(*at, func(a *ir.Atom) {
			if *a == f.Var {
				mentions++
			}
		})
	})
	static := unchangedParams(f, calls)
	for i, param := range f.Params {
		static[i] = static[i] && *called.of(param)
	}
	if mentions != len(calls) || !slices.Contains(static, true) {
		return
	}
	inner := ir.NewFunc(p.NewVar(f.Var.Name, ir.Other), without(f.Params, static), f.Results...)
	inner.Body, inner.Library, inner.At = f.Body, f.Library, f.At
	for _, at := range calls {
		call := ir.CallOf(*at)
		call.Callee, call.Args = inner.Var, without(call.Args, static)
	}
	for i, param := range f.Params {
		if !static[i] {
			f.Params[i] = p.NewVar(param.Name, param.Shape)
		}
	}
	start := &ir.Call{Callee: inner.Var, Args: atoms(without(f.Params, static))}
	f.Body = &ir.LetRec{Funcs: []*ir.Func{inner}, Body: &ir.TailCall{Call: start, At: f.At}}
}
