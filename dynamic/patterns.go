package dynamic

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// pattern rewrites p to match an Internal_dynamic.value. It also returns p as an
// Internal_dynamic.pattern, against which the running program checks types, or
// nil if p matches everything.
func (r *rewriter) pattern(p ast.Pattern) (ast.Pattern, ast.Expr) {
	at := p.Span()
	switch p := p.(type) {
	case *ast.AnyPattern, *ast.VarPattern:
		return p, nil
	case *ast.AliasPattern:
		inner, shape := r.pattern(p.Pattern)
		return &ast.AliasPattern{Loc: at, Pattern: inner, Name: p.Name}, shape
	case *ast.ConstraintPattern:
		r.annotation(p.Type)
		return r.pattern(p.Pattern)
	case *ast.LiteralPattern:
		if name, ok := literalConstructors[p.Value.Kind]; ok {
			value := construct(name, at, &ast.Literal{Loc: at, Value: p.Value})
			return &ast.ConstructPattern{Loc: at, Path: libraryPath(name, at), Arg: p}, construct("Equal_to", at, value)
		}
	case *ast.ListPattern:
		list, shape := constantPattern("Nil", at)
		for _, item := range slices.Backward(p.Items) {
			list, shape = r.consPattern(item, list, shape, at)
		}
		return list, shape
	case *ast.ConstructPattern:
		if p.Existentials != nil {
			break
		}
		name := p.Path.String()
		if p.Arg == nil && constants[name] != "" {
			return constantPattern(constants[name], at)
		}
		if pair, ok := p.Arg.(*ast.TuplePattern); ok && name == "::" && len(pair.Items) == 2 && pair.Labels == nil &&
			!pair.Open {
			rest, shape := r.pattern(pair.Items[1])
			return r.consPattern(pair.Items[0], rest, shape, at)
		}
	}
	r.outside(p)
	return &ast.BadPattern{Loc: at}, nil
}

func constantPattern(name string, at source.Span) (ast.Pattern, ast.Expr) {
	return &ast.ConstructPattern{Loc: at, Path: libraryPath(name, at)}, construct("Equal_to", at, construct(name, at))
}

// consPattern puts a pattern in front of a list pattern that is already rewritten.
func (r *rewriter) consPattern(p, rest ast.Pattern, restShape ast.Expr, at source.Span) (ast.Pattern, ast.Expr) {
	head, headShape := r.pattern(p)
	shapes := []ast.Expr{headShape, restShape}
	for i, shape := range shapes {
		if shape == nil {
			shapes[i] = construct("Any", at)
		}
	}
	pair := &ast.TuplePattern{Loc: at, Items: []ast.Pattern{head, rest}}
	return &ast.ConstructPattern{Loc: at, Path: libraryPath("Cons", at), Arg: pair},
		construct("Head_and_tail", at, shapes...)
}
