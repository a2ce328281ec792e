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
	outcome := e.enterBody(body, e.send(body.signature, &body.signature.params, body.paramShapes(), e.arguments(call, body)))
	e.mayCollect()
	e.popFrame()
	ap := e.add(llvm.NewExtractValue(outcome, 0))
	raised := e.add(llvm.NewICmp(enum.IPredEQ, ap, constant.NewNull(valType)))
	e.dropAP()
	e.setAP(e.add(llvm.NewSelect(raised, e.currentAP(), ap)))
	return []operand{e.made(raised, truth), e.made(e.add(llvm.NewExtractValue(outcome, 1)), pointer)}
}

// enterBody calls the body of a Try. The first two results are those of a _pml_result.
func (e *emitter) enterBody(body *function, args []value.Value) value.Value {
	if body.role == roleBody {
		return e.invoke("_pml_try", enum.CallingConvNone, body.signature.funcType().RetType, append(args, e.code(body))...)
	}
	outer := e.load(pointer, e.state(stateHandler), classState)
	call := llvm.NewCall(e.code(body), args...)
	call.CallingConv, call.Tail = body.signature.cc, enum.TailNoTail
	e.add(call)
	e.store(outer.value, e.state(stateHandler), classState)
	return call
}

// installHandler has a raise return from this function, or from one that it tail-calls.
func (e *emitter) installHandler() {
	slot := e.invoke("llvm.addressofreturnaddress.p0i8", enum.CallingConvNone, valType)
	e.store(slot, e.state(stateHandler), classState)
}

const reraise = "_pml_reraise"

// raiser returns the C function for a Raise. Only _pml_raise records a backtrace.
func (e *emitter) raiser(r *ir.Raise) string {
	if e.Debug && !r.Again {
		return "_pml_raise"
	}
	return reraise
}

// raise ends the path with a call of a C function that raises, and records the site unless it is nil.
func (e *emitter) raise(at *ir.Site, raiser string, args ...operand) {
	if at != nil {
		e.store(e.site(at), e.state(stateSite), classState)
	}
	e.saveAP()
	values := make([]value.Value, len(args))
	for i, x := range args {
		values[i] = e.as(x, pointer)
	}
	if raiser == reraise && e.target.keepsNothing && e.optimized() {
		e.leaveToHandler(values[0])
	} else {
		e.invoke(raiser, enum.CallingConvNone, types.Void, values...).FuncAttrs = []llvm.FuncAttribute{enum.FuncAttrNoReturn}
	}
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
		failed = e.compare(enum.IPredSGT, args[0], e.load(untagged, e.runtimeData("_pml_max_depth", types.I64), classLimit))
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
	switch check {
	case ir.CheckBound:
		e.raise(at, "_pml_raise_bounds")
	case ir.CheckNonZero:
		e.raise(at, "_pml_raise_division_by_zero")
	default:
		e.raise(at, "_pml_raise_stack_overflow")
	}
}
