package codegen

import (
	"slices"

	"pocaml/internal/ir"
)

// mostLocalised bounds the variables that localiseGlobals changes, since each may be handed from
// piece to piece of the top-level code. It takes the last ones, where a program does its work.
const mostLocalised = 64

// localiseGlobals takes a module-level variable out of static storage if only code that runs once
// uses it, and passes it to that code instead. A root would keep its value alive to the end.
//
//	let s = stream ()                   let s = stream ()
//	let main () = iter s        =>      let main s = iter s
//	let () = main ()                    let () = main s
//
// A function that runs once has one call, in another such function. So these form a tree below the
// top-level code, and each call lies in the scope of the variables that its callee uses.
func (g *generator) localiseGlobals() {
	users, repeated := map[*ir.Var][]*function{}, map[*ir.Var]bool{}
	calls := map[*ir.Func]*ir.Call{}
	for _, f := range g.functions {
		ir.Walk(&f.Body, func(at *ir.Expr) {
			if call := ir.CallOf(*at); call != nil && f.entries == 1 {
				calls[call.Direct] = call
			}
			ir.Operands(*at, func(a *ir.Atom) {
				if v, ok := (*a).(*ir.Var); ok && v.Global {
					repeated[v] = repeated[v] || f.entries > 1
					users[v] = append(users[v], f)
				}
			})
		})
	}
	var chosen []*ir.Var
	ir.Walk(&g.entry.Body, func(at *ir.Expr) {
		for _, v := range boundBy(*at) {
			if len(users[v]) > 0 && !repeated[v] && !v.Cell && v.Shape.MayHoldBoxes() {
				chosen = append(chosen, v)
			}
		}
	})
	for _, v := range chosen[max(0, len(chosen)-mostLocalised):] {
		v.Global = false
		for _, f := range users[v] {
			for ; f != g.entry && !slices.Contains(f.Params, v); f = f.callers[0].caller {
				f.Params = append(slices.Clip(f.Params), v)
				calls[f.Func].Args = append(slices.Clip(calls[f.Func].Args), v)
			}
		}
	}
}
