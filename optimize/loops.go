package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// Loops turns a function's tail calls of itself into jumps. A parameter that every such call passes on
// unchanged stays outside the loop.
//
//	fun sum(f, l, acc):                       fun sum(f, l0, acc0):
//	  ... tail sum(f, rest, next)      =>       loop L(l, acc): ... jump L(rest, next)
//
// Each turn binds the loop's parameters anew, so a closure still captures the values of its own turn.
// The row opens each round, because a function with no recursion left can be inlined. Recursion under a
// constructor becomes a loop too (see constructors.go).
func Loops(p *ir.Program) { makeLoops(p, functions(p)) }

// LibraryLoops is Loops for the library alone. It runs at -O0 too, because the library's list
// functions promise to take no stack.
func LibraryLoops(p *ir.Program) {
	makeLoops(p, slices.DeleteFunc(functions(p), func(f *ir.Func) bool { return !f.Library }))
}

func makeLoops(p *ir.Program, funcs []*ir.Func) {
	c := takeCensus(p)
	for _, f := range funcs {
		if !c.of(f.Var).recursive {
			continue
		}
		calls := nodesOf(&f.Body, func(e ir.Expr) bool { return calleeOf(e) == f })
		tails := slices.DeleteFunc(slices.Clone(calls), func(at *ir.Expr) bool { return !isTailCall(*at) })
		if conses := findConses(c, calls); conses != nil {
			loopUnderConstructors(p, f, calls, conses)
		} else if len(tails) > 0 {
			loop := openLoop(p, f, tails)
			for _, at := range tails {
				*at = &ir.Jump{Label: loop.label, Args: loop.arguments(*at)}
			}
		}
	}
}

func isTailCall(e ir.Expr) bool {
	_, ok := e.(*ir.TailCall)
	return ok
}

// A selfLoop is a loop around a function's whole body.
type selfLoop struct {
	label *ir.Label
	start *ir.Jump
	// fixed marks the function's parameters that every turn leaves as they are.
	fixed []bool
}

// openLoop wraps a function's body in a loop over the parameters that the given self calls change.
// An address of the whole body among the calls is kept valid.
func openLoop(p *ir.Program, f *ir.Func, calls []*ir.Expr) selfLoop {
	fixed := unchangedParams(f, calls)
	label := &ir.Label{Params: without(f.Params, fixed), Body: f.Body, Loop: true}
	for i, at := range calls {
		if at == &f.Body {
			calls[i] = &label.Body
		}
	}
	for i, param := range f.Params {
		if !fixed[i] {
			f.Params[i] = p.NewVar(param.Name, param.Shape)
		}
	}
	start := &ir.Jump{Label: label, Args: atoms(without(f.Params, fixed))}
	f.Body = &ir.Join{Label: label, Body: start}
	return selfLoop{label, start, fixed}
}

// arguments returns what a self call passes to the loop.
func (loop selfLoop) arguments(call ir.Expr) []ir.Atom {
	return without(ir.CallOf(call).Args, loop.fixed)
}

// unchangedParams marks the parameters that each of the calls passes on in their own position.
func unchangedParams(f *ir.Func, calls []*ir.Expr) []bool {
	fixed := make([]bool, len(f.Params))
	for i, param := range f.Params {
		fixed[i] = !slices.ContainsFunc(calls, func(at *ir.Expr) bool { return ir.CallOf(*at).Args[i] != param })
	}
	return fixed
}
