package types

// This file walks over what a module declares.

// EachMember calls f on each member of m and of its submodules. It goes into functors and module
// types too, but not into an alias, which declares nothing.
func (m *Module) EachMember(f func(Item)) {
	budget := maxWalked
	m.eachMember(f, &budget)
}

// maxWalked bounds the modules of one walk: n module types can describe 2^n.
const maxWalked = 10_000

func (m *Module) eachMember(f func(Item), budget *int) {
	if *budget--; m == nil || *budget < 0 || m.Alias() != nil && m.Of == nil {
		return
	}
	if functor := m.Functor(); functor != nil {
		functor.Param.eachMember(f, budget)
		functor.Result.eachMember(f, budget)
	}
	for _, item := range m.Signature().Items() {
		f(item)
		if inner, ok := item.(*Module); ok {
			inner.eachMember(f, budget)
		} else if named, ok := item.(*ModuleType); ok {
			named.Def.eachMember(f, budget)
		}
	}
}

// RemoveAliases makes each alias in m a module of its own, whose types stay equal to its target's.
func (m *Module) RemoveAliases() {
	m.EachMember(func(item Item) {
		if inner, ok := item.(*Module); ok {
			inner.force().alias = nil
		}
	})
}

// TypesOf returns the types that a member is made of, other than a type's manifest.
func TypesOf(item Item) (list []*Type) {
	add := func(t *Type, _ *Field) { list = append(list, t) }
	switch item := item.(type) {
	case *Value:
		list = append(item.Class.Types(), item.Type)
	case *Decl:
		list = item.Class.Types()
		item.EachPart(add)
	case *Constructor:
		add(item.Result, nil)
		item.EachArgument(add)
	}
	return list
}

// Within reports whether m's path goes through outer.
func (m *Module) Within(outer *Module) bool {
	return m != nil && (m == outer || m.Parent.Within(outer) || m.Of.Within(outer) || m.Arg.Within(outer))
}

// IsApplied reports whether m is the result of a functor, or a part of one.
func (m *Module) IsApplied() bool { return m != nil && (m.Of != nil || m.Parent.IsApplied()) }

// Rename gives each of some modules the type of its counterpart in from, with the paths in old
// replaced by those in now. If same is set, a type that is not an abbreviation equals its namesake there.
func Rename(modules, from, old, now, same []*Module) {
	for i, m := range modules {
		s := Renaming(old, now)
		if s.keepsHidden = same != nil; same != nil {
			m.copyWith(from[i], s, same[i])
		} else {
			m.copyWith(from[i], s, nil)
		}
	}
}

// Renaming returns the substitution that replaces each of old by its counterpart in now.
func Renaming(old, now []*Module) *Subst {
	s := NewSubst()
	for i := range old {
		s.Bind(old[i], now[i])
	}
	return s
}
