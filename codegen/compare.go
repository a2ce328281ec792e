package codegen

import (
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// comparisons gives, for each structural comparison, the runtime's function and the primitive
// that agrees with it on immediates.
var comparisons = map[ir.Primitive]struct {
	function string
	onInts   ir.Primitive
}{
	ir.Compare:      {"_pml_compare", ir.IntCompare},
	ir.Equal:        {"_pml_equal", ir.Same},
	ir.NotEqual:     {"_pml_not_equal", ir.NotSame},
	ir.Less:         {"_pml_less", ir.IntLt},
	ir.LessEqual:    {"_pml_less_equal", ir.IntLe},
	ir.Greater:      {"_pml_greater", ir.IntGt},
	ir.GreaterEqual: {"_pml_greater_equal", ir.IntGe},
}

func hasKind(p *ir.Prim, kind ir.Kind) bool { return p.Shape != nil && p.Shape.Kind == kind }

// structural emits a structural comparison, with the case of immediates in line.
func (e *emitter) structural(p *ir.Prim, x, y operand) operand {
	how, equality := comparisons[p.Op], p.Op == ir.Equal || p.Op == ir.NotEqual
	asInts := func(x, y operand) operand {
		result, _ := e.numeric(how.onInts, []operand{x, y})
		return result
	}
	x, y = e.immediateIfKnown(x, p.Args[0]), e.immediateIfKnown(y, p.Args[1])
	switch {
	case hasKind(p, ir.KindImm), x.form != pointer && y.form != pointer,
		equality && (x.form != pointer || y.form != pointer):
		return asInts(x, y)
	case hasKind(p, ir.KindString) && equality:
		return asInts(e.callC("_pml_string_equal", ir.Reads, pointer, x.value, y.value), immediate(1))
	case hasKind(p, ir.KindString):
		return asInts(e.callC("_pml_string_compare", ir.Reads, pointer, x.value, y.value), immediate(0))
	}
	byRuntime := func() operand {
		e.saveAP() // it collects only when it raises
		args := []value.Value{e.as(x, pointer), e.as(y, pointer)}
		return e.made(e.anchoredCall(how.function, valType, args, nil), pointer)
	}
	if !e.optimized() || p.Shape != nil && !p.Shape.Unknown() && !hasKind(p, ir.KindOther) {
		return byRuntime()
	}
	// One immediate decides an equality, but an order needs two.
	combine := ir.WordAnd
	if equality {
		combine = ir.WordOr
	}
	lowBits := e.made(e.add(bitwise(combine, e.as(x, word), e.as(y, word))), word)
	return e.choose(e.isBox(lowBits), word, byRuntime, func() operand { return asInts(x, y) })
}

func (e *emitter) hash(p *ir.Prim, x operand) operand {
	function := "_pml_hash"
	if hasKind(p, ir.KindImm) || x.form != pointer {
		function = "_pml_hash_int"
	} else if hasKind(p, ir.KindString) {
		function = "_pml_hash_string"
	}
	return e.callC(function, ir.Reads, pointer, e.as(x, pointer))
}
