package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// Prune drops unused functions, labels, label parameters and steps without effect, and splits each
// LetRec into the smallest groups that are really recursive.
//
//	rec f(x): ... g(x) ...              fun g(x): ...
//	and g(x): ...                =>     fun f(x): ... g(x) ...
//	and h(x): ...                       f(1)
//	p = alloc a, b; f(1)
//
// It keeps every call, since a call may never end. It comes first, so that no row spends time on what
// is unused, and it runs again whenever a row takes a census.
func Prune(p *ir.Program) { takeCensus(p) }

// A census is what pruning learns on its way: how each variable is used, and how large each
// function is. Most passes begin by taking one.
type census struct {
	table[usage]
	labels map[*ir.Label]*labelUsage
}

type usage struct {
	uses int32
	// Among the uses: as the callee of a plain direct call, as the body of a Try, as a box that
	// is only looked into, and as the operand of a Return.
	calls, tries, projections, returns int32
	// body describes the code of the function that the variable names.
	body      summary
	recursive bool
	// group is set while the LetRec that binds the variable is being pruned.
	group *liveGroup
}

// escapes reports whether a function is used as a value.
func (u *usage) escapes() bool { return u.uses > u.calls+u.tries }

// A summary describes a piece of code.
type summary struct {
	size    int  // roughly in machine instructions, nested functions included
	loops   bool // it has a loop or a nested recursive function
	returns bool
	raises  bool // it has a Raise of its own
}

type labelUsage struct {
	jumps int
	dead  []bool // the parameters that have been dropped
}

func takeCensus(p *ir.Program) *census {
	c := &census{labels: map[*ir.Label]*labelUsage{}}
	c.prune(&p.Main, &summary{})
	return c
}

// pruneFunction prunes a function and counts anew the uses of all that it binds.
func (c *census) pruneFunction(f *ir.Func) {
	c.forget(f.Params)
	var body summary
	c.prune(&f.Body, &body)
	c.of(f.Var).body = body
}

func (c *census) forget(vars []*ir.Var) {
	for _, v := range vars {
		u := c.of(v)
		u.uses, u.calls, u.tries, u.projections, u.returns = 0, 0, 0, 0, 0
	}
}

// prune works from the end of the code to its start, so that it meets a binding after all its uses.
func (c *census) prune(at *ir.Expr, sum *summary) {
	var steps []*ir.Expr
	for {
		if let, ok := (*at).(*ir.Let); ok {
			c.forget(let.Vars)
			steps, at = append(steps, at), &let.Body
		} else if rec, ok := (*at).(*ir.LetRec); ok {
			c.openGroup(rec)
			steps, at = append(steps, at), &rec.Body
		} else {
			break
		}
	}
	c.pruneEnding(at, sum)
	for _, at := range slices.Backward(steps) {
		let, ok := (*at).(*ir.Let)
		switch {
		case !ok:
			c.pruneGroup(at, sum)
		case droppable(let.Op) && !slices.ContainsFunc(let.Vars, c.used):
			*at = let.Body
		default:
			c.count(let)
			sum.size += cost(let.Op)
		}
	}
}

func (c *census) used(v *ir.Var) bool { return c.of(v).uses > 0 }

func (c *census) pruneEnding(at *ir.Expr, sum *summary) {
	switch e := (*at).(type) {
	case *ir.Join:
		c.pruneJoin(at, e, sum)
	case *ir.Jump:
		label := c.labels[e.Label]
		label.jumps++
		if label.dead != nil {
			e.Args = without(e.Args, label.dead)
		}
		c.count(e)
	case *ir.Switch:
		for i := range e.Cases {
			c.prune(&e.Cases[i].Body, sum)
		}
		if e.Default != nil {
			c.prune(&e.Default, sum)
		}
		sum.size += len(e.Cases)
		c.count(e)
	case *ir.TailCall:
		sum.size += cost(e.Call)
		sum.returns = true
		c.count(e)
	case *ir.Return:
		sum.returns = true
		c.count(e)
	case *ir.Raise:
		sum.size += 2
		sum.raises = true
		c.count(e)
	case *ir.Unreachable:
	default:
		panic(ir.Unexpected(e))
	}
}

func (c *census) pruneJoin(at *ir.Expr, join *ir.Join, sum *summary) {
	label, use := join.Label, &labelUsage{}
	c.labels[label] = use
	c.forget(label.Params)
	// The label's own body comes first, so the jumps counted by then are those that go round again.
	c.prune(&label.Body, sum)
	again := use.jumps
	label.Loop = again > 0
	if label.Loop {
		sum.loops = true
	} else if slices.ContainsFunc(label.Params, func(v *ir.Var) bool { return !c.used(v) }) {
		for _, param := range label.Params {
			use.dead = append(use.dead, !c.used(param))
		}
		label.Params = without(label.Params, use.dead)
	}
	c.prune(&join.Body, sum)
	if use.jumps == again {
		*at = join.Body
	}
	delete(c.labels, label)
}

// count records the uses that one node makes.
func (c *census) count(e ir.Expr) {
	_, returning := e.(*ir.Return)
	ir.Operands(e, func(a *ir.Atom) {
		if v, ok := (*a).(*ir.Var); ok {
			u := c.of(v)
			u.uses++
			if returning {
				u.returns++
			}
			if u.group != nil {
				u.group.reach(v.Func)
			}
		}
	})
	let, prim := primAt(e)
	if prim != nil && projects(prim.Op) && isVar(prim.Args[0]) {
		c.of(prim.Args[0].(*ir.Var)).projections++
	} else if f := calleeOf(e); f != nil && let != nil && isTry(let) {
		c.of(f.Var).tries++
	} else if f != nil {
		c.of(f.Var).calls++
	}
}

func isTry(let *ir.Let) bool {
	_, ok := let.Op.(*ir.Try)
	return ok
}

// projects reports whether a primitive only looks at the immutable content of its operand.
func projects(op ir.Primitive) bool {
	return op == ir.Field || op == ir.FloatField || op == ir.Unbox || op == ir.Tag || op == ir.IsImm
}

func droppable(op ir.Op) bool {
	switch op := op.(type) {
	case *ir.Prim:
		return op.Op.Info().Effect <= ir.Reads
	case *ir.CCall:
		return op.Effect <= ir.Reads
	case *ir.Instance:
		return true
	}
	return false
}

func cost(op ir.Op) int {
	switch op := op.(type) {
	case *ir.Prim:
		switch op.Op {
		case ir.Unbox, ir.Not, ir.NewCell, ir.ReadCell, ir.WriteCell:
			return 0
		case ir.Alloc, ir.AllocMutable, ir.AllocFloats, ir.AllocMutFloats, ir.AllocLazy, ir.AllocArray:
			return 2 + len(op.Args)
		case ir.SetField, ir.ArraySet, ir.Patch:
			return 3
		default:
			return 1
		}
	case *ir.Call:
		return callCost(len(op.Args))
	case *ir.Try:
		return 2 * callCost(len(op.Call.Args))
	case *ir.CCall:
		return callCost(len(op.Args))
	case *ir.Instance:
		return 0
	default:
		panic(ir.Unexpected(op))
	}
}

func callCost(args int) int { return 2 + args }
