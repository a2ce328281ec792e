package types

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// This file unifies types (Robinson, "A machine-oriented logic based on the resolution principle", 1965).
//
// To make two types equal, walk them together. Where both have the same shape, go on with their
// parts; where one is a variable, link it to the other, unless that contains it; anything else is a
// mismatch. Linking changes the graph in place, as in union-find, so every type that shares the
// variable learns the answer at once and no substitution is ever applied:
//
//	'a -> 'a list  =  int -> 'b       links 'a to int, and 'b to 'a list
//
// The Store logs each change, so that a unification that fails leaves no trace.

// Problem is a reason why two types are not equal.
type Problem uint8

// The problems. A and B are the parts at fault.
const (
	Different     Problem = iota // A and B have different shapes
	Infinite                     // the variable A occurs in B
	Escapes                      // A would leave its scope
	MissingTag                   // A has Tag, which B does not allow
	TagArity                     // Tag has an argument in only one of A and B
	MissingMethod                // A has the method Tag, which B cannot have
	ClosesSelf                   // one of A and B is the type of self, and the other is closed
	SelfEscapes                  // the type of self would leave its class
	Disjoint                     // the variants A and B have no tag in common
	SameHash                     // Tag and Other would be the same integer at run time
	Ambiguous                    // A was unified by Equation, and would leave its scope
)

// Mismatch explains a failed unification.
type Mismatch struct {
	Problem    Problem
	A, B       *Type
	Tag, Other string
	Equation   *Equation

	undecided bool // the comparison was given up
}

// Certain reports whether the two types differ whatever their variables stand for, and wherever they are.
func (m *Mismatch) Certain() bool {
	return !m.undecided && m.Problem != Infinite && m.Problem != Escapes && m.Problem != Ambiguous
}

// Unify makes a and b equal, or else changes nothing and says why it cannot.
// Variables that it solves remember at.
func (s *Store) Unify(a, b *Type, at source.Span) *Mismatch {
	return s.attempt(at, func() bool { return s.unify(a, b) })
}

// Unifiable reports whether Unify would succeed.
func (s *Store) Unifiable(a, b *Type) bool {
	defer s.Undo(s.Snapshot())
	return s.Unify(a, b, source.Span{}) == nil
}

// Lower brings t out to a level, or else changes nothing and says why it cannot.
func (s *Store) Lower(t *Type, level Level) *Mismatch {
	return s.attempt(source.Span{}, func() bool { return s.lower(t, level) })
}

func (s *Store) attempt(at source.Span, f func() bool) *Mismatch {
	s.equal = nil
	if s.at, s.endless = at, false; s.try(f) {
		return nil
	}
	mismatch := s.mismatch
	mismatch.undecided = s.endless
	return &mismatch
}

// try runs f, and undoes its changes if it fails.
func (s *Store) try(f func() bool) bool {
	before := s.Snapshot()
	if !f() {
		s.Undo(before)
		return false
	}
	s.Keep()
	return true
}

func (s *Store) fail(problem Problem, a, b *Type) bool {
	s.mismatch = Mismatch{Problem: problem, A: a, B: b}
	return false
}

func (s *Store) unify(a, b *Type) bool {
	a, b = a.Repr(), b.Repr()
	sameName := a.Kind == Named && b.Kind == Named && a.Decl == b.Decl
	switch {
	case a == b:
		return true
	case a.Kind == Var && (b.Kind != Var || a.rank <= b.rank):
		return s.solve(a, b)
	case b.Kind == Var:
		return s.solve(b, a)
	case sameName && s.arm != nil && !a.isAbbreviation():
		return s.refineArgs(a, b)
	// The arguments decide, unless an abbreviation ignores one of them.
	case sameName && (!a.isAbbreviation() || s.arm == nil && !slices.Contains(a.Decl.Variance, 0)):
		return s.unifyArgs(a, b)
	case a.isAbbreviation() || b.isAbbreviation():
		return s.unifyNames(a, b)
	// Each equation that is used makes the types more ambivalent, so use no more than are needed.
	case b.Equation() != nil && (a.Equation() == nil || b.leadsTo(a.Decl)):
		return s.unifyByEquation(b, a, func(b, a *Type) bool { return s.unify(a, b) })
	case a.Equation() != nil:
		return s.unifyByEquation(a, b, s.unify)
	case a.Kind == Package && b.Kind == Package:
		return s.orRefine(a, b, s.unifyPackages)
	case a.Kind == Variant && (b.Kind == Variant || b.IsPrivateRow()), b.Kind == Variant && a.IsPrivateRow():
		return s.orRefine(a, b, s.unifyVariants)
	case (a.Kind == Object || b.Kind == Object) && a.AsObject() != nil && b.AsObject() != nil:
		return s.orRefine(a, b, s.unifyObjectsByEquations)
	case a.Kind != b.Kind || len(a.Args) != len(b.Args):
	case a.Kind == Tuple && a.Name == b.Name, a.Kind == Arrow && s.sameLabel(a.Label(), b.Label()):
		return s.unifyArgs(a, b)
	}
	if s.arm != nil {
		return s.refine(a, b)
	}
	return s.fail(Different, a, b)
}

// unifyArgs finishes two nodes of the same shape, and then merges them so that
// shared parts are unified only once.
func (s *Store) unifyArgs(a, b *Type) bool {
	pairs := func(a, b *Type) bool {
		for i := range a.Args {
			if !s.unify(a.Args[i], b.Args[i]) {
				return false
			}
		}
		return true
	}
	if len(a.Args) > 0 && a.isAbbreviation() { // it may be its own argument
		if !s.assuming(a, b, pairs) {
			return false
		}
	} else if !pairs(a, b) {
		return false
	}
	if a.link != nil || b.link != nil || s.arm != nil { // refined types are equal only in their arm
		return true
	}
	if a.rank > b.rank {
		a, b = b, a
	}
	return s.merge(a, b)
}

// merge links from to an equal type.
func (s *Store) merge(from, to *Type) bool {
	if !s.lower(to, from.Level) || !s.lower(from, to.Repr().Level) {
		return false
	}
	if from, to = from.Repr(), to.Repr(); from != to {
		s.link(from, to)
	}
	return true
}

// maxAssumptions stops the unfolding of abbreviations that never repeats itself.
const maxAssumptions = 2000

// assuming runs relate on a pair, unless it is already at work on that pair:
// recursive types are related if nothing shows that they are not.
func (s *Store) assuming(a, b *Type, relate func(a, b *Type) bool) bool {
	for _, pair := range s.assumed {
		if sameInstance(pair[0], a) && sameInstance(pair[1], b) {
			return true
		}
	}
	if len(s.assumed) > maxAssumptions || s.endless {
		s.endless = true // or each alternative that is tried next would go as far again
		return s.fail(Different, a, b)
	}
	s.assumed = append(s.assumed, [2]*Type{a, b})
	ok := relate(a, b)
	s.assumed = s.assumed[:len(s.assumed)-1]
	return ok
}

func sameInstance(a, b *Type) bool {
	a, b = a.Repr(), b.Repr()
	return a == b || a.Kind == Named && b.Kind == Named && a.Decl == b.Decl &&
		slices.EqualFunc(a.Args, b.Args, func(x, y *Type) bool { return x.Repr() == y.Repr() })
}

// unifyExpanded unifies two types of which one at least is an abbreviation. The
// other then takes its name, as in OCaml, since that is what the user wrote.
func (s *Store) unifyExpanded(a, b *Type) bool {
	headA, headB := s.expansion(a), s.expansion(b)
	if headA == headB {
		return true
	}
	if !s.unify(headA, headB) {
		if m := &s.mismatch; m.Problem == Different && m.A == headA && m.B == headB {
			m.A, m.B = a, b
		}
		return false
	}
	if a, b = a.Repr(), b.Repr(); a.isAbbreviation() {
		a, b = b, a
	}
	if a.isAbbreviation() || !b.isAbbreviation() || a.Kind == Rigid || a.Kind == Var || b.Decl.Level > a.Level ||
		s.arm != nil ||
		a.IsUniversal() {
		return true
	}
	// The name must not turn out to stand for the very node that takes it.
	if b.Decl.Manifest.Repr().Level != Generic || s.inside(a, b) || b.unabbreviated() == a {
		return true
	}
	return s.merge(a, b)
}

// expansion returns what an abbreviation stands for, and any other type as it is.
func (s *Store) expansion(t *Type) *Type {
	head := t.unabbreviated()
	if head != t && len(s.equations) > 0 && !s.isOutside(t) && t.Level != Generic {
		return s.Instance(head, t.Level) // the manifest of an unpacked module's type is no scheme
	}
	return head
}

// inside reports whether node is among the arguments of t, at any depth.
func (s *Store) inside(node, t *Type) (found bool) {
	if len(t.Args) > 0 {
		s.Walk(t, func(part *Type) { found = found || part == node })
	}
	return found
}

// solve makes the variable v equal to t.
func (s *Store) solve(v, t *Type) bool {
	if t.Kind == Var && v.Name != "" && (t.Name == "" || v.Level < t.Level) {
		t.Name = v.Name
	}
	if !s.lower(t, v.Level) {
		return false
	}
	s.epoch++
	if s.occurs(v, t) {
		if t.unabbreviated() == v {
			return true
		}
		return s.fail(Infinite, v, t)
	}
	s.link(v, t.Repr())
	return true
}

// occurs reports whether v is in t other than under a polymorphic variant or an object,
// the only places where a type may contain itself.
func (s *Store) occurs(v, t *Type) bool {
	if t = t.Repr(); t == v {
		return true
	}
	if len(t.Args) == 0 || t.Level < v.Level || !s.visit(t) {
		return false
	}
	if !slices.ContainsFunc(t.Args, func(arg *Type) bool { return s.occurs(v, arg) }) {
		return false
	}
	if t.isAbbreviation() {
		if head := t.unabbreviated(); !s.occurs(v, head) {
			if !head.mayBeCyclic() { // the argument is a phantom
				s.link(t, head)
			}
			return false
		}
	}
	t.mark = 0 // another path to t must find v again
	return true
}

// lower brings t out to a level, which fails if t names something more local.
func (s *Store) lower(t *Type, level Level) bool {
	if t = t.Repr(); t.Level <= level {
		return true
	}
	switch {
	case t.ambivalent != nil && t.ambivalent.Level > level:
		s.mismatch = Mismatch{Problem: Ambiguous, A: t, Equation: t.ambivalent}
		return false
	case t.Kind == Var && t.Name == localSelfRow:
		return s.fail(SelfEscapes, t, nil)
	case t.Kind == Rigid, t.Kind == Variant && t.Row.Fixed && len(t.Args) == 0: // with one, a Poly binds it
		return s.fail(Escapes, t, nil)
	case t.Kind == Named && t.Decl.Level > level:
		if !t.isAbbreviation() {
			return s.fail(Escapes, t, nil)
		}
		return s.lowerExpanded(t, level)
	case t.Kind == Package && namesDeeperType(t.Package.Type, level):
		return s.fail(Escapes, t, nil)
	case t.Kind == Variant && t.Row.Name != nil && t.Row.Name.Repr().Kind == Named &&
		t.Row.Name.Repr().Decl.Level > level:
		s.SetRow(t, &Row{Tags: t.Row.Tags, Closed: t.Row.Closed})
	}
	if len(t.Args) > 0 && t.isAbbreviation() && slices.Contains(t.Decl.Variance, 0) { // it may ignore what escapes
		return s.try(func() bool { return s.lowerNode(t, level) }) || s.lowerExpanded(t, level)
	}
	return s.lowerNode(t, level)
}

func (s *Store) lowerNode(t *Type, level Level) bool {
	s.log(t)
	t.Level = level
	ok := true
	t.Children(func(child *Type) { ok = ok && s.lower(child, level) })
	return ok
}

// lowerExpanded replaces a local abbreviation by what it stands for.
func (s *Store) lowerExpanded(t *Type, level Level) bool {
	for _, pair := range s.assumed {
		if old := pair[0]; old == pair[1] && old.Kind == Named && old.Decl == t.Decl &&
			slices.EqualFunc(old.Args, t.Args, func(x, y *Type) bool { return x.Repr() == y.Repr() }) {
			s.link(t, old.Repr()) // a recursive abbreviation becomes a cycle
			return true
		}
	}
	if len(s.assumed) > maxAssumptions {
		return s.fail(Escapes, t, nil)
	}
	s.link(t, t.Expand())
	s.assumed = append(s.assumed, [2]*Type{t, t})
	ok := s.lower(t, level)
	s.assumed = s.assumed[:len(s.assumed)-1]
	return ok
}

func (s *Store) sameLabel(a, b Label) bool {
	return a == b || s.NoLabels && a.Kind != ast.Optional && b.Kind != ast.Optional
}
