package project

import (
	"cmp"
	"slices"

	"pocaml/internal/typed"
)

// Order puts a program's units in the order in which dune would link them, which shows in what they
// print as they start. It leaves alone a program that no stanza describes.
//
// Libraries come first, each after those that it needs. Within a library or an executable each
// module follows those that it needs, and dune settles the rest by name.
func (l *Loader) Order(units []*typed.Unit) []*typed.Unit {
	if len(units) == 0 {
		return nil
	}
	main, first := units[len(units)-1], l.tested
	if m := l.modules[main.Key]; m != nil {
		first = m.scope.component
	} else if first == nil {
		return units
	}
	libraries := closure([]*component{first})
	rank := func(u *typed.Unit) int {
		if m := l.modules[u.Key]; m != nil && m.scope.component.kind == library {
			return slices.Index(libraries, m.scope.component)
		}
		return -1
	}
	byName := func(a, b *typed.Unit) int { return cmp.Compare(a.Ident.Name, b.Ident.Name) }
	archived := slices.DeleteFunc(slices.Clone(units), func(u *typed.Unit) bool { return rank(u) < 0 || u == main })
	wraps := func(u *typed.Unit) int { // a library's main module names all the others, if only by aliases
		if m := l.modules[u.Key]; m.name == m.scope.component.wrapper {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(archived, func(a, b *typed.Unit) int {
		return cmp.Or(rank(a)-rank(b), wraps(a)-wraps(b), byName(b, a))
	})

	var ordered []*typed.Unit
	waiting := map[*typed.Unit]bool{}
	for _, u := range units {
		waiting[u] = true
	}
	var visit func([]*typed.Unit)
	visit = func(next []*typed.Unit) {
		for _, u := range next {
			if waiting[u] {
				waiting[u] = false
				visit(slices.SortedStableFunc(slices.Values(u.Needs), byName))
				ordered = append(ordered, u)
			}
		}
	}
	waiting[main] = false
	visit(archived)
	visit(slices.SortedStableFunc(slices.Values(main.Needs), byName))
	visit(units)
	return append(ordered, main)
}
