package codegen

import (
	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// In a program that can reach Effect, any function may run on a fibre's small stack. So each one
// checks that its frame fits, and C is called on the domain's own stack. No other program has any
// of the code in this file. docs/effects.md gives the design.

// switches gives the arity of each function of the runtime that changes stacks. They follow the
// convention of closures, so that the library can call them in tail position.
var switches = map[string]int{
	known.FibreStart: 4, known.FibreSuspend: 4, known.FibreResume: 2, known.FibreEnter: 4,
}

const mostSwitchArguments = 4

type switchKey string

// fibrePrimitive emits one of the externals of Effect that are no C functions.
func (e *emitter) fibrePrimitive(call *ir.CCall) (result operand, ok bool) {
	switch {
	case call.Name == known.CurrentFibre:
		return e.load(pointer, e.state(stateFibre), classState), true
	case call.Name == known.TakeFibre:
		slot, none := e.slot(e.atom(call.Args[0]), types.I64, continuationFirst), i64(1)
		if e.domains {
			taken := e.add(llvm.NewAtomicRMW(enum.AtomicOpXChg, slot, none, enum.AtomicOrderingAcquireRelease))
			return e.made(e.add(llvm.NewIntToPtr(taken, valType)), pointer), true
		}
		taken := e.load(pointer, e.cast(slot, valType), classBox)
		e.store(none, slot, classBox)
		return taken, true
	case switches[call.Name] > 0:
		if e.data[switchKey(call.Name)] == nil {
			code := e.external(call.Name, e.uniform.funcType(), e.uniform.cc)
			closure := structOf(i64(header(tagClosure, 2)), code, e.word(ir.Int(switches[call.Name])))
			e.define(switchKey(call.Name), "closure."+call.Name, closure, true)
		}
		return operand{value: boxAt(e.address(e.data[switchKey(call.Name)])), form: pointer}, true
	}
	return operand{}, false
}

// throughTrampoline returns the function to call in place of a C function, after saying which.
func (e *emitter) throughTrampoline(name string, typ *types.FuncType, cc enum.CallingConv) constant.Constant {
	switch {
	case cc == enum.CallingConvPreserveMost:
		return e.external(name+"_on_fibre", typ, cc)
	case name == "_pml_try": // which runs generated code, and so stays on the fibre
		return e.external(name, typ, cc)
	}
	e.store(constant.NewBitCast(e.external(name, typ, cc), valType), e.state(stateCallee), classState)
	words := e.wordsOnStack(typ.Params)
	if words == 0 {
		return e.external("_pml_call_c", typ, cc)
	}
	bytes := (words + words%2) * wordBytes
	e.pushed = max(e.pushed, bytes)
	e.store(constant.NewIntToPtr(i64(int64(bytes)), valType), e.state(stateNeed), classState)
	return e.external("_pml_call_c_wide", typ, cc)
}

// migrates reports whether a function may be suspended on one thread and resumed on another.
func (g *generator) migrates() bool { return g.fibres && g.domains }

// threadState finds the address of the domain's state afresh. LLVM takes that of a thread's variable
// to be the same throughout a function.
func (e *emitter) threadState() value.Value {
	text, constraints := "movq %fs:0, $0; addq _pml_state@gottpoff(%rip), $0", "=r,~{flags}"
	if e.Arch == "arm64" {
		text = "mrs x17, tpidr_el0; adrp $0, :gottprel:_pml_state; " +
			"ldr $0, [$0, :gottprel_lo12:_pml_state]; add $0, $0, x17"
		constraints = "=&r,~{x17}"
	}
	return e.assembly(valType, text, constraints)
}

// frameMark follows the size of a frame in the bytes before a function's code. The size is only a
// bound at first: driver/toolchain finds the mark, and puts in the one that LLVM arrived at.
const frameMark = "pml.frame.size"

// checkStack moves the code that has been emitted to a function of its own, and enters that only if
// the stack has room for its frame. If it has none, _pml_grow_stack calls it on a new segment.
//
// The check cannot be inside the function, since LLVM may write to the frame before it.
func (e *emitter) checkStack() {
	outer, bound := e.f.code, frameBound(e.f.code)
	if e.f == e.entry || e.f == e.apply || !e.calls && bound+e.pushed <= leafFrameBytes {
		return
	}
	inner := e.declare(e.newSymbol(e.f.Var.Name), outer.Sig, outer.CallingConv)
	inner.Linkage, inner.Visibility, inner.FuncAttrs = outer.Linkage, outer.Visibility, outer.FuncAttrs
	inner.Params, outer.Params = outer.Params, inner.Params
	inner.Blocks, inner.GC, inner.Metadata = outer.Blocks, outer.GC, outer.Metadata
	outer.Blocks, outer.GC, outer.Metadata = nil, "", nil
	const prefixBytes = 32 // which keeps the code aligned
	mark := make([]byte, prefixBytes-wordBytes)
	copy(mark, frameMark)
	inner.Prefix = structOf(i64(int64(bound)), constant.NewCharArray(mark))

	e.point, e.lines, e.facts = point{block: e.newBlock()}, nil, facts{known: map[fact]operand{}}
	code := constant.NewBitCast(inner, valType)
	size := e.add(llvm.NewLoad(types.I64, e.cast(e.offset(code, -prefixBytes), types.I64)))
	need := e.add(llvm.NewAdd(size, i64(int64(e.pushed))))
	sp := e.add(llvm.NewPtrToInt(e.invoke("llvm.stacksave", enum.CallingConvNone, valType), types.I64))
	limit := e.as(e.load(pointer, e.state(stateStackLimit), classState), word)
	full, roomy := e.newBlock(), e.newBlock()
	e.branchRarely(e.add(llvm.NewICmp(enum.IPredULT, e.add(llvm.NewSub(sp, need)), limit)), full, roomy)
	e.branch(full, func() {
		e.store(code, e.state(stateCallee), classState)
		e.store(e.add(llvm.NewIntToPtr(need, valType)), e.state(stateNeed), classState)
		e.passOn(e.external("_pml_grow_stack", outer.Sig, outer.CallingConv))
	})
	e.branch(roomy, func() { e.passOn(inner) })
}

// passOn jumps to a function with this one's parameters.
func (e *emitter) passOn(callee value.Value) {
	call := llvm.NewCall(callee)
	for _, p := range e.f.code.Params {
		call.Args = append(call.Args, p)
	}
	call.CallingConv, call.Tail = e.f.code.CallingConv, enum.TailMustTail
	e.add(call)
	e.returnResultOf(call)
}

// frameBound is generous: room for the registers, and for every value to be spilled as a vector.
func frameBound(f *llvm.Func) int {
	values := len(f.Params)
	for _, block := range f.Blocks {
		for _, instruction := range block.Insts {
			switch instruction.(type) {
			case *llvm.InstStore, *llvm.InstBitCast, *llvm.InstIntToPtr, *llvm.InstPtrToInt, *llvm.InstInsertValue:
			default:
				values++
			}
		}
	}
	const registerBytes = 64
	return registerBytes + 2*wordBytes*values
}
