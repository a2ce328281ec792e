package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file types the x of p as x.

// written is an annotation and its translation.
type written struct {
	syntax ast.Type
	t      *types.Type
}

func (vars *patternVars) annotate(p typed.Pattern, annotation written) {
	if vars.annotated == nil {
		vars.annotated = map[typed.Pattern]written{}
	}
	if _, inner := vars.annotated[p]; !inner || !leavesOpen(annotation.syntax) {
		vars.annotated[p] = annotation
	}
}

// aliasType returns the type of x in p as x. It is rebuilt from the pattern, and
// may be more general than what was matched: (None as x) is any option, and
// (`A | `B) as x has only those tags.
func (c patterns) aliasType(p typed.Pattern, vars *patternVars) *types.Type {
	annotation, annotated := vars.annotated[p]
	if !annotated {
		return c.rebuiltType(p, vars)
	}
	if leavesOpen(annotation.syntax) { // each _ may stand for something else than it did in the pattern
		var again *types.Type
		failures := c.report.Failures()
		c.report.Silently(func() { again = c.instance(c.typeExprs.annotation(annotation.syntax)) })
		if c.report.Failures() == failures && c.store.Unify(c.rebuiltType(p, vars), again, p.Base().Span) == nil {
			return again
		}
	}
	return c.instance(annotation.t)
}

func leavesOpen(t ast.Type) bool {
	return contains(t, func(n ast.Node) bool {
		_, wildcard := n.(*ast.AnyType)
		variant, _ := n.(*ast.VariantType)
		return wildcard || variant != nil && variant.Bound != ast.Exactly
	})
}

func (c patterns) rebuiltType(p typed.Pattern, vars *patternVars) *types.Type {
	own, fits := p.Base().Type, true
	require := func(part typed.Pattern, t *types.Type) {
		fits = fits && c.store.Unify(c.aliasType(part, vars), t, part.Base().Span) == nil
	}
	switch p := p.(type) {
	case *typed.AliasPattern:
		return c.aliasType(p.Pattern, vars)
	case *typed.TuplePattern:
		labels := own.Head().Labels()
		own = c.freshTuple(len(p.Items)).SetLabels(labels)
		for i, item := range p.Items {
			require(item, own.Args[i])
		}
	case *typed.ConstructPattern:
		if !p.Constructor.Private && !p.Constructor.Decl.Private && len(c.store.Existentials(p.Constructor)) == 0 {
			var params []*types.Type
			own, params = c.instantiateConstructor(p.Constructor)
			for i, arg := range p.Args {
				require(arg, params[i])
			}
		}
	case *typed.RecordPattern:
		if p.Decl.Private {
			break
		}
		matched := own
		own = c.instance(p.Decl.Fields[0].Record)
		for i, field := range p.Decl.Fields {
			if field.Mutable || len(field.Vars) > 0 { // it keeps the type that was matched
				fits = fits && c.store.Unify(c.fieldType(field, matched), c.fieldType(field, own), p.Span) == nil
			} else {
				require(p.Fields[i], c.fieldType(field, own))
			}
		}
	case *typed.VariantPattern:
		tag := types.Tag{Name: p.Tag, Present: true}
		if p.Arg != nil {
			tag.Arg = c.aliasType(p.Arg, vars)
		}
		return types.NewVariant(c.level, &types.Row{Tags: []types.Tag{tag}})
	case *typed.OrPattern:
		own = c.fresh()
		for _, alternative := range p.Alternatives {
			require(alternative, own)
		}
	}
	if !fits {
		return p.Base().Type
	}
	return own
}
