package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/recursion"
)

// This file holds what is special to let rec.

// approximate returns as much of e's type as its syntax shows, so that recursive
// calls already know a function's labels and annotations.
func (c core) approximate(e ast.Expr) *types.Type {
	switch e := e.(type) {
	case *ast.Fun:
		t := c.fresh()
		// (type a) is not in scope yet.
		plain := !slices.ContainsFunc(e.Params, func(p *ast.Param) bool { return p.Pattern == nil })
		if plain {
			if t = c.approximate(e.Body); e.Result != nil {
				t = c.approximateType(e.Result)
			}
		}
		for _, p := range slices.Backward(e.Params) {
			if p.Pattern != nil {
				arrow := c.freshArrow(types.LabelOf(p.Label))
				if annotated, ok := p.Pattern.(*ast.ConstraintPattern); ok && plain && p.Label.Kind != ast.Optional {
					arrow.Args[0] = c.approximateType(annotated.Type)
				}
				arrow.Args[1], t = t, arrow
			}
		}
		return t
	case *ast.Function:
		if len(e.Arms) > 0 && isFunction(e.Arms[0].Body) {
			return types.NewArrow(c.level, types.Label{}, c.fresh(), c.approximate(e.Arms[0].Body))
		}
		return c.freshArrow(types.Label{})
	case *ast.Constraint:
		return c.approximateType(e.Type)
	case *ast.Let:
		return c.approximate(e.Body)
	}
	return c.fresh()
}

// approximateType translates the outline of a type, without any message.
func (c core) approximateType(t ast.Type) *types.Type {
	switch t := t.(type) {
	case *ast.ArrowType:
		arrow := c.freshArrow(types.LabelOf(t.Label))
		arrow.Args[1] = c.approximateType(t.Result)
		return arrow
	case *ast.TupleType:
		if t.Labels == nil {
			return types.NewTuple(c.level, c.approximateTypes(t.Items)...)
		}
	case *ast.NamedType:
		if b := c.peek(types.Types, t.Path); b != nil && b.Local == nil {
			if d := b.Item.(*types.Decl); len(d.Params) == len(t.Args) && !d.Constrained() {
				return types.NewNamed(c.level, d, c.approximateTypes(t.Args)...)
			}
		}
	}
	return c.fresh()
}

func (c core) approximateTypes(list []ast.Type) []*types.Type {
	var outlines []*types.Type
	for _, t := range list {
		outlines = append(outlines, c.approximateType(t))
	}
	return outlines
}

// checkRecursion refuses a definition that needs a value of its own group before that exists.
func (c core) checkRecursion(g *letGroup) {
	var group []*typed.Ident
	for _, v := range g.vars.list {
		group = append(group, v.ident)
	}
	for _, b := range g.bindings {
		if b.failed {
			continue
		}
		rules := &recursion.Rules{OCaml: true}
		if ident, at := rules.Premature(b.Expr, group); ident != nil {
			rules = &recursion.Rules{}
			if ident, at := rules.Premature(b.Expr, group); ident != nil {
				c.report.UsedTooEarly(ident.Name, at)
				continue
			}
			c.report.UsedWithoutBox(ident.Name, at)
			for _, d := range rules.Boxed {
				types.KeepBox(d)
			}
		}
		b.Maker = rules.Maker(b.Expr)
	}
}
