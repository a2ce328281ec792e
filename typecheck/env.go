package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// env maps names to what they mean. Bindings also form a list, newest first, so
// a scope is just a *binding: leaving one unwinds the table, and an editor can
// keep one to list the names that were visible.
type env struct {
	table map[types.Key]*binding
	last  *binding
}

type binding struct {
	key  types.Key
	item types.Item

	root   typed.Path // of the item or, if opened, of its module
	opened bool
	used   bool
	local  *types.Type   // what a locally abstract type stands for
	opens  *types.Module // the module whose opening ended with this binding
	def    ast.Expr      // a variable's definition, for hints

	recursive ast.Expr // the same, while it is checked under let rec

	shadowed *binding // the earlier one of the same name
	previous *binding // the one added just before
}

// unknownNames is bound while a module with an error is open: any name might be its member.
var unknownNames = types.Key{}

func (b *binding) path() typed.Path {
	if b.opened {
		return b.root.Dot(b.key.Name)
	}
	return b.root
}

func (e *env) add(item types.Item, path typed.Path) *binding {
	key := types.KeyOf(item)
	e.last = &binding{key: key, item: item, root: path, shadowed: e.table[key], previous: e.last}
	e.table[key] = e.last
	return e.last
}

// addAll adds an item with its constructors and fields.
func (e *env) addAll(item types.Item, path typed.Path, opened bool) {
	types.EachName(item, func(part types.Item) { e.add(part, path).opened = opened })
}

func (e *env) find(space types.Namespace, name string) *binding {
	return e.table[types.Key{Space: space, Name: name}]
}

// leave removes the bindings that were added since scope was the last.
func (e *env) leave(scope *binding) {
	for ; e.last != scope; e.last = e.last.previous {
		if b := e.last; b.shadowed != nil {
			e.table[b.key] = b.shadowed
		} else {
			delete(e.table, b.key)
		}
	}
}

// open brings the members of a module into scope.
func (c *checker) open(m *types.Module, path typed.Path) {
	outer := c.env.last
	for _, item := range m.Signature().Items() {
		c.env.addAll(item, path, true)
	}
	if c.env.last != outer {
		c.env.last.opens = m
	}
	if m.Broken {
		c.expectUnknownNames()
	}
}

// openModules returns the modules that are open or being defined.
func (c *checker) openModules() []*types.Module {
	modules := slices.Clone(c.inside)
	for b := c.env.last; b != nil; b = b.previous {
		if b.opens != nil {
			modules = append(modules, b.opens)
		}
	}
	return modules
}

func (c *checker) expectUnknownNames() { c.env.add(&types.Value{}, typed.Path{}) }

// fromPrelude reports whether b came with the prelude.
func (c *checker) fromPrelude(b *binding) bool {
	return b != nil && b.opened && c.prelude != nil && b.root.Root == c.prelude.Ident
}
