package codegen

import (
	"slices"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// A target is a place that several paths lead to. All of them are written before it, apart from
// those that go round a loop, so it gets a phi only for what really differs.
type target struct {
	forms []form
	edges []edge

	// Once the head of a loop is written, jumps go straight to it and extend its phis.
	head *llvm.Block
	phis []*llvm.InstPhi
	ap   *llvm.InstPhi // nil if the loop leaves the allocation pointer alone
}

// An edge is a path to a target, whose block is not ended yet.
type edge struct {
	point
	args []operand
}

func (e *emitter) join(join *ir.Join) {
	label := join.Label
	t := &target{forms: make([]form, len(label.Params))}
	for i, p := range label.Params {
		t.forms[i] = formOf(p.Shape)
	}
	e.labels[label] = t
	e.branch(e.block, func() { e.expr(join.Body) })
	if len(t.edges) == 0 {
		return
	}
	args := e.arrive(t)
	if label.Loop {
		args = e.enterLoop(label, t, args)
	}
	e.runLabel(label, args)
}

func (e *emitter) runLabel(label *ir.Label, args []operand) {
	for i, p := range label.Params {
		e.bind(p, args[i])
	}
	e.expr(label.Body)
}

func (e *emitter) jump(jump *ir.Jump) {
	t, args := e.labels[jump.Label], e.atoms(jump.Args)
	switch {
	case t.head != nil: // back to the head of a loop
		e.repeat(t, args)
	case e.jumps[jump.Label] == 1: // the label's code can simply follow
		e.runLabel(jump.Label, args)
	default:
		e.goTo(t, args)
	}
}

// goTo ends the current path at a target that is still to be written.
func (e *emitter) goTo(t *target, args []operand) {
	for i, x := range args {
		// A condition or a constant is left as it is, since all the edges may bring such.
		if _, constant := x.known(); !constant && x.form != truth {
			args[i].value, args[i].form = e.as(x, t.forms[i]), t.forms[i]
		}
	}
	t.edges = append(t.edges, edge{e.point, args})
}

// arrive goes on at a target, and returns the values that were passed to it.
func (e *emitter) arrive(t *target) []operand {
	if len(t.edges) == 1 {
		e.point = t.edges[0].point
		return t.edges[0].args
	}
	args, block := make([]operand, len(t.forms)), e.newBlock()
	for i := range args {
		args[i] = e.merge(block, t.edges, i, t.forms[i])
	}
	e.allocator = e.mergeAllocators(block, t.edges)
	e.block, e.polled = block, true
	for _, from := range t.edges {
		e.collected, e.polled = max(e.collected, from.collected), e.polled && from.polled
		e.branch(from.block, func() {
			e.at = from.at
			e.end(llvm.NewBr(block))
		})
	}
	return args
}

// merge returns the value of one argument in the block that the edges lead to.
func (e *emitter) merge(block *llvm.Block, edges []edge, index int, f form) operand {
	first := edges[0].args[index]
	if !slices.ContainsFunc(edges, func(from edge) bool { return from.args[index] != first }) {
		return first
	}
	if !slices.ContainsFunc(edges, func(from edge) bool { return !from.args[index].isTruth() }) {
		f = truth
	}
	phi := e.phi(block, edges, func(from edge) value.Value { return e.as(from.args[index], f) })
	return operand{value: phi, form: f, defined: e.clock}
}

func (x operand) isTruth() bool {
	n, constant := x.known()
	return x.form == truth || x.form == untagged && constant && (n == 0 || n == 1)
}

// phi adds a phi to a block. What incoming emits goes at the end of the edge.
func (e *emitter) phi(block *llvm.Block, edges []edge, incoming func(edge) value.Value) value.Value {
	values := make([]*llvm.Incoming, len(edges))
	for i, from := range edges {
		e.branch(from.block, func() { values[i] = llvm.NewIncoming(incoming(from), from.block) })
	}
	phi := llvm.NewPhi(values...)
	block.Insts = append(block.Insts, phi)
	return phi
}

// enterLoop writes the head of a loop, and returns the values of its parameters there.
func (e *emitter) enterLoop(label *ir.Label, t *target, first []operand) []operand {
	t.head = e.newBlock()
	newPhi := func(v value.Value) *llvm.InstPhi { return t.head.NewPhi(llvm.NewIncoming(v, e.block)) }
	for i, x := range first {
		t.phis = append(t.phis, newPhi(e.as(x, t.forms[i])))
	}
	if e.collecting[label] {
		t.ap = newPhi(e.currentAP())
		e.setAP(t.ap)
		e.mayCollect()
	} else if !e.inQuietLoop() {
		e.clock++
		e.quiet = &quietLoop{before: e.block, start: e.clock}
	}
	e.end(llvm.NewBr(t.head))
	e.block, e.polled = t.head, false
	params := make([]operand, len(first))
	for i, phi := range t.phis {
		params[i] = operand{value: phi, form: t.forms[i], defined: e.clock}
	}
	return params
}

// repeat jumps back to the head of a loop.
func (e *emitter) repeat(t *target, args []operand) {
	if e.domains {
		e.poll(args...)
	}
	for i, phi := range t.phis {
		phi.Incs = append(phi.Incs, llvm.NewIncoming(e.as(args[i], t.forms[i]), e.block))
	}
	if t.ap != nil {
		t.ap.Incs = append(t.ap.Incs, llvm.NewIncoming(e.currentAP(), e.block))
	}
	e.end(llvm.NewBr(t.head))
}
