package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file resolves paths.

// find returns what a path names, or reports why it names nothing and returns nil.
func (c *checker) find(space types.Namespace, path ast.Path) *binding {
	var owner *binding
	if len(path.Modules) > 0 {
		owner = c.findQualifier(path.Modules)
	}
	return c.findIn(owner, space, path.Name)
}

// peek is find without a message.
func (c *checker) peek(space types.Namespace, path ast.Path) *binding {
	var owner *binding
	for _, q := range path.Modules {
		if owner = c.lookup(owner, types.Modules, q.Name); owner == nil || len(q.Args) > 0 {
			return nil
		}
	}
	return c.lookup(owner, space, path.Name)
}

// findIn looks a name up in a module or, if that is nil, in the current scope.
func (c *checker) findIn(owner *binding, space types.Namespace, name ast.Name) *binding {
	b := c.lookup(owner, space, name)
	if b == nil {
		c.unbound(owner, space, name)
		return nil
	}
	b.used = true
	c.recordUse(name.Loc, b.item)
	return b
}

// lookup is findIn without a message. Constructors and fields of the same name
// follow as the result's shadowed bindings.
func (c *checker) lookup(owner *binding, space types.Namespace, name ast.Name) *binding {
	key := types.Key{Space: space, Name: name.Text}
	if name.Text == "" { // a syntax error left it out
		return nil
	}
	if owner == nil {
		if b := c.env.table[key]; b != nil || space != types.Modules {
			return b
		}
		return unitBinding(c.findUnit(name))
	}
	m := owner.item.(*types.Module)
	var b *binding
	if space == types.Constructors || space == types.Fields {
		for _, item := range m.Signature().Parts(space, name.Text) {
			b = &binding{key: key, item: item, root: owner.path(), opened: true, shadowed: b}
		}
	} else if item := m.Signature().Find(space, name.Text); item != nil {
		b = &binding{key: key, item: item, root: owner.path(), opened: true}
	}
	if b == nil && m.Canonical().Role == types.Prelude {
		return c.lookupBesidePrelude(key)
	}
	return b
}

// lookupBesidePrelude finds what Stdlib offers without defining it: Stdlib.List
// and Stdlib.Not_found.
func (c *checker) lookupBesidePrelude(key types.Key) *binding {
	switch key.Space {
	case types.Modules:
		return unitBinding(c.visibleLibrary(key.Name))
	case types.Constructors:
		if i := slices.IndexFunc(c.exceptions, func(e *typed.Ident) bool { return e.Name == key.Name }); i >= 0 {
			return &binding{key: key, item: c.predefined.Exceptions[i], root: typed.Path{Root: c.exceptions[i]}}
		}
	}
	return nil
}

func unitBinding(u *unit) *binding {
	if u == nil {
		return nil
	}
	return &binding{item: u.Type, root: typed.Path{Root: u.Ident}}
}

// findQualifier resolves the M.N. of a path. After an error the module is broken.
func (c *checker) findQualifier(modules []ast.Qualifier) *binding {
	var b *binding
	for _, q := range modules {
		if b = c.findIn(b, types.Modules, q.Name); b == nil {
			return &binding{item: brokenModule()}
		}
		for _, arg := range q.Args {
			f, actual := b.item.(*types.Module), c.findModule(arg).item.(*types.Module)
			if !c.checkFunctorArgument(f, q.Name.Loc, actual, arg.Span()) {
				return &binding{item: brokenModule()}
			}
			b = &binding{item: types.Apply(f, actual)}
		}
	}
	return b
}

// findModule resolves the path of a module. After an error the module is broken.
func (c *checker) findModule(path ast.Path) *binding {
	if path.Name.Text == "" && len(path.Modules) > 0 { // it ends in an application
		return c.findQualifier(path.Modules)
	}
	if b := c.find(types.Modules, path); b != nil {
		return b
	}
	return &binding{item: brokenModule()}
}

// findType returns a declared type, or nil after an error.
func (c *checker) findType(path ast.Path) *types.Decl {
	if b := c.find(types.Types, path); b != nil {
		return b.item.(*types.Decl)
	}
	return nil
}

// findModuleType returns a declared module type, or nil after an error.
func (c *checker) findModuleType(path ast.Path) *types.ModuleType {
	if b := c.find(types.ModuleTypes, path); b != nil {
		return b.item.(*types.ModuleType)
	}
	return nil
}

// definitionOf returns the record or sum type that t is known to be, or nil.
func definitionOf(t *types.Type) *types.Decl {
	if head := t.Head(); head.Kind == types.Named && head.Decl.Kind != types.Abstract {
		return head.Decl
	}
	return nil
}
