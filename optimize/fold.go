package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// fold returns the result of a primitive if that is known without running it, and Unit for a
// check that cannot fail. Otherwise it returns nil, and may have changed the primitive to a
// cheaper one.
func (s *simplifier) fold(prim *ir.Prim, at place) ir.Atom {
	s.cheapen(prim)
	var result ir.Atom
	// Static data is one box however often the code runs. It never dies, and a cast may not write to it.
	if !prim.Unique || at.host.main && at.loop == nil && !s.program.Watched && !s.program.Punned {
		result = evaluate(prim)
	}
	if result == nil {
		result = s.lookInside(prim, at.facts)
	}
	if result == nil {
		result = identity(prim)
	}
	if result == nil {
		result = at.facts.resultOf(prim)
	}
	return result
}

// cheapen changes a comparison to a simpler one with the same result.
func (s *simplifier) cheapen(prim *ir.Prim) {
	if prim.Op == ir.Equal || prim.Op == ir.NotEqual {
		// Only an immediate equals an immediate, as in `x = None`.
		if slices.ContainsFunc(prim.Args, func(a ir.Atom) bool { return ir.ShapeOf(a) == ir.Imm }) {
			prim.Op, prim.Shape = scalarOps[prim.Op].imm, nil
		}
	}
	physical := prim.Op == ir.Same || prim.Op == ir.NotSame
	if physical && !isVar(prim.Args[0]) {
		prim.Args[0], prim.Args[1] = prim.Args[1], prim.Args[0]
	}
	if (physical || prim.Op >= ir.IntLt && prim.Op <= ir.IntGe) && prim.Args[1] == ir.Int(0) {
		if order := s.defs.madeBy(ir.IntCompare, prim.Args[0]); order != nil { // compare a b < 0 is a < b
			prim.Args = slices.Clone(order.Args)
		}
	}
}

// lookInside answers a question about a box from the way that it was built.
func (s *simplifier) lookInside(prim *ir.Prim, facts *fact) ir.Atom {
	if len(prim.Args) == 0 {
		return nil
	}
	box, built := prim.Args[0], s.defs.prim(prim.Args[0])
	switch prim.Op {
	case ir.Field, ir.FloatField:
		return s.fieldOf(box, prim)
	case ir.Unbox:
		if static, ok := box.(*ir.Boxed); ok && static.Shape == prim.Shape {
			return static.Raw
		}
		if built != nil && built.Op == ir.Box && built.Shape == prim.Shape {
			return reachedFrom(box, built.Args[0])
		}
	case ir.Box:
		reboxes := built != nil && built.Op == ir.Unbox && built.Shape == prim.Shape
		if reboxes && !prim.Unique && ir.ShapeOf(built.Args[0]) == prim.Shape {
			return built.Args[0]
		}
	case ir.IsImm:
		if _, known := facts.valueOf(box); known || ir.ShapeOf(box) == ir.Imm {
			return ir.True
		}
		if s.isBox(box) {
			return ir.False
		}
	case ir.Same, ir.NotSame:
		return s.sameness(prim, facts)
	case ir.Tag:
		if static, ok := box.(*ir.Block); ok {
			return ir.Int(static.Tag)
		}
		if built != nil && (built.Op == ir.Alloc || built.Op == ir.AllocMutable) {
			return ir.Int(built.Index)
		}
	case ir.ArrayLength:
		if static, ok := box.(*ir.Block); ok {
			return ir.Int(len(static.Fields))
		}
		if built != nil && (built.Op == ir.AllocArray || built.Op == ir.AllocMutFloats) {
			return ir.Int(len(built.Args))
		}
	case ir.Not:
		if built != nil && built.Op == ir.Not {
			return built.Args[0]
		}
	default:
	}
	return nil
}

func (s *simplifier) fieldOf(box ir.Atom, read *ir.Prim) ir.Atom {
	i := read.Index
	switch box := box.(type) {
	case *ir.Block:
		if read.Op == ir.Field && i < len(box.Fields) {
			return box.Fields[i]
		}
	case *ir.FloatBlock:
		if read.Op == ir.FloatField && i < len(box.Fields) {
			return box.Fields[i]
		}
	case *ir.Exception:
		if read.Op == ir.Field && i == 0 {
			return &ir.String{Text: box.Name}
		}
	case *ir.Var:
		maker := ir.Alloc
		if read.Op == ir.FloatField {
			maker = ir.AllocFloats
		}
		if built := s.defs.madeBy(maker, box); built != nil && i < len(built.Args) {
			return reachedFrom(box, built.Args[i])
		}
	}
	return nil
}

// reachedFrom returns part, which box holds. What a global box holds is alive for good anyway,
// so it becomes global too, and the functions that now use it need not capture it.
func reachedFrom(box, part ir.Atom) ir.Atom {
	if v, ok := part.(*ir.Var); ok && box.(*ir.Var).Global {
		v.Global = true
	}
	return part
}

// isBox reports whether a value is certainly not an immediate.
func (s *simplifier) isBox(a ir.Atom) bool {
	v, ok := a.(*ir.Var)
	if !ok {
		return ir.ShapeOf(a) != ir.Imm
	}
	built := s.defs.prim(v)
	allocated := built != nil && built.Op >= ir.Alloc && built.Op <= ir.NewException
	return allocated || v.Func != nil || v.Shape.Kind == ir.KindTuple
}

// sameness decides a physical comparison, whose constant operand, if any, comes second.
func (s *simplifier) sameness(prim *ir.Prim, facts *fact) ir.Atom {
	x, y, wanted := prim.Args[0], prim.Args[1], prim.Op == ir.Same
	if x == y {
		return ir.Bool(wanted)
	}
	if n, ok := y.(ir.Int); ok {
		if known, ok := facts.valueOf(x); ok {
			return ir.Bool((known == n) == wanted)
		}
		if s.isBox(x) {
			return ir.Bool(!wanted)
		}
	} else if isEmptyArray(x) && isEmptyArray(y) {
		return ir.Bool(wanted)
	} else if !isVar(y) && !isVar(x) || s.isConstructor(y) && s.defs.madeBy(ir.Alloc, x) != nil {
		return ir.Bool(!wanted)
	}
	return nil
}

func isEmptyArray(a ir.Atom) bool {
	block, ok := a.(*ir.Block)
	return ok && len(block.Fields) == 0
}

func (s *simplifier) isConstructor(a ir.Atom) bool {
	_, static := a.(*ir.Exception)
	return static || s.defs.madeBy(ir.NewException, a) != nil
}

// identity removes arithmetic that changes nothing.
func identity(prim *ir.Prim) ir.Atom {
	var neutral ir.Int
	commutes := false
	switch prim.Op {
	case ir.IntAdd, ir.IntOr, ir.IntXor:
		commutes = true
	case ir.IntMul:
		neutral, commutes = 1, true
	case ir.IntSub, ir.IntLsl, ir.IntLsr, ir.IntAsr:
	case ir.IntDiv:
		neutral = 1
	default:
		return nil
	}
	if prim.Args[1] == neutral {
		return prim.Args[0]
	}
	if commutes && prim.Args[0] == neutral {
		return prim.Args[1]
	}
	return nil
}
