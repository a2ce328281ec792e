package types

import (
	"slices"
	"strings"
)

// This file relates the types of first-class modules.

// OfPackage gives m the signature of a first-class module of type t, and returns m.
func (m *Module) OfPackage(t *Type) *Module {
	m.OfType(t.Package.Type)
	for i, name := range t.Package.Names {
		if d := m.typeAt(strings.Split(name, ".")); d != nil {
			d.Manifest, d.Private = t.Args[i], false
		}
	}
	return m
}

// typeAt returns a type inside m that is about to be constrained, or nil.
func (m *Module) typeAt(path []string) *Decl {
	m.Anonymise()
	if inner, ok := m.Signature().Find(Modules, path[0]).(*Module); ok && len(path) > 1 {
		return inner.typeAt(path[1:])
	}
	d, _ := m.Signature().Find(Types, path[0]).(*Decl)
	return d
}

// signatureOf returns a module so deep that no variable can be solved with one of its own types.
func signatureOf(t *Type) *Module { return (&Module{Role: Unnamed, Level: Generic - 1}).OfPackage(t) }

// unifyPackages compares by structure, so S with type t = int equals a signature that says type t = int.
func (s *Store) unifyPackages(a, b *Type) bool {
	if a.Package.Type == b.Package.Type && slices.Equal(a.Package.Names, b.Package.Names) {
		return s.unifyArgs(a, b)
	}
	if !eachSharedConstraint(a, b, s.unify) {
		return false
	}
	return s.Subsumes(signatureOf(a), signatureOf(b)) && s.Subsumes(signatureOf(b), signatureOf(a)) ||
		s.fail(Different, a, b)
}

// eachSharedConstraint reports whether relate holds of each type that both packages constrain.
func eachSharedConstraint(a, b *Type, relate func(x, y *Type) bool) bool {
	for i, name := range a.Package.Names {
		if j := slices.Index(b.Package.Names, name); j >= 0 && !relate(a.Args[i], b.Args[j]) {
			return false
		}
	}
	return true
}

// subtypePackages lets a first-class module forget types and their constraints. It cannot
// forget values, which would change its layout.
func (s *Store) subtypePackages(a, b *Type) bool {
	from, to := signatureOf(a), signatureOf(b)
	return eachSharedConstraint(a, b, s.unify) && s.Subsumes(from, to) && sameLayout(from, to) ||
		s.fail(Different, a, b)
}

func sameLayout(a, b *Module) bool {
	if f, g := a.Functor(), b.Functor(); f != nil && g != nil {
		return (f.Param == nil || g.Param == nil || sameLayout(f.Param, g.Param)) && sameLayout(f.Result, g.Result)
	}
	return slices.EqualFunc(a.Signature().RunTime(), b.Signature().RunTime(), func(x, y Item) bool {
		inner, isModule := x.(*Module)
		return KeyOf(x) == KeyOf(y) && (!isModule || sameLayout(inner, y.(*Module)))
	})
}
