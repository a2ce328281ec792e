package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks let, and generalises what it binds.

// definition is a variable whose right side cannot see it.
type definition struct {
	name    ast.Name
	keyword source.Span // starts at the let
	expr    ast.Expr
	broken  bool // its pattern has an error
}

// letGroup is the bindings of one let ... and ...
type letGroup struct {
	keyword  source.Span
	rec      bool
	topLevel bool
	bindings []*letBinding
	vars     patternVars
}

type letBinding struct {
	*typed.Binding
	syntax   *ast.Binding
	want     want
	vars     []*patternVar
	poly     []*types.Type // the variables of an annotation 'a 'b. t
	failed   bool
	implicit bool // recursive by the rule of .pml files
}

func (c *checker) let(e *ast.Let, w want) typed.Expr {
	scope, level := c.env.last, c.level
	g := c.bindings(e.Loc, e.Rec, false, e.Bindings)
	let := &typed.Let{Node: typed.Node{Span: e.Loc, Type: w.t}, Rec: e.Rec}
	for _, b := range g.bindings {
		let.Bindings = append(let.Bindings, b.Binding)
	}
	c.recordScope(e.Body.Span())
	let.Body = c.expr(e.Body, w)
	c.env.leave(scope)
	c.level = level
	c.warnOfUnusedLet(g)
	return let
}

// valueItem checks a let of a structure.
func (c *checker) valueItem(item *ast.ValueItem) []typed.Item {
	g := c.bindings(item.Loc, item.Rec, true, item.Bindings)
	for _, v := range g.vars.list {
		if v.unpack != nil {
			c.errorf(v.ident.Span, "a `let` of a structure cannot unpack a module").Hintf("write `module %s = (val ...)`", v.ident.Name)
			c.level = c.variables.level - 1
			continue
		}
		c.export(v.value)
	}
	// Idents are unique, so a group may be split without changing what they mean.
	var items []typed.Item
	var last *typed.ValueItem
	for _, b := range g.bindings {
		if rec := item.Rec || b.implicit; last == nil || last.Rec != rec {
			last = &typed.ValueItem{Rec: rec}
			items = append(items, last)
		}
		last.Bindings = append(last.Bindings, b.Binding)
		for _, v := range b.vars {
			c.describeValue(v.value, b.syntax.Doc, b.syntax.Attrs)
		}
	}
	return items
}

func (c *checker) describeValue(v *types.Value, doc string, attrs ast.Attributes) {
	v.Doc = doc
	if c.prelude == nil && attrs.Find("pocaml_only") != nil {
		c.pocamlOnly[v] = true
	}
}

// bindings checks a group and binds its variables.
func (c *checker) bindings(keyword source.Span, rec, topLevel bool, syntax []*ast.Binding) *letGroup {
	g := &letGroup{keyword: keyword, rec: rec, topLevel: topLevel}
	c.level++
	for _, b := range syntax {
		c.attributes(b.Attrs, b.Loc)
		g.bindings = append(g.bindings, c.bindingPattern(g, b))
	}
	scope, defining := c.env.last, len(c.defining)
	for _, b := range g.bindings {
		for _, v := range b.vars {
			if rec {
				c.env.add(v.value, typed.Path{Root: v.ident}).recursive = v.def
			} else {
				c.defining = append(c.defining, definition{ast.Name{Loc: v.ident.Span, Text: v.ident.Name}, keyword, b.syntax.Expr, b.failed})
			}
		}
	}
	for _, b := range g.bindings {
		if b.Expr == nil {
			c.bindingExpr(g, b)
		}
	}
	c.env.leave(scope)
	c.defining = c.defining[:defining]
	c.level--
	c.generalizeGroup(g)
	if rec {
		c.checkRecursion(g)
	}
	c.bindPattern(&g.vars)
	for _, b := range g.bindings {
		c.finishBinding(g, b)
	}
	return g
}

func (c *checker) bindingPattern(g *letGroup, syntax *ast.Binding) *letBinding {
	b := &letBinding{Binding: &typed.Binding{Span: syntax.Loc, Attrs: syntax.Attrs}, syntax: syntax, want: want{t: c.fresh()}}
	failures, first := c.failures, len(g.vars.list)
	var annotation *types.Type
	switch t := syntax.Type.(type) {
	case nil:
		if g.rec {
			b.want.t = c.approximate(syntax.Expr)
		} else if !g.topLevel && matchesConstructor(syntax.Pattern) {
			c.bindingExpr(g, b) // as in a match, the value says what the constructors are
		}
	case *ast.PolyType:
		annotation, b.poly = c.polyAnnotation(t)
	default:
		annotation = c.annotation(t)
	}
	if annotation != nil {
		b.want = because(c.instance(annotation), annotated, syntax.Type.Span())
	}
	b.Pattern = c.pattern(syntax.Pattern, b.want.t, &g.vars)
	c.settleVariants(&g.vars, b.Pattern)
	b.vars = g.vars.list[first:]
	if _, simple := b.Pattern.(*typed.VarPattern); simple && len(b.vars) == 1 {
		b.vars[0].def = syntax.Expr
		if annotation != nil {
			b.vars[0].setType(annotation)
		}
	} else if g.rec || b.poly != nil {
		c.errorf(syntax.Pattern.Span(), "only a variable can be defined here, not a pattern")
	}
	b.failed = c.failures > failures
	return b
}

// matchesConstructor reports whether a constructor other than () occurs at the top of p.
func matchesConstructor(p ast.Pattern) bool {
	switch p := p.(type) {
	case *ast.ConstructPattern:
		return p.Path.Name.Text != "()"
	case *ast.ListPattern:
		return true
	case *ast.TuplePattern:
		return slices.ContainsFunc(p.Items, matchesConstructor)
	case *ast.OrPattern:
		return slices.ContainsFunc(p.Alternatives, matchesConstructor)
	case *ast.AliasPattern:
		return matchesConstructor(p.Pattern)
	case *ast.RecordPattern:
		return slices.ContainsFunc(p.Fields, func(f ast.FieldPattern) bool { return matchesConstructor(f.Pattern) })
	}
	return false
}

// polyAnnotation returns the scheme 'a 'b. t, in which only the listed variables are generic.
func (c *checker) polyAnnotation(t *ast.PolyType) (scheme *types.Type, vars []*types.Type) {
	c.level++
	scheme, vars = c.polyType(t)
	c.level--
	quantified := c.store.Variables(vars...)
	for _, v := range c.store.Variables(scheme) {
		if v.Kind == types.Var && !slices.Contains(quantified, v) {
			c.store.Weaken(v, c.level)
		}
	}
	types.Generalize(scheme, c.level)
	return scheme, vars
}

func (c *checker) bindingExpr(g *letGroup, b *letBinding) {
	failures, scope := c.failures, c.env.last
	var self *binding
	if c.mayRecurseImplicitly(g, b) {
		self = c.env.add(b.vars[0].value, typed.Path{Root: b.vars[0].ident})
	}
	switch {
	case b.poly != nil && len(b.vars) == 1:
		c.polymorphicExpr(b)
	case b.syntax.Type != nil:
		b.Expr = c.argument(b.syntax.Expr, b.want)
	default:
		b.Expr = c.expr(b.syntax.Expr, b.want)
	}
	c.env.leave(scope)
	b.failed = b.failed || c.failures > failures
	if self != nil && self.used {
		b.implicit, b.Maker = true, b.Expr
		suggestRec(c.warnf(implicitRec, self.item.About().Span, "`%s` uses its own name, so it is taken to be recursive", self.key.Name), g.keyword)
	}
}

// mayRecurseImplicitly reports whether b is a top-level function of a .pml file
// whose name the file has not bound before.
func (c *checker) mayRecurseImplicitly(g *letGroup, b *letBinding) bool {
	if c.file.Source.Kind != source.PML || c.unit.Library || !g.topLevel || g.rec || len(b.vars) != 1 || !isFunction(b.vars[0].def) {
		return false
	}
	earlier := c.env.find(types.Values, b.vars[0].ident.Name)
	if earlier == nil || c.fromPrelude(earlier) {
		return true
	}
	return c.self().Role == types.Phrase && earlier.item.About().Span.File != c.file.Source // as when it is used again
}

func isFunction(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Fun, *ast.Function:
		return true
	case *ast.Constraint:
		return isFunction(e.Expr)
	}
	return false
}

// polymorphicExpr checks the right side of let x : 'a 'b. t = e. Recursive uses
// see the annotation; afterwards x has the type that e was checked at, so that
// its scheme shares variables with its body.
func (c *checker) polymorphicExpr(b *letBinding) {
	poly := b.syntax.Type.(*ast.PolyType)
	c.level++
	copies, rigid := c.store.RigidInstances(c.level, b.poly, b.vars[0].value.Type)
	if poly.Abstract && len(rigid) == len(poly.Vars) {
		for i, name := range poly.Vars {
			rigid[i].Origin = name.Loc
			c.bindLocalType(name, rigid[i])
		}
	}
	b.want.t = copies[0]
	b.Expr = c.argument(b.syntax.Expr, b.want)
	c.level--
	c.requirePolymorphic(b.Expr, b.want.t, rigid)
	b.Pattern.Base().Type = b.want.t
}

// requirePolymorphic ends the scope of rigid variables, which the value
// restriction must allow to be generalised.
func (c *checker) requirePolymorphic(e typed.Expr, t *types.Type, rigid []*types.Type) {
	for _, v := range rigid {
		types.Release(v)
	}
	if isValue(e) {
		return
	}
	c.store.Restrict(t, c.level)
	if slices.ContainsFunc(rigid, func(v *types.Type) bool { return v.Repr().Level <= c.level }) {
		c.errorf(e.Base().Span, "this must be polymorphic, but the result of a computation cannot be").
			Hintf("if it is a function, write out its parameter: `fun x -> ... x`")
	}
}

func (c *checker) generalizeGroup(g *letGroup) {
	for _, b := range g.bindings {
		if b.IsValue = isValue(b.Expr); !b.IsValue {
			c.store.Restrict(b.want.t, c.level)
			if g.topLevel && c.level > 0 {
				c.weak = append(c.weak, b.want.t)
			}
		}
	}
	for _, b := range g.bindings {
		types.Generalize(b.want.t, c.level)
		if b.poly != nil && len(b.vars) == 1 {
			b.vars[0].setType(b.want.t)
		}
		b.failed = b.failed || !c.measure(b.want.t, b.syntax.Pattern.Span())
		for _, v := range b.vars {
			v.value.Broken = b.failed
		}
	}
}

func (c *checker) finishBinding(g *letGroup, b *letBinding) {
	c.checkIrrefutable(b.Pattern, &b.Exhaustive)
	shown := g.topLevel && c.self().Role == types.Phrase
	if _, dropped := b.syntax.Pattern.(*ast.AnyPattern); dropped && b.syntax.Type == nil && !shown {
		c.laterWarning(func() { c.warnOfPartialApplication(b.syntax.Expr, b.want.t) })
	}
	if memo := b.Attrs.Find("memo"); memo != nil {
		c.later(func() { c.checkMemo(b.Binding, memo) })
	}
}
