package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks the pattern of an arm, which may be for values, exceptions or both.

// armPattern checks an arm's pattern, and splits it into what matches values and
// what matches exceptions. Either may be nil.
func (c patterns) armPattern(
	p ast.Pattern, t *types.Type, vars *patternVars, allowExceptions bool,
) (value, exception typed.Pattern) {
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
	switch p := p.(type) {
	case *ast.OrPattern:
		for _, alternative := range p.Alternatives {
			list = flattenAlternatives(alternative, list)
		}
		return list
	case *ast.OpenPattern:
		return distribute(p, p.Pattern, list, func(inner ast.Pattern, _ bool) ast.Pattern {
			return &ast.OpenPattern{Loc: inner.Span(), Module: p.Module, Pattern: inner}
		})
	case *ast.ConstraintPattern:
		return distribute(p, p.Pattern, list, func(inner ast.Pattern, raised bool) ast.Pattern {
			if raised { // the annotation is that of the value
				return inner
			}
			return &ast.ConstraintPattern{Loc: inner.Span(), Pattern: inner, Type: p.Type}
		})
	}
	return append(list, p)
}

// distribute adds to list a pattern that is something around inner. If inner has an
// exception among its alternatives, that something is put around each of them instead.
func distribute(
	whole, inner ast.Pattern, list []ast.Pattern, around func(p ast.Pattern, raised bool) ast.Pattern,
) []ast.Pattern {
	alternatives := flattenAlternatives(inner, nil)
	if !slices.ContainsFunc(alternatives, isExceptionPattern) {
		return append(list, whole)
	}
	for _, p := range alternatives {
		if e, raised := p.(*ast.ExceptionPattern); raised {
			list = append(list, &ast.ExceptionPattern{Loc: e.Loc, Pattern: around(e.Pattern, true)})
		} else {
			list = append(list, around(p, false))
		}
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
	return &typed.OrPattern{
		Node: typed.Node{Span: first.Span.To(list[len(list)-1].Base().Span), Type: first.Type}, Alternatives: list,
	}
}

// effectPattern checks effect p, k in a handler whose arms give a result. Each effect
// has its own type of answer, which only the pattern p can reveal.
func (c patterns) effectPattern(p *ast.EffectPattern, result *types.Type, vars *patternVars) *typed.EffectArm {
	answer := c.fresh()
	vars.arm.At, vars.refined = p.Loc, true
	c.store.Existential(answer, "answer", vars.arm)
	arm := &typed.EffectArm{Arm: typed.Arm{Pattern: c.pattern(p.Effect, c.builtin(types.Effect, answer), vars)}}
	switch p.Continuation.(type) {
	case *ast.VarPattern, *ast.AnyPattern, *ast.BadPattern:
	default:
		c.report.BadContinuation(p.Continuation)
	}
	arm.Continuation = c.pattern(p.Continuation, c.builtin(types.Continuation, answer, result), vars)
	return arm
}

// checkUnrefined makes sure that nothing which holds only in the arm of p has become part of
// the type t that all arms share. Its polymorphic parts are too deep for levels to see to that.
func (c patterns) checkUnrefined(p ast.Pattern, t *types.Type) {
	before := c.store.Snapshot()
	m := c.store.Lower(t, c.level)
	c.store.Undo(before)
	if m != nil {
		c.report.PatternClash(p, t, t, m)
	}
}
