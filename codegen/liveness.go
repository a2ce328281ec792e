package codegen

import (
	"math/bits"
	"slices"

	"pocaml/internal/ir"
)

// A liveness says which of a function's variables may hold a box that is still to be used.
type liveness struct {
	vars   []*ir.Var
	index  map[*ir.Var]int
	before map[ir.Expr]varSet
	labels map[*ir.Label]varSet // what a label's code uses, besides its parameters
	grown  bool                 // the set of some loop has grown in this round
}

// A varSet has a bit for each of a liveness's variables. Sets are shared, and never change.
type varSet []uint64

// findLiveness returns nil for a function whose sets would take too much memory.
func findLiveness(f *function) *liveness {
	const mostBits = 1 << 27
	l := &liveness{index: map[*ir.Var]int{}, before: map[ir.Expr]varSet{}, labels: map[*ir.Label]varSet{}}
	l.track(false, f.Env)
	l.track(false, f.Params...)
	ir.Walk(&f.Body, func(at *ir.Expr) {
		prim, ok := opOf(*at).(*ir.Prim)
		l.track(ok && prim.Op == ir.Cast, boundBy(*at)...)
	})
	if len(l.vars)*f.size > mostBits {
		return nil
	}
	// A jump back to a loop is met before the loop's set is known, so this takes a few rounds.
	for l.grown = true; l.grown; {
		l.grown = false
		l.solve(f.Body)
	}
	return l
}

// track numbers the variables that may hold boxes. After a cast, even an int may be one.
func (l *liveness) track(cast bool, vars ...*ir.Var) {
	for _, v := range vars {
		if v != nil && (cast || formOf(v.Shape) == pointer) {
			l.index[v] = len(l.vars)
			l.vars = append(l.vars, v)
		}
	}
}

// solve records and returns what is live before a node.
func (l *liveness) solve(e ir.Expr) (live varSet) {
	switch e := e.(type) {
	case *ir.Let:
		live = l.solve(e.Body)
	case *ir.Join:
		onward := l.without(l.solve(e.Label.Body), e.Label.Params)
		l.grown = l.grown || e.Label.Loop && onward.count() > l.labels[e.Label].count()
		l.labels[e.Label] = onward
		live = l.solve(e.Body)
	case *ir.Jump:
		live = l.labels[e.Label]
	case *ir.Switch:
		for _, next := range below(e) {
			live = live.union(l.solve(*next))
		}
	case *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
	default:
		panic(notClosed(e))
	}
	ir.Operands(e, func(a *ir.Atom) {
		if v, ok := (*a).(*ir.Var); ok {
			live = l.with(live, v, true)
		}
	})
	if let, ok := e.(*ir.Let); ok {
		live = l.without(live, let.Vars) // after the operands, since closures may capture each other
		if prim, ok := let.Op.(*ir.Prim); ok && prim.Op == ir.WriteCell {
			live = l.with(live, prim.Args[0].(*ir.Var), false)
		}
	}
	l.before[e] = live
	return live
}

// with returns a set in which a variable is present or absent.
func (l *liveness) with(s varSet, v *ir.Var, present bool) varSet {
	i, tracked := l.index[v]
	if !tracked || present == (i/64 < len(s) && s[i/64]>>(i%64)&1 == 1) {
		return s
	}
	changed := make(varSet, max(len(s), i/64+1))
	copy(changed, s)
	changed[i/64] ^= 1 << (i % 64)
	return changed
}

func (l *liveness) without(s varSet, vars []*ir.Var) varSet {
	for _, v := range vars {
		s = l.with(s, v, false)
	}
	return s
}

// after returns what is live across a node: it is used once the node's step is over.
func (l *liveness) after(e ir.Expr) varSet {
	if let, ok := e.(*ir.Let); ok {
		return l.without(l.before[let.Body], let.Vars)
	}
	return nil
}

func (l *liveness) members(s varSet) (vars []*ir.Var) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			vars = append(vars, l.vars[i*64+bits.TrailingZeros64(word)])
		}
	}
	return vars
}

func (s varSet) union(other varSet) varSet {
	if len(s) < len(other) {
		s, other = other, s
	}
	if len(other) == 0 {
		return s
	}
	s = slices.Clone(s)
	for i, word := range other {
		s[i] |= word
	}
	return s
}

func (s varSet) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}
