package codegen

import (
	"pocaml/internal/flow"
	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// effects is what a function does, its callees included.
type effects struct {
	// allocates says that it may allocate or collect and then return. Building an exception on
	// the way to raising it does not count.
	allocates bool
	raises    bool
	fails     bool // it has no loop and never returns
	// inCycle marks at least one function of every cycle of direct calls.
	inCycle bool
}

// findEffects fills in the effects of every function.
func (g *generator) findEffects() {
	a := effectAnalysis{generator: g, visit: map[*function]visitState{}, doomed: map[ir.Expr]bool{}}
	for _, f := range g.functions {
		a.findFailures(f)
	}
	// An effect spreads from a function to its callers.
	allocators, raisers := map[*function][]*function{}, map[*function][]*function{}
	for _, f := range g.functions {
		ir.Walk(&f.Body, func(at *ir.Expr) {
			callee, returns := g.callee(*at), !a.doomed[*at]
			f.allocates = f.allocates || returns && g.collects(*at)
			f.raises = f.raises || mayRaise(*at)
			if callee != nil {
				raisers[callee] = append(raisers[callee], f)
				if returns {
					allocators[callee] = append(allocators[callee], f)
				}
			}
		})
	}
	g.spread(allocators, func(f *function) *bool { return &f.allocates })
	g.spread(raisers, func(f *function) *bool { return &f.raises })
}

func (g *generator) spread(callers map[*function][]*function, effect func(*function) *bool) {
	var work []*function
	for _, f := range g.functions {
		if *effect(f) {
			work = append(work, f)
		}
	}
	for i := 0; i < len(work); i++ {
		for _, caller := range callers[work[i]] {
			if !*effect(caller) {
				*effect(caller) = true
				work = append(work, caller)
			}
		}
	}
}

type visitState uint8

const (
	unvisited visitState = iota
	visiting
	visited
)

type effectAnalysis struct {
	*generator
	visit  map[*function]visitState
	doomed map[ir.Expr]bool // nodes from which every path raises, with no loop on the way
}

// findFailures marks f's doomed nodes, after those of its callees.
func (a *effectAnalysis) findFailures(f *function) {
	if a.visit[f] != unvisited {
		f.inCycle = f.inCycle || a.visit[f] == visiting
		return
	}
	a.visit[f] = visiting
	flow.Walk(f.Body, func(e ir.Expr, _ []*ir.Label) {
		callee := a.callee(e)
		if callee != nil {
			a.findFailures(callee)
		}
		if callee != nil && callee.fails || a.leadsToDoom(e) {
			a.doomed[e] = true
		}
	})
	f.fails = a.doomed[f.Body]
	a.visit[f] = visited
}

func (a *effectAnalysis) leadsToDoom(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Raise, *ir.Unreachable:
		return true
	case *ir.Let:
		return a.doomed[e.Body]
	case *ir.Join:
		return a.doomed[e.Body]
	case *ir.Jump:
		return !e.Label.Loop && a.doomed[e.Label.Body]
	case *ir.Switch:
		for _, c := range e.Cases {
			if !a.doomed[c.Body] {
				return false
			}
		}
		return e.Default == nil || a.doomed[e.Default]
	case *ir.Return, *ir.TailCall:
		return false
	default:
		panic(notClosed(e))
	}
}

// collects reports whether the collector may run during a node that then goes on.
func (g *generator) collects(e ir.Expr) bool {
	if callee := g.callee(e); callee != nil {
		return callee.allocates || g.polledBefore(callee)
	}
	switch e := e.(type) {
	case *ir.Jump:
		return g.domains && e.Label.Loop
	case *ir.TailCall:
		return true
	case *ir.Let:
		switch op := e.Op.(type) {
		case *ir.Prim:
			allocates := op.Op.Info().Effect == ir.Allocates && op.Op != ir.NewCell
			return allocates || op.Op == ir.ArrayGet && elementShape(e).MayBeFloat()
		case *ir.CCall:
			return op.Effect == ir.Raises || op.Effect == ir.Allocates || op.Name == known.NewContinuation
		}
		return true // an unknown call, a Try, or closures
	case *ir.Join, *ir.Switch, *ir.Return, *ir.Raise, *ir.Unreachable:
		return false
	default:
		panic(notClosed(e))
	}
}

// polledBefore reports whether a call must poll first, so that no cycle of calls can keep another
// domain waiting. A nil callee is an unknown one.
func (g *generator) polledBefore(callee *function) bool {
	return g.domains && (callee == nil || callee.inCycle)
}

// mayRaise reports whether a node raises by itself. Steps that collect are left out: a function
// with one is handed the allocation pointer anyway, or goes on to a Raise.
func mayRaise(e ir.Expr) bool {
	switch op := opOf(e).(type) {
	case *ir.Prim:
		return op.Op.Info().Effect == ir.Raises
	case *ir.CCall:
		return op.Effect == ir.Raises
	}
	switch e.(type) {
	case *ir.Raise, *ir.Unreachable:
		return true
	}
	return false
}

// collectingLoops returns the loops of a function in which the collector may run.
func (g *generator) collectingLoops(f *function) map[*ir.Label]bool {
	collecting := map[*ir.Label]bool{}
	flow.Walk(f.Body, func(e ir.Expr, loops []*ir.Label) {
		if len(loops) == 0 {
			return
		}
		if join, ok := e.(*ir.Join); ok && collecting[join.Label] || g.collects(e) {
			for _, loop := range loops {
				collecting[loop] = true
			}
		}
	})
	return collecting
}
