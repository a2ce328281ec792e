package codegen

import (
	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// indexed emits a primitive that reaches into an array or a string at a computed index.
func (e *emitter) indexed(let *ir.Let, p *ir.Prim, args []operand) operand {
	box, index := args[0], args[1]
	switch p.Op {
	case ir.ArrayGet:
		return e.arrayGet(let, box, index)
	case ir.ArraySet:
		e.arraySet(let, box, index, e.immediateIfKnown(args[2], p.Args[2]))
	case ir.FloatArrayGet:
		return e.load(double, e.element(box, types.Double, index), classFloats)
	case ir.FloatArraySet:
		e.store(args[2].value, e.element(box, types.Double, index), classFloats)
	default:
		return e.bytes(p.Op, args)
	}
	return operand{}
}

// element returns the address of a word of an array. A tagged index counts half words, which
// saves the shift and lets LLVM follow it through a loop.
func (e *emitter) element(array operand, t types.Type, index operand) value.Value {
	if index.small() {
		return e.index(array, t, e.as(index, untagged))
	}
	return e.cast(e.index(array, types.I32, e.doubled(index)), t)
}

// elementShape returns the best that a step on an array tells of its elements.
func elementShape(let *ir.Let) *ir.Shape {
	p := let.Op.(*ir.Prim)
	candidates := []*ir.Shape{p.Shape}
	switch p.Op {
	case ir.ArrayGet:
		candidates = append(candidates, declaredElement(p.Args[0]), let.Vars[0].Shape)
	case ir.ArraySet:
		candidates = append(candidates, declaredElement(p.Args[0]), ir.ShapeOf(p.Args[2]))
	default:
		candidates = append(candidates, ir.ShapeOf(p.Args[0]))
	}
	for _, shape := range candidates {
		if shape != nil && !shape.Unknown() {
			return shape
		}
	}
	return ir.Any
}

func declaredElement(array ir.Atom) *ir.Shape {
	if shape := ir.ShapeOf(array); shape.Kind == ir.KindArray {
		return shape.Parts[0]
	}
	return ir.Any
}

// elementClass tells arrays of integers from arrays of boxes, so that a store into a row of a
// matrix does not make LLVM load the row again.
func elementClass(let *ir.Let) class {
	switch declaredElement(let.Op.(*ir.Prim).Args[0]).Kind {
	case ir.KindImm:
		return classInts
	case ir.KindArray, ir.KindTuple, ir.KindString:
		return classBoxes
	default:
		return classElement
	}
}

// byLayout runs the code for a flat array or for another, after a test if the shape does not tell.
func (e *emitter) byLayout(let *ir.Let, array operand, flat, boxed func() operand) operand {
	switch shape := elementShape(let); {
	case shape.Kind == ir.KindFloat:
		return flat()
	case !shape.MayBeFloat():
		return boxed()
	}
	return e.choose(e.compare(enum.IPredEQ, e.tag(array), immediate(tagFloatArray)), pointer, flat, boxed)
}

func (e *emitter) arrayGet(let *ir.Let, array, index operand) operand {
	return e.byLayout(let, array, func() operand {
		x := e.load(double, e.element(array, types.Double, index), classFloats)
		if e.f.plain {
			return e.callC("_pml_box_float", ir.Raises, pointer, x.value)
		}
		e.bump(2 * wordBytes)
		end := operand{value: e.currentAP()}
		e.initialise(end, -2, operand{value: i64(header(tagFloat, 1)), form: word})
		e.initialise(end, -1, x)
		return e.made(e.offset(end.value, -wordBytes), pointer)
	}, func() operand {
		f := formOf(elementShape(let))
		return e.loadShared(f, e.element(array, f.typ(), index), elementClass(let), enum.AtomicOrderingUnordered)
	})
}

func (e *emitter) arraySet(let *ir.Let, array, index, x operand) {
	if x.form == pointer && elementShape(let).Kind == ir.KindImm {
		x = e.made(e.as(x, word), word)
	}
	e.byLayout(let, array, func() operand {
		e.store(e.field(double, x, 0, classImmutable).value, e.element(array, types.Double, index), classFloats)
		return immediate(0)
	}, func() operand {
		e.assign(array, e.element(array, e.inMemory(x).Type(), index), x, elementClass(let), true)
		return immediate(0)
	})
}

var byteAccesses = map[ir.Primitive]*types.IntType{
	ir.ByteGet: types.I8, ir.BytesGet16: types.I16, ir.BytesGet32: types.I32, ir.BytesGet64: types.I64,
	ir.ByteSet: types.I8, ir.BytesSet16: types.I16, ir.BytesSet32: types.I32, ir.BytesSet64: types.I64,
}

// bytes reads or writes part of a string. Narrow parts are immediates, and wide ones raw words.
func (e *emitter) bytes(op ir.Primitive, args []operand) operand {
	t := byteAccesses[op]
	if t == nil {
		panic("no code for the primitive " + op.String())
	}
	f := untagged
	if t.BitSize >= 32 {
		f = word
	}
	address := e.cast(e.index(args[0], types.I8, e.as(args[1], untagged)), t)
	if op.Info().Effect == ir.Writes {
		v := e.as(args[2], f)
		if t != types.I64 {
			v = e.add(llvm.NewTrunc(v, t))
		}
		e.store(v, address, classBytes).Align = 1
		return operand{}
	}
	v := e.loadBytes(t, address, classBytes)
	if f == untagged {
		v = e.add(llvm.NewZExt(v, types.I64))
	} else if t != types.I64 {
		v = e.add(llvm.NewSExt(v, types.I64))
	}
	return e.made(v, f)
}
