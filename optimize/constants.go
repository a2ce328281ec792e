package optimize

import (
	"cmp"
	"math"
	"slices"

	"pocaml/internal/ir"
)

// evaluate returns the result of a primitive whose operands are all constants, or nil. An
// immutable box of constants becomes static data.
func evaluate(prim *ir.Prim) ir.Atom {
	if len(prim.Args) == 0 || slices.ContainsFunc(prim.Args, isVar) {
		return nil
	}
	switch prim.Op {
	case ir.Box:
		return &ir.Boxed{Shape: prim.Shape, Raw: prim.Args[0], Unique: prim.Unique}
	case ir.Alloc:
		return &ir.Block{Tag: prim.Index, Fields: prim.Args, Unique: prim.Unique}
	case ir.AllocFloats:
		block := &ir.FloatBlock{Unique: prim.Unique}
		for _, field := range prim.Args {
			block.Fields = append(block.Fields, field.(ir.Double))
		}
		return block
	default:
	}
	second := prim.Args[len(prim.Args)-1]
	switch first := prim.Args[0].(type) {
	case ir.Int:
		if second, ok := second.(ir.Int); ok {
			return evaluateInts(prim.Op, int64(first), int64(second))
		}
	case ir.Word:
		if prim.Op == ir.CheckNonZero && first != 0 {
			return ir.Unit
		}
		if prim.Op == ir.FloatOfBits {
			return ir.Double(first)
		}
	case ir.Double:
		if second, ok := second.(ir.Double); ok {
			return evaluateFloats(prim.Op, math.Float64frombits(uint64(first)), math.Float64frombits(uint64(second)))
		}
	case *ir.String:
		if prim.Op == ir.StringLength {
			return ir.Int(len(first.Text))
		}
	}
	return nil
}

// wrap cuts a result to 63 bits.
func wrap(n int64) ir.Int { return ir.Int(n << 1 >> 1) }

func evaluateInts(op ir.Primitive, x, y int64) ir.Atom {
	shiftable := y >= 0 && y < 63
	switch {
	case op == ir.IntAdd:
		return wrap(x + y)
	case op == ir.IntSub:
		return wrap(x - y)
	case op == ir.IntMul:
		return wrap(x * y)
	case op == ir.IntDiv && y != 0:
		return wrap(x / y)
	case op == ir.IntMod && y != 0:
		return wrap(x % y)
	case op == ir.IntAnd:
		return wrap(x & y)
	case op == ir.IntOr:
		return wrap(x | y)
	case op == ir.IntXor:
		return wrap(x ^ y)
	case op == ir.IntLsl && shiftable:
		return wrap(x << y)
	case op == ir.IntLsr && shiftable:
		return wrap(int64(uint64(x<<1) >> 1 >> y))
	case op == ir.IntAsr && shiftable:
		return wrap(x >> y)
	case op == ir.IntLt:
		return ir.Bool(x < y)
	case op == ir.IntLe:
		return ir.Bool(x <= y)
	case op == ir.IntGt:
		return ir.Bool(x > y)
	case op == ir.IntGe:
		return ir.Bool(x >= y)
	case op == ir.IntCompare:
		return ir.Int(cmp.Compare(x, y))
	case op == ir.Not:
		return ir.Bool(x == 0)
	case op == ir.FloatOfInt:
		return ir.Double(math.Float64bits(float64(x)))
	case op == ir.WordOfInt:
		return ir.Word(x)
	case op == ir.CheckNonZero && x != 0, op == ir.CheckBound && y >= 0 && y < x:
		return ir.Unit
	}
	return nil
}

// evaluateFloats leaves alone any operation that gives a NaN, whose bits depend on the processor.
func evaluateFloats(op ir.Primitive, x, y float64) ir.Atom {
	var result float64
	switch op {
	case ir.FloatAdd:
		result = x + y
	case ir.FloatSub:
		result = x - y
	case ir.FloatMul:
		result = x * y
	case ir.FloatDiv:
		result = x / y
	case ir.FloatNeg:
		result = -x
	case ir.FloatSqrt:
		result = math.Sqrt(x)
	default:
		return nil
	}
	if math.IsNaN(result) {
		return nil
	}
	return ir.Double(math.Float64bits(result))
}
