package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/coverage"
)

// This file asks whether patterns cover their type.

// cover finds what some arms that match values of type t leave out, and hands that to then once the
// file has its types. The equations and local types that the answer depends on end with their scopes,
// so it is found at once, unless the tags of a polymorphic variant are still to be settled.
func (c patterns) cover(arms []*typed.Arm, t *types.Type, findReached bool, then func(coverage.Result)) {
	check := coverage.Types{Store: &c.store, Inside: c.env.Inside}
	if slices.ContainsFunc(arms, func(arm *typed.Arm) bool { return hasOpenTags(arm.Pattern) }) {
		check.Inside = slices.Clone(check.Inside)
		c.later(func() { then(check.Check(arms, t, findReached)) })
		return
	}
	found := check.Check(arms, t, findReached)
	c.later(func() { then(found) })
}

func hasOpenTags(p typed.Pattern) bool {
	if tag, ok := p.(*typed.VariantPattern); ok {
		if tag.Type.Head().Flexible() {
			return true
		}
	}
	return slices.ContainsFunc(typed.Subpatterns(p), hasOpenTags)
}

func (c patterns) checkCoverage(match *typed.Match, arms []*ast.Arm, t *types.Type) {
	c.cover(match.Arms, t, !c.unit.Library, func(found coverage.Result) {
		if match.Exhaustive = found.Complete && found.Missing == nil; c.unit.Library {
			return
		}
		if found.Missing != nil {
			c.report.PartialMatch(match, arms, found)
		}
		c.checkReached(match.Arms, found)
	})
}

// checkHandlers looks for arms that are never reached among those for exceptions or effects.
func (c patterns) checkHandlers(handlers []*typed.Arm, effects []*typed.EffectArm) {
	var arms []*typed.Arm
	for _, effect := range effects {
		arms = append(arms, &effect.Arm)
	}
	for _, list := range [][]*typed.Arm{handlers, arms} {
		if len(list) > 0 && !c.unit.Library {
			c.cover(list, c.fresh(), true, func(found coverage.Result) { c.checkReached(list, found) })
		}
	}
}

// checkReached looks at the arms that no value reaches, and those that say so of themselves.
func (c patterns) checkReached(arms []*typed.Arm, found coverage.Result) {
	if !found.Complete {
		return
	}
	for i, arm := range arms {
		switch at := arm.Pattern.Base(); {
		case !arm.Refutes() && !found.Reached[i]:
			c.report.Unreachable(arm, arms[:i])
		case !arm.Refutes() && found.Impossible[i]:
			c.report.Impossible(arm)
		case !arm.Refutes() || !found.Reached[i] || found.Impossible[i]:
		case coverage.MayBeEmpty(at.Type): // it is compiled as assert false, so it is safe either way
			c.report.PerhapsNotRefuted(at.Span)
		default:
			c.report.NotRefuted(at.Span)
		}
	}
}

// checkIrrefutable finds out whether the pattern of a let or a parameter can fail on a t.
func (c patterns) checkIrrefutable(p typed.Pattern, t *types.Type, exhaustive *bool) {
	if *exhaustive = coverage.TestsNothing(p); *exhaustive {
		return
	}
	c.cover([]*typed.Arm{{Pattern: p}}, t, false, func(found coverage.Result) {
		*exhaustive = found.Complete && found.Missing == nil
		if found.Missing != nil {
			c.report.PartialPattern(p, found.Missing.String())
		}
	})
}
