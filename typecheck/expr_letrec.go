package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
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
				if annotated, ok := p.Pattern.(*ast.ConstraintPattern); ok && plain {
					outline := c.approximateType(annotated.Type)
					if p.Default != nil {
						outline = c.builtin(types.Option, outline)
					}
					c.store.Unify(arrow.Args[0], outline, source.Span{})
				}
				arrow.Args[1], t = t, arrow
			}
		}
		return t
	case *ast.Function:
		if len(e.Arms) > 0 {
			return types.NewArrow(c.level, types.Label{}, c.fresh(), c.approximate(e.Arms[0].Body))
		}
		return c.freshArrow(types.Label{})
	case *ast.Constraint:
		return c.approximateType(e.Type)
	case *ast.Let:
		return c.approximate(e.Body)
	case *ast.Attributed:
		return c.approximate(e.Expr)
	case *ast.Sequence:
		return c.approximate(e.Items[len(e.Items)-1])
	case *ast.Try:
		return c.approximate(e.Body)
	case *ast.If:
		if e.Else != nil {
			return c.approximate(e.Then)
		}
	case *ast.Match:
		if len(e.Arms) > 0 {
			return c.approximate(e.Arms[0].Body)
		}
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
			if d := b.Item.(*types.Decl); len(d.Params) == len(t.Args) && !d.Constrained() &&
				c.pendingClasses[d] == nil {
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

// unpackEarly brings the M of let rec (module M : S) = ... into the scope of its own definition.
func (c core) unpackEarly(v *patternVar) {
	m := &types.Module{Info: v.value.Info, Level: c.level - 1}
	v.unpack.Layout = c.modules.unpackInto(m, v.unpack.Type, v.unpack.Span)
	c.env.Add(m, typed.Path{Root: v.ident})
}

// unpackLate makes a let rec bind the box of each (module M). Unpacking reads the box, so it
// is done wherever that is finished: in the body, and in the functions that the group defines.
func unpackLate(let *typed.Let) {
	for _, b := range let.Bindings {
		p, ok := b.Pattern.(*typed.UnpackPattern)
		if !ok || p.Layout == nil {
			continue
		}
		box := &typed.Ident{Name: p.Ident.Name, Span: p.Span, Type: p.Type}
		b.Pattern = &typed.VarPattern{Node: p.Node, Ident: box}
		unpacking := func(body typed.Expr) typed.Expr {
			module := &typed.Unpack{
				ModuleNode: typed.ModuleNode{Span: p.Span, Type: p.Layout},
				Expr:       &typed.Var{Node: p.Node, Path: typed.Path{Root: box}},
			}
			return &typed.LetItem{
				Node: *body.Base(), Item: &typed.ModuleItem{Ident: p.Ident, Module: module, Type: p.Layout}, Body: body,
			}
		}
		for _, other := range let.Bindings {
			wrapDelayed(other.Expr, p.Ident, unpacking)
		}
		let.Body = unpacking(let.Body)
	}
}

// wrapDelayed wraps each outermost part of e that is not run at once, and that mentions a module.
func wrapDelayed(e typed.Expr, module *typed.Ident, wrap func(typed.Expr) typed.Expr) {
	wrapPart := func(part *typed.Expr) {
		if recursion.Mentions(*part, module) {
			*part = wrap(*part)
		}
	}
	switch e := e.(type) {
	case *typed.Lazy:
		wrapPart(&e.Body)
	case *typed.Fun:
		for _, param := range e.Params {
			wrapPart(&param.Default)
		}
		if inner, curried := e.Body.(*typed.Fun); curried {
			wrapDelayed(inner, module, wrap)
		} else {
			wrapPart(&e.Body)
		}
	default:
		typed.Children(e, func(child typed.Expr) { wrapDelayed(child, module, wrap) })
	}
}
