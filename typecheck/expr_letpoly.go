package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// This file checks definitions that are annotated with a scheme: let f : 'a. t = e, and let f : type a. t = e.

// polyAnnotation returns the scheme 'a 'b. t, in which only the listed variables are generic.
func (c core) polyAnnotation(t *ast.PolyType) (scheme *types.Type, vars []*types.Type) {
	c.level++
	scheme, vars = c.typeExprs.polyType(t)
	c.level--
	if i := slices.IndexFunc(vars, func(v *types.Type) bool { return v.Repr().Level <= c.level }); i >= 0 {
		c.report.BinderIgnored(t.Vars[i])
	} else {
		c.typeExprs.checkBinders(t, vars)
	}
	quantified := c.store.Variables(vars...)
	for _, v := range c.store.Variables(scheme) {
		if v.Kind == types.Var && !slices.Contains(quantified, v) {
			c.store.Weaken(v, c.level)
		}
	}
	types.Generalize(scheme, c.level)
	return scheme, vars
}

// polymorphicExpr checks the right side of let x : 'a 'b. t = e. Recursive uses
// see the annotation; afterwards x has the type that e was checked at, so that
// its scheme shares variables with its body.
func (c core) polymorphicExpr(g *letGroup, b *letBinding) {
	poly, scheme := b.syntax.Type.(*ast.PolyType), b.vars[0].value.Type
	if g.rec && !poly.Abstract &&
		slices.ContainsFunc(g.bindings, func(other *letBinding) bool { return other.poly == nil }) {
		// The variables may flow into the types of the others, which are generalised together with this one.
		copies, rigid := c.store.RigidInstances(c.level, b.poly, scheme)
		b.want.Type, b.rigid, b.Pattern.Base().Type = copies[0], rigid, copies[0]
		b.Expr = c.argument(b.syntax.Expr, b.want)
		return
	}
	c.level++
	var copies, rigid []*types.Type
	var locals []*types.Decl
	if poly.Abstract {
		copies = c.store.Instances(c.level, append([]*types.Type{scheme}, b.poly...)...)
		for i, name := range poly.Vars {
			locals = append(locals, types.NewLocal(types.Universal, info(name, ""), c.level))
			c.define(locals[i], nil)
			c.store.Unify(copies[i+1], types.NewNamed(c.level, locals[i]), source.Span{})
		}
	} else {
		copies, rigid = c.store.RigidInstances(c.level, b.poly, scheme)
	}
	b.want.Type = copies[0]
	b.Expr = c.argument(b.syntax.Expr, b.want)
	c.level--
	for _, local := range locals {
		rigid = append(rigid, local.Release())
	}
	c.requirePolymorphic(b.Expr, b.want.Type, rigid)
	b.Pattern.Base().Type = b.want.Type
}

// requirePolymorphic ends the scope of rigid variables, which the value
// restriction must allow to be generalised.
func (c core) requirePolymorphic(e typed.Expr, t *types.Type, rigid []*types.Type) {
	for _, v := range rigid {
		types.Release(v)
	}
	if isValue(e) {
		return
	}
	c.store.Restrict(t, c.level)
	if slices.ContainsFunc(rigid, func(v *types.Type) bool { return v.Repr().Level <= c.level }) {
		c.report.NotPolymorphic(e)
	}
}

// checkShared ends the check of a definition whose variables were in scope for its whole group.
// They must be generalised after all, and not be what the annotation left unknown.
func (c core) checkShared(b *letBinding) {
	if b.rigid == nil || b.failed {
		return
	}
	unknown := c.store.Variables(b.vars[0].value.Type)
	for _, v := range b.rigid {
		if v = v.Repr(); v.Level <= c.level || slices.Contains(unknown, v) {
			c.report.LessGeneral(b.syntax, b.want.Type)
			b.failed = true
			return
		}
	}
}

// checkOpenVariants looks at the variants that a scheme leaves open without naming them. They are
// quantified too, so the definition must not have narrowed them, least of all if it calls itself.
func (c core) checkOpenVariants(g *letGroup, b *letBinding) {
	scheme := b.vars[0].value.Type
	open := slices.ContainsFunc(c.store.Variables(scheme), func(v *types.Type) bool {
		return v.Kind != types.Var && v.Level == types.Generic
	})
	if !open || b.failed {
		return
	}
	before := c.store.Snapshot()
	general := c.matcher().Generalizes(b.want.Type, scheme)
	c.store.Undo(before)
	switch {
	case general:
	case g.rec &&
		slices.ContainsFunc(g.recursive, func(use *scope.Binding) bool {
			return use.Used && use.Item == b.vars[0].value
		}):
		c.report.LessGeneral(b.syntax, b.want.Type)
		b.failed = true
	default:
		c.report.NarrowsAnnotation(b.syntax, b.want.Type)
	}
}
