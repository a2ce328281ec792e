package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/coverage"
)

// This file checks match and try.

func (c core) match(e *ast.Match, w want) typed.Expr {
	match := &typed.Match{Node: typed.Node{Span: e.Loc, Type: w.Type}}
	c.level++
	scrutinee, t := c.infer(e.Scrutinee)
	c.level--
	if !isValue(scrutinee) {
		c.store.Restrict(t, c.level)
	}
	if !c.measure(t, e.Scrutinee.Span()) {
		t = c.fresh()
	}
	match.Scrutinee = scrutinee
	c.arms(match, e.Arms, t, w, true)
	if len(match.Arms) == 0 && len(match.Handlers) > 0 {
		c.report.OnlyHandlers(e)
	}
	return match
}

func (c core) try(e *ast.Try, w want) typed.Expr {
	try := &typed.Try{Node: typed.Node{Span: e.Loc, Type: w.Type}}
	branches := siblings{w, advice.FirstBranch}
	try.Body = branches.check(c, e.Body)
	handlers := &typed.Match{Node: try.Node}
	c.armsOf(handlers, e.Arms, c.builtin(types.Exn), branches.want, false)
	try.Handlers = handlers.Arms
	c.laterWarning(func() { c.patterns.checkReached(try.Handlers, coverage.Check(try.Handlers, true)) })
	return try
}

// arms checks the arms of a match on values of type t, and whether they cover it.
func (c core) arms(match *typed.Match, arms []*ast.Arm, t *types.Type, w want, allowExceptions bool) {
	c.armsOf(match, arms, t, w, allowExceptions)
	c.later(func() { c.patterns.checkCoverage(match) })
}

// armsOf checks every pattern before any body, so that the bodies know all that
// the patterns say of t.
func (c core) armsOf(match *typed.Match, arms []*ast.Arm, t *types.Type, w want, allowExceptions bool) {
	vars := make([]patternVars, len(arms))
	checked := make([][]*typed.Arm, len(arms))
	all := &patternVars{}
	var values []typed.Pattern
	clashes := c.report.PatternClashes()
	c.level++
	for i, arm := range arms {
		if c.report.PatternClashes() > clashes { // one clash is enough
			t, clashes = c.fresh(), c.report.PatternClashes()
		}
		value, exception := c.patterns.armPattern(arm.Pattern, t, &vars[i], allowExceptions)
		if value != nil {
			match.Arms, values = append(match.Arms, &typed.Arm{Pattern: value}), append(values, value)
			checked[i] = append(checked[i], match.Arms[len(match.Arms)-1])
		}
		if exception != nil {
			match.Handlers = append(match.Handlers, &typed.Arm{Pattern: exception})
			checked[i] = append(checked[i], match.Handlers[len(match.Handlers)-1])
		}
		all.variants = append(all.variants, vars[i].variants...)
	}
	c.level--
	c.patterns.settleVariants(all, values...)
	branches := siblings{w, advice.FirstBranch}
	for i, arm := range arms {
		outer, level := c.env.Last, c.level
		c.patterns.bindPattern(&vars[i])
		c.recordScope(arm.Loc)
		var guard typed.Expr
		if arm.Guard != nil {
			guard = c.condition(arm.Guard)
			if len(checked[i]) > 1 {
				c.report.GuardOnMixedArm(arm)
			}
		}
		body := branches.check(c, arm.Body)
		for _, a := range checked[i] {
			a.Guard, a.Body = guard, body
		}
		c.env.Leave(outer)
		c.level = level
		c.warnOfUnusedAliases(vars[i].list)
	}
}
