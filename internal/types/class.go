package types

import (
	"slices"
	"strings"

	"pocaml/internal/source"
)

// This file holds the types of classes.
//
// The definition of a class c makes two items. One is the type c, an abbreviation for its objects
// that also holds the class type c. The other is a Value under the name ClassKey("c"): a function
// from () to new c. Since those are ordinary items, signatures and functors carry classes unawares.

// Class is the type of a class, or a class type. Its types form one scheme.
type Class struct {
	Virtual  bool
	TypeOnly bool // it is declared by class type
	Pending  bool // its group is still being checked, so nothing in it is generic yet

	Params      []*Type
	Constructor *Type         // arrows for the arguments of new, if any, that end in Self
	Self        *Type         // an open object type with the public methods; nil until they are known
	Methods     []ClassMember // public and private, sorted by name
	Variables   []ClassMember // sorted by name
	Written     *Type         // the abbreviation of the class type that Self was given as, for printing; or nil
}

// ClassMember is a method or an instance variable of a class.
type ClassMember struct {
	Info
	Type                      *Type
	Private, Virtual, Mutable bool
}

// classPrefix keeps the names of classes apart from those of values.
const classPrefix = "class "

// ClassKey returns the name of the Value that stands for a class.
func ClassKey(name string) string { return classPrefix + name }

// ClassName is the inverse of ClassKey. It reports whether key is that of a class.
func ClassName(key string) (string, bool) { return strings.CutPrefix(key, classPrefix) }

// FindMember returns the member of a name in a sorted list, or nil.
func FindMember(members []ClassMember, name string) *ClassMember {
	if i, found := memberIndex(members, name); found {
		return &members[i]
	}
	return nil
}

func memberIndex(members []ClassMember, name string) (int, bool) {
	return slices.BinarySearchFunc(members, name,
		func(m ClassMember, name string) int { return strings.Compare(m.Name, name) })
}

// AddMember puts a new member in its place in a sorted list.
func AddMember(members *[]ClassMember, m ClassMember) *ClassMember {
	i, _ := memberIndex(*members, m.Name)
	*members = slices.Insert(*members, i, m)
	return &(*members)[i]
}

// Map returns c with f applied to each of its types. A nil class stays nil.
func (c *Class) Map(f func(*Type) *Type) *Class {
	if c == nil || c.Self == nil {
		return c
	}
	mapped := *c
	mapped.Self, mapped.Constructor, mapped.Params = f(c.Self), f(c.Constructor), slices.Clone(c.Params)
	mapped.Methods, mapped.Variables = slices.Clone(c.Methods), slices.Clone(c.Variables)
	for i, param := range c.Params {
		mapped.Params[i] = f(param)
	}
	for _, members := range [][]ClassMember{mapped.Methods, mapped.Variables} {
		for i := range members {
			members[i].Type = f(members[i].Type)
		}
	}
	if c.Written != nil {
		mapped.Written = f(c.Written)
	}
	return &mapped
}

// Types lists the types in c.
func (c *Class) Types() (list []*Type) {
	c.Map(func(t *Type) *Type {
		list = append(list, t)
		return t
	})
	return list
}

// with is the inverse of Types.
func (c *Class) with(list []*Type) *Class {
	return c.Map(func(*Type) *Type {
		t := list[0]
		list = list[1:]
		return t
	})
}

// WithRow returns a copy of c in which the row variable of self is rest, and nothing else is new.
func (c *Class) WithRow(level Level, rest *Type) *Class {
	_, row := c.Self.AsObject().Methods()
	return c.with(replace(level, map[*Type]*Type{row: rest}, c.Types()...))
}

// ClassInstance returns a copy of c with fresh variables. In a Pending class only self is fresh.
func (s *Store) ClassInstance(c *Class, level Level) *Class {
	if c.Pending {
		return c.WithRow(level, NewVar(level))
	}
	return c.with(s.Instances(level, c.Types()...))
}

// Hash returns #c for an instance of the class type that the abbreviation c holds.
func (s *Store) Hash(instance *Class, c *Decl, level Level) *Type {
	self := instance.Self.AsObject()
	methods, rest := self.Methods()
	named := NewObject(level, methods, rest)
	named.Object.Name = NewNamed(level, c, instance.Params...)
	s.lower(named, self.Level)
	s.link(self, named)
	return named
}

// Abbreviate makes d stand for the objects of its class, given their closed type, which must be
// generic. Where that contains itself it is named d, as the user would write it.
func (s *Store) Abbreviate(d *Decl, closed *Type) {
	closed = closed.Repr()
	d.Manifest = closed
	inParams := false
	s.Walk(NewTuple(Generic, d.Params...), func(t *Type) { inParams = inParams || t == closed })
	if closed.Kind != Object || inParams {
		return
	}
	methods, _ := closed.Methods()
	named := map[*Type]*Type{closed: NewNamed(Generic, d, d.Params...)}
	d.Manifest = replace(Generic, named, NewObject(Generic, methods, nil))[0]
}

// Unfit is a way in which a member of a class is not what a class type requires.
type Unfit uint8

// The ways.
const (
	MemberMissing Unfit = iota
	MemberHidden        // it is public or virtual, and the class type leaves it out
	MemberVirtual
	MemberPublic
	MemberImmutable
	MemberType // Own should be Required
	ClassVirtual
	ClassArguments // Own should be Required
	ClassSelf      // Own should be Required
)

// ClassMismatch explains why a class does not have a class type.
type ClassMismatch struct {
	Problem       Unfit
	Name          string
	IsVariable    bool
	Own, Required *Type
}

// MatchClass makes own fit spec, which may hide its instance variables and private methods, or
// says why it cannot. Neither may be generic.
func (s *Store) MatchClass(own, spec *Class, at source.Span) *ClassMismatch {
	if m := s.matchMembers(own.Methods, spec.Methods, false, at); m != nil {
		return m
	}
	if m := s.matchMembers(own.Variables, spec.Variables, true, at); m != nil {
		return m
	}
	switch {
	case s.Unify(own.Self, spec.Self, at) != nil:
		return &ClassMismatch{Problem: ClassSelf, Own: own.Self, Required: spec.Self}
	case s.Unify(own.Constructor, spec.Constructor, at) != nil:
		return &ClassMismatch{Problem: ClassArguments, Own: own.Constructor, Required: spec.Constructor}
	}
	return nil
}

func (s *Store) matchMembers(own, spec []ClassMember, variables bool, at source.Span) *ClassMismatch {
	for _, m := range own {
		if FindMember(spec, m.Name) == nil && (m.Virtual || !variables && !m.Private) {
			return &ClassMismatch{Problem: MemberHidden, Name: m.Name, IsVariable: variables}
		}
	}
	for _, required := range spec {
		found := &ClassMismatch{Name: required.Name, IsVariable: variables}
		switch m := FindMember(own, required.Name); {
		case m == nil:
			found.Problem = MemberMissing
		case m.Virtual && !required.Virtual:
			found.Problem = MemberVirtual
		case required.Private && !m.Private:
			found.Problem = MemberPublic
		case required.Mutable && !m.Mutable:
			found.Problem = MemberImmutable
		case s.UnifyMethods(m.Type, required.Type, at) != nil:
			found.Problem, found.Own, found.Required = MemberType, m.Type, required.Type
		default:
			continue
		}
		return found
	}
	return nil
}

// IncludesClass is MatchClass for the generic classes of a module and of its signature. The
// variables of spec are rigid, at a level.
func (s *Store) IncludesClass(own, spec *Class, level Level) *ClassMismatch {
	if own.Self == nil || spec.Self == nil {
		return nil
	}
	if own.Virtual && !spec.Virtual {
		return &ClassMismatch{Problem: ClassVirtual}
	}
	rigid, _ := s.RigidInstances(level, s.Variables(spec.Types()...), spec.Types()...)
	own, spec = s.ClassInstance(own, level), spec.with(rigid)
	a, b := NewTuple(level, own.Params...), NewTuple(level, spec.Params...)
	if m := s.MatchClass(own, spec, source.Span{}); m != nil || s.Unify(a, b, source.Span{}) == nil {
		return m
	}
	return &ClassMismatch{Problem: ClassSelf, Own: own.Self, Required: spec.Self}
}
