package lower

import (
	"fmt"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A file is what lowering needs to know about a compilation unit.
type file struct {
	name        string // of its module
	library     bool
	main        bool
	leftToRight bool // the order in which operands are evaluated
}

// A scope gives meaning to the names and types of one file, or of one application of a functor.
// The checker has told all bindings apart, so nothing is ever shadowed or removed.
type scope struct {
	parent *scope
	file   *file

	idents   map[*typed.Ident]*binding
	modules  map[*types.Module]*binding // what each module path of the checker stands for
	included map[types.Item]*module     // where each type or module type that an include declared came from
	params   map[*types.Type]*ir.Shape  // the type variables of polymorphic functions
	shapes   map[shapeKey]*ir.Shape     // a cache
}

func newScope(parent *scope, f *file) *scope {
	return &scope{
		parent:   parent,
		file:     f,
		idents:   map[*typed.Ident]*binding{},
		modules:  map[*types.Module]*binding{},
		included: map[types.Item]*module{},
		params:   map[*types.Type]*ir.Shape{},
		shapes:   map[shapeKey]*ir.Shape{},
	}
}

// find searches one table of s and of the scopes around it.
func find[K comparable, V any](s *scope, table func(*scope) map[K]*V, key K) *V {
	for ; s != nil; s = s.parent {
		if v := table(s)[key]; v != nil {
			return v
		}
	}
	return nil
}

func (s *scope) ident(id *typed.Ident) *binding {
	return find(s, func(s *scope) map[*typed.Ident]*binding { return s.idents }, id)
}

func (s *scope) module(m *types.Module) *binding {
	return find(s, func(s *scope) map[*types.Module]*binding { return s.modules }, m)
}

func (s *scope) includedFrom(d types.Item) *module {
	return find(s, func(s *scope) map[types.Item]*module { return s.included }, d)
}

func (s *scope) param(variable *types.Type) *ir.Shape {
	return find(s, func(s *scope) map[*types.Type]*ir.Shape { return s.params }, variable)
}

// A binding is what a name stands for: an atom, an external or a module. Aliases share one.
type binding struct {
	atom     ir.Atom // a value, or an extension constructor
	scheme   *scheme // set if atom names a polymorphic function
	twins    *twins  // set if it is marked [@tail_mod_cons]
	external *external
	class    *class
	asValue  *binding // what the name stands for when it is not called, if that is something else
	escaped  bool     // it has been used other than by being called
	forwards *binding // the ref that a function of a recursive module calls through
	module   *module
	// origin names a value of the library, such as "Printf.sprintf", whatever it is called here.
	origin known.Value

	// pending, if set, gives the real binding, and lowers its definition the first time.
	pending func() *binding
}

// force returns the binding with its definition lowered.
func (b *binding) force() *binding {
	for b.pending != nil {
		b = b.pending()
	}
	return b
}

// function returns the function that b names, if that is known.
func (b *binding) function() *ir.Func {
	if v, ok := b.atom.(*ir.Var); ok {
		return v.Func
	}
	return nil
}

// arity returns how many arguments b takes at once, or 0 if that is not known.
func (b *binding) arity() int {
	if b.external != nil {
		return len(b.external.params)
	}
	if f := b.function(); f != nil {
		return len(f.Params)
	}
	return 0
}

// lookup follows a path to a name in the given namespace.
func (g *gen) lookup(path typed.Path, space types.Namespace) *binding {
	b := g.lookupRoot(path.Root)
	for i, name := range path.Names {
		key := types.Key{Space: types.Modules, Name: name}
		if i == len(path.Names)-1 {
			key.Space = space
		}
		b = b.module.member(key).force()
	}
	return b
}

func (g *gen) lookupRoot(id *typed.Ident) *binding {
	switch b := g.scope.ident(id); {
	case b != nil:
		return b.force()
	case id.Predefined:
		return &binding{atom: g.predefinedException(id.Name)}
	case id.Unit != nil && id.Unit.Library:
		return &binding{module: g.libraryModule(id.Name)}
	case id.Unit != nil && id.Unit.Archived: // only its types are wanted, or it would have been lowered
		return &binding{module: &module{}}
	}
	panic(fmt.Sprintf("%s, defined at %s, is used before it has been lowered", id.Name, id.Span))
}

// bind makes id stand for a value that has just been computed.
func (g *gen) bind(id *typed.Ident, value ir.Atom) {
	g.name(value, id.Name)
	g.scope.idents[id] = g.share(&binding{atom: value})
}

// name gives a temporary the name that the source has for it.
func (g *gen) name(value ir.Atom, name string) {
	v, ok := value.(*ir.Var)
	if !ok {
		return
	}
	if v.Name == "" {
		v.Name = g.qualified(name)
	}
	if g.global {
		v.Global = true
	}
}

// qualified returns the name that dumps and debuggers show for a definition.
func (g *gen) qualified(name string) string {
	if !g.global && g.shelf == nil {
		return name
	}
	name = g.path + "." + name
	if f := g.scope.file; f.main {
		return name[len(f.name)+1:]
	}
	return name
}
