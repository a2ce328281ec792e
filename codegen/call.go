package codegen

import (
	"strings"
	"sync"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// send puts values in their places. It returns the contents of the registers.
func (e *emitter) send(sig *signature, s *slots, shapes []*ir.Shape, values []operand) []value.Value {
	if sig.threaded {
		values = append([]operand{{value: e.currentAP()}}, values...)
	}
	shapes, slotTypes := sig.withAP(shapes), s.types()
	registers := make([]value.Value, len(slotTypes))
	for i, t := range slotTypes {
		registers[i] = constant.NewUndef(t)
	}
	buffer := sync.OnceValue(e.buffer)
	for i, p := range s.places(shapes) {
		switch f := formOf(shapes[i]); {
		case values[i].value == nil: // the closure of a function that reads nothing from it
		case p.buffered:
			e.store(e.as(values[i], f), e.slot(buffer(), f.typ(), p.index), classBuffer)
		case p.float:
			registers[len(s.words)+p.index] = values[i].value
		default:
			registers[p.index] = e.as(values[i], formOfType(s.words[p.index]))
		}
	}
	return registers
}

// take is the converse of send.
func (e *emitter) take(sig *signature, s *slots, shapes []*ir.Shape, register func(int) value.Value) []operand {
	shapes = sig.withAP(shapes)
	values := make([]operand, len(shapes))
	buffer := sync.OnceValue(e.buffer)
	for i, p := range s.places(shapes) {
		switch f := formOf(shapes[i]); {
		case p.buffered:
			values[i] = e.load(f, e.slot(buffer(), f.typ(), p.index), classBuffer)
		case p.float:
			values[i] = e.made(register(len(s.words)+p.index), double)
		default:
			values[i] = e.made(register(p.index), formOfType(s.words[p.index]))
		}
	}
	if !sig.threaded {
		return values
	}
	e.name(values[0].value, "ap")
	e.setAP(values[0].value)
	return values[1:]
}

// receive binds the function's parameters.
func (e *emitter) receive() {
	f := e.f
	register := func(i int) value.Value { return f.code.Params[i] }
	args := e.take(f.signature, &f.signature.params, f.paramShapes(), register)
	if f.Env != nil {
		e.bind(f.Env, args[0])
	}
	for i, p := range f.Params {
		e.bind(p, args[len(args)-len(f.Params)+i])
	}
}

func (e *emitter) ret(results []operand) {
	sig := e.f.signature
	if !sig.threaded {
		e.saveAP()
	}
	registers := e.send(sig, &sig.results, e.f.Results, results)
	switch len(registers) {
	case 0:
		e.end(llvm.NewRet(nil))
	case 1:
		e.end(llvm.NewRet(registers[0]))
	default:
		var tuple value.Value = constant.NewUndef(sig.funcType().RetType)
		for i, r := range registers {
			tuple = e.add(&llvm.InstInsertValue{X: tuple, Elem: r, Indices: []uint64{uint64(i)}, Typ: tuple.Type()})
		}
		e.end(llvm.NewRet(tuple))
	}
}

// arguments returns the operands for the parameters of callee, closure included.
func (e *emitter) arguments(call *ir.Call, callee *function) []operand {
	args := e.atoms(call.Args)
	switch {
	case !callee.takesEnv():
		return args
	case callee.Env == nil:
		return append([]operand{{}}, args...)
	}
	return append([]operand{e.atom(call.Callee)}, args...)
}

// sendArguments puts the arguments of a direct call in their places, as send does.
func (e *emitter) sendArguments(call *ir.Call, callee *function) []value.Value {
	return e.send(callee.signature, &callee.signature.params, callee.paramShapes(), e.arguments(call, callee))
}

// enter writes the instruction for a call of generated code.
func (e *emitter) enter(call *ir.Call, tail enum.Tail) (*llvm.InstCall, *signature) {
	callee := e.byFunc[call.Direct]
	if e.polledBefore(callee) {
		e.poll()
	}
	var instruction *llvm.InstCall
	sig := e.uniform
	if callee == nil {
		args := append([]operand{e.atom(call.Callee)}, e.atoms(call.Args)...)
		code := e.closureCode(call, args[0])
		instruction = llvm.NewCall(code, e.send(sig, &sig.params, anyShapes(len(args)), args)...)
	} else {
		sig = callee.signature
		// A callee that is not handed the allocation pointer leaves it in the state for a handler.
		if !sig.threaded && (callee.raises || tail == enum.TailMustTail) {
			e.saveAP()
		}
		instruction = llvm.NewCall(e.code(callee), e.sendArguments(call, callee)...)
	}
	instruction.CallingConv, instruction.Tail = sig.cc, tail
	e.calls = e.calls || tail != enum.TailMustTail
	switch {
	case tail == enum.TailMustTail:
	case callee == nil || callee.allocates:
		e.record(instruction, siteCall, e.liveAcross())
	case callee.raises || e.Debug || e.fibres:
		// If it collects it does not return, and so nothing here is live. On a fibre, any record
		// tells checkStack the size of this frame.
		e.record(instruction, siteCall, nil)
	}
	e.add(instruction)
	return instruction, sig
}

// closureCode returns the code that an unknown call enters.
func (e *emitter) closureCode(call *ir.Call, closure operand) value.Value {
	codeType := types.NewPointer(e.uniform.funcType())
	code := e.add(llvm.NewBitCast(e.field(pointer, closure, closureCode, classImmutable).value, codeType))
	if e.generic.exactly[call] {
		return code
	}
	arity := e.field(word, closure, closureArity, classImmutable)
	fits := e.compare(enum.IPredEQ, arity, immediate(int64(len(call.Args))))
	return e.add(llvm.NewSelect(fits, code, e.applyCode(len(call.Args))))
}

// call makes a call that comes back. It is notail, or LLVM could turn a runaway recursion into an
// endless loop.
func (e *emitter) call(call *ir.Call) []operand {
	instruction, sig := e.enter(call, enum.TailNoTail)
	shapes := anyShapes(1)
	callee := e.byFunc[call.Direct]
	if callee != nil {
		shapes = callee.Results
	}
	if callee == nil || callee.allocates {
		e.mayCollect()
	}
	return e.take(sig, &sig.results, shapes, func(i int) value.Value {
		if _, several := instruction.Type().(*types.StructType); several {
			return e.add(llvm.NewExtractValue(instruction, uint64(i)))
		}
		return instruction
	})
}

func (e *emitter) tailCall(call *ir.Call) {
	callee := e.byFunc[call.Direct]
	switch {
	case e.f.jumpsTo(callee):
		instruction, _ := e.enter(call, enum.TailMustTail)
		e.returnResultOf(instruction)
	case callee != nil && callee.fails:
		e.enter(call, enum.TailNoTail)
		e.end(llvm.NewUnreachable())
	default:
		e.ret(e.call(call))
	}
}

func (e *emitter) returnResultOf(call *llvm.InstCall) {
	if call.Type() == types.Void {
		e.end(llvm.NewRet(nil))
	} else {
		e.end(llvm.NewRet(call))
	}
}

// newCall returns a call of a C function or an intrinsic, whose type the arguments give.
func (e *emitter) newCall(name string, cc enum.CallingConv, result types.Type, args []value.Value) *llvm.InstCall {
	typ := types.NewFunc(result, typesOf(args)...)
	var callee constant.Constant
	if e.fibres && !strings.HasPrefix(name, "llvm.") {
		callee = e.throughTrampoline(name, typ, cc)
	} else {
		callee = e.external(name, typ, cc)
	}
	call := llvm.NewCall(callee, args...)
	call.CallingConv = cc
	return call
}

func typesOf(values []value.Value) []types.Type {
	all := make([]types.Type, len(values))
	for i, v := range values {
		all[i] = v.Type()
	}
	return all
}

// invoke calls a C function or an intrinsic that neither collects nor raises.
func (e *emitter) invoke(name string, cc enum.CallingConv, result types.Type, args ...value.Value) *llvm.InstCall {
	call := e.newCall(name, cc, result, args)
	e.add(call)
	return call
}

// anchoredCall calls a C function that may collect or raise, while some boxes are live.
func (e *emitter) anchoredCall(name string, result types.Type, args, live []value.Value) *llvm.InstCall {
	// Pushing arguments moves the stack pointer, and the table knows one size for each frame.
	described := e.wordsOnStack(typesOf(args)) == 0
	e.dropAnchor(described)
	call := e.newCall(name, enum.CallingConvNone, result, args)
	if described {
		e.record(call, siteC, live)
	}
	e.add(call)
	return call
}

// callC calls a C function that does at most what effect allows.
func (e *emitter) callC(name string, effect ir.Effect, result form, args ...value.Value) operand {
	if effect != ir.Raises && effect != ir.Allocates {
		call := e.invoke(name, enum.CallingConvNone, result.typ(), args...)
		if effect <= ir.Reads {
			call.FuncAttrs = []llvm.FuncAttribute{enum.FuncAttrReadOnly}
		}
		return e.made(call, result)
	}
	e.saveAP()
	e.clearKeptRegisters()
	call := e.anchoredCall(name, result.typ(), args, e.liveAcross(args...))
	e.dropAP()
	e.mayCollect()
	return e.made(call, result)
}

func (e *emitter) callExternal(call *ir.CCall, results []*ir.Var) operand {
	cForm := func(shape *ir.Shape) form {
		if shape.Rep() == ir.Value {
			return pointer
		}
		return formOf(shape)
	}
	if result, ok := e.fibrePrimitive(call); ok {
		return result
	}
	if call.Name == known.NoteRaise {
		e.rarelyDo(e.tracing(), func() { e.invoke(call.Name, enum.CallingConvNone, types.Void) })
		return immediate(0)
	}
	args := make([]value.Value, len(call.Args))
	for i, a := range call.Args {
		args[i] = e.as(e.atom(a), cForm(ir.ShapeOf(a)))
	}
	return e.callC(call.Name, call.Effect, cForm(results[0].Shape), args...)
}
