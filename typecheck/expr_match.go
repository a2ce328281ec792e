package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks match and try.

// armKinds says what the arms of a construct may be for, beside values.
type armKinds struct{ exceptions, effects bool }

// match checks match e with p -> b | ...
//
//	e : t1     each p : t1     with p's variables and equations, each b : t     gives     the match : t
func (c core) match(e *ast.Match, w want) typed.Expr {
	match := &typed.Match{Node: typed.Node{Span: e.Loc, Type: w.Type}}
	// The value is generalised as that of a let is, so it is checked at the level of the patterns.
	c.level += 2
	scrutinee, t := c.infer(e.Scrutinee)
	c.level -= 2
	if !isValue(scrutinee) {
		c.store.Restrict(t, c.level)
	}
	if !c.measure(t, e.Scrutinee.Span()) {
		t = c.fresh()
	}
	match.Scrutinee = scrutinee
	if c.arms(match, e.Arms, t, w, armKinds{exceptions: true, effects: true}) {
		c.patterns.checkCoverage(match, e.Arms, t)
		c.patterns.checkHandlers(match.Handlers, match.Effects)
	}
	if len(match.Arms) == 0 && len(match.Handlers)+len(match.Effects) > 0 {
		c.report.OnlyHandlers(e)
	}
	return match
}

// try checks try e with arms, whose patterns are for exceptions and whose bodies have the type of e.
func (c core) try(e *ast.Try, w want) typed.Expr {
	try := &typed.Try{Node: typed.Node{Span: e.Loc, Type: w.Type}}
	branches := siblings{w, advice.FirstBranch}
	try.Body = branches.check(c, e.Body)
	handlers := &typed.Match{Node: try.Node}
	if c.arms(handlers, e.Arms, c.builtin(types.Exn), branches.want, armKinds{effects: true}) {
		c.patterns.checkHandlers(handlers.Arms, handlers.Effects)
	}
	try.Handlers, try.Effects = handlers.Arms, handlers.Effects
	return try
}

// arms checks the arms of a match on values of type t, and reports whether their patterns are sound.
// Every pattern is checked before any body, so that the bodies know all that the patterns say of t.
func (c core) arms(match *typed.Match, arms []*ast.Arm, t *types.Type, w want, kinds armKinds) bool {
	failures := c.report.Failures()
	vars := make([]patternVars, len(arms))
	checked := c.armPatterns(match, arms, vars, t, kinds)
	sound := c.report.Failures() == failures
	branches := siblings{w, advice.FirstBranch}
	for i, arm := range arms {
		leave := c.newScope()
		c.patterns.bindPattern(&vars[i])
		c.recordScope(arm.Loc)
		var guard typed.Expr
		if arm.Guard != nil {
			guard = c.condition(arm.Guard)
			if len(checked[i]) > 1 {
				c.report.GuardOnMixedArm(arm)
			}
		}
		body := branches.checkAs(c, arm.Body, c.patterns.expected(&vars[i], branches.want))
		for _, a := range checked[i] {
			a.Guard, a.Body = guard, body
		}
		leave()
		c.warnOfUnusedAliases(vars[i].list)
	}
	return sound
}

// armPatterns adds to match an arm for each pattern, or two for p | exception q, and returns them.
func (c core) armPatterns(
	match *typed.Match, arms []*ast.Arm, vars []patternVars, t *types.Type, kinds armKinds,
) [][]*typed.Arm {
	checked := make([][]*typed.Arm, len(arms))
	add := func(i int, list *[]*typed.Arm, p typed.Pattern) {
		if p != nil {
			arm := &typed.Arm{Pattern: p}
			*list, checked[i] = append(*list, arm), append(checked[i], arm)
		}
	}
	all, clashes := &patternVars{}, c.report.PatternClashes()
	for i, arm := range arms {
		if c.log.Full() {
			break
		}
		c.patterns.inArm(&vars[i], func() {
			if c.report.PatternClashes() > clashes { // one clash is enough
				t, clashes = c.fresh(), c.report.PatternClashes()
			}
			if p, ok := arm.Pattern.(*ast.EffectPattern); ok && kinds.effects {
				effect := c.patterns.effectPattern(p, match.Type, &vars[i])
				match.Effects, checked[i] = append(match.Effects, effect), []*typed.Arm{&effect.Arm}
				return
			}
			value, exception := c.patterns.armPattern(arm.Pattern, t, &vars[i], kinds.exceptions)
			add(i, &match.Arms, value)
			add(i, &match.Handlers, exception)
		})
		if vars[i].refined {
			c.patterns.checkUnrefined(arm.Pattern, t)
		}
		all.variants = append(all.variants, vars[i].variants...)
	}
	var values []typed.Pattern
	for _, arm := range match.Arms {
		values = append(values, arm.Pattern)
	}
	c.patterns.settleVariants(all, values...)
	return checked
}
