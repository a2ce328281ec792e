package types

import "slices"

// This file generalises types and instantiates schemes.
//
// In let x = e1 in e2, a variable of e1's type may be quantified if no enclosing scope mentions it.
// Levels answer that without searching the scope. The level rises by one while e1 is checked, a new
// variable takes the current level, and unification lowers whatever it links to the level of the
// variable that it solves. What is still deeper than the let afterwards belongs to e1 alone:
//
//	fun y -> let x = (y, []) in ...      y : 'a at level 0 stays;  [] : 'b list at level 1 is quantified
//
// The same levels keep a local type from leaving its scope. See Rémy, "Extension of ML type system
// with a sorted equational theory on types", 1992.

// Generalize quantifies the part of t that is deeper than level.
func Generalize(t *Type, level Level) {
	if t = t.Repr(); t.Level > level && t.Level != Generic {
		t.Level = Generic
		t.Children(func(child *Type) { Generalize(child, level) })
	}
}

// GeneralizeStructure quantifies the nodes of t that are deeper than level, but
// not its variables. Each instance of an annotation so treated has its own
// nodes, and unifying one with an abbreviation does not rename the others.
func (s *Store) GeneralizeStructure(t *Type, level Level) {
	s.Weaken(t, level)
	Generalize(t, level)
}

// Restrict applies the relaxed value restriction before t is generalised at
// level: only variables that occur covariantly stay eligible.
func (s *Store) Restrict(t *Type, level Level) {
	var weak []*Type
	s.epoch++
	var walk func(*Type)
	walk = func(t *Type) {
		if t = t.Repr(); t.Level <= level || t.Level == Generic || !s.visit(t) {
			return
		}
		for i, arg := range t.Args {
			if t.varianceOf(i)&Contravariant != 0 {
				weak = append(weak, arg)
			} else {
				walk(arg)
			}
		}
		if t.mayBeCyclic() {
			t.Children(walk)
		}
	}
	walk(t)
	if len(weak) > 0 {
		s.Weaken(NewTuple(level+1, weak...), level)
	}
}

// Weaken keeps every variable of t that is not yet generic from being
// generalised deeper than level.
func (s *Store) Weaken(t *Type, level Level) {
	s.epoch++
	var walk func(t *Type, all bool)
	walk = func(t *Type, all bool) {
		if t = t.Repr(); t.Level <= level || !all && !s.visit(t) {
			return
		}
		// No node may be deeper than an open type above it.
		if all = (all || t.Flexible() || t.IsOpenObject()) && t.Level != Generic; all {
			s.log(t)
			t.Level = level
		}
		t.Children(func(child *Type) { walk(child, all) })
	}
	walk(t, false)
}

// varianceOf says how t varies with Args[i].
func (t *Type) varianceOf(i int) Variance {
	switch {
	case t.Kind == Named:
		return t.Decl.Variance[i]
	case t.Kind == Package:
		return Invariant
	case t.Kind == Arrow && i == 0:
		return Contravariant
	}
	return Covariant
}

// Occurrences calls f on each variable in t with the variance of its position.
func Occurrences(t *Type, at Variance, f func(*Type, Variance)) {
	seen := map[*Type]Variance{}
	var walk func(*Type, Variance)
	walk = func(t *Type, at Variance) {
		if t = t.Repr(); at&^seen[t] == 0 {
			return
		}
		seen[t] |= at
		if t.Flexible() {
			f(t, at)
		}
		for i, arg := range t.Args {
			walk(arg, at.within(t.varianceOf(i)))
		}
		if t.mayBeCyclic() {
			t.Children(func(child *Type) { walk(child, at) })
		}
	}
	walk(t, at)
}

// Instance returns a copy of a scheme with fresh variables at level.
func (s *Store) Instance(scheme *Type, level Level) *Type {
	t := s.instance(scheme, level)
	s.forgetCopies()
	return t
}

// Instances is Instance for schemes that share their variables.
func (s *Store) Instances(level Level, schemes ...*Type) []*Type {
	copies := make([]*Type, len(schemes))
	for i, scheme := range schemes {
		copies[i] = s.instance(scheme, level)
	}
	s.forgetCopies()
	return copies
}

// RigidInstances is Instances, but the copies of vars are rigid. It returns
// those copies too.
func (s *Store) RigidInstances(level Level, vars []*Type, schemes ...*Type) (copies, rigid []*Type) {
	all := s.Instances(level, slices.Concat(schemes, vars)...)
	for i, v := range all[len(schemes):] {
		switch {
		case vars[i].Repr().Level != Generic || !v.Flexible():
			continue
		case v.Kind == Var:
			v.Kind, v.Name = Rigid, vars[i].Repr().Name
		default:
			v.Row.Fixed = true
		}
		rigid = append(rigid, v)
	}
	return all[:len(schemes)], rigid
}

// Release turns a rigid type into a variable, once its scope has been checked.
func Release(t *Type) {
	switch t = t.Repr(); t.Kind {
	case Rigid:
		t.Kind = Var
	case Variant:
		row := *t.Row
		row.Fixed = false
		t.Row = &row
	}
}

// Variables returns the nodes of some types that unification could refine.
func (s *Store) Variables(list ...*Type) []*Type {
	var vars []*Type
	s.Walk(NewTuple(Generic, list...), func(t *Type) {
		if t.Flexible() {
			vars = append(vars, t)
		}
	})
	return vars
}

// instance copies the generic nodes of t. Under an equation it also copies those that
// were known before it, so that each use of them is free to become ambivalent.
func (s *Store) instance(t *Type, level Level) *Type {
	if t = t.Repr(); t.Level != Generic && (!s.isOutside(t) || t.hasIdentity()) {
		return t
	}
	return s.copyOnce(t, level, func(child *Type) *Type { return s.instance(child, level) })
}

// copyOnce returns the copy of the node t, whose children are mapped by f. It is
// the same until forgetCopies, so sharing and cycles are kept.
func (s *Store) copyOnce(t *Type, level Level, f func(*Type) *Type) *Type {
	if t.copy == nil {
		t.copy = t.shallow(level)
		s.copied = append(s.copied, t)
		t.copy.fill(t, f)
	}
	return t.copy
}

func (s *Store) forgetCopies() {
	for _, t := range s.copied {
		t.copy = nil
	}
	s.copied = s.copied[:0]
}
