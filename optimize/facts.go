package optimize

import "pocaml/internal/ir"

// A fact is something true on the current path: that a computation has been done and where its
// result is, or that a variable has a value. Facts form a list, newest first, that branches share.
type fact struct {
	prim   *ir.Prim
	holder ir.Atom
	value  ir.Int // of holder, if prim is nil
	older  *fact
}

// factHorizon bounds each search, and with it how long a result stays in a register for reuse.
const factHorizon = 64

// repeatable reports whether doing a primitive a second time is certain to give the same outcome.
func repeatable(op ir.Primitive) bool {
	// Each cast has a shape of its own.
	return op.Info().Effect == ir.Pure && op != ir.Cast || op == ir.CheckBound || op == ir.CheckNonZero
}

func (f *fact) withResult(prim *ir.Prim, result ir.Atom) *fact {
	if !repeatable(prim.Op) {
		return f
	}
	return &fact{prim: prim, holder: result, older: f}
}

// resultOf returns the result of an earlier equal computation, or nil.
func (f *fact) resultOf(prim *ir.Prim) ir.Atom {
	if !repeatable(prim.Op) {
		return nil
	}
	last := len(prim.Args) - 1
	for n := 0; f != nil && n < factHorizon; f, n = f.older, n+1 {
		p := f.prim
		alike := p != nil && p.Op == prim.Op && p.Index == prim.Index && p.Shape == prim.Shape
		if alike && p.Args[0] == prim.Args[0] && p.Args[last] == prim.Args[last] {
			return f.holder
		}
	}
	return nil
}

// valueOf returns the immediate that an atom is known to be.
func (f *fact) valueOf(a ir.Atom) (ir.Int, bool) {
	if n, ok := a.(ir.Int); ok {
		return n, true
	}
	for n := 0; f != nil && n < factHorizon; f, n = f.older, n+1 {
		if f.prim == nil && f.holder == a {
			return f.value, true
		}
	}
	return 0, false
}

// assume adds what follows from a branch having found that an atom has a value.
func (s *simplifier) assume(a ir.Atom, value ir.Int, facts *fact) *fact {
	facts = &fact{holder: a, value: value, older: facts}
	test := s.defs.prim(a)
	if test != nil && (test.Op == ir.Same && value == ir.True || test.Op == ir.NotSame && value == ir.False) {
		if n, ok := test.Args[1].(ir.Int); ok {
			return &fact{holder: test.Args[0], value: n, older: facts}
		}
	}
	return facts
}

// isTest reports whether an atom is the result of a primitive that gives only true or false.
func (s *simplifier) isTest(a ir.Atom) bool {
	prim := s.defs.prim(a)
	if prim == nil {
		return false
	}
	switch op := prim.Op; {
	case op >= ir.IntLt && op <= ir.IntGe, op >= ir.FloatEq && op <= ir.FloatGe, op >= ir.WordEq && op <= ir.WordGe:
		return true
	default:
		return op == ir.Same || op == ir.NotSame || op == ir.IsImm || op >= ir.Equal && op <= ir.GreaterEqual
	}
}
