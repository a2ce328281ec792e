package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks patterns. They are checked one level deeper than their scope,
// so that a variable is polymorphic when the value that it matches is.

// patternVars collects what patterns bind.
type patternVars struct {
	list   []*patternVar
	byName map[string]*patternVar // once the list is long
	first  *patternVars           // in an alternative of an or-pattern, those of the first one

	variants  []*types.Type                 // of the tags that are matched
	annotated map[typed.Pattern]*types.Type // the type that was written around a pattern
}

type patternVar struct {
	ident   *typed.Ident
	value   *types.Value
	alias   bool
	unpack  *typed.UnpackPattern // if it is a module
	def     ast.Expr
	binding *binding
}

func (v *patternVar) setType(t *types.Type) { v.ident.Type, v.value.Type = t, t }

func (vars *patternVars) find(name string) *patternVar {
	if vars.byName != nil {
		return vars.byName[name]
	}
	if i := slices.IndexFunc(vars.list, func(v *patternVar) bool { return v.ident.Name == name }); i >= 0 {
		return vars.list[i]
	}
	return nil
}

func (vars *patternVars) add(v *patternVar) {
	vars.list = append(vars.list, v)
	if vars.byName == nil && len(vars.list) > 16 {
		vars.byName = map[string]*patternVar{}
		for _, v := range vars.list {
			vars.byName[v.ident.Name] = v
		}
	}
	if vars.byName != nil {
		vars.byName[v.ident.Name] = v
	}
}

// addVar adds a variable of type t. The alternatives of an or-pattern share one.
func (c *checker) addVar(name ast.Name, t *types.Type, vars *patternVars) *patternVar {
	var v *patternVar
	if vars.first != nil {
		v = vars.first.find(name.Text)
	}
	if v == nil {
		v = &patternVar{ident: &typed.Ident{Name: name.Text, Span: name.Loc, Type: t}, value: &types.Value{Info: info(name, ""), Type: t}}
	} else if other := c.instance(v.value.Type); c.store.Unify(t, other, name.Loc) != nil {
		p := c.printer(t, other)
		c.errorf(name.Loc, "`%s` has type `%s` here, but `%s` in another alternative of the pattern", name.Text, p.Type(t), p.Type(other)).
			Notef(v.ident.Span, "this is the other `%s`", name.Text)
	} else {
		c.recordUse(name.Loc, v.value)
	}
	c.addDistinct(v, name, vars)
	return v
}

func (c *checker) addDistinct(v *patternVar, name ast.Name, vars *patternVars) {
	if earlier := vars.find(name.Text); earlier != nil && name.Text != "_" {
		c.errorf(name.Loc, "`%s` is bound twice here", name.Text).
			Notef(earlier.ident.Span, "this is the first `%s`", name.Text).
			Hintf("use two names; to test that two parts are equal, compare them after `when`")
		return
	}
	vars.add(v)
}

// bindPattern brings the variables of checked patterns into scope. If one is a
// module the level rises, to keep its types local; the caller restores it.
func (c *checker) bindPattern(vars *patternVars) {
	for _, v := range vars.list {
		if v.unpack == nil {
			types.Generalize(v.value.Type, c.level)
			v.binding = c.define(v.value, v.ident)
			v.binding.def = v.def
		}
	}
	for _, v := range vars.list {
		if v.unpack != nil {
			c.level++
			m := &types.Module{Info: v.value.Info, Level: c.level}
			v.unpack.Layout = c.unpackInto(m, v.unpack.Type, v.unpack.Span)
			c.define(m, v.ident)
		}
	}
}

// matching returns the node of a pattern of type own that is matched against a t.
func (c *checker) matching(p ast.Pattern, own, t *types.Type) typed.Node {
	if m := c.store.Unify(own, t, p.Span()); m != nil {
		c.patternClash(p, own, t, m)
	}
	return typed.Node{Span: p.Span(), Type: own}
}

// unknownPattern checks a pattern whose context had an error.
func (c *checker) unknownPattern(p ast.Pattern, vars *patternVars) {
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

func (c *checker) patterns(list []ast.Pattern, t func(int) *types.Type, vars *patternVars) []typed.Pattern {
	checked := make([]typed.Pattern, len(list))
	for i, p := range list {
		checked[i] = c.pattern(p, t(i), vars)
	}
	return checked
}

// pattern checks a pattern that is matched against values of type t.
func (c *checker) pattern(p ast.Pattern, t *types.Type, vars *patternVars) typed.Pattern {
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
		own := c.freshTuple(len(p.Items))
		return &typed.TuplePattern{Node: c.matching(p, own, t), Items: c.patterns(p.Items, func(i int) *types.Type { return own.Args[i] }, vars)}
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
		item := c.fresh()
		return &typed.ArrayPattern{Node: c.matching(p, c.builtin(types.Array, item), t), Items: c.patterns(p.Items, func(int) *types.Type { return item }, vars)}
	case *ast.RecordPattern:
		return c.recordPattern(p, t, vars)
	case *ast.OrPattern:
		return &typed.OrPattern{Node: node, Alternatives: c.alternatives(p.Alternatives, func(ast.Pattern) *types.Type { return t }, vars)}
	case *ast.ConstraintPattern:
		return c.constraintPattern(p, t, vars)
	case *ast.LazyPattern:
		item := c.fresh()
		return &typed.LazyPattern{Node: c.matching(p, c.builtin(types.Lazy, item), t), Pattern: c.pattern(p.Pattern, item, vars)}
	case *ast.UnpackPattern:
		v := c.addVar(p.Name, t, vars)
		v.unpack = &typed.UnpackPattern{Node: node, Ident: v.ident}
		return v.unpack
	case *ast.OpenPattern:
		defer c.env.leave(c.env.last)
		m := c.findModule(p.Module)
		c.open(m.item.(*types.Module), m.path())
		return c.pattern(p.Pattern, t, vars)
	case *ast.ExceptionPattern:
		c.errorf(p.Loc, "`exception` can only begin an arm of a `match`")
		c.unknownPattern(p.Pattern, vars)
	}
	return c.bad(node.Span, t)
}

func (c *checker) constraintPattern(p *ast.ConstraintPattern, t *types.Type, vars *patternVars) typed.Pattern {
	annotation := c.annotation(p.Type)
	inner := c.pattern(p.Pattern, c.matching(p, c.instance(annotation), t).Type, vars)
	if v, ok := inner.(*typed.VarPattern); ok && vars.first == nil {
		if bound := vars.find(v.Ident.Name); bound.ident == v.Ident {
			bound.setType(annotation)
		}
	}
	if vars.annotated == nil {
		vars.annotated = map[typed.Pattern]*types.Type{}
	}
	vars.annotated[inner] = annotation
	return inner
}

func (c *checker) constructPattern(p *ast.ConstructPattern, t *types.Type, vars *patternVars) typed.Pattern {
	constructor, path := c.findConstructor(p.Path, t)
	if constructor == nil {
		c.unknownPattern(p.Arg, vars)
		return c.bad(p.Loc, t)
	}
	var args []ast.Pattern
	switch arg := p.Arg.(type) {
	case nil:
	case *ast.AnyPattern:
		args = slices.Repeat([]ast.Pattern{arg}, len(constructor.Args))
	case *ast.TuplePattern:
		if args = arg.Items; len(constructor.Args) <= 1 {
			args = []ast.Pattern{arg}
		}
	default:
		args = []ast.Pattern{arg}
	}
	if len(args) != len(constructor.Args) {
		c.wrongArity(p.Loc, constructor, len(args), t)
		c.unknownPattern(p.Arg, vars)
		return c.bad(p.Loc, t)
	}
	own, params := c.instantiateConstructor(constructor)
	node := c.matching(p, own, t)
	return &typed.ConstructPattern{Node: node, Constructor: constructor, Path: path, Args: c.patterns(args, func(i int) *types.Type { return params[i] }, vars)}
}

func (c *checker) listPattern(p *ast.ListPattern, t *types.Type, vars *patternVars) typed.Pattern {
	item := c.fresh()
	node := c.matching(p, c.builtin(types.List, item), t)
	constructors := c.predefined.Decl(types.List).Constructors
	list := &typed.ConstructPattern{Node: node, Constructor: constructors[0]}
	for _, head := range slices.Backward(c.patterns(p.Items, func(int) *types.Type { return item }, vars)) {
		list = &typed.ConstructPattern{Node: node, Constructor: constructors[1], Args: []typed.Pattern{head, list}}
	}
	return list
}

// alternatives checks patterns that must bind the same variables.
func (c *checker) alternatives(list []ast.Pattern, typeOf func(ast.Pattern) *types.Type, vars *patternVars) []typed.Pattern {
	checked := make([]typed.Pattern, len(list))
	first := &patternVars{first: vars.first}
	complained := false
	for i, p := range list {
		own := first
		if i > 0 {
			own = &patternVars{first: first}
		}
		checked[i] = c.pattern(p, typeOf(p), own)
		vars.variants = append(vars.variants, own.variants...)
		if i > 0 && !complained {
			complained = !c.bindsAll(p, own, first) || !c.bindsAll(list[0], first, own)
		}
		for _, v := range own.list {
			if first.find(v.ident.Name) == nil {
				first.add(v)
			}
		}
	}
	for _, v := range first.list {
		c.addDistinct(v, ast.Name{Loc: v.ident.Span, Text: v.ident.Name}, vars)
	}
	return checked
}

func (c *checker) bindsAll(p ast.Pattern, own, other *patternVars) bool {
	for _, v := range other.list {
		if own.find(v.ident.Name) == nil {
			c.errorf(p.Span(), "this alternative of the pattern does not bind `%s`", v.ident.Name).
				Notef(v.ident.Span, "another alternative binds it here").
				Hintf("every alternative must bind the same variables; use `_` for a part that is not needed")
			return false
		}
	}
	return true
}

// aliasType returns the type of x in p as x. It is rebuilt from the pattern, and
// may be more general than what was matched: (None as x) is any option, and
// (`A | `B) as x has only those tags.
func (c *checker) aliasType(p typed.Pattern, vars *patternVars) *types.Type {
	if annotation := vars.annotated[p]; annotation != nil {
		return c.instance(annotation)
	}
	own, fits := p.Base().Type, true
	require := func(part typed.Pattern, t *types.Type) {
		fits = fits && c.store.Unify(c.aliasType(part, vars), t, part.Base().Span) == nil
	}
	switch p := p.(type) {
	case *typed.AliasPattern:
		return c.aliasType(p.Pattern, vars)
	case *typed.TuplePattern:
		own = c.freshTuple(len(p.Items))
		for i, item := range p.Items {
			require(item, own.Args[i])
		}
	case *typed.ConstructPattern:
		if !p.Constructor.Private && !p.Constructor.Decl.Private {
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
