package typecheck

import (
	"cmp"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file finds signatures that OCaml could not write down, because a member's type has lost its
// name. A type points at its declaration here, so they do no harm, and only get a warning.

// needing returns a member of m that cannot do without a type for which lost holds, and that type.
// An abbreviation is no loss, since what it stands for can take its place.
func (c modules) needing(m *types.Module, lost func(*types.Decl) bool) (member types.Item, needed *types.Decl) {
	if c.unit.Library {
		return nil, nil
	}
	seen := map[*types.Decl]bool{}
	m.EachMember(func(item types.Item) {
		for pending := c.namedIn(types.TypesOf(item)...); len(pending) > 0 && member == nil; pending = pending[1:] {
			switch d := pending[0].Decl; {
			case seen[d] || !lost(d):
			case d.Manifest == nil:
				member, needed = item, d
			default:
				seen[d], pending = true, append(pending, c.namedIn(d.Manifest)...)
			}
		}
	})
	return member, needed
}

// checkUnnamedArgument looks at the result of a functor whose argument has no path.
func (c modules) checkUnnamedArgument(result, arg *types.Module, at source.Span) {
	lost := func(d *types.Decl) bool { return d.Owner.Within(arg) }
	if member, needed := c.needing(result, lost); member != nil {
		c.report.UnnamedArgument(at, member, needed)
	}
}

// checkHiddenTypes looks at a finished structure or signature, in which some types are not members:
// they were hidden by a later one, or belong to one of the modules that it opened without naming.
func (c modules) checkHiddenTypes(body *typed.Struct) {
	self := body.Type
	var opened []*typed.ModuleItem
	for _, item := range body.Items {
		if m, ok := item.(*typed.ModuleItem); ok && m.Hidden {
			opened = append(opened, m)
		}
	}
	if len(opened) == 0 && !self.Signature().HidesTypes() || self.Role == types.Phrase {
		return
	}
	openedAt := func(d *types.Decl) source.Span {
		for _, m := range opened {
			if d.Owner.Within(m.Type) {
				return m.Ident.Span
			}
		}
		return source.Span{}
	}
	hidden := func(d *types.Decl) bool {
		for m := d.Owner; m != nil && m != self; m = m.Parent {
			if m.Role == types.Unnamed && m.Parent == self && (m.Name != "" || openedAt(d).Valid()) {
				return true
			}
		}
		return d.Hidden && d.Owner == self
	}
	if member, needed := c.needing(self, hidden); member != nil {
		at := cmp.Or(openedAt(needed), needed.Span)
		if at.File != c.file.Source {
			at = body.Span
		}
		c.report.HiddenType(at, member, needed)
	}
}

// checkNoWeakTypes looks at the module type of a module.
func (c modules) checkNoWeakTypes(m *types.Module, at source.Span) {
	if m.Span.Valid() && m.Span.File.Library {
		return
	}
	var weak types.Item
	m.EachMember(func(item types.Item) {
		isWeak := func(v *types.Type) bool { return v.Level != types.Generic }
		if v, ok := item.(*types.Value); ok && weak == nil && slices.ContainsFunc(c.store.Variables(v.Type), isWeak) {
			weak = v
		}
	})
	if weak != nil {
		c.report.WeakModuleType(at, weak)
	}
}

// checkPackages looks at a signature from which a module type has been substituted away. It warns at
// a place or, if that is nowhere, at the member.
func (c modules) checkPackages(m *types.Module, at source.Span) {
	m.EachMember(func(item types.Item) {
		var lost *types.ModuleType
		c.store.Walk(types.NewTuple(types.Generic, withManifest(item)...), func(t *types.Type) {
			if t.Kind != types.Package {
				return
			}
			for named := t.Package.Type; named != nil && named.Hidden && named.Def != nil; named = named.Def.Named() {
				if named.Def.Named() == nil {
					lost = named
				}
			}
		})
		if lost != nil {
			c.report.PackedSubstitution(cmp.Or(at, item.About().Span), lost)
		}
	})
}

// checkRemoval looks at a signature m from which a constraint is about to remove a member of owner.
func (c modules) checkRemoval(m, owner *types.Module, removed types.Item, with *ast.With) {
	if owner == m {
		return
	}
	key := types.KeyOf(removed)
	needsIt := func(use *types.Type) bool {
		applied := use.Decl.Owner
		return applied != nil && applied.Arg == owner && applied.Of.Functor() != nil &&
			applied.Of.Functor().Param.Signature().Find(key.Space, key.Name) != nil
	}
	m.EachMember(func(item types.Item) {
		inner, isModule := item.(*types.Module)
		aliased := isModule && inner.Alias() != nil && owner.Within(inner.Alias())
		if aliased || slices.ContainsFunc(c.namedIn(withManifest(item)...), needsIt) {
			c.report.SubstitutionUnderAlias(with, item)
		}
	})
}

// markLostAliases notes the aliases in m for a member that is replaced by what can have no alias.
func markLostAliases(m, replaced *types.Module) {
	m.EachMember(func(item types.Item) {
		if inner, ok := item.(*types.Module); ok && inner.Alias().Within(replaced) {
			inner.LostAlias = true
		}
	})
}

// withManifest is types.TypesOf, and what a type equals.
func withManifest(item types.Item) []*types.Type {
	if d, ok := item.(*types.Decl); ok && d.Manifest != nil {
		return append(types.TypesOf(d), d.Manifest)
	}
	return types.TypesOf(item)
}
