// Package scope says what each name means at a place in a file.
package scope

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// Env maps names to what they mean. Bindings also form a list, newest first, so
// a scope is just a *Binding: leaving one unwinds the table, and an editor can
// keep one to list the names that were visible.
type Env struct {
	Last     *Binding
	Prelude  *typed.Ident    // nil while the prelude itself is checked
	Inside   []*types.Module // the structures and signatures being defined, innermost last
	Defining []Definition    // the non-recursive lets whose right sides we are in
	Group    []*types.Decl   // the types of the type ... and ... that we are in

	// What the library's current item is marked with.
	Vintage     types.Vintage
	Replacement string

	// Of recursive modules.
	Assumed []*typed.Ident                  // those whose signatures we are in
	Anchors map[*types.Module]*types.Module // a structure in a body -> its signature
	Equated []*types.Decl                   // the types of those that equal their namesakes for now

	table   map[types.Key]*Binding
	watches []map[*typed.Ident]bool
}

// Binding is one meaning of a name.
type Binding struct {
	Key  types.Key
	Item types.Item

	Root   typed.Path // of the item or, if Opened, of its module
	Opened bool
	Used   bool
	Local  *types.Type // what a locally abstract type stands for

	Def       ast.Expr // a variable's definition, for hints
	Recursive ast.Expr // the same, while it is checked under let rec

	Shadowed *Binding // the earlier one of the same name
	Previous *Binding // the one added just before

	opens *types.Module // the module whose opening ended with this binding
}

// Definition is a variable whose right side cannot see it.
type Definition struct {
	Name       ast.Name
	Keyword    source.Span // starts at the let
	Expr       ast.Expr
	IsFunction bool
	Broken     bool // its pattern has an error
}

// unknownNames is bound while a module with an error is open: any name might be its member.
var unknownNames = types.Key{}

// New returns an empty Env.
func New() *Env {
	return &Env{table: make(map[types.Key]*Binding, 512), Anchors: map[*types.Module]*types.Module{}}
}

// Watch runs check, and returns the roots of the bindings that it needed.
func (e *Env) Watch(check func()) map[*typed.Ident]bool {
	needed := map[*typed.Ident]bool{}
	e.watches = append(e.watches, needed)
	check()
	e.watches = e.watches[:len(e.watches)-1]
	return needed
}

// Need notes that the code being checked uses a binding at run time.
func (e *Env) Need(b *Binding) {
	for _, needed := range e.watches {
		needed[b.Root.Root] = true
	}
}

// Path leads to the item at run time.
func (b *Binding) Path() typed.Path {
	if b.Opened {
		return b.Root.Dot(b.Key.Name)
	}
	return b.Root
}

// Add brings an item into scope.
func (e *Env) Add(item types.Item, path typed.Path) *Binding {
	key := types.KeyOf(item)
	e.Last = &Binding{Key: key, Item: item, Root: path, Shadowed: e.table[key], Previous: e.Last}
	e.table[key] = e.Last
	return e.Last
}

// AddAll adds an item with its constructors and fields.
func (e *Env) AddAll(item types.Item, path typed.Path, opened bool) {
	types.EachName(item, func(part types.Item) { e.Add(part, path).Opened = opened })
}

// Get returns the latest binding of a name, or nil.
func (e *Env) Get(key types.Key) *Binding { return e.table[key] }

// Find is Get for the parts of a key.
func (e *Env) Find(space types.Namespace, name string) *Binding {
	return e.table[types.Key{Space: space, Name: name}]
}

// Leave removes the bindings that were added since outer was the last.
func (e *Env) Leave(outer *Binding) {
	for ; e.Last != outer; e.Last = e.Last.Previous {
		if b := e.Last; b.Shadowed != nil {
			e.table[b.Key] = b.Shadowed
		} else {
			delete(e.table, b.Key)
		}
	}
}

// Open brings the members of a module into scope.
func (e *Env) Open(m *types.Module, path typed.Path) {
	outer := e.Last
	for _, item := range m.Signature().Items() {
		e.AddAll(item, path, true)
	}
	if e.Last != outer {
		e.Last.opens = m
	}
	if m.Broken {
		e.ExpectUnknownNames()
	}
}

// OpenModules returns the modules that are open or being defined.
func (e *Env) OpenModules() []*types.Module {
	modules := slices.Clone(e.Inside)
	for b := e.Last; b != nil; b = b.Previous {
		if b.opens != nil {
			modules = append(modules, b.opens)
		}
	}
	return modules
}

// ExpectUnknownNames records that, because of an error, the rest of the scope may lack some names.
func (e *Env) ExpectUnknownNames() { e.Add(&types.Value{}, typed.Path{}) }

// HasUnknownNames reports whether ExpectUnknownNames is in force.
func (e *Env) HasUnknownNames() bool { return e.table[unknownNames] != nil }

// FromPrelude reports whether b came with the prelude.
func (e *Env) FromPrelude(b *Binding) bool {
	return b != nil && b.Opened && e.Prelude != nil && b.Root.Root == e.Prelude
}

// PreludeName returns the name of the prelude's value that an expression is, or "".
func (e *Env) PreludeName(expr ast.Expr) string {
	if v, ok := expr.(*ast.Var); ok && len(v.Path.Modules) == 0 &&
		e.FromPrelude(e.Find(types.Values, v.Path.Name.Text)) {
		return v.Path.Name.Text
	}
	return ""
}

// Unfinished returns the innermost unfinished definition of a name, or nil.
func (e *Env) Unfinished(name string) *Definition {
	for i, def := range slices.Backward(e.Defining) {
		if def.Name.Text == name {
			return &e.Defining[i]
		}
	}
	return nil
}

// Names lists the names of a namespace, in no order.
func (e *Env) Names(space types.Namespace) []string {
	var names []string
	for key := range e.table {
		if key.Space == space {
			names = append(names, key.Name)
		}
	}
	return names
}

// Visible lists what the scope that ends in last can name without a module, innermost first.
func Visible(last *Binding) []types.Item {
	var items []types.Item
	seen := map[types.Key]bool{unknownNames: true}
	for b := last; b != nil; b = b.Previous {
		if !seen[b.Key] {
			seen[b.Key] = true
			items = append(items, b.Item)
		}
	}
	return items
}
