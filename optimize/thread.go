package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// maxTestSteps bounds the steps before a branch that threading copies.
const maxTestSteps = 3

// thread handles a target that begins by testing its parameters, when some entries pass values
// that decide the test. Each arm becomes a label of its own and those entries go straight to
// theirs, so that `match (if c then Some x else None) with …` builds no option. It reports
// whether it has dealt with the target.
func (s *simplifier) thread(t *target) bool {
	steps, branch := leadingTest(t.start.code)
	if branch == nil {
		return false
	}
	var decided, open []entry
	for _, e := range t.entries {
		if s.decides(e, branch.On, t, steps) {
			decided = append(decided, e)
		} else {
			open = append(open, e)
		}
	}
	if len(decided) == 0 {
		return false
	}
	arms := s.splitArms(t, steps, branch)
	for _, e := range decided {
		s.run(s.enter(t, e.jump.Args, e.place))
	}
	t.entries = open
	s.run(s.close(t))
	for _, arm := range slices.Backward(arms) {
		s.run(s.close(arm))
	}
	return true
}

// leadingTest takes apart code that is a few pure steps and then a branch.
func leadingTest(code ir.Expr) ([]*ir.Let, *ir.Switch) {
	var steps []*ir.Let
	for len(steps) <= maxTestSteps {
		let, prim := primAt(code)
		if prim == nil || prim.Op.Info().Effect != ir.Pure {
			branch, _ := code.(*ir.Switch)
			return steps, branch
		}
		steps, code = append(steps, let), let.Body
	}
	return nil, nil
}

// decides reports whether an old atom of the test is likely to fold for one entry.
func (s *simplifier) decides(e entry, a ir.Atom, t *target, steps []*ir.Let) bool {
	v, ok := a.(*ir.Var)
	if !ok {
		return true
	}
	if i := slices.Index(t.params, v); i >= 0 {
		arg := e.jump.Args[i]
		_, known := e.facts.valueOf(arg)
		ordering := len(steps) > 0 && s.defs.madeBy(ir.IntCompare, arg) != nil
		return known || ordering || !isVar(arg) || s.defs.madeBy(ir.Alloc, arg) != nil
	}
	for _, step := range steps {
		if prim := step.Op.(*ir.Prim); step.Vars[0] == v {
			open := func(a ir.Atom) bool { return !s.decides(e, a, t, steps) }
			return testedBefore(e, prim, t) || !slices.ContainsFunc(prim.Args, open)
		}
	}
	return s.isConstructor(t.start.atom(v))
}

// testedBefore reports whether the path to an entry has already branched on the same test of a parameter.
func testedBefore(e entry, test *ir.Prim, t *target) bool {
	same := copyOp(test, func(a ir.Atom) ir.Atom {
		if i := slices.IndexFunc(t.params, func(param *ir.Var) bool { return param == a }); i >= 0 {
			return e.jump.Args[i]
		}
		return t.start.atom(a)
	})
	result := e.facts.resultOf(same.(*ir.Prim))
	if result == nil {
		return false
	}
	_, known := e.facts.valueOf(result)
	return known
}

// splitArms gives each arm of the branch a target, whose Join encloses t's, and leaves t with
// only the test. An arm receives the parameters and the test's results, and pruning drops those
// that it does not use.
func (s *simplifier) splitArms(t *target, steps []*ir.Let, branch *ir.Switch) []*target {
	params := slices.Clone(t.params)
	for _, step := range steps {
		params = append(params, step.Vars[0])
	}
	outer, inner := t.join, &ir.Join{Label: t.join.Label, Body: t.join.Body}
	outer.Label, t.join = &ir.Label{Body: &ir.Unreachable{}}, inner

	c := t.start
	c.hole = &outer.Body
	var arms []*target
	detach := func(code ir.Expr) ir.Expr {
		if code == nil {
			return nil
		}
		label, arm := &ir.Label{}, s.open(params, code, &c)
		arm.firstInner, arms = t.firstInner, append(arms, arm)
		c.declare(label, arm)
		return &ir.Jump{Label: label, Args: atoms(params)}
	}
	test := &ir.Switch{On: branch.On, Default: detach(branch.Default)}
	for _, arm := range branch.Cases {
		test.Cases = append(test.Cases, ir.Case{Value: arm.Value, Body: detach(arm.Body)})
	}
	*c.hole, t.start.code = inner, test
	for _, step := range slices.Backward(steps) {
		t.start.code = &ir.Let{Vars: step.Vars, Op: step.Op, At: step.At, Body: t.start.code}
	}
	return arms
}
