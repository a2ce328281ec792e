package types

import "slices"

// This file holds the equations that matching a GADT's constructor brings into an arm.
//
//	type _ ty = Int : int ty
//	let zero : type a. a ty -> a = function Int -> 0        here a = int
//
// An equation belongs to an abstract type, and makes it an abbreviation until the arm ends.
// Unification never links an a to an int, since that would outlast the arm. It marks both nodes as
// ambivalent instead: inside the arm they are either type, and there is no best choice outside it,
// so they may not be lowered to an outer level. What the context already knows is not ambivalent,
// and is copied into the arm: see Store.instance. See Garrigue and Rémy, "Ambivalent types for principal
// type inference with GADTs", 2013.

// NewLocal returns an abstract type that cannot leave the scope at a level.
func NewLocal(kind Locality, info Info, level Level) *Decl {
	return &Decl{Info: info, Level: level, locality: locality{Local: kind}}
}

// Release ends the scope of a Universal type. It returns the variable that then stands in its every place.
func (d *Decl) Release() *Type {
	v := &Type{Level: d.Level, Name: d.Name, Origin: d.Span}
	for _, t := range d.occurrences {
		if t.link == nil {
			t.link = v
		}
	}
	d.occurrences = nil
	return v
}

// noted records a new node if it has to be found again by Release.
func noted(t *Type) *Type {
	if t.Decl != nil && t.Decl.Local == Universal {
		t.Decl.occurrences = append(t.Decl.occurrences, t)
	}
	return t
}

// IsUniversal reports whether the node t stands for any type while its definition is checked.
func (t *Type) IsUniversal() bool {
	return t.Kind == Rigid || t.Kind == Named && t.Decl.Local == Universal
}

// Equation returns the equation that is in force for the node t, or nil.
func (t *Type) Equation() *Equation {
	// A copy of a declaration does not inherit the equation of its original.
	if t.Kind == Named && t.Decl.equation != nil && t.Decl.equation.Decl == t.Decl {
		return t.Decl.equation
	}
	return nil
}

// rewrite returns the other side of t's equation. That may name types of the equation's scope.
func (t *Type) rewrite() *Type {
	e := t.Equation()
	return substitute(e.Type, nil, nil, max(t.Level, e.Level)).Repr()
}

// Equations returns those that are in force, oldest first.
func (s *Store) Equations() []*Equation { return s.equations }

// Assume puts equations in force.
func (s *Store) Assume(list ...*Equation) {
	for _, e := range list {
		e.Decl.equation = e
	}
	s.equations = append(s.equations, list...)
}

// Retract ends all but the first n equations, and returns those that it ended.
func (s *Store) Retract(n int) []*Equation {
	ended := slices.Clone(s.equations[n:])
	for _, e := range ended {
		e.Decl.equation = nil
	}
	s.equations = s.equations[:n]
	return ended
}

// unifyByEquation unifies a, which has an equation, with b.
func (s *Store) unifyByEquation(a, b *Type, unify func(a, b *Type) bool) bool {
	e := a.Equation()
	return unify(a.rewrite(), b) && s.equalBy(e, a, b)
}

// unifyObjectsByEquations is unifyObjects for types whose further methods may be known from equations.
func (s *Store) unifyObjectsByEquations(a, b *Type) bool {
	x, y := a.rowEquations(), b.rowEquations()
	for _, e := range slices.Concat(x, y) {
		if !slices.Equal(x, y) && !s.equalBy(e, a, b) {
			return false
		}
	}
	return s.unifyObjects(a, b)
}

// rowEquations returns the equations that give the object type t some of its methods.
func (t *Type) rowEquations() (list []*Equation) {
	for t != nil {
		switch t = t.Repr(); {
		case t.Kind == Object:
			t = t.Object.Rest
		case t.Equation() != nil:
			list, t = append(list, t.Equation()), t.Equation().Type
		default:
			return list
		}
	}
	return list
}

// equalBy makes two nodes ambivalent, which fails if one is known outside the equation's scope.
func (s *Store) equalBy(e *Equation, a, b *Type) bool {
	for _, t := range []*Type{a.Repr(), b.Repr()} {
		if t.Level < e.Level {
			s.mismatch = Mismatch{Problem: Ambiguous, A: t, Equation: e}
			return false
		}
		s.makeAmbivalent(t, e)
	}
	return true
}

func (s *Store) makeAmbivalent(t *Type, e *Equation) {
	if e != nil && t.Level != Generic && (t.ambivalent == nil || t.ambivalent.Level < e.Level) {
		s.log(t)
		t.ambivalent = e
	}
}

// CopyStructure returns t with new nodes at a level. Variables stay shared.
func (s *Store) CopyStructure(t *Type, level Level) *Type {
	defer s.forgetCopies()
	var walk func(*Type) *Type
	walk = func(t *Type) *Type {
		if t = t.Repr(); t.Level == Generic || t.hasIdentity() {
			return t
		}
		return s.copyOnce(t, level, walk)
	}
	return walk(t)
}

// isOutside reports whether the node t is older than the innermost equation, and so could not become ambivalent.
func (s *Store) isOutside(t *Type) bool {
	return len(s.equations) > 0 && t.Level < s.equations[len(s.equations)-1].Level
}

// leadsTo reports whether equations alone rewrite t to the abstract type d.
func (t *Type) leadsTo(d *Decl) bool {
	for e := t.Equation(); e != nil; e = t.Equation() {
		if t = e.Type.unabbreviated(); t.Decl == d {
			return true
		}
	}
	return false
}

// Loosen returns a copy of t in which every variable, even a rigid one, is fresh.
func (s *Store) Loosen(t *Type, level Level) *Type {
	defer s.forgetCopies()
	var walk func(*Type) *Type
	walk = func(t *Type) *Type {
		n := s.copyOnce(t.Repr(), level, walk)
		if n.Kind == Rigid {
			n.Kind = Var
		}
		return n
	}
	return walk(t)
}

// hasIdentity reports whether the node t is a variable, or holds a row's: a copy would be another type.
func (t *Type) hasIdentity() bool {
	return t.Kind == Var || t.Kind == Rigid || t.Kind == Univar || t.Kind == Variant && !t.Row.Exact() ||
		t.IsOpenObject()
}
