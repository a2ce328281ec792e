package typecheck

import (
	"fmt"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/inclusion"
)

// This file translates module types.

// moduleType gives self the type that t describes, and returns self.
func (c modules) moduleType(t ast.ModuleType, self *types.Module) *types.Module {
	switch t := t.(type) {
	case *ast.PathModuleType:
		if b := c.find(types.ModuleTypes, t.Path); b != nil && c.isKnown(b, t.Loc) {
			return self.OfType(b.Item.(*types.ModuleType))
		}
	case *ast.SigModuleType:
		c.signature(t.Items, t.Loc, self)
		return self
	case *ast.FunctorType:
		defer c.env.Leave(c.env.Last)
		param, _ := c.functorParam(t.Param)
		self.DefineFunctor(param, c.moduleType(t.Result, c.unnamed(nil)))
		return self
	case *ast.WithModuleType:
		refined := c.moduleType(t.Type, c.unnamed(nil))
		for _, with := range t.Constraints {
			refined = c.with(refined, with)
		}
		return self.CopyOf(refined)
	case *ast.TypeOfModuleType:
		m := c.module(t.Module, self).Base().Type
		switch c.checkNoWeakTypes(m, t.Loc); {
		case m == self:
		case m.Alias() != nil || m.Of != nil || c.isAliased(m):
			self.SameAs(m)
		default:
			self.CopyOf(m)
		}
		if c.file.Attached[t].Find("remove_aliases") != nil || c.file.Attached[t.Module].Find("remove_aliases") != nil {
			self.RemoveAliases()
		}
		return self
	case *ast.AliasModuleType:
		return self.AliasOf(c.findKnownModule(t.Path).Item.(*types.Module))
	case *ast.Extension:
		c.report.UnknownExtension(t)
	default:
		panic(fmt.Sprintf("unknown module type %T", t))
	}
	c.report.Excuse()
	self.Broken = true
	return self
}

// constrainedMember finds the member of a signature that a constraint is about,
// and the module that holds it. The member is nil after an error.
func (c modules) constrainedMember(m *types.Module, space types.Namespace, path ast.Path) (types.Item, *types.Module) {
	find := func(space types.Namespace, name ast.Name) types.Item {
		m.Anonymise()
		item := m.Signature().Find(space, name.Text)
		switch {
		case item != nil:
			c.recordUse(name.Loc, item)
		case m.Broken:
			c.report.Excuse()
		default:
			c.report.NothingToConstrain(m, space, name)
		}
		return item
	}
	for _, q := range path.Modules {
		inner, ok := find(types.Modules, q.Name).(*types.Module)
		if !ok {
			return nil, m
		}
		m = inner
	}
	return find(space, path.Name), m
}

// with applies a constraint to a signature that nothing else refers to yet.
func (c modules) with(m *types.Module, with *ast.With) *types.Module {
	space := types.ModuleTypes
	if with.Type != nil {
		space = types.Types
	} else if with.Module != nil {
		space = types.Modules
	}
	member, owner := c.constrainedMember(m, space, with.Path)
	if member != nil && with.Substitute {
		c.checkRemoval(m, owner, member, with)
	}
	switch member := member.(type) {
	case nil:
		m.Broken = true
		return m
	case *types.Module:
		target := c.findKnownModule(*with.Module).Item.(*types.Module)
		c.checkInclusion(target, member, with.Loc, advice.Constraining)
		if with.Substitute && !target.Aliasable() {
			markLostAliases(m, member)
		}
		refined := c.unnamed(nil).RefinedCopyOf(m, member, target, with.Substitute)
		c.checkApplication(refined, with.Loc)
		return refined
	case *types.Decl:
		c.withType(member, with)
	case *types.ModuleType:
		def := c.moduleType(with.ModuleType, c.unnamed(nil))
		if member.Def != nil && !c.matcher().Equivalent(def, member.Def) {
			c.report.ModuleTypeDiffers(with, member)
		}
		member.Def = def
	}
	if with.Substitute {
		owner.Signature().Remove(types.KeyOf(member))
	}
	if with.Substitute && space == types.ModuleTypes {
		c.checkPackages(m, with.Loc)
	}
	return m
}

// withType makes a type of a signature equal to another.
func (c modules) withType(old *types.Decl, with *ast.With) {
	c.level++
	d := c.decls.newDecl(with.Type)
	manifest := c.decls.declBody(with.Type, d)
	c.level--
	d.Manifest = manifest
	c.decls.closeDecl(d)
	if with.Substitute && manifest != nil {
		c.decls.checkSubstitution(d, manifest)
	}
	c.decls.inferVariance([]*ast.TypeDecl{with.Type}, []*types.Decl{d})
	if old.Kind != types.Abstract {
		d.Private = false // the signature's definition stays, and says whether it is private
	}
	if d.Manifest == nil || d.Manifest.Repr().Kind == types.Var && !slices.Contains(d.Params, d.Manifest.Repr()) {
		d.Manifest = types.NewVar(types.Generic) // it had an error
	} else if problem := c.compareConstraint(d, old, with); problem != nil {
		c.report.TypeDiffers(with, old, problem)
		return
	}
	switch {
	case len(d.Params) != len(old.Params):
	case old.Kind == types.Abstract || with.Substitute:
		old.Params, old.Manifest, old.Private, old.Variance = d.Params, d.Manifest, d.Private, d.Variance
		old.Injective = d.Injective
		if d.Private { // a private row mentions itself
			old.Manifest = types.NewSubst().BindDecl(d, old).Type(d.Manifest)
		}
	default:
		old.Manifest = d.Apply(d.Manifest, old.Params)
	}
}

// compareConstraint returns how d differs from the type that it constrains, or nil. Meanwhile old
// equals d, since its definition may come back to it through the signature's other types.
func (c modules) compareConstraint(d, old *types.Decl, with *ast.With) *inclusion.Difference {
	spec := *old
	defer func() { old.Manifest = spec.Manifest }()
	if old.Kind != types.Abstract && len(d.Params) == len(old.Params) {
		old.Manifest = d.Apply(d.Manifest, old.Params)
	}
	return c.matcherAt(with.Loc).Decls(d, &spec, types.NewSubst().BindDecl(old, d))
}
