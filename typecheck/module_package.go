package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/inclusion"
)

// This file checks first-class modules.

func (c modules) packageType(t *ast.PackageType) *types.Type {
	named := c.findModuleType(t.Path)
	if named == nil {
		return c.fresh()
	}
	constraints := slices.SortedFunc(slices.Values(t.Constraints), func(a, b ast.PackageConstraint) int {
		return strings.Compare(a.Path.String(), b.Path.String())
	})
	packed := &types.Type{Kind: types.Package, Level: c.level, Package: &types.PackageType{Type: named}}
	signature, seen := c.unnamed(nil).OfType(named), map[string]bool{}
	for _, constraint := range constraints {
		name := ast.Name{Loc: constraint.Path.Span(), Text: constraint.Path.String()}
		member, _ := c.constrainedMember(signature, types.Types, constraint.Path)
		if member == nil || !c.distinct(seen, name, types.Types) {
			return c.fresh()
		}
		if d := member.(*types.Decl); len(d.Params) > 0 || d.Manifest != nil || d.Kind != types.Abstract {
			c.report.BadPackageConstraint(name, d)
			return c.fresh()
		}
		packed.Package.Names = append(packed.Package.Names, name.Text)
		arg := c.typeExprs.translate(constraint.Type)
		if d := member.(*types.Decl); d.Immediacy > types.ImmediacyOf(arg) {
			c.report.Tolerated(name.Loc, &inclusion.Difference{Problem: inclusion.NotImmediate, Own: d, Required: d})
		}
		packed.Args = append(packed.Args, arg)
	}
	return packed
}

// unpackInto gives m the signature of a first-class module of type t, and returns m.
func (c modules) unpackInto(m *types.Module, t *types.Type, at source.Span) *types.Module {
	head := t.Head()
	if head.Kind != types.Package {
		m.Broken = true
		c.report.NotAPackage(at, t)
		return m
	}
	return m.OfPackage(head)
}

func (c modules) pack(e *ast.Pack, w want) typed.Expr {
	c.level++
	defer func() { c.level-- }()
	defer c.setApplicative(false)()
	m := c.module(e.Module, c.unnamed(nil))
	layout := c.unpackInto(c.unnamed(nil), w.Type, e.Loc)
	c.checkInclusion(m.Base().Type, layout, e.Module.Span(), advice.Sealing)
	return &typed.Pack{Node: typed.Node{Span: e.Loc, Type: w.Type}, Module: m, Layout: layout}
}

// subsumes is types.Store.Subsumes.
func (s *Session) subsumes(a, b *types.Module) bool {
	return inclusion.NewMatcher(&s.store, ties{s.Index}).Check(a, b) == nil
}
