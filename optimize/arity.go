package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// RaiseArity merges a function that does nothing but return a function with the one that it returns,
// as is common in monadic code once bind has been inlined.
//
//	fun f(x): fun g(y): body; return g          fun f(x, y): body
//	h = f(a)                              =>    fun h(y): tail f(a, y)
//
// Nothing happens between the two arguments, so no effect moves; and every use of f must be a call, so
// that all can be changed. Each h vanishes in the next round if it is applied at once. The row follows
// Inline, which is what leaves functions in this form.
func RaiseArity(p *ir.Program) {
	c := takeCensus(p)
	raised := map[*ir.Func]bool{}
	for _, f := range functions(p) {
		rec, ok := f.Body.(*ir.LetRec)
		if use := c.of(f.Var); !ok || use.uses != use.calls || len(rec.Funcs) != 1 {
			continue
		}
		inner := rec.Funcs[0]
		ret, ok := rec.Body.(*ir.Return)
		if ok && len(ret.Values) == 1 && ret.Values[0] == inner.Var && c.of(inner.Var).uses == 1 {
			raised[f] = true
		}
	}
	for _, at := range allNodes(p, func(e ir.Expr) bool { return raised[calleeOf(e)] }) {
		delayCall(p, at)
	}
	for _, f := range functions(p) {
		if raised[f] {
			inner := f.Body.(*ir.LetRec).Funcs[0]
			f.Params, f.Results, f.Body = append(f.Params, inner.Params...), inner.Results, inner.Body
		}
	}
}

// delayCall replaces a call by a function that waits for the further arguments.
func delayCall(p *ir.Program, at *ir.Expr) {
	call, site := ir.CallOf(*at), ir.SiteOf(*at)
	inner := call.Known().Body.(*ir.LetRec).Funcs[0]
	rec, name := &ir.LetRec{}, p.NewVar("", ir.Other)
	if let, ok := (*at).(*ir.Let); ok {
		name, rec.Body = let.Vars[0], let.Body
	} else {
		rec.Body = &ir.Return{Values: []ir.Atom{name}}
	}
	delayed := ir.NewFunc(name, renamed(p, inner.Params), inner.Results...)
	call.Args = slices.Concat(call.Args, atoms(delayed.Params))
	delayed.Body, delayed.At = &ir.TailCall{Call: call, At: site}, site
	delayed.Unique = inner.Unique
	rec.Funcs, *at = []*ir.Func{delayed}, rec
}
