package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// Recursion under a constructor becomes a loop that builds each box with a hole, and fills the hole on
// the next turn:
//
//	r = map(f, rest)                  c = alloc_mutable y, _
//	c = alloc y, r            =>      patch.1 last, c
//	return c                          jump L(rest, first, c)
//
// The steps between the call and the return move ahead of the call, so they must be pure. No other code
// sees a box before its hole is filled, since only the first is returned, and only at the end.

// A cons is a self call whose result only fills one field of a box on the way to a return.
type cons struct {
	call   *ir.Let
	box    *ir.Let
	field  int
	ending *ir.Expr
}

// findConses returns the cons of each self call that is not a tail call, if all are conses with
// the hole in the same field.
func findConses(c *census, calls []*ir.Expr) map[*ir.Let]cons {
	var found map[*ir.Let]cons
	field := -1
	for _, at := range calls {
		let, ok := (*at).(*ir.Let)
		if !ok {
			continue
		}
		one, ok := consOf(c, let)
		if !ok || field >= 0 && one.field != field {
			return nil
		}
		if found == nil {
			found = map[*ir.Let]cons{}
		}
		found[let], field = one, one.field
	}
	return found
}

func consOf(c *census, call *ir.Let) (cons, bool) {
	one := cons{call: call, ending: &call.Body}
	if isTry(call) || len(call.Vars) != 1 || c.of(call.Vars[0]).uses != 1 {
		return one, false
	}
	for {
		let, prim := primAt(*one.ending)
		if prim == nil {
			_, returns := (*one.ending).(*ir.Return)
			return one, returns && one.box != nil
		}
		builds := prim.Op == ir.Alloc || prim.Op == ir.Box || prim.Op == ir.AllocFloats
		if !builds && (prim.Op.Info().Effect != ir.Pure || one.box != nil) {
			return one, false
		}
		if i := slices.Index(prim.Args, ir.Atom(call.Vars[0])); i >= 0 {
			if prim.Op != ir.Alloc {
				return one, false
			}
			one.box, one.field = let, i
		}
		one.ending = &let.Body
	}
}

// A chain is the state of the loop: the value to return, the box with the hole, and how deep the
// recursion would be. Before the first box all three are 0.
type chain struct {
	first, last, depth *ir.Var
	field              int
}

func loopUnderConstructors(p *ir.Program, f *ir.Func, calls []*ir.Expr, conses map[*ir.Let]cons) {
	loop := openLoop(p, f, calls)
	state := chain{first: p.NewVar("first", ir.Other), last: p.NewVar("last", ir.Other)}
	state.depth = p.NewVar("depth", ir.Imm)
	loop.label.Params = append(loop.label.Params, state.first, state.last, state.depth)
	loop.start.Args = append(loop.start.Args, ir.Int(0), ir.Int(0), ir.Int(0))
	endings := map[*ir.Expr]cons{}
	for _, one := range conses {
		endings[one.ending], state.field = one, one.field
	}
	leaves := func(e ir.Expr) bool {
		_, returns := e.(*ir.Return)
		return returns || isTailCall(e)
	}
	for _, at := range nodesOf(&loop.label.Body, leaves) {
		ending := *at
		b := &ir.Builder{Program: p, Hole: at, At: ir.SiteOf(ending)}
		if one, ok := endings[at]; ok {
			b.At = one.call.At
			state.extend(b, loop, one, ending.(*ir.Return).Values[0], !f.Library)
		} else if calleeOf(ending) == f {
			b.Jump(loop.label, append(loop.arguments(ending), state.first, state.last, state.depth)...)
		} else {
			state.finish(b, ending)
		}
	}
	// The calls go last, since the code above reads their arguments.
	for _, at := range nodesOf(&loop.label.Body, func(e ir.Expr) bool { return calleeOf(e) == f }) {
		*at = (*at).(*ir.Let).Body
	}
}

// extend adds a value, which ends in a box with a hole, to the chain and takes the next turn.
// The user's own recursion overflows where it would have, and the library's never does.
func (state chain) extend(b *ir.Builder, loop selfLoop, one cons, value ir.Atom, limited bool) {
	box := one.box.Op.(*ir.Prim)
	box.Op, box.Args[one.field] = ir.AllocMutable, ir.Unit
	var depth ir.Atom = state.depth
	if limited {
		depth = b.Prim(ir.IntAdd, depth, ir.Int(1))
		b.Prim(ir.CheckDepth, depth)
	}
	empty, started := b.If(b.Prim(ir.IsImm, state.last))
	empty.Jump(loop.label, append(loop.arguments(one.call), value, one.box.Vars[0], depth)...)
	state.fill(started, value)
	started.Jump(loop.label, append(loop.arguments(one.call), state.first, one.box.Vars[0], depth)...)
}

// finish ends the chain with what a Return or a TailCall gives. With no chain yet, a tail call
// stays one.
func (state chain) finish(b *ir.Builder, ending ir.Expr) {
	empty, started := b.If(b.Prim(ir.IsImm, state.last))
	empty.End(ending)
	if tail, ok := ending.(*ir.TailCall); ok {
		call := &ir.Call{Callee: tail.Call.Callee, Args: slices.Clone(tail.Call.Args)}
		state.fill(started, started.Value(ir.Any, call))
	} else {
		state.fill(started, ending.(*ir.Return).Values[0])
	}
	started.End(&ir.Return{Values: []ir.Atom{state.first}})
}

func (state chain) fill(b *ir.Builder, value ir.Atom) {
	b.Let(&ir.Prim{Op: ir.Patch, Args: []ir.Atom{state.last, value}, Index: state.field})
}
