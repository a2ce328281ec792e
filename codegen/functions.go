package codegen

import (
	llvm "github.com/llir/llvm/ir"

	"pocaml/internal/flow"
	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// A function is an ir.Func with what the whole program tells of it.
type function struct {
	*ir.Func
	size int // in nodes

	// How it is used.
	callers []callSite
	escapes bool // it is the code of a closure
	tried   bool // it is the body of a Try, or an entry point for the runtime
	entries int  // a bound on how often it is entered, up to often
	plain   bool // not worth optimising

	effects
	role      role
	asClosure *function // itself or an adapter, for those uses
	asBody    *function

	signature *signature
	symbol    string
	part      *part
	code      *llvm.Func
}

type callSite struct {
	caller *function
	inLoop bool
}

// A role says who may call a function, and so which conventions it must follow.
type role uint8

const (
	roleDirect  role = iota // only generated code that knows it
	roleClosure             // also code that finds it in a closure
	roleBody                // the runtime, as a _pml_body
	roleTry                 // only a Try, whose handler it installs
)

// discover finds the functions that can run, starting from the two that the runtime calls.
func (g *generator) discover() {
	g.entry = g.newFunction("main", nil, g.program.Main)
	f, x := g.program.NewVar("f", ir.Other), g.program.NewVar("x", ir.Any)
	g.apply = g.newFunction("callback", []*ir.Var{f, x}, &ir.TailCall{Call: &ir.Call{Callee: f, Args: []ir.Atom{x}}})
	g.entry.tried, g.apply.tried = true, true
	for i := 0; i < len(g.functions); i++ {
		g.noteUses(g.functions[i])
	}
}

// newFunction adds a function of codegen's own, with one uniform result.
func (g *generator) newFunction(name string, params []*ir.Var, body ir.Expr) *function {
	fn := ir.NewFunc(g.program.NewVar(name, ir.Other), params, ir.Any)
	fn.Body = body
	return g.function(fn)
}

func (g *generator) function(fn *ir.Func) *function {
	f := g.byFunc[fn]
	if f == nil {
		f = &function{Func: fn}
		g.byFunc[fn] = f
		g.functions = append(g.functions, f)
	}
	return f
}

// noteUses records how f uses other functions.
func (g *generator) noteUses(f *function) {
	repeated := flow.Repeated(f.Body)
	ir.Walk(&f.Body, func(at *ir.Expr) {
		f.size++
		ir.Operands(*at, func(a *ir.Atom) {
			if static, ok := (*a).(*ir.StaticClosure); ok {
				g.function(static.Func).escapes = true
			}
		})
		call := ir.CallOf(*at)
		switch op := opOf(*at).(type) {
		case *ir.MakeClosures:
			for _, c := range op.Closures {
				if c.Func != nil {
					g.function(c.Func).escapes = true
				}
			}
		case *ir.CCall:
			g.domains = g.domains || known.NeedsPolls(op.Name)
			g.fibres = g.fibres || op.Name == known.CreateFibre
		case *ir.Try:
			g.function(call.Direct).tried = true
		}
		if call != nil && call.Direct != nil {
			callee := g.function(call.Direct)
			callee.callers = append(callee.callers, callSite{f, repeated[*at]})
		} else if call != nil {
			g.generic.widest = max(g.generic.widest, len(call.Args))
		}
	})
}

// opOf returns the step that a Let takes, or nil for another node.
func opOf(e ir.Expr) ir.Op {
	if let, ok := e.(*ir.Let); ok {
		return let.Op
	}
	return nil
}

// callee returns the function that a plain or tail call enters, or nil if e is no such direct call.
func (g *generator) callee(e ir.Expr) *function {
	if _, try := opOf(e).(*ir.Try); !try {
		if call := ir.CallOf(e); call != nil && call.Direct != nil {
			return g.byFunc[call.Direct]
		}
	}
	return nil
}

// assignRoles lets a function follow the conventions of its indirect callers if its direct ones
// lose nothing by that, and otherwise gives it an adapter.
func (g *generator) assignRoles() {
	called := map[*function]bool{}
	for _, f := range g.functions {
		ir.Walk(&f.Body, func(at *ir.Expr) { called[g.callee(*at)] = true })
	}
	for _, f := range g.functions {
		switch {
		case !f.escapes:
		case f.allocates || !called[f]:
			f.role, f.asClosure = roleClosure, f
		default:
			f.asClosure = g.adapter(f, roleClosure)
		}
		body := roleBody
		if g.target.keepsNothing && f != g.entry && f != g.apply {
			body = roleTry
		}
		switch {
		case !f.tried:
		case !f.escapes && !called[f]:
			f.role, f.asBody = body, f
		default:
			f.asBody = g.adapter(f, body)
		}
	}
}

func (g *generator) adapter(f *function, r role) *function {
	call := &ir.Call{Direct: f.Func}
	for _, p := range f.Params {
		call.Args = append(call.Args, p)
	}
	if f.Env != nil {
		call.Callee = f.Env
	}
	a := g.newFunction(f.Var.Name+".entry", f.Params, &ir.TailCall{Call: call})
	a.Env, a.Results, a.At = f.Env, f.Results, f.At
	a.role, a.effects, a.plain, a.size = r, f.effects, f.plain, 1
	a.inCycle = false
	return a
}

// countUses counts each variable's uses, and finds the Global ones that need static storage.
func (g *generator) countUses() {
	g.uses, g.stored = make([]int32, g.program.VarLimit()), map[*ir.Var]bool{}
	binder := make([]*function, len(g.uses))
	for _, f := range g.functions {
		ir.Walk(&f.Body, func(at *ir.Expr) {
			ir.Operands(*at, func(a *ir.Atom) {
				if v, ok := (*a).(*ir.Var); ok {
					g.uses[v.ID]++
					if v.Global && binder[v.ID] != f {
						g.stored[v] = true
					}
				}
			})
			for _, v := range boundBy(*at) {
				binder[v.ID] = f
			}
		})
	}
}

func boundBy(e ir.Expr) []*ir.Var {
	switch e := e.(type) {
	case *ir.Let:
		return e.Vars
	case *ir.Join:
		return e.Label.Params
	}
	return nil
}
