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
	return &typed.OrPattern{
		Node: typed.Node{Span: first.Span.To(list[len(list)-1].Base().Span), Type: first.Type}, Alternatives: list,
	}
}
