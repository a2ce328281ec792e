package codegen

import (
	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

var intPredicates = map[ir.Primitive]enum.IPred{
	ir.Same: enum.IPredEQ, ir.NotSame: enum.IPredNE,
	ir.IntLt: enum.IPredSLT, ir.IntLe: enum.IPredSLE, ir.IntGt: enum.IPredSGT, ir.IntGe: enum.IPredSGE,
	ir.WordEq: enum.IPredEQ, ir.WordNe: enum.IPredNE,
	ir.WordLt: enum.IPredSLT, ir.WordLe: enum.IPredSLE, ir.WordGt: enum.IPredSGT, ir.WordGe: enum.IPredSGE,
}

var floatPredicates = map[ir.Primitive]enum.FPred{
	ir.FloatEq: enum.FPredOEQ, ir.FloatNe: enum.FPredUNE,
	ir.FloatLt: enum.FPredOLT, ir.FloatLe: enum.FPredOLE, ir.FloatGt: enum.FPredOGT, ir.FloatGe: enum.FPredOGE,
}

// numeric emits a primitive that only computes, and reports whether op is one.
func (e *emitter) numeric(op ir.Primitive, args []operand) (operand, bool) {
	x, y := args[0], args[len(args)-1]
	if predicate, ok := intPredicates[op]; ok {
		return e.made(e.compare(predicate, x, y), truth), true
	}
	if predicate, ok := floatPredicates[op]; ok {
		return e.made(e.add(llvm.NewFCmp(predicate, x.value, y.value)), truth), true
	}
	for _, family := range []func(ir.Primitive, operand, operand) (value.Value, form){e.onInts, e.onFloats, e.onWords} {
		if v, f := family(op, x, y); v != nil {
			return e.made(v, f), true
		}
	}
	return operand{}, false
}

// compare compares two words, in whichever form needs the least conversion. Tagging keeps order.
func (e *emitter) compare(predicate enum.IPred, x, y operand) value.Value {
	f := word
	if x.small() && y.small() {
		f = untagged
	} else if (predicate == enum.IPredEQ || predicate == enum.IPredNE) &&
		(x.form == pointer || isStatic(x)) && (y.form == pointer || isStatic(y)) &&
		(x.form == pointer || y.form == pointer) {
		f = pointer
	}
	return e.add(llvm.NewICmp(predicate, e.as(x, f), e.as(y, f)))
}

// order returns -1, 0 or 1, untagged.
func (e *emitter) order(greater, less value.Value) value.Value {
	return e.add(llvm.NewSub(e.add(llvm.NewZExt(greater, types.I64)), e.add(llvm.NewZExt(less, types.I64))))
}

// doubled returns 2n for the immediate n.
func (e *emitter) doubled(x operand) value.Value {
	if n, ok := x.known(); ok && x.small() {
		return i64(n << 1)
	}
	if x.small() {
		return e.add(llvm.NewShl(e.as(x, untagged), i64(1)))
	}
	return e.add(llvm.NewAdd(e.as(x, word), i64(-1)))
}

// tagged returns the immediate for an i64 that may not fit in 63 bits.
func (e *emitter) tagged(n value.Value) value.Value {
	return e.add(llvm.NewOr(e.add(llvm.NewShl(n, i64(1))), i64(1)))
}

func (e *emitter) shiftCount(x operand) value.Value {
	if n, ok := x.known(); ok && x.small() {
		return i64(n & 63)
	}
	return e.add(llvm.NewAnd(e.as(x, untagged), i64(63)))
}

// onInts works on tagged words where a result could leave 63 bits, since those wrap by themselves.
func (e *emitter) onInts(op ir.Primitive, x, y operand) (value.Value, form) {
	plusOne := func(even llvm.Instruction) (value.Value, form) { return e.add(llvm.NewAdd(e.add(even), i64(1))), word }
	orOne := func(v llvm.Instruction) (value.Value, form) { return e.add(llvm.NewOr(e.add(v), i64(1))), word }
	if (op == ir.IntAdd || op == ir.IntMul) && (isStatic(x) || x.small() && !y.small()) {
		x, y = y, x
	}
	switch op {
	case ir.IntAdd:
		return e.add(llvm.NewAdd(e.as(x, word), e.doubled(y))), word
	case ir.IntSub:
		return e.add(llvm.NewSub(e.as(x, word), e.doubled(y))), word
	case ir.IntMul:
		return plusOne(llvm.NewMul(e.doubled(x), e.as(y, untagged)))
	case ir.IntDiv:
		quotient := e.add(llvm.NewSDiv(e.as(x, untagged), e.as(y, untagged)))
		if n, ok := y.known(); ok && y.small() && n != -1 {
			return quotient, untagged
		}
		return e.tagged(quotient), word
	case ir.IntMod:
		return e.add(llvm.NewSRem(e.as(x, untagged), e.as(y, untagged))), untagged
	case ir.IntAnd, ir.IntOr, ir.IntXor:
		f := word
		if x.form == truth && y.form == truth {
			f = truth
		} else if x.small() && y.small() {
			f = untagged
		} else if op == ir.IntXor {
			return orOne(bitwise(op, e.as(x, f), e.as(y, f)))
		}
		return e.add(bitwise(op, e.as(x, f), e.as(y, f))), f
	case ir.IntLsl:
		return orOne(llvm.NewShl(e.doubled(x), e.shiftCount(y)))
	case ir.IntLsr:
		return orOne(llvm.NewLShr(e.as(x, word), e.shiftCount(y)))
	case ir.IntAsr:
		return orOne(llvm.NewAShr(e.as(x, word), e.shiftCount(y)))
	case ir.IntCompare, ir.WordCompare:
		return e.order(e.compare(enum.IPredSGT, x, y), e.compare(enum.IPredSLT, x, y)), untagged
	case ir.Not:
		return e.add(llvm.NewXor(e.as(x, truth), constant.True)), truth
	case ir.IsImm:
		return e.add(llvm.NewICmp(enum.IPredNE, e.add(llvm.NewAnd(e.as(x, word), i64(1))), i64(0))), truth
	default:
		return nil, 0
	}
}

func bitwise(op ir.Primitive, x, y value.Value) llvm.Instruction {
	switch op {
	case ir.IntAnd, ir.WordAnd:
		return llvm.NewAnd(x, y)
	case ir.IntOr, ir.WordOr:
		return llvm.NewOr(x, y)
	default:
		return llvm.NewXor(x, y)
	}
}

// onFloats sets no fast-math flag, so results are IEEE's to the bit.
func (e *emitter) onFloats(op ir.Primitive, x, y operand) (value.Value, form) {
	a, b := x.value, y.value
	arithmetic := op == ir.FloatAdd || op == ir.FloatSub || op == ir.FloatMul || op == ir.FloatDiv || op == ir.FloatSqrt
	if arithmetic && isStatic(x) && isStatic(y) {
		a = e.hidden(a)
	}
	switch op {
	case ir.FloatAdd:
		return e.add(llvm.NewFAdd(a, b)), double
	case ir.FloatSub:
		return e.add(llvm.NewFSub(a, b)), double
	case ir.FloatMul:
		return e.add(llvm.NewFMul(a, b)), double
	case ir.FloatDiv:
		return e.add(llvm.NewFDiv(a, b)), double
	case ir.FloatNeg:
		return e.add(llvm.NewFNeg(a)), double
	case ir.FloatAbs:
		return e.invoke("llvm.fabs.f64", enum.CallingConvNone, types.Double, a), double
	case ir.FloatSqrt:
		return e.invoke("llvm.sqrt.f64", enum.CallingConvNone, types.Double, a), double
	case ir.FloatCompare:
		test := func(p enum.FPred, a, b value.Value) value.Value { return e.add(llvm.NewFCmp(p, a, b)) }
		ordered := e.order(test(enum.FPredOGT, a, b), test(enum.FPredOLT, a, b))
		return e.add(llvm.NewAdd(ordered, e.order(test(enum.FPredOEQ, a, a), test(enum.FPredOEQ, b, b)))), untagged
	case ir.FloatOfInt:
		return e.add(llvm.NewSIToFP(e.as(x, untagged), types.Double)), double
	case ir.FloatToInt:
		return e.tagged(e.truncate(a)), word
	case ir.WordOfFloat:
		return e.truncate(a), word
	case ir.WordToFloat:
		return e.add(llvm.NewSIToFP(e.as(x, word), types.Double)), double
	case ir.FloatToBits:
		return e.add(llvm.NewBitCast(a, types.I64)), word
	case ir.FloatOfBits:
		return e.add(llvm.NewBitCast(e.as(x, word), types.Double)), double
	default:
		return nil, 0
	}
}

// hidden keeps LLVM from computing with a constant float. The optimiser has left the operation
// alone because it may give a NaN, whose sign is printed, and LLVM's is not the processor's.
func (e *emitter) hidden(x value.Value) value.Value {
	bits := e.add(llvm.NewIntToPtr(e.add(llvm.NewBitCast(x, types.I64)), valType))
	return e.add(llvm.NewBitCast(e.add(llvm.NewPtrToInt(e.launder(bits), types.I64)), types.Double))
}

// truncate converts a float to an i64. Out of range, the result is arbitrary but not poison.
func (e *emitter) truncate(x value.Value) value.Value {
	return e.add(llvm.NewInstFreeze(e.add(llvm.NewFPToSI(x, types.I64))))
}

func (e *emitter) onWords(op ir.Primitive, x, y operand) (value.Value, form) {
	if op == ir.WordOfInt {
		return e.as(x, untagged), word
	}
	if op.Info().Param(0) != 'w' {
		return nil, 0
	}
	a := e.as(x, word)
	switch op {
	case ir.WordAdd:
		return e.add(llvm.NewAdd(a, e.as(y, word))), word
	case ir.WordSub:
		return e.add(llvm.NewSub(a, e.as(y, word))), word
	case ir.WordMul:
		return e.add(llvm.NewMul(a, e.as(y, word))), word
	case ir.WordDiv, ir.WordMod:
		return e.divideWords(op, a, e.as(y, word)), word
	case ir.WordAnd, ir.WordOr, ir.WordXor:
		return e.add(bitwise(op, a, e.as(y, word))), word
	case ir.WordLsl:
		return e.add(llvm.NewShl(a, e.shiftCount(y))), word
	case ir.WordLsr:
		return e.add(llvm.NewLShr(a, e.shiftCount(y))), word
	case ir.WordAsr:
		return e.add(llvm.NewAShr(a, e.shiftCount(y))), word
	case ir.WordToInt:
		return e.tagged(a), word
	case ir.WordSext32:
		return e.add(llvm.NewSExt(e.add(llvm.NewTrunc(a, types.I32)), types.I64)), word
	case ir.WordSwap:
		return e.invoke("llvm.bswap.i64", enum.CallingConvNone, types.I64, a), word
	default:
		return nil, 0
	}
}

// divideWords never divides by -1, since the least integer would trap.
func (e *emitter) divideWords(op ir.Primitive, a, b value.Value) value.Value {
	negates := e.add(llvm.NewICmp(enum.IPredEQ, b, i64(-1)))
	divisor := e.add(llvm.NewSelect(negates, i64(1), b))
	if op == ir.WordMod {
		return e.add(llvm.NewSRem(a, divisor))
	}
	return e.add(llvm.NewSelect(negates, e.add(llvm.NewSub(i64(0), a)), e.add(llvm.NewSDiv(a, divisor))))
}
