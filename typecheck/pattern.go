package typecheck

import (
	"fmt"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks patterns. An arm is one level deeper than its match, so that the types which its
// pattern reveals cannot leave it. The pattern is one level deeper still, so that a variable is
// polymorphic when the value that it matches is.

// patterns checks patterns.
type patterns struct{ *checker }

// matching returns the node of a pattern of type own that is matched against a t.
func (c patterns) matching(p ast.Pattern, own, t *types.Type) typed.Node {
	if len(c.store.Equations()) > 0 { // other arms share t, and must not see what they make of it
		t = c.store.CopyStructure(t, c.level)
	}
	if m := c.store.Unify(own, t, p.Span()); m != nil {
		c.report.PatternClash(p, own, t, m)
	}
	return typed.Node{Span: p.Span(), Type: own}
}

// unknownPattern checks a pattern whose context had an error.
func (c patterns) unknownPattern(p ast.Pattern, vars *patternVars) {
	if p == nil {
		return
	}
	first := len(vars.list)
	if record, inline := p.(*ast.RecordPattern); inline {
		for _, f := range record.Fields {
			c.unknownPattern(f.Pattern, vars)
		}
	} else {
		c.pattern(p, c.fresh(), vars)
	}
	for _, v := range vars.list[first:] {
		v.value.Broken = true
	}
}

func (c patterns) each(list []ast.Pattern, t func(int) *types.Type, vars *patternVars) []typed.Pattern {
	checked := make([]typed.Pattern, len(list))
	for i, p := range list {
		checked[i] = c.pattern(p, t(i), vars)
	}
	return checked
}

// pattern checks a pattern that is matched against values of type t.
func (c patterns) pattern(p ast.Pattern, t *types.Type, vars *patternVars) typed.Pattern {
	node := typed.Node{Span: p.Span(), Type: t}
	c.recordType(node.Span, t)
	switch p := p.(type) {
	case *ast.AnyPattern:
		return &typed.AnyPattern{Node: node}
	case *ast.VarPattern:
		return &typed.VarPattern{Node: node, Ident: c.addVar(p.Name, t, vars).ident}
	case *ast.AliasPattern:
		inner := c.pattern(p.Pattern, t, vars)
		v := c.addVar(p.Name, c.aliasType(inner, vars), vars)
		v.alias = true
		return &typed.AliasPattern{Node: node, Pattern: inner, Ident: v.ident}
	case *ast.LiteralPattern:
		return &typed.Literal{Node: c.matching(p, c.literalType(p.Value), t), Value: p.Value}
	case *ast.RangePattern:
		return &typed.RangePattern{Node: c.matching(p, c.builtin(types.Char), t), Low: p.Low, High: p.High}
	case *ast.TuplePattern:
		return c.tuplePattern(p, t, vars)
	case *ast.ConstructPattern:
		return c.constructPattern(p, t, vars)
	case *ast.VariantPattern:
		return c.variantPattern(p, t, vars)
	case *ast.TagsPattern:
		return c.tagsPattern(p, t, vars)
	case *ast.ListPattern:
		if c.hasOwnListSyntax(t) {
			return c.pattern(consPatternChain(p), t, vars)
		}
		return c.listPattern(p, t, vars)
	case *ast.ArrayPattern:
		if t.Builtin() == types.FloatArray {
			t = c.builtin(types.Array, c.builtin(types.Float))
		}
		item := c.fresh()
		return &typed.ArrayPattern{
			Node:  c.matching(p, c.builtin(arrayKind(t), item), t),
			Items: c.each(p.Items, func(int) *types.Type { return item }, vars),
		}
	case *ast.RecordPattern:
		return c.recordPattern(p, t, vars)
	case *ast.OrPattern:
		return &typed.OrPattern{
			Node: node, Alternatives: c.alternatives(p.Alternatives, func(ast.Pattern) *types.Type { return t }, vars),
		}
	case *ast.ConstraintPattern:
		return c.constraintPattern(p, t, vars)
	case *ast.LazyPattern:
		item := c.fresh()
		return &typed.LazyPattern{
			Node: c.matching(p, c.builtin(types.Lazy, item), t), Pattern: c.pattern(p.Pattern, item, vars),
		}
	case *ast.UnpackPattern:
		v := c.addVar(p.Name, t, vars)
		v.unpack = &typed.UnpackPattern{Node: node, Ident: v.ident}
		return v.unpack
	case *ast.OpenPattern:
		defer c.env.Leave(c.env.Last)
		m := c.findModule(p.Module)
		c.env.Open(m.Item.(*types.Module), m.Path())
		return c.pattern(p.Pattern, t, vars)
	case *ast.ExceptionPattern:
		c.report.MisplacedException(p)
		c.unknownPattern(p.Pattern, vars)
		return c.bad(p.Loc, t)
	case *ast.EffectPattern:
		c.report.MisplacedEffect(p)
		c.unknownPattern(p.Effect, vars)
		c.unknownPattern(p.Continuation, vars)
		return c.bad(p.Loc, t)
	case *ast.Extension:
		c.report.UnknownExtension(p)
		vars.incomplete = true
		return c.bad(p.Loc, t)
	case *ast.BadPattern:
		return c.bad(p.Loc, t)
	default:
		panic(fmt.Sprintf("unknown pattern %T", p))
	}
}

func (c patterns) constraintPattern(p *ast.ConstraintPattern, t *types.Type, vars *patternVars) typed.Pattern {
	annotation := c.typeExprs.annotation(p.Type)
	own := c.matching(p, c.instance(annotation), t).Type
	if len(c.store.Equations()) > 0 { // the annotation says which side of an equation is meant
		own = c.instance(annotation)
	}
	annotating := c.inAnnotation
	c.inAnnotation = true
	inner := c.pattern(p.Pattern, own, vars)
	c.inAnnotation = annotating
	if v, ok := inner.(*typed.VarPattern); ok && vars.first == nil {
		if bound := vars.find(v.Ident.Name); bound.ident == v.Ident {
			bound.setType(annotation)
		}
	}
	vars.annotate(inner, written{p.Type, annotation})
	return inner
}

// tuplePattern checks p, q, ... If t is known to be a tuple with labels, the items may
// be written in any order, and some may be left out.
func (c patterns) tuplePattern(p *ast.TuplePattern, t *types.Type, vars *patternVars) typed.Pattern {
	items, labels := p.Items, c.tupleLabels(p.Labels, len(p.Items))
	if head := t.Head(); head.Kind == types.Tuple && (p.Open || p.Labels != nil || head.Name != "") {
		items, labels = c.inOrderOf(head, p, labels), head.Labels()
	} else if p.Open {
		c.report.OpenTupleUnknown(p)
		items = nil
	}
	if items == nil {
		for _, item := range p.Items {
			c.unknownPattern(item, vars)
		}
		return c.bad(p.Loc, t)
	}
	own := c.freshTuple(len(items)).SetLabels(labels)
	node := c.matching(p, own, t)
	return &typed.TuplePattern{Node: node, Items: c.each(items, func(i int) *types.Type { return own.Args[i] }, vars)}
}

// inOrderOf returns a pattern for each item of a tuple type, or nil after an error.
func (c patterns) inOrderOf(t *types.Type, p *ast.TuplePattern, labels []string) []ast.Pattern {
	items, free := make([]ast.Pattern, len(t.Args)), t.Labels()
	for i, item := range p.Items {
		place := slices.Index(free, labels[i])
		if place < 0 {
			c.report.NoSuchItem(item, labels[i], t)
			return nil
		}
		items[place], free[place] = item, "," // which is no label
	}
	if !p.Open && len(p.Items) < len(items) {
		c.report.ItemLeftOut(p, t)
		return nil
	}
	for i := range items {
		if items[i] == nil {
			items[i] = &ast.AnyPattern{Loc: p.Loc.After()}
		}
	}
	return items
}

func (c patterns) listPattern(p *ast.ListPattern, t *types.Type, vars *patternVars) typed.Pattern {
	item := c.fresh()
	node := c.matching(p, c.builtin(types.List, item), t)
	constructors := c.predefined.Decl(types.List).Constructors
	list := &typed.ConstructPattern{Node: node, Constructor: constructors[0]}
	for _, head := range slices.Backward(c.each(p.Items, func(int) *types.Type { return item }, vars)) {
		list = &typed.ConstructPattern{Node: node, Constructor: constructors[1], Args: []typed.Pattern{head, list}}
	}
	return list
}

func consPatternChain(list *ast.ListPattern) ast.Pattern {
	chain := &ast.ConstructPattern{Loc: list.Loc, Path: bare(list.Loc, "[]")}
	for _, item := range slices.Backward(list.Items) {
		chain = &ast.ConstructPattern{
			Loc: list.Loc, Path: bare(list.Loc, "::"),
			Arg: &ast.TuplePattern{Loc: list.Loc, Items: []ast.Pattern{item, chain}},
		}
	}
	return chain
}

func (c patterns) recordPattern(p *ast.RecordPattern, t *types.Type, vars *patternVars) typed.Pattern {
	paths := make([]ast.Path, len(p.Fields))
	for i, f := range p.Fields {
		paths[i] = f.Field
	}
	var fields []*types.Field
	if len(paths) > 0 {
		fields = c.findFields(paths, t, false)
	}
	if fields == nil {
		for _, f := range p.Fields {
			c.unknownPattern(f.Pattern, vars)
		}
		return c.bad(p.Loc, t)
	}
	d, own := fields[0].Decl, c.instance(fields[0].Record)
	record := &typed.RecordPattern{Node: c.matching(p, own, t), Decl: d, Fields: make([]typed.Pattern, len(d.Fields))}
	written := make([]ast.Pattern, len(d.Fields))
	for i, field := range fields {
		written[field.Index] = p.Fields[i].Pattern
	}
	for i, field := range d.Fields {
		if t := c.fieldType(field, own); written[i] != nil {
			record.Fields[i] = c.pattern(written[i], t, vars)
			if _, ignored := written[i].(*ast.AnyPattern); field.Atomic && !ignored {
				c.report.AtomicInPattern(written[i], field)
			}
		} else {
			record.Fields[i] = &typed.AnyPattern{Node: typed.Node{Span: p.Loc, Type: t}}
		}
	}
	return record
}
