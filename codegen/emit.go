package codegen

import (
	"fmt"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// An emitter writes the code of one function.
type emitter struct {
	*part
	f *function
	point

	locals     map[*ir.Var]operand
	cells      map[*ir.Var]*llvm.InstAlloca
	facts      facts
	labels     map[*ir.Label]*target
	jumps      map[*ir.Label]int
	collecting map[*ir.Label]bool
	failures   map[failure]*llvm.Block
	caught     map[value.Value]bool // what each Try gives
	run        run                  // the memory taken for the allocations under way
	// clock orders the events that matter to the collector. It never goes back.
	clock int
	names int
	lines *functionLines

	calls    bool      // it calls generated code, and comes back
	pushed   int       // the most bytes of arguments that it passes on the stack
	liveness *liveness // nil if no call lists its boxes
}

// A point is what depends on the path to the current instruction.
type point struct {
	block *llvm.Block
	node  ir.Expr
	at    ir.Site
	allocator
	// collected is the clock just before the collector last had a chance to run, or 0.
	collected int
	polled    bool // since the function or the current loop was entered
	quiet     *quietLoop
}

func emit(g *generator, f *function) {
	e := &emitter{
		part: f.part, f: f, clock: 1, collecting: g.collectingLoops(f),
		locals: map[*ir.Var]operand{}, cells: map[*ir.Var]*llvm.InstAlloca{}, facts: facts{known: map[fact]operand{}},
		labels: map[*ir.Label]*target{}, jumps: map[*ir.Label]int{}, failures: map[failure]*llvm.Block{},
		caught: map[value.Value]bool{},
	}
	if g.Debug {
		e.lines, e.at = e.describe(f), f.start()
	}
	ir.Walk(&f.Body, func(at *ir.Expr) {
		if jump, ok := (*at).(*ir.Jump); ok {
			e.jumps[jump.Label]++
		}
	})
	if e.recordsCalls() && g.target.keepsNothing {
		e.liveness = findLiveness(f)
	}
	e.block = e.newBlock()
	e.receive()
	if f.role == roleTry {
		e.installHandler()
	}
	e.expr(f.Body)
	if g.fibres {
		e.checkStack()
	}
}

// optimized reports whether LLVM will optimise the function.
func (e *emitter) optimized() bool { return e.Optimize && !e.f.plain }

func (e *emitter) newBlock() *llvm.Block { return e.f.code.NewBlock("") }

// add appends an instruction, and returns its result if it has one.
func (e *emitter) add(instruction llvm.Instruction) value.Value {
	e.block.Insts = append(e.block.Insts, instruction)
	if e.lines != nil {
		e.lines.place(instruction, e.at)
	}
	result, _ := instruction.(value.Value)
	return result
}

// end ends the current block.
func (e *emitter) end(terminator llvm.Terminator) {
	e.block.Term = terminator
	if e.lines != nil {
		e.lines.place(terminator, e.at)
	}
}

// branch writes code that starts from the current point in the given block, and comes back.
func (e *emitter) branch(block *llvm.Block, write func()) {
	saved, learnt := e.point, len(e.facts.log)
	e.block = block
	write()
	e.point = saved
	e.facts.forgetAfter(learnt)
}

// rarelyDo writes a detour that is taken when the condition holds, and returns its last block.
func (e *emitter) rarelyDo(condition value.Value, write func()) (last *llvm.Block) {
	detour, rest := e.newBlock(), e.newBlock()
	e.branchRarely(condition, detour, rest)
	e.branch(detour, func() {
		write()
		e.end(llvm.NewBr(rest))
		last = e.block
	})
	e.block = rest
	return last
}

func (e *emitter) branchRarely(condition value.Value, rare, usual *llvm.Block) {
	branch := llvm.NewCondBr(condition, rare, usual)
	branch.Metadata = e.rarely()
	e.end(branch)
}

// choose writes a two-way branch whose ways each give a value, and returns that in some form.
func (e *emitter) choose(condition value.Value, f form, yes, no func() operand) operand {
	blocks, join := []*llvm.Block{e.newBlock(), e.newBlock()}, &target{forms: []form{f}}
	e.end(llvm.NewCondBr(condition, blocks[0], blocks[1]))
	for i, way := range []func() operand{yes, no} {
		e.branch(blocks[i], func() { e.goTo(join, []operand{way()}) })
	}
	return e.arrive(join)[0]
}

func (e *emitter) locate(at *ir.Site) {
	if at != nil {
		e.at = *at
	}
}

func (e *emitter) expr(expr ir.Expr) {
	for let, ok := expr.(*ir.Let); ok; let, ok = expr.(*ir.Let) {
		e.node = let
		e.locate(let.At)
		results := e.step(let)
		if callee := e.callee(let); callee != nil && callee.fails {
			e.end(llvm.NewUnreachable())
			return
		}
		for i, v := range let.Vars {
			e.bind(v, results[i])
		}
		e.keepBlockShort()
		expr = let.Body
	}
	e.node = expr
	switch expr := expr.(type) {
	case *ir.Join:
		e.join(expr)
	case *ir.Jump:
		e.jump(expr)
	case *ir.Switch:
		e.switchOn(expr)
	case *ir.Return:
		e.ret(e.atoms(expr.Values))
	case *ir.TailCall:
		e.locate(expr.At)
		e.tailCall(expr.Call)
	case *ir.Raise:
		e.locate(expr.At)
		e.raise(expr)
	case *ir.Unreachable:
		e.end(llvm.NewUnreachable())
	default:
		panic(notClosed(expr))
	}
}

// keepBlockShort goes on in a new block once this one is long. In a function that LLVM does not
// optimise first, selecting instructions can be quadratic in a block's length.
func (e *emitter) keepBlockShort() {
	const longBlock = 64
	if !e.optimized() && len(e.block.Insts) > longBlock {
		next := e.newBlock()
		e.end(llvm.NewBr(next))
		e.block = next
	}
}

func (e *emitter) step(let *ir.Let) []operand {
	if boxes := e.boxesOf(let); boxes != nil {
		return e.allocate(let, boxes)
	}
	switch op := let.Op.(type) {
	case *ir.Prim:
		return []operand{e.primitive(let, op)}
	case *ir.Call:
		return e.call(op)
	case *ir.Try:
		return e.try(op.Call)
	case *ir.CCall:
		return []operand{e.callExternal(op, let.Vars)}
	}
	panic(notClosed(let.Op))
}

func notClosed(node any) string { return fmt.Sprintf("%T in a closed program", node) }

// primitive returns the result of a primitive, if it has one.
func (e *emitter) primitive(let *ir.Let, p *ir.Prim) operand {
	if p.Op == ir.WriteCell {
		e.write(p.Args[0].(*ir.Var), e.atom(p.Args[1]))
		return operand{}
	}
	args := e.atoms(p.Args)
	switch p.Op {
	case ir.NewCell, ir.ReadCell:
		return args[0]
	case ir.CheckBound, ir.CheckNonZero, ir.CheckDepth:
		e.check(let.At, p, args)
		return operand{}
	case ir.Compare, ir.Equal, ir.NotEqual, ir.Less, ir.LessEqual, ir.Greater, ir.GreaterEqual:
		return e.structural(p, args[0], args[1])
	case ir.Hash:
		return e.hash(p, args[0])
	case ir.NewException:
		return e.callC("_pml_fresh_exception", ir.Raises, pointer, e.as(args[0], pointer))
	case ir.GetSite:
		return e.load(pointer, e.state(stateSite), classState)
	case ir.SetSite:
		e.store(e.as(args[0], pointer), e.state(stateSite), classState)
		return operand{}
	case ir.Cast: // an immediate's form would tell later steps what it is
		args[0].value, args[0].form = e.as(args[0], pointer), pointer
		return args[0]
	case ir.Opaque:
		if !e.optimized() {
			return args[0]
		}
		return e.made(e.launder(e.as(args[0], pointer)), pointer)
	}
	if result, ok := e.numeric(p.Op, args); ok {
		return result
	}
	return e.memory(let, p, args)
}

func (e *emitter) switchOn(s *ir.Switch) {
	cases, otherwise := s.Cases, s.Default
	if otherwise == nil && (len(cases) == 0 || len(cases) > 2) {
		otherwise = &ir.Unreachable{} // so that a jump table needs no range check
	} else if otherwise == nil {
		cases, otherwise = cases[:len(cases)-1], cases[len(cases)-1].Body
	}
	if len(cases) == 0 {
		e.expr(otherwise)
		return
	}
	on, rest := e.atom(s.On), e.newBlock()
	arms := make([]*llvm.Case, len(cases))
	for i, c := range cases {
		arms[i] = llvm.NewCase(i64(c.Value), e.newBlock())
	}
	switch first := arms[0].Target.(*llvm.Block); {
	case len(cases) > 1:
		e.end(llvm.NewSwitch(e.as(on, untagged), rest, arms...))
	case on.form == truth && cases[0].Value == 0:
		e.end(llvm.NewCondBr(on.value, rest, first))
	default:
		e.end(llvm.NewCondBr(e.compare(enum.IPredEQ, on, immediate(cases[0].Value)), first, rest))
	}
	for i, c := range cases {
		e.branch(arms[i].Target.(*llvm.Block), func() { e.expr(c.Body) })
	}
	e.branch(rest, func() { e.expr(otherwise) })
}
