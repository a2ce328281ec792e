package codegen

import (
	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// try returns whether the call raised, and its exception or result.
func (e *emitter) try(call *ir.Call) []operand {
	body := e.byFunc[call.Direct].asBody
	outcome := e.enterBody(body, e.sendArguments(call, body))
	e.calls = true
	e.mayCollect()
	// A raise returns NULL for the allocation pointer, and leaves the real one in the state.
	ap := e.add(llvm.NewExtractValue(outcome, 0))
	raised := e.add(llvm.NewICmp(enum.IPredEQ, ap, constant.NewNull(valType)))
	e.dropAP()
	e.setAP(e.add(llvm.NewSelect(raised, e.currentAP(), ap)))
	result := e.add(llvm.NewExtractValue(outcome, 1))
	e.caught[result] = true
	return []operand{e.made(raised, truth), e.made(result, pointer)}
}

// enterBody calls the body of a Try. The first two results are those of a _pml_result.
func (e *emitter) enterBody(body *function, args []value.Value) value.Value {
	if body.role == roleBody {
		result := body.signature.funcType().RetType
		call := e.newCall("_pml_try", enum.CallingConvNone, result, append(args, e.code(body)))
		e.record(call, siteTry, nil)
		return e.add(call)
	}
	outer := e.load(pointer, e.state(stateHandler), classState)
	call := llvm.NewCall(e.code(body), args...)
	call.CallingConv, call.Tail = body.signature.cc, enum.TailNoTail
	e.record(call, siteTry, e.liveAcross())
	e.add(call)
	e.store(outer.value, e.state(stateHandler), classState)
	return call
}

// installHandler has a raise return from this function, or from one that it tail-calls.
func (e *emitter) installHandler() {
	slot := e.invoke("llvm.addressofreturnaddress.p0i8", enum.CallingConvNone, valType)
	e.store(slot, e.state(stateHandler), classState)
}

func (e *emitter) raise(r *ir.Raise) {
	exception, raiser := e.as(e.atom(r.Exception), pointer), "_pml_raise"
	if r.Again {
		raiser = "_pml_raise_again"
	} else if e.caught[exception] {
		raiser = "_pml_raise_caught"
	}
	e.prepareRaise(r.At)
	if !e.target.keepsNothing || !e.optimized() {
		e.raiseInC(raiser, exception)
		return
	}
	slowly, quickly := e.newBlock(), e.newBlock()
	e.branchRarely(e.tracing(), slowly, quickly)
	e.branch(slowly, func() { e.raiseInC(raiser, exception) })
	e.block = quickly
	e.leaveToHandler(exception)
}

// tracing returns whether backtraces are being recorded.
func (e *emitter) tracing() value.Value {
	on := e.load(word, e.runtimeData("_pml_backtraces", types.I64), classLimit)
	return e.add(llvm.NewICmp(enum.IPredNE, on.value, i64(0)))
}

// prepareRaise brings the domain's state up to date. It records the site unless that is nil.
func (e *emitter) prepareRaise(at *ir.Site) {
	if at != nil {
		e.store(e.site(at), e.state(stateSite), classState)
	}
	e.saveAP()
}

// raiseInC ends the path with a call of a C function that raises.
func (e *emitter) raiseInC(raiser string, args ...value.Value) {
	call := e.anchoredCall(raiser, types.Void, args, nil)
	call.FuncAttrs = append(call.FuncAttrs, enum.FuncAttrNoReturn)
	e.end(llvm.NewUnreachable())
}

// leaveToHandler is x86-64's _pml_reraise, in line so that the processor predicts each raise's
// jump separately.
func (e *emitter) leaveToHandler(exception value.Value) {
	handler := e.load(pointer, e.state(stateHandler), classState).value
	assembly := llvm.NewInlineAsm(types.NewPointer(types.NewFunc(types.Void, valType, valType)),
		"movq $0, %rsp; xorl %eax, %eax; popq %r11; jmp *%r11", "r,{rdx},~{memory}")
	assembly.SideEffect = true
	e.add(llvm.NewCall(assembly, handler, exception))
	e.end(llvm.NewUnreachable())
}

// A failure is what the code for a failed check depends on. Checks that agree on it share the code.
type failure struct {
	check   ir.Primitive
	at      ir.Site
	unsaved value.Value
}

func (e *emitter) check(at *ir.Site, p *ir.Prim, args []operand) {
	var failed value.Value
	switch {
	case p.Op == ir.CheckBound:
		failed = e.compare(enum.IPredUGE, args[1], args[0]) // a negative index wraps
	case p.Op == ir.CheckDepth:
		most := e.load(untagged, e.runtimeData("_pml_max_depth", types.I64), classLimit)
		failed = e.compare(enum.IPredSGT, args[0], most)
	case ir.ShapeOf(p.Args[0]).Rep() == ir.I64:
		failed = e.compare(enum.IPredEQ, args[0], operand{value: i64(0), form: word})
	default:
		failed = e.compare(enum.IPredEQ, args[0], immediate(0))
	}
	key := failure{check: p.Op, unsaved: e.unsavedAP()}
	if at != nil {
		key.at = *at
	}
	if e.failures[key] == nil {
		e.failures[key] = e.newBlock()
		e.branch(e.failures[key], func() { e.fail(at, p.Op) })
	}
	rest := e.newBlock()
	e.end(llvm.NewCondBr(failed, e.failures[key], rest))
	e.block = rest
}

func (e *emitter) fail(at *ir.Site, check ir.Primitive) {
	e.prepareRaise(at)
	switch check {
	case ir.CheckBound:
		e.raiseInC("_pml_raise_bounds")
	case ir.CheckNonZero:
		e.raiseInC("_pml_raise_division_by_zero")
	case ir.CheckDepth:
		e.raiseInC("_pml_raise_stack_overflow")
	default:
		panic(check.String() + " is not a check")
	}
}
