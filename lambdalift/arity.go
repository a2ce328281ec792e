package lambdalift

import (
	"slices"

	"pocaml/internal/ir"
)

// limitArity establishes ir.MaxArity. Currying makes that free of meaning: a longer call is
// several calls, and a longer function is used as a value through a chain of shorter ones.
func limitArity(p *ir.Program) {
	standIns := map[*ir.Var]*ir.Var{}
	var groups []*ir.LetRec
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if rec, ok := (*at).(*ir.LetRec); ok {
			groups = append(groups, rec)
		}
		splitCall(p, at)
		valueOperands(*at, func(a *ir.Atom) {
			v, ok := (*a).(*ir.Var)
			if !ok || v.Func == nil || len(v.Func.Params) <= ir.MaxArity {
				return
			}
			if standIns[v] == nil {
				standIns[v] = curried(p, v.Func, nil).Var
				standIns[v].Global = v.Global
			}
			*a = standIns[v]
		})
	})
	for _, rec := range groups {
		for _, f := range rec.Funcs {
			if standIn := standIns[f.Var]; standIn != nil {
				rec.Funcs = append(rec.Funcs, standIn.Func)
			}
		}
	}
}

// splitCall puts a call with the first arguments before an unknown call that has too many.
func splitCall(p *ir.Program, at *ir.Expr) {
	call := ir.CallOf(*at)
	if call == nil || call.Known() != nil || len(call.Args) <= ir.MaxArity {
		return
	}
	node := *at
	b := &ir.Builder{Program: p, Hole: at, At: ir.SiteOf(node)}
	first := &ir.Call{Callee: call.Callee, Args: slices.Clone(call.Args[:ir.MaxArity])}
	call.Callee, call.Args = b.Value(ir.Other, first), call.Args[ir.MaxArity:]
	b.End(node)
}

// curried returns a function that takes the next few arguments of f, after those given.
func curried(p *ir.Program, f *ir.Func, given []ir.Atom) *ir.Func {
	params := make([]*ir.Var, min(ir.MaxArity, len(f.Params)-len(given)))
	given = slices.Clip(given)
	for i := range params {
		original := f.Params[len(given)]
		params[i] = p.NewVar(original.Name, original.Shape)
		given = append(given, params[i])
	}
	step := ir.NewFunc(p.NewVar(f.Var.Name, ir.Other), params, ir.Any)
	step.Library, step.At = f.Library, f.At
	if len(given) == len(f.Params) {
		step.Body = &ir.TailCall{Call: &ir.Call{Callee: f.Var, Args: given}}
		return step
	}
	next := curried(p, f, given)
	step.Body = &ir.LetRec{Funcs: []*ir.Func{next}, Body: &ir.Return{Values: []ir.Atom{next.Var}}}
	return step
}

// valueOperands is ir.Operands without the callee of a direct call.
func valueOperands(e ir.Expr, visit func(*ir.Atom)) {
	call := ir.CallOf(e)
	direct := call != nil && call.Known() != nil
	ir.Operands(e, func(a *ir.Atom) {
		if !direct || a != &call.Callee {
			visit(a)
		}
	})
}
