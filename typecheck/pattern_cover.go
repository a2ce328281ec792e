package typecheck

import (
	"pocaml/internal/typed"
	"pocaml/typecheck/coverage"
)

// This file asks whether patterns cover their type, once that is known.

func (c patterns) checkCoverage(match *typed.Match) {
	found := coverage.Check(match.Arms, !c.unit.Library)
	match.Exhaustive = found.Complete && found.Missing == nil
	if c.unit.Library {
		return
	}
	if found.Missing != nil {
		c.report.PartialMatch(match, found.Missing.String())
	}
	c.checkReached(match.Arms, found)
	c.checkReached(match.Handlers, coverage.Check(match.Handlers, true))
}

// checkReached looks at the arms that no value reaches, and those that say so of themselves.
func (c patterns) checkReached(arms []*typed.Arm, found coverage.Result) {
	for i, arm := range arms {
		refuted := arm.Body.Base().Span.Text() == "."
		if at := arm.Pattern.Base(); refuted && found.Complete && found.Reached[i] && !coverage.MayBeEmpty(at.Type) {
			c.report.NotRefuted(at.Span)
		}
		if found.Complete && !found.Reached[i] && !refuted {
			c.report.Unreachable(arm, arms[:i])
		}
	}
}

// checkIrrefutable finds out whether the pattern of a let or a parameter can fail.
func (c patterns) checkIrrefutable(p typed.Pattern, exhaustive *bool) {
	if *exhaustive = coverage.TestsNothing(p); *exhaustive {
		return
	}
	c.later(func() {
		found := coverage.Check([]*typed.Arm{{Pattern: p}}, false)
		*exhaustive = found.Complete && found.Missing == nil
		if found.Missing != nil {
			c.report.PartialPattern(p, found.Missing.String())
		}
	})
}
