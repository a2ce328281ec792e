package codegen

import (
	"fmt"

	"github.com/llir/llvm/ir/constant"

	"pocaml/internal/ir"
)

// An unknown call with n arguments enters the closure's code if its arity is n, and otherwise
// the function applyN, with the same operands. So there is no branch at the call. This file
// writes those functions, and the code of partial applications, in the IR.

type application struct {
	widest  int // the greatest arity of a closure, or number of arguments in an unknown call
	applyN  [ir.MaxArity + 1]*function
	exactly map[*ir.Call]bool // the calls that enter the closure's code with no test
}

func (g *generator) addApplication() {
	arity := 1
	if g.Shared {
		arity = ir.MaxArity
	} else if g.fibres {
		arity = mostSwitchArguments
	}
	for _, f := range g.functions {
		if f.escapes {
			arity = max(arity, len(f.Params))
		}
	}
	g.generic.widest, g.generic.exactly = max(g.generic.widest, arity), map[*ir.Call]bool{}
	needed := 0
	for _, f := range g.functions {
		ir.Walk(&f.Body, func(at *ir.Expr) {
			if call := ir.CallOf(*at); call != nil && call.Direct == nil {
				needed = max(needed, len(call.Args))
				g.generic.exactly[call] = arity == 1 && len(call.Args) == 1
			}
		})
	}
	if g.Host {
		needed = ir.MaxArity
	} else if g.Shared {
		return
	}
	for n := 1; n <= needed; n++ {
		if n > 1 || arity > 1 {
			g.generic.applyN[n] = g.applyFunction(n, arity)
		}
	}
}

// hostSymbol is the name under which a host offers applyN to the units that it loads.
func hostSymbol(n int) string { return fmt.Sprint("_pml_host_apply", n) }

// applyCode returns the address of applyN.
func (p *part) applyCode(n int) constant.Constant {
	if f := p.generic.applyN[n]; f != nil {
		return p.code(f)
	}
	return p.external(hostSymbol(n), p.uniform.funcType(), p.uniform.cc)
}

// offerApplication exports a host's applyN.
func (g *generator) offerApplication() {
	for n, f := range g.generic.applyN {
		if g.Host && f != nil {
			f.part.module.NewAlias(hostSymbol(n), f.code)
		}
	}
}

// closureFunction starts a uniform function of n parameters, and returns them as atoms.
func (g *generator) closureFunction(name string, n int) (*function, *ir.Builder, []ir.Atom) {
	params, args := make([]*ir.Var, n), make([]ir.Atom, n)
	for i := range params {
		params[i] = g.program.NewVar("arg", ir.Any)
		args[i] = params[i]
	}
	f := g.newFunction(name, params, nil)
	f.Env, f.escapes, f.size = g.program.NewVar("env", ir.Other), true, 4*n
	return f, &ir.Builder{Program: g.program, Hole: &f.Body}, args
}

// applyFunction applies a closure whose arity is not n, and at most maxArity, to n arguments.
func (g *generator) applyFunction(n, maxArity int) *function {
	f, b, args := g.closureFunction(fmt.Sprint("apply", n), n)
	arity := b.Value(ir.Imm, &ir.Prim{Op: ir.MutableField, Args: []ir.Atom{f.Env}, Index: closureArity})
	branch := &ir.Switch{On: arity, Cases: make([]ir.Case, min(n-1, maxArity))}
	b.End(branch)
	// Over-application: call with as many as it takes, and apply the result to the rest.
	for i := range branch.Cases {
		taken := i + 1
		branch.Cases[i].Value = int64(taken)
		over := b.Into(&branch.Cases[i].Body)
		first := &ir.Call{Callee: f.Env, Args: args[:taken]}
		rest := &ir.Call{Callee: over.Value(ir.Other, first), Args: args[taken:]}
		g.generic.exactly[first], g.generic.exactly[rest] = true, maxArity == 1 && n == 2
		over.End(&ir.TailCall{Call: rest})
	}
	// Partial application: a closure that holds the function and the arguments so far.
	if n < maxArity {
		under := b.Into(&branch.Default)
		held := ir.Closure{Func: g.partialFunction(n, maxArity).Func, Captured: append([]ir.Atom{f.Env}, args...)}
		partial := under.Value(ir.Other, &ir.MakeClosures{Closures: []ir.Closure{held}})
		left := under.Prim(ir.IntSub, arity, ir.Int(n))
		under.Let(&ir.Prim{Op: ir.Patch, Args: []ir.Atom{partial, left}, Index: closureArity})
		under.End(&ir.Return{Values: []ir.Atom{partial}})
	}
	return f
}

// partialFunction is the code of every partial application that holds n arguments. It passes on
// as many more as any closure takes, since the callee ignores the registers past its arity.
func (g *generator) partialFunction(n, maxArity int) *function {
	f, b, args := g.closureFunction(fmt.Sprint("partial", n), maxArity-n)
	held := make([]ir.Atom, n+1)
	for i := range held {
		held[i] = b.Value(ir.Any, &ir.Prim{Op: ir.Captured, Args: []ir.Atom{f.Env}, Index: i})
	}
	call := &ir.Call{Callee: held[0], Args: append(held[1:], args...)}
	g.generic.exactly[call] = true
	b.End(&ir.TailCall{Call: call})
	return f
}
