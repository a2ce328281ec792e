package types

import (
	"cmp"
	"slices"
)

// Module is a module type at one path: M, M.N or F(X). It owns the declarations
// of its signature. A module type that belongs to no module yet, such as a
// functor's result or the definition of a ModuleType, is an unnamed Module that
// is copied to each path that has it.
//
// A Module is a signature, a functor, or neither if its type is abstract.
// Copies are filled in when first looked at.
type Module struct {
	Info
	Parent  *Module
	Of, Arg *Module // set if the path is the application Of(Arg)
	Level   Level   // of the scope that its types must not leave
	Role    Role
	Broken  bool // its definition had an error, so nothing is known of it

	Recursion Recursion
	LostAlias bool // it was an alias, until a constraint gave it a target that can have none

	signature *Signature
	functor   *Functor
	alias     *Module
	named     *ModuleType
	pending   *copying
	deferred  func()
	applied   map[*Module]*Module
}

// Role says what kind of path a Module is.
type Role uint8

// The roles.
const (
	Member    Role = iota // a named module, in Parent or in an expression
	Unnamed               // a module type, an unnamed module or a shadowed one
	Parameter             // of a functor
	File                  // a compilation unit
	Prelude               // Stdlib, which is always open
	Phrase                // what one phrase of the top level defines
)

// Recursion says how a member was introduced, for printing.
type Recursion uint8

// The keywords.
const (
	NotRecursive   Recursion = iota // module
	FirstRecursive                  // module rec
	NextRecursive                   // and
)

// Functor is the type of a functor. Result refers to the types that Param owns.
type Functor struct {
	Param  *Module // nil for a generative functor
	Result *Module
	Weak   []*Type // of a definition, but not of its copies: the weak variables that only its body knows
}

// ModuleType is a declared module type.
type ModuleType struct {
	Info
	Owner  *Module
	Def    *Module // nil if abstract
	Hidden bool    // shadowed or substituted away
}

// Signature returns the members of m, or nil if m is not a structure.
func (m *Module) Signature() *Signature { return m.force().signature }

// Functor returns the type of m as a functor, or nil.
func (m *Module) Functor() *Functor { return m.force().functor }

// Alias returns the module that m is another name for, or nil.
func (m *Module) Alias() *Module { return m.force().alias }

// Named returns the declared module type that m's type was written as, or nil.
func (m *Module) Named() *ModuleType { return m.force().named }

// Defer has define called when m is first looked at. That is how a file is read only if it is used.
func (m *Module) Defer(define func()) { m.deferred = define }

// DefineSignature makes m a structure with no members yet.
func (m *Module) DefineSignature() *Signature {
	m.signature = &Signature{index: map[Key]Item{}}
	return m.signature
}

// DefineFunctor makes m a functor.
func (m *Module) DefineFunctor(param, result *Module) {
	m.functor = &Functor{Param: param, Result: result}
}

// Canonical returns m's path with no alias in it.
func (m *Module) Canonical() *Module {
	for m.Alias() != nil {
		m = m.alias
	}
	return m
}

// HasPath reports whether a program could name m.
func (m *Module) HasPath() bool {
	if m.Of != nil {
		return m.Of.HasPath() && m.Arg.HasPath()
	}
	return m.Role != Unnamed
}

// Aliasable reports whether module N = m makes an alias, as it does unless the
// path goes through a functor's parameter or application.
func (m *Module) Aliasable() bool {
	if m.Role == Unnamed {
		return false
	}
	for ; m != nil; m = m.Parent {
		if m.Of != nil || m.Role == Parameter {
			return false
		}
	}
	return true
}

// Namespace is one of the separate sets of names.
type Namespace uint8

// The namespaces.
const (
	Values Namespace = iota
	Types
	Constructors
	Fields
	Modules
	ModuleTypes
)

func (n Namespace) String() string {
	return [...]string{"value", "type", "constructor", "field", "module", "module type"}[n]
}

// Key is a name in a namespace.
type Key struct {
	Space Namespace
	Name  string
}

// KeyOf returns the name by which an item is found.
func KeyOf(item Item) Key {
	key := Key{Name: item.About().Name}
	switch item.(type) {
	case *Decl:
		key.Space = Types
	case *Constructor:
		key.Space = Constructors
	case *Field:
		key.Space = Fields
	case *Module:
		key.Space = Modules
	case *ModuleType:
		key.Space = ModuleTypes
	}
	return key
}

// Signature lists the members of a structure: values, types, extension
// constructors, modules and module types.
type Signature struct {
	items []Item // shadowed ones too
	index map[Key]Item
	parts map[Key][]Item // constructors and fields, oldest first; built on demand
}

// Add appends a member. It hides any earlier one of its name.
func (s *Signature) Add(item Item) {
	key := KeyOf(item)
	s.Remove(key)
	s.items = append(s.items, item)
	s.index[key] = item
}

// Remove hides a member, if there is one.
func (s *Signature) Remove(key Key) {
	switch old := s.index[key].(type) {
	case *Decl:
		old.Hidden = true
	case *Module:
		old.Role = Unnamed
	case *ModuleType:
		old.Hidden = true
	}
	delete(s.index, key)
	s.parts = nil
}

// Find returns the member of a name, or nil.
func (s *Signature) Find(space Namespace, name string) Item {
	if s == nil {
		return nil
	}
	return s.index[Key{space, name}]
}

// Items returns the visible members in order.
func (s *Signature) Items() []Item {
	if s == nil {
		return nil
	}
	if len(s.items) == len(s.index) {
		return s.items
	}
	return slices.DeleteFunc(slices.Clone(s.items), func(item Item) bool { return s.index[KeyOf(item)] != item })
}

// HidesTypes reports whether a type or a module has been hidden by a later one.
func (s *Signature) HidesTypes() bool {
	return len(s.items) != len(s.index) && slices.ContainsFunc(s.items, func(item Item) bool {
		key := KeyOf(item)
		return (key.Space == Types || key.Space == Modules) && s.index[key] != item
	})
}

// Parts returns the constructors or fields of a name, oldest first.
func (s *Signature) Parts(space Namespace, name string) []Item {
	if s == nil {
		return nil
	}
	if s.parts == nil {
		s.parts = map[Key][]Item{}
		for _, item := range s.Items() {
			EachName(item, func(part Item) {
				if key := KeyOf(part); key.Space == Constructors || key.Space == Fields {
					s.parts[key] = append(s.parts[key], part)
				}
			})
		}
	}
	return s.parts[Key{space, name}]
}

// EachName calls f on a member and on the constructors and fields that it brings.
func EachName(item Item, f func(Item)) {
	f(item)
	if d, ok := item.(*Decl); ok {
		for _, c := range d.Constructors {
			f(c)
		}
		for _, field := range d.Fields {
			f(field)
		}
	}
}

// RunTime returns the members that exist at run time: each *Value, extension
// *Constructor and *Module. They are sorted by namespace and name, so equivalent
// signatures agree on the layout of a first-class module.
func (s *Signature) RunTime() []Item {
	items := slices.DeleteFunc(slices.Clone(s.Items()), func(item Item) bool {
		space := KeyOf(item).Space
		return space == Types || space == ModuleTypes
	})
	slices.SortFunc(items, func(a, b Item) int {
		x, y := KeyOf(a), KeyOf(b)
		return cmp.Or(cmp.Compare(x.Space, y.Space), cmp.Compare(x.Name, y.Name))
	})
	return items
}
