package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks match and try.

func (c *checker) match(e *ast.Match, w want) typed.Expr {
	match := &typed.Match{Node: typed.Node{Span: e.Loc, Type: w.t}}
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
		c.errorf(e.Loc, "this `match` has no arm for a value, only for exceptions").Hintf("use `try ... with`, or add an arm")
	}
	return match
}

func (c *checker) try(e *ast.Try, w want) typed.Expr {
	try := &typed.Try{Node: typed.Node{Span: e.Loc, Type: w.t}}
	branches := siblings{w, firstBranch}
	try.Body = branches.check(c, e.Body)
	handlers := &typed.Match{Node: try.Node}
	c.armsOf(handlers, e.Arms, c.builtin(types.Exn), branches.want, false)
	try.Handlers = handlers.Arms
	c.laterWarning(func() { c.warnOfUnreachable(try.Handlers, cover(try.Handlers, true)) })
	return try
}

// arms checks the arms of a match on values of type t, and whether they cover it.
func (c *checker) arms(match *typed.Match, arms []*ast.Arm, t *types.Type, w want, allowExceptions bool) {
	c.armsOf(match, arms, t, w, allowExceptions)
	c.later(func() { c.checkCoverage(match) })
}

// armsOf checks every pattern before any body, so that the bodies know all that
// the patterns say of t.
func (c *checker) armsOf(match *typed.Match, arms []*ast.Arm, t *types.Type, w want, allowExceptions bool) {
	vars := make([]patternVars, len(arms))
	checked := make([][]*typed.Arm, len(arms))
	all := &patternVars{}
	var values []typed.Pattern
	clashes := c.patternClashes
	c.level++
	for i, arm := range arms {
		if c.patternClashes > clashes { // one clash is enough
			t, clashes = c.fresh(), c.patternClashes
		}
		value, exception := c.armPattern(arm.Pattern, t, &vars[i], allowExceptions)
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
	c.settleVariants(all, values...)
	branches := siblings{w, firstBranch}
	for i, arm := range arms {
		scope, level := c.env.last, c.level
		c.bindPattern(&vars[i])
		c.recordScope(arm.Loc)
		var guard typed.Expr
		if arm.Guard != nil {
			guard = c.condition(arm.Guard)
		}
		body := branches.check(c, arm.Body)
		for _, a := range checked[i] {
			a.Guard, a.Body = guard, body
		}
		c.env.leave(scope)
		c.level = level
		c.warnOfUnusedAliases(vars[i].list)
	}
}

// armPattern checks an arm's pattern, and splits it into what matches values and
// what matches exceptions. Either may be nil.
func (c *checker) armPattern(p ast.Pattern, t *types.Type, vars *patternVars, allowExceptions bool) (value, exception typed.Pattern) {
	list := flattenAlternatives(p, nil)
	if !allowExceptions || !slices.ContainsFunc(list, isExceptionPattern) {
		return c.pattern(p, t, vars), nil
	}
	raised := map[ast.Pattern]bool{}
	for i, alternative := range list {
		if e, ok := alternative.(*ast.ExceptionPattern); ok {
			list[i], raised[e.Pattern] = e.Pattern, true
		}
	}
	typeOf := func(p ast.Pattern) *types.Type {
		if raised[p] {
			return c.builtin(types.Exn)
		}
		return t
	}
	sides := map[bool][]typed.Pattern{}
	for i, checked := range c.alternatives(list, typeOf, vars) {
		sides[raised[list[i]]] = append(sides[raised[list[i]]], checked)
	}
	return anyOf(sides[false]), anyOf(sides[true])
}

func isExceptionPattern(p ast.Pattern) bool {
	_, ok := p.(*ast.ExceptionPattern)
	return ok
}

func flattenAlternatives(p ast.Pattern, list []ast.Pattern) []ast.Pattern {
	or, ok := p.(*ast.OrPattern)
	if !ok {
		return append(list, p)
	}
	for _, alternative := range or.Alternatives {
		list = flattenAlternatives(alternative, list)
	}
	return list
}

func anyOf(list []typed.Pattern) typed.Pattern {
	switch len(list) {
	case 0:
		return nil
	case 1:
		return list[0]
	}
	first := list[0].Base()
	return &typed.OrPattern{Node: typed.Node{Span: first.Span.To(list[len(list)-1].Base().Span), Type: first.Type}, Alternatives: list}
}

func (c *checker) checkCoverage(match *typed.Match) {
	found := cover(match.Arms, !c.unit.Library)
	match.Exhaustive = found.complete && found.missing == nil
	if c.unit.Library {
		return
	}
	if found.missing != nil {
		at := match.Span
		if len(match.Arms) > 0 {
			at = firstLine(at)
		}
		example := found.missing.String()
		d := c.warnf(partialMatch, at, "this match has no case for `%s`", example).Hintf("add an arm: `| %s -> ...`", example)
		if unguarded := withoutGuards(match.Arms); unguarded != nil && cover(unguarded, false).missing == nil {
			d.Hintf("an arm with `when` may not apply: drop the last guard, or add an arm for `%s`", example)
		}
	}
	c.warnOfUnreachable(match.Arms, found)
	c.warnOfUnreachable(match.Handlers, cover(match.Handlers, true))
}

// withoutGuards returns the arms as if they had no guards, or nil if they have none.
func withoutGuards(arms []*typed.Arm) []*typed.Arm {
	if !slices.ContainsFunc(arms, func(arm *typed.Arm) bool { return arm.Guard != nil }) {
		return nil
	}
	plain := make([]*typed.Arm, len(arms))
	for i, arm := range arms {
		plain[i] = &typed.Arm{Pattern: arm.Pattern}
	}
	return plain
}

func (c *checker) warnOfUnreachable(arms []*typed.Arm, found coverage) {
	for i, arm := range arms {
		refuted := arm.Body.Base().Span.Text() == "."
		if at := arm.Pattern.Base(); refuted && found.complete && found.reached[i] && !mayBeEmpty(at.Type, map[any]bool{}) {
			c.errorf(at.Span, "this arm ends in `.`, which says that no value reaches it, but some do").Hintf("write what it should give")
		}
		if !found.complete || found.reached[i] || refuted {
			continue
		}
		d := c.warnf(redundantCase, arm.Pattern.Base().Span, "this arm is unreachable: earlier arms match all that it does")
		for _, earlier := range arms[:i] {
			if earlier.Guard != nil || simplify(earlier.Pattern) != nil {
				continue
			}
			d.Notef(earlier.Pattern.Base().Span, "this pattern matches everything")
			if v, ok := earlier.Pattern.(*typed.VarPattern); ok {
				d.Hintf("a name in a pattern is a new variable; to compare with an existing `%s`, write `x when x = %[1]s`", v.Ident.Name)
				if sum := definitionOf(v.Type); sum != nil {
					if i := slices.IndexFunc(sum.Constructors, func(k *types.Constructor) bool { return strings.EqualFold(k.Name, v.Ident.Name) }); i >= 0 {
						d.Hintf("`%s` is a new variable; did you mean the constructor `%s`?", v.Ident.Name, sum.Constructors[i].Name).Replace(v.Span, sum.Constructors[i].Name)
					}
				}
			}
			break
		}
	}
}

// mayBeEmpty reports whether t, or a type that its values hold, has no constructors.
func mayBeEmpty(t *types.Type, seen map[any]bool) bool {
	if t = t.Head(); seen[t] {
		return false
	}
	seen[t] = true
	parts := slices.Clone(t.Args)
	if d := definitionOf(t); d != nil && !seen[d] {
		seen[d] = true
		for _, constructor := range d.Constructors {
			parts = append(parts, constructor.Args...)
		}
		for _, field := range d.Fields {
			parts = append(parts, field.Type)
		}
	}
	if t.Kind == types.Variant {
		for _, tag := range t.Row.Tags {
			parts = append(parts, tag.Arg)
		}
	}
	return isEmptyType(t) || slices.ContainsFunc(parts, func(part *types.Type) bool { return part != nil && mayBeEmpty(part, seen) })
}

// checkIrrefutable finds out whether the pattern of a let or a parameter can fail.
func (c *checker) checkIrrefutable(p typed.Pattern, exhaustive *bool) {
	if *exhaustive = simplify(p) == nil; *exhaustive {
		return
	}
	c.later(func() {
		found := cover([]*typed.Arm{{Pattern: p}}, false)
		*exhaustive = found.complete && found.missing == nil
		if found.missing != nil {
			c.warnf(partialMatch, p.Base().Span, "this pattern does not match `%v`", found.missing).Hintf("use `match` to handle the other cases")
		}
	})
}
