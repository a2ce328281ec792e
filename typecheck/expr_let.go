package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/scope"
)

// This file checks let, and generalises what it binds.

// letGroup is the bindings of one let ... and ...
type letGroup struct {
	keyword   source.Span
	rec       bool
	topLevel  bool
	bindings  []*letBinding
	vars      patternVars
	recursive []*scope.Binding // the variables, as their own definitions see them
}

type letBinding struct {
	*typed.Binding
	syntax   *ast.Binding
	want     want
	vars     []*patternVar
	poly     []*types.Type // the variables of an annotation 'a 'b. t
	rigid    []*types.Type // what those became, if their scope is the whole group
	failed   bool
	implicit bool // recursive by the rule of .pml files
}

// let checks let p = e1 in e2.
//
//	e1 : t1     p : t1     with p's variables generalised, e2 : t     gives     let p = e1 in e2 : t
func (c core) let(e *ast.Let, w want) typed.Expr {
	leave := c.newScope()
	g := c.bindings(e.Loc, e.Rec, false, e.Bindings)
	let := &typed.Let{Node: typed.Node{Span: e.Loc, Type: w.Type}, Rec: e.Rec}
	for _, b := range g.bindings {
		let.Bindings = append(let.Bindings, b.Binding)
	}
	c.recordScope(e.Body.Span())
	let.Body = c.expr(e.Body, c.patterns.expected(&g.vars, w))
	leave()
	if e.Rec {
		unpackLate(let)
	}
	c.warnOfUnusedLet(g)
	return let
}

// bindings checks a group and binds its variables.
func (c core) bindings(keyword source.Span, rec, topLevel bool, syntax []*ast.Binding) *letGroup {
	g := &letGroup{keyword: keyword, rec: rec, topLevel: topLevel}
	if rec && !topLevel {
		c.level++ // for the types of any module that it unpacks
	}
	// A local let with one pattern is a match with one arm, and may reveal as much.
	if !rec && !topLevel && len(syntax) == 1 && len(syntax[0].Attrs) == 0 && matchesConstructor(syntax[0].Pattern) {
		c.level++
		g.vars.arm = &types.Arm{Level: c.level, Inside: c.env.Inside}
	}
	c.level++
	for _, b := range syntax {
		c.report.Attributes(b.Attrs, b.Loc)
		g.bindings = append(g.bindings, c.bindingPattern(g, b))
	}
	outer, defining := c.env.Last, len(c.env.Defining)
	for _, b := range g.bindings {
		for _, v := range b.vars {
			if rec && v.unpack != nil {
				c.unpackEarly(v)
			} else if rec {
				self := c.env.Add(v.value, typed.Path{Root: v.ident})
				self.Recursive, g.recursive = v.def, append(g.recursive, self)
			} else {
				c.env.Defining = append(c.env.Defining, scope.Definition{
					Name: ast.Name{Loc: v.ident.Span, Text: v.ident.Name}, Keyword: keyword, Expr: b.syntax.Expr,
					IsFunction: isFunction(b.syntax.Expr), Broken: b.failed,
				})
			}
		}
	}
	for _, b := range g.bindings {
		if b.Expr == nil {
			c.bindingExpr(g, b)
		}
	}
	c.env.Leave(outer)
	c.env.Defining = c.env.Defining[:defining]
	c.level--
	c.generalizeGroup(g)
	if rec {
		c.checkRecursion(g)
	}
	for _, b := range g.bindings {
		c.finishBinding(g, b)
	}
	c.patterns.bindPattern(&g.vars)
	return g
}

// bindingPattern checks the left side of a binding, and finds what is wanted of its right side.
func (c core) bindingPattern(g *letGroup, syntax *ast.Binding) *letBinding {
	b := &letBinding{
		Binding: &typed.Binding{Span: syntax.Loc, Attrs: syntax.Attrs}, syntax: syntax, want: want{Type: c.fresh()},
	}
	failures, first := c.report.Failures(), len(g.vars.list)
	var annotation *types.Type
	switch t := syntax.Type.(type) {
	case nil:
		if g.rec {
			b.want.Type = c.approximate(syntax.Expr)
		} else if !g.topLevel && matchesConstructor(syntax.Pattern) || matchesLabels(syntax.Pattern) {
			c.bindingExpr(g, b) // as in a match, the value says what the constructors and labels are
		}
	case *ast.PolyType:
		annotation, b.poly = c.polyAnnotation(t)
	default:
		annotation = c.typeExprs.annotation(t)
	}
	if annotation != nil {
		b.want = advice.Because(c.instance(annotation), advice.Annotated, syntax.Type.Span())
	}
	equations := len(c.store.Equations())
	b.Pattern = c.patterns.pattern(syntax.Pattern, b.want.Type, &g.vars)
	g.vars.equations = c.store.Retract(equations) // they hold in the body alone
	c.patterns.settleVariants(&g.vars, b.Pattern)
	b.vars = g.vars.list[first:]
	if _, simple := b.Pattern.(*typed.VarPattern); simple && len(b.vars) == 1 {
		b.vars[0].def = syntax.Expr
		if annotation != nil {
			b.vars[0].setType(annotation)
		}
	} else if _, unpacks := b.Pattern.(*typed.UnpackPattern); g.rec && (!unpacks || g.topLevel) || b.poly != nil {
		c.report.VariableNeeded(syntax.Pattern)
	}
	b.failed = c.report.Failures() > failures
	return b
}

// matchesConstructor reports whether a constructor other than () occurs in p.
func matchesConstructor(p ast.Pattern) bool {
	return contains(p, func(n ast.Node) bool {
		construct, ok := n.(*ast.ConstructPattern)
		_, list := n.(*ast.ListPattern)
		return list || ok && construct.Path.Name.Text != "()"
	})
}

func matchesLabels(p ast.Pattern) bool {
	return contains(p, func(n ast.Node) bool {
		tuple, ok := n.(*ast.TuplePattern)
		return ok && (tuple.Labels != nil || tuple.Open)
	})
}

// contains reports whether a tree has a node of some sort.
func contains(tree ast.Node, is func(ast.Node) bool) (found bool) {
	ast.Inspect(tree, func(n ast.Node) bool {
		found = found || is(n)
		return !found
	})
	return found
}

func (c core) bindingExpr(g *letGroup, b *letBinding) {
	failures, outer := c.report.Failures(), c.env.Last
	var self *scope.Binding
	if c.mayRecurseImplicitly(g, b) {
		self = c.env.Add(b.vars[0].value, typed.Path{Root: b.vars[0].ident})
	}
	switch {
	case b.poly != nil && len(b.vars) == 1:
		c.polymorphicExpr(g, b)
	case b.syntax.Type != nil:
		b.Expr = c.argument(b.syntax.Expr, b.want)
	default:
		b.Expr = c.expr(b.syntax.Expr, b.want)
	}
	c.env.Leave(outer)
	b.failed = b.failed || c.report.Failures() > failures
	if self != nil && self.Used {
		b.implicit, b.Maker = true, b.Expr
		c.report.ImplicitRec(b.vars[0].ident, g.keyword)
	}
}

// mayRecurseImplicitly reports whether b is a top-level function of a .pml file
// whose name the file has not bound before.
func (c core) mayRecurseImplicitly(g *letGroup, b *letBinding) bool {
	if c.file.Source.Kind != source.PML || c.unit.Library || !g.topLevel || g.rec || len(b.vars) != 1 ||
		!isFunction(b.vars[0].def) {
		return false
	}
	earlier := c.env.Find(types.Values, b.vars[0].ident.Name)
	if earlier == nil || c.env.FromPrelude(earlier) {
		return true
	}
	return c.self().Role == types.Phrase && earlier.Item.About().Span.File != c.file.Source // as when it is used again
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

// generalizeGroup quantifies what is still deeper than the let. Of a right side that is no
// value, only the covariant variables stay that deep: see Garrigue, "Relaxing the value restriction", 2004.
func (c core) generalizeGroup(g *letGroup) {
	for _, b := range g.bindings {
		for _, v := range b.rigid {
			types.Release(v)
		}
	}
	for _, b := range g.bindings {
		if b.IsValue = isValue(b.Expr); !b.IsValue {
			c.store.Restrict(b.want.Type, c.level)
			if g.topLevel && c.level > 0 {
				c.weak = append(c.weak, b.want.Type)
			}
			if g.topLevel {
				c.watchWeak(b)
			}
		}
	}
	for _, b := range g.bindings {
		c.checkShared(b)
	}
	for _, b := range g.bindings {
		types.Generalize(b.want.Type, c.level)
		if b.poly != nil && len(b.vars) == 1 {
			c.checkOpenVariants(g, b)
			b.vars[0].setType(b.want.Type)
		}
		b.failed = b.failed || !c.measure(b.want.Type, b.syntax.Pattern.Span())
		for _, v := range b.vars {
			v.value.Broken = b.failed
		}
	}
}

func (c core) finishBinding(g *letGroup, b *letBinding) {
	if !b.failed {
		c.patterns.checkIrrefutable(b.Pattern, b.want.Type, &b.Exhaustive)
	}
	shown := g.topLevel && c.self().Role == types.Phrase
	if _, dropped := b.syntax.Pattern.(*ast.AnyPattern); dropped && b.syntax.Type == nil && !shown {
		c.laterWarning(func() { c.report.PartialApplication(b.syntax.Expr, b.want.Type) })
	}
	if memo := b.Attrs.Find("memo"); memo != nil {
		c.later(func() { c.checkMemo(b.Binding, memo) })
	}
}

// warnOfUnusedLet warns of a local definition none of whose variables is used.
func (c core) warnOfUnusedLet(g *letGroup) {
	used := func(v *patternVar) bool { return v.binding == nil || v.binding.Used }
	if g.rec && slices.ContainsFunc(g.vars.list, used) {
		return
	}
	for _, b := range g.bindings {
		if !slices.ContainsFunc(b.vars, used) {
			for _, v := range b.vars {
				c.warnOfUnused(v, v.def != nil && !g.rec)
			}
		}
	}
}

func (c core) warnOfUnusedAliases(vars []*patternVar) {
	for _, v := range vars {
		if v.alias && !v.binding.Used {
			c.warnOfUnused(v, true)
		}
	}
}

func (c core) warnOfUnused(v *patternVar, alone bool) {
	if !strings.HasPrefix(v.ident.Name, "_") {
		c.laterWarning(func() { c.report.Unused(v.ident, alone) })
	}
}

// letItem checks a local module, open or exception. The level rises so that
// local types cannot leave the body.
func (c core) letItem(e *ast.LetItem, w want) typed.Expr {
	defer c.env.Leave(c.env.Last)
	c.level++
	defer func() { c.level-- }()
	defer c.modules.setApplicative(false)()
	var item typed.Item
	switch syntax := e.Item.(type) {
	case *ast.ModuleItem:
		item = c.modules.moduleItem(syntax, nil)
	case *ast.OpenItem:
		if m := c.modules.openItem(syntax, nil); m != nil {
			item = m
		}
	case *ast.ExceptionItem:
		if exception := c.decls.exception(syntax); exception != nil {
			item = exception
		}
	default:
		c.report.Excuse()
		c.env.ExpectUnknownNames()
	}
	c.recordScope(e.Body.Span())
	body := c.expr(e.Body, w)
	if item == nil {
		return body
	}
	return &typed.LetItem{Node: typed.Node{Span: e.Loc, Type: w.Type}, Item: item, Body: body}
}

// valueItem checks a let of a structure.
func (c core) valueItem(item *ast.ValueItem) []typed.Item {
	g := c.bindings(item.Loc, item.Rec, true, item.Bindings)
	for _, v := range g.vars.list {
		if v.unpack != nil {
			c.report.UnpackInStructure(v.ident)
			c.level = c.variables.level - 1
			continue
		}
		c.modules.export(v.value)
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
			c.modules.describeValue(v.value, b.syntax.Doc, b.syntax.Attrs)
		}
	}
	return items
}
