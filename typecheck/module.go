package typecheck

import (
	"fmt"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/inclusion"
)

// This file checks module expressions.

// modules checks module expressions, module types and their items.
type modules struct{ *checker }

// unnamed returns an empty module that no path leads to.
func (c modules) unnamed(parent *types.Module) *types.Module {
	return &types.Module{Role: types.Unnamed, Parent: parent, Level: c.level}
}

// module checks a module expression. If it is a path, M or F(M), the result has
// the type at that path. Otherwise its type is built in self, which will own
// the types that it defines.
func (c modules) module(e ast.Module, self *types.Module) typed.Module {
	node := typed.ModuleNode{Span: e.Span(), Type: self}
	switch e := e.(type) {
	case *ast.PathModule:
		b := c.findKnownModule(e.Path)
		c.env.Need(b)
		node.Type = b.Item.(*types.Module)
		return &typed.ModulePath{ModuleNode: node, Path: b.Path()}
	case *ast.StructModule:
		return c.structure(e.Items, e.Loc, self)
	case *ast.FunctorModule:
		return c.functor(e, self)
	case *ast.ApplyModule:
		return c.applyFunctor(e, self)
	case *ast.ConstraintModule:
		inner := c.module(e.Module, c.anchorModule(c.unnamed(self), self, ""))
		c.moduleType(e.Type, self)
		c.checkInclusion(inner.Base().Type, self, e.Module.Span(), advice.Sealing)
		return &typed.Seal{ModuleNode: node, Module: inner}
	case *ast.UnpackModule:
		failures := c.report.Failures()
		value, t := c.core.infer(e.Expr)
		if self.Broken = c.report.Failures() > failures; !self.Broken {
			c.refuseFreshTypes(c.unpackInto(self, t, e.Expr.Span()), e.Loc)
		}
		return &typed.Unpack{ModuleNode: node, Expr: value}
	case *ast.Extension:
		c.report.UnknownExtension(e)
		self.Broken = true
		return &typed.Struct{ModuleNode: node}
	default:
		panic(fmt.Sprintf("unknown module %T", e))
	}
}

// functorParam binds a functor's parameter. Both results are nil for ().
func (c modules) functorParam(p ast.FunctorParam) (*types.Module, *typed.Ident) {
	if p.Type == nil {
		return nil, nil
	}
	param := c.moduleType(p.Type, &types.Module{Info: info(p.Name, ""), Role: types.Parameter, Level: c.level})
	if param.Name == "" {
		param.Name = "_"
	}
	ident := &typed.Ident{Name: param.Name, Span: param.Span}
	c.define(param, ident)
	return param, ident
}

func (c modules) functor(e *ast.FunctorModule, self *types.Module) typed.Module {
	defer c.env.Leave(c.env.Last)
	weak := len(c.weak)
	c.level++
	param, ident := c.functorParam(e.Param)
	defer c.setApplicative(param != nil)()
	result := c.unnamed(nil)
	body := c.module(e.Body, result)
	if body.Base().Type != result {
		result.SameAs(body.Base().Type)
	}
	c.level--
	own := slices.DeleteFunc(c.store.Variables(c.weak[weak:]...), func(v *types.Type) bool {
		return v.Level <= c.level || v.Level == types.Generic
	})
	for _, t := range c.weak[weak:] {
		c.store.Weaken(t, c.level)
	}
	if c.level == 0 {
		c.weak = nil
	}
	self.DefineFunctor(param, result)
	self.Functor().Weak = own
	return &typed.Functor{ModuleNode: typed.ModuleNode{Span: e.Loc, Type: self}, Param: ident, Body: body}
}

func (c modules) applyFunctor(e *ast.ApplyModule, self *types.Module) typed.Module {
	apply := &typed.ModuleApply{
		ModuleNode: typed.ModuleNode{Span: e.Loc, Type: self}, Functor: c.module(e.Functor, c.unnamed(self)),
	}
	f := apply.Functor.Base().Type
	var arg *types.Module
	at := e.Loc
	generative := f.Functor() != nil && f.Functor().Param == nil
	if e.Arg != nil && (!generative || !isEmptyStructure(e.Arg)) {
		apply.Arg, at = c.module(e.Arg, c.unnamed(self)), e.Arg.Span()
		arg = apply.Arg.Base().Type
	} else if f.Functor() != nil && !generative { // F () means F (struct end)
		apply.Arg = c.structure(nil, e.Loc, c.unnamed(self))
		arg = apply.Arg.Base().Type
	}
	switch {
	case !c.checkFunctorArgument(f, e.Functor.Span(), arg, at):
		self.Broken = true
	case arg != nil && f.HasPath() && arg.HasPath():
		apply.Type = types.Apply(f, arg)
	default:
		if self.ResultOf(f, arg); arg != nil && f.HasPath() && self.Signature() != nil {
			self.Anonymise()
		}
		if generative {
			c.refuseFreshTypes(self, e.Loc)
		} else if !arg.HasPath() {
			c.checkUnnamedArgument(self, arg, at)
		}
	}
	c.checkApplication(apply.Type, e.Loc)
	if !c.measureApplications(f, apply.Type, e.Loc) {
		apply.Type = brokenModule()
	}
	return apply
}

// setApplicative says whether what follows is directly in the body of a functor
// with a parameter, and returns the function that ends that.
func (c modules) setApplicative(inside bool) (restore func()) {
	outer := c.applicative
	c.applicative = inside
	return func() { c.applicative = outer }
}

// refuseFreshTypes is called on a module whose types differ each time that it is
// evaluated. Two applications F(X) share their types, so F cannot hold one.
func (c modules) refuseFreshTypes(m *types.Module, at source.Span) {
	if !c.applicative {
		return
	}
	abstract, declared := hasAbstractModuleType(m), false
	var look func(m *types.Module)
	look = func(m *types.Module) {
		if f := m.Functor(); f != nil {
			look(f.Result)
		}
		for _, item := range m.Signature().Items() {
			if inner, ok := item.(*types.Module); ok && inner.Alias() == nil {
				abstract = abstract || hasAbstractModuleType(inner)
				look(inner)
			} else if d, ok := item.(*types.Decl); ok && (d.Manifest == nil || d.Private && d.Kind == types.Abstract) {
				abstract, declared = abstract || d.Manifest == nil && d.Kind == types.Abstract, true
			}
		}
	}
	if look(m); abstract || declared {
		c.report.FreshTypesInFunctor(at, !abstract) // a definition that is in view is the same each time
	}
}

func hasAbstractModuleType(m *types.Module) bool {
	return m.Signature() == nil && m.Functor() == nil && !m.Broken
}

func isEmptyStructure(m ast.Module) bool {
	s, ok := m.(*ast.StructModule)
	return ok && len(s.Items) == 0
}

// checkFunctorArgument reports whether f can be applied to arg, which is nil for ().
func (c modules) checkFunctorArgument(
	f *types.Module, functorAt source.Span, arg *types.Module, argAt source.Span,
) bool {
	functor := f.Functor()
	switch {
	case functor == nil && f.Broken, arg != nil && arg.Signature() == nil && arg.Broken:
		c.report.Excuse()
	case functor == nil:
		c.report.NotAFunctor(functorAt)
	case functor.Param == nil && arg != nil:
		c.report.GenerativeArgument(argAt)
	case functor.Param == nil:
		return true
	default:
		return c.checkInclusion(arg, functor.Param, argAt, advice.Applying) && !arg.Broken
	}
	return false
}

func (c *checker) matcher() *inclusion.Matcher { return c.matcherAt(source.Span{}) }

// matcherAt returns a matcher that warns at a place of the differences that it lets pass.
func (c *checker) matcherAt(at source.Span) *inclusion.Matcher {
	x := inclusion.NewMatcher(&c.store, needing{ties{c.index()}, c})
	x.Tolerate = func(d *inclusion.Difference) bool {
		if d.Problem == inclusion.OtherBoxing && c.top != nil {
			return false // earlier phrases may have stored values of the type
		}
		c.report.Tolerated(at, d)
		return true
	}
	return x
}

// checkInclusion reports whether m matches spec. It is an error if not.
func (c modules) checkInclusion(m, spec *types.Module, at source.Span, why advice.Matching) bool {
	found := c.matcherAt(at).Check(m, spec)
	if found != nil {
		c.report.NotIncluded(at, why, found)
	}
	return found == nil
}
