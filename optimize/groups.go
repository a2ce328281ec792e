package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// A liveGroup finds which functions of one LetRec are used, and by which of the others.
type liveGroup struct {
	current *ir.Func // the function being pruned, or nil for the code after the LetRec
	live    []*ir.Func
	refers  map[*ir.Func][]*ir.Func
}

func (c *census) openGroup(rec *ir.LetRec) {
	group := &liveGroup{}
	for _, f := range rec.Funcs {
		c.forget([]*ir.Var{f.Var})
		c.of(f.Var).group = group
	}
}

func (g *liveGroup) reach(f *ir.Func) {
	if g.refers == nil {
		g.refers = map[*ir.Func][]*ir.Func{}
	}
	if _, seen := g.refers[f]; !seen {
		g.refers[f] = nil
		g.live = append(g.live, f)
	}
	if g.current != nil {
		g.refers[g.current] = append(g.refers[g.current], f)
	}
}

// pruneGroup replaces a LetRec, whose body has been pruned, by one for each cycle among its live functions.
func (c *census) pruneGroup(at *ir.Expr, sum *summary) {
	rec := (*at).(*ir.LetRec)
	*at = rec.Body
	if len(rec.Funcs) == 0 {
		return
	}
	group := c.of(rec.Funcs[0].Var).group
	for i := 0; i < len(group.live); i++ {
		group.current = group.live[i]
		c.pruneFunction(group.current)
	}
	var live []*ir.Func
	for _, f := range rec.Funcs {
		c.of(f.Var).group = nil
		if c.used(f.Var) {
			live = append(live, f)
		}
	}
	for _, cycle := range slices.Backward(components(live, group.refers)) {
		*at = &ir.LetRec{Funcs: cycle, Body: *at}
		for _, f := range cycle {
			u := c.of(f.Var)
			u.recursive = len(cycle) > 1 || slices.Contains(group.refers[f], f)
			sum.size += closureCost + u.body.size
			sum.loops = sum.loops || u.recursive
		}
	}
}

const closureCost = 4

// components returns the strongly connected components of a graph, each after those that it
// refers to (Tarjan, 1972).
func components(funcs []*ir.Func, refers map[*ir.Func][]*ir.Func) [][]*ir.Func {
	if len(funcs) == 1 {
		return [][]*ir.Func{funcs}
	}
	var (
		found [][]*ir.Func
		stack []*ir.Func
		low   = map[*ir.Func]int{} // the lowest place on the stack that a function reaches
		visit func(f *ir.Func) int
	)
	visit = func(f *ir.Func) int {
		if lowest, seen := low[f]; seen {
			return lowest
		}
		place := len(stack)
		stack, low[f] = append(stack, f), place
		for _, g := range refers[f] {
			low[f] = min(low[f], visit(g))
		}
		if low[f] == place {
			found = append(found, slices.Clone(stack[place:]))
			for _, g := range stack[place:] {
				low[g] = len(funcs)
			}
			stack = stack[:place]
		}
		return low[f]
	}
	for _, f := range funcs {
		visit(f)
	}
	return found
}
