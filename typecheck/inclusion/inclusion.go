// Package inclusion checks that a module has all that a signature requires.
//
// The signature's types are read through a substitution that replaces each by the
// module's type of the same name. A value may then be more general than its
// specification, and a type may reveal more. See Leroy, "A modular module system", 2000.
package inclusion

import (
	"fmt"
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/types"
)

// Problem is a way in which a member is not what is required.
type Problem uint8

// The problems, with the fields of Difference that each sets.
const (
	Missing     Problem = iota // Required
	NotPromised                // Required: missing from the argument that a functor's specification gives it
	TooLarge                   // the comparison as a whole
	NeedsFunctor
	IsFunctor
	IsAbstract
	Generativity
	OtherModuleType // Required, an abstract module type
	OtherMembers    // two module types
	OtherType       // Own, a value, should have Type
	OtherArity      // Own and Required, two types
	OtherManifest   // Own, a type, should equal Type
	OtherVariance
	OtherKind // Own and Required, two types
	Private
	ExtraPart // Own, a constructor or field of only one of two types
	OtherName // Own and Required, the constructors or fields at Index
	OtherPart // Own and Required, two constructors or fields of one name
	OtherExtensible
	FlatFloats
	OtherExternal
	OtherInjectivity
	OtherConstraints
	OtherBoxing
	NotImmediate
	OtherOrder // of the members of two module types
	NotAnAlias
	OtherClass // Class
	NoClassType
	NotRepeatable // in type t = u = A | B, u is no declared type with t's parameters
)

// Difference is how one item is not what is required.
type Difference struct {
	Problem       Problem
	Own, Required types.Item
	Type          *types.Type
	Index         int
	Class         *types.ClassMismatch
}

// Mismatch is the first member of a signature that a module fails to provide.
type Mismatch struct {
	Difference
	Key                types.Key // the name has the submodules that lead to it; it is empty for the module itself
	Defined, Specified source.Span
	Lacking, Requiring *types.Module // of a member that is missing
}

// Observer is told what is compared, whether or not it fits.
type Observer interface {
	Members(m, spec *types.Module)
	Parts(d, spec *types.Decl)
}

// Matcher makes one comparison.
type Matcher struct {
	// Tolerate is asked about a difference that OCaml refuses but that does no harm. If nil, all pass.
	Tolerate func(*Difference) bool

	store    *types.Store
	observer Observer
	compared int // modules so far
}

// MaxModules bounds one comparison: n module types can describe 2^n modules.
const MaxModules = 10_000

// matchLevel is deeper than any let, so no weak variable can take a rigid one made there.
const matchLevel = types.Generic / 2

// NewMatcher returns a Matcher for types of a store. It may solve their weak variables.
func NewMatcher(store *types.Store, observer Observer) *Matcher {
	return &Matcher{store: store, observer: observer}
}

// Check returns why m does not match spec, or nil if it does.
func (x *Matcher) Check(m, spec *types.Module) *Mismatch { return x.modules(m, spec, types.NewSubst()) }

// CheckUnder is Check, with spec read through a substitution.
func (x *Matcher) CheckUnder(m, spec *types.Module, s *types.Subst) *Mismatch {
	return x.modules(m, spec, s)
}

// harmless returns a difference between two members, or nil if it is tolerated.
func (x *Matcher) harmless(problem Problem, own, required types.Item) *Difference {
	if d := (&Difference{Problem: problem, Own: own, Required: required}); x.Tolerate != nil && !x.Tolerate(d) {
		return d
	}
	return nil
}

// Equivalent reports whether each of two module types matches the other.
func (x *Matcher) Equivalent(a, b *types.Module) bool {
	return x.Check(a, b) == nil && x.Check(b, a) == nil
}

func whole(problem Problem) *Mismatch { return &Mismatch{Difference: Difference{Problem: problem}} }

// abstractType returns the abstract module type that t is another name for, or nil.
func abstractType(t *types.ModuleType) *types.ModuleType {
	for t != nil && t.Def != nil {
		t = t.Def.Named()
	}
	return t
}

func (x *Matcher) modules(m, spec *types.Module, s *types.Subst) *Mismatch {
	s.Bind(spec, m)
	switch x.compared++; {
	case x.compared > MaxModules:
		return whole(TooLarge)
	case m.Signature() != nil && spec.Signature() != nil:
		return x.signatures(m, spec, s)
	case m.Functor() != nil && spec.Functor() != nil:
		return x.functors(m, spec.Functor(), s)
	case m.Broken || spec.Broken:
		return nil
	case spec.Functor() != nil:
		return whole(NeedsFunctor)
	case spec.Signature() != nil && m.Functor() != nil:
		return whole(IsFunctor)
	case spec.Signature() != nil || spec.Named() == nil:
		return whole(IsAbstract)
	}
	// The required type is abstract, but the module may have defined it.
	named := s.ModuleType(spec.Named())
	if abstractType(named) == nil {
		return x.Check(m, (&types.Module{Role: types.Unnamed}).OfType(named))
	}
	if abstractType(m.Named()) != abstractType(named) {
		return &Mismatch{Difference: Difference{Problem: OtherModuleType, Required: named}}
	}
	return nil
}

// functors compares the parameters the other way round: the functor must accept
// whatever its specification promises to.
func (x *Matcher) functors(m *types.Module, spec *types.Functor, s *types.Subst) *Mismatch {
	f := m.Functor()
	// Each application has its own argument and result, so no weak variable may take their types.
	result := &types.Module{Role: types.Unnamed, Level: matchLevel}
	switch {
	case (f.Param == nil) != (spec.Param == nil):
		return whole(Generativity)
	case f.Param == nil:
		return x.modules(result.ResultOf(m, nil), spec.Result, s)
	}
	x.solveOwnVariables(f, spec, s)
	arg := s.Copy(spec.Param)
	arg.Level = matchLevel
	if found := x.Check(arg, f.Param); found != nil {
		if found.Problem == Missing {
			found.Problem = NotPromised
		}
		found.Defined, found.Specified = found.Specified, found.Defined
		return found
	}
	return x.modules(types.Apply(m, arg), spec.Result, s.Bind(spec.Param, arg))
}

// solveOwnVariables lets a specification decide the weak variables of a functor's body, such as
// that of let cell = ref None. Each application makes its own cell, so unlike any other weak
// variable these may become types of the parameter. What does not fit is found again later.
func (x *Matcher) solveOwnVariables(f, spec *types.Functor, s *types.Subst) {
	levels := map[*types.Type]types.Level{}
	for _, v := range f.Weak {
		if v.Repr() == v && v.Kind == types.Var {
			levels[v], v.Level = v.Level, max(v.Level, f.Param.Level)
		}
	}
	if len(levels) > 0 {
		NewMatcher(x.store, x.observer).modules(f.Result, spec.Result, s.Branch().Bind(spec.Param, f.Param))
	}
	for v, level := range levels {
		x.store.Weaken(v, level)
	}
}

func (x *Matcher) signatures(m, spec *types.Module, s *types.Subst) *Mismatch {
	x.observer.Members(m, spec)
	for _, required := range spec.Signature().Items() {
		key := types.KeyOf(required)
		item := m.Signature().Find(key.Space, key.Name)
		switch {
		case item == nil && m.Broken:
			return nil // later members may depend on this one
		case item == nil:
			missing := Difference{Problem: Missing, Required: required}
			return &Mismatch{
				Difference: missing, Key: key, Specified: required.About().Span, Lacking: m, Requiring: spec,
			}
		}
		var difference *Difference
		if inner, ok := required.(*types.Module); ok {
			own, promised := item.(*types.Module), s.Module(inner.Alias())
			if promised != nil && promised.Canonical() == own.Canonical() {
				s.Bind(inner, own)
				continue // neither needs to be looked into, or even loaded
			}
			switch deeper := x.modules(own, inner, s); {
			case deeper == nil && (promised != nil && promised.Aliasable() || inner.LostAlias) && !own.Broken:
				difference = x.harmless(NotAnAlias, own, inner)
			case deeper == nil:
			case deeper.Problem == TooLarge:
				return deeper
			case deeper.Key.Name == "":
				difference = &deeper.Difference
			default:
				deeper.Key.Name = key.Name + "." + deeper.Key.Name
				return deeper
			}
		} else {
			difference = x.members(item, required, s)
		}
		if difference != nil {
			return &Mismatch{
				Difference: *difference, Key: key, Defined: item.About().Span, Specified: required.About().Span,
			}
		}
	}
	return nil
}

// members returns how an item other than a module differs from what is required, or nil.
func (x *Matcher) members(item, required types.Item, s *types.Subst) *Difference {
	switch spec := required.(type) {
	case *types.Value:
		if v := item.(*types.Value); !v.Broken && !spec.Broken {
			if spec.Class != nil {
				return x.classes(v.Class, spec.Class, s)
			}
			if t := s.Type(spec.Type); !x.Generalizes(v.Type, t) {
				return &Difference{Problem: OtherType, Own: v, Type: t}
			}
			// Any value of the type would do for us. What is external in OCaml's library need not be in ours.
			if at := v.Span; spec.External != nil && at.Valid() && !at.File.Library &&
				(v.Primitive != spec.Primitive || !v.External.Equal(spec.External)) {
				return x.harmless(OtherExternal, v, spec)
			}
		}
	case *types.Decl:
		return x.Decls(item.(*types.Decl), spec, s)
	case *types.Constructor:
		constructor := item.(*types.Constructor)
		if constructor.Private && !spec.Private {
			return &Difference{Problem: Private}
		}
		return x.constructors(constructor, spec, s)
	case *types.ModuleType:
		own := (&types.Module{Role: types.Unnamed}).OfType(item.(*types.ModuleType))
		if spec.Def != nil && !x.Equivalent(own, s.Copy(spec.Def)) {
			return &Difference{Problem: OtherMembers}
		}
		if spec.Def != nil && !sameOrder(own, spec.Def) {
			return x.harmless(OtherOrder, item, spec)
		}
	default:
		panic(fmt.Sprintf("unknown member %T", required))
	}
	return nil
}

// sameOrder reports whether two equivalent module types list what exists at run time in one order.
// OCaml lays a module out in that order, where Pocaml sorts the members.
func sameOrder(a, b *types.Module) bool {
	keys := func(m *types.Module) (list []types.Key) {
		m.EachMember(func(item types.Item) {
			if key := types.KeyOf(item); key.Space != types.Types && key.Space != types.ModuleTypes {
				list = append(list, key)
			}
		})
		return list
	}
	x, y := keys(a), keys(b)
	return len(x) != len(y) || slices.Equal(x, y) // an alias on one side hides its members
}

// Generalizes reports whether spec is an instance of t.
func (x *Matcher) Generalizes(t, spec *types.Type) bool {
	rigid, _ := x.store.RigidInstances(matchLevel, x.store.Variables(spec), spec)
	return x.store.Unify(x.store.Instance(t, matchLevel), rigid[0], source.Span{}) == nil
}
