// Package typed is the syntax tree after type checking.
//
// Every name is resolved, every expression and pattern has its type, and much
// sugar is gone: annotations, coercions, opens of named modules, binding and
// index operators, and the order in which labelled arguments were written.
// Modules need no coercions, because members are found by name.
//
// Types are shared with inference: read them through Repr or Head. Inside a
// polymorphic definition they mention the very variables of its Ident's scheme.
// A GADT's equations are gone: in an arm that had one, a node's type may be either side of it.
// A tree is only complete if its checking reported no error.
package typed

import (
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// Program is a checked program.
type Program struct {
	// Units holds the user's files in the order in which they are initialised.
	// The main file is last.
	Units []*Unit

	// Prelude is the unit Stdlib.
	Prelude *Unit

	// Library returns a module of the library by its name, such as "List", with
	// its Body checked. An error means that the library itself is wrong.
	Library func(name string) (*Unit, error)
}

// Unit is a file, together with its interface file if it has one.
type Unit struct {
	Ident   *Ident // named as the module is
	Library bool
	Type    *types.Module // as other units see it
	Source  *source.File  // of Body
	Body    *Struct       // nil in a library unit until Program.Library is asked for it

	Key      string  // tells it from other units of its name
	LinkName string  // its name in a running program
	Archived bool    // it is in a project's library or a package: an alias may name it though it is not in Units
	Needs    []*Unit // those that must be initialised before it
}

// Ident is one binding of a value, a module or an extension constructor. Idents
// are told apart by address.
type Ident struct {
	Name string
	Span source.Span

	// Type is a value's type. If the value is polymorphic it is a scheme, to be
	// matched against the type of each Var that uses it.
	Type *types.Type

	Unit       *Unit // set if the module is a whole file
	Predefined bool  // an exception that the runtime defines, such as Not_found
}

// Path leads to a value, a module or an extension constructor. Where the path is
// used says which. It is Root itself, or Root.Names[0].Names[1]..., in which all
// but the last are modules. A module's member is the last one that it defines
// under that name. Opens are resolved: print_int is Stdlib.print_int.
type Path struct {
	Root  *Ident
	Names []string
}

// Dot returns the path of a member of the module p.
func (p Path) Dot(name string) Path {
	return Path{p.Root, append(p.Names[:len(p.Names):len(p.Names)], name)}
}

// Name returns the last name in p.
func (p Path) Name() string {
	if len(p.Names) == 0 {
		return p.Root.Name
	}
	return p.Names[len(p.Names)-1]
}

// Node is what every expression and pattern has.
type Node struct {
	Span source.Span
	Type *types.Type
}

// Base returns n.
func (n *Node) Base() *Node { return n }
