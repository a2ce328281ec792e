package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// This file resolves paths.

// moduleFiles lists the modules that the user's program can load.
func (c *checker) moduleFiles() []string {
	return slices.DeleteFunc(slices.Concat(c.loader.Names(), c.scope().Names()), func(name string) bool {
		return strings.HasPrefix(name, "Internal_")
	})
}

// find returns what a path names, or reports why it names nothing and returns nil.
func (c *checker) find(space types.Namespace, path ast.Path) *scope.Binding {
	var owner *scope.Binding
	if len(path.Modules) > 0 {
		owner = c.findQualifier(path.Modules)
	}
	return c.findIn(owner, space, path.Name)
}

// peek is find without a message.
func (c *checker) peek(space types.Namespace, path ast.Path) *scope.Binding {
	var owner *scope.Binding
	for _, q := range path.Modules {
		if owner = c.lookup(owner, types.Modules, q.Name); owner == nil || len(q.Args) > 0 {
			return nil
		}
	}
	return c.lookup(owner, space, path.Name)
}

// findIn looks a name up in a module or, if that is nil, in the current scope.
func (c *checker) findIn(owner *scope.Binding, space types.Namespace, name ast.Name) *scope.Binding {
	b := c.lookup(owner, space, name)
	if b == nil {
		c.unbound(owner, space, name)
		return nil
	}
	c.noteTaken(b.Item)
	if b.Used = true; b.Item.About().Vintage == types.Removed {
		c.report.Removed(name, b.Item)
	}
	c.recordUse(name.Loc, b.Item)
	return b
}

// lookup is findIn without a message. Constructors and fields of the same name
// follow as the result's shadowed bindings.
func (c *checker) lookup(owner *scope.Binding, space types.Namespace, name ast.Name) *scope.Binding {
	b := c.latest(owner, space, name)
	if b == nil {
		return nil
	}
	if constructor, ok := b.Item.(*types.Constructor); space == types.Values || ok && constructor.Extension {
		c.env.Need(b)
	}
	return b
}

func (c *checker) latest(owner *scope.Binding, space types.Namespace, name ast.Name) *scope.Binding {
	key := types.Key{Space: space, Name: name.Text}
	if name.Text == "" { // a syntax error left it out
		return nil
	}
	if owner == nil {
		if b := c.env.Get(key); b != nil {
			return c.meaning(b, name)
		} else if space != types.Modules {
			return nil
		}
		return unitBinding(c.findUnit(name))
	}
	c.enter(owner, space, name)
	m := owner.Item.(*types.Module)
	var b *scope.Binding
	if space == types.Constructors || space == types.Fields {
		for _, item := range m.Signature().Parts(space, name.Text) {
			b = &scope.Binding{Key: key, Item: item, Root: owner.Path(), Opened: true, Shadowed: b}
		}
	} else if item := m.Signature().Find(space, name.Text); item != nil {
		b = &scope.Binding{Key: key, Item: item, Root: owner.Path(), Opened: true}
	}
	if b == nil && m.Canonical().Role == types.Prelude {
		return c.lookupBesidePrelude(key)
	}
	return b
}

// lookupBesidePrelude finds what Stdlib offers without defining it: Stdlib.List
// and Stdlib.Not_found.
func (c *checker) lookupBesidePrelude(key types.Key) *scope.Binding {
	switch key.Space {
	case types.Modules:
		return unitBinding(c.visibleLibrary(key.Name))
	case types.Types: // generated code says Stdlib.int, since the file may have an int of its own
		decls := c.predefined.Decls()
		i := slices.IndexFunc(decls, func(d *types.Decl) bool { return d.Name == key.Name })
		if i >= 0 && c.file.Generated {
			return &scope.Binding{Key: key, Item: decls[i]}
		}
	case types.Constructors:
		if i := slices.IndexFunc(c.exceptions, func(e *typed.Ident) bool { return e.Name == key.Name }); i >= 0 {
			return &scope.Binding{Key: key, Item: c.predefined.Exceptions[i], Root: typed.Path{Root: c.exceptions[i]}}
		}
	}
	return nil
}

func unitBinding(u *unit) *scope.Binding {
	if u == nil {
		return nil
	}
	return &scope.Binding{Item: u.Type, Root: typed.Path{Root: u.Ident}}
}

// findQualifier resolves the M.N. of a path. After an error the module is broken.
func (c *checker) findQualifier(modules []ast.Qualifier) *scope.Binding {
	var b *scope.Binding
	for _, q := range modules {
		if b = c.findIn(b, types.Modules, q.Name); b == nil {
			return &scope.Binding{Item: brokenModule()}
		}
		for _, arg := range q.Args {
			f, actual := b.Item.(*types.Module), c.findModule(arg).Item.(*types.Module)
			if !c.modules.checkFunctorArgument(f, q.Name.Loc, actual, arg.Span()) {
				return &scope.Binding{Item: brokenModule()}
			}
			b = &scope.Binding{Item: types.Apply(f, actual), Root: typed.Path{Root: b.Root.Root}}
			c.modules.checkApplication(b.Item.(*types.Module), arg.Span())
		}
	}
	return b
}

// findModule resolves the path of a module. After an error the module is broken.
func (c *checker) findModule(path ast.Path) *scope.Binding {
	if path.Args != nil {
		return c.findQualifier(append(slices.Clip(path.Modules), ast.Qualifier{Name: path.Name, Args: path.Args}))
	}
	if b := c.find(types.Modules, path); b != nil {
		return b
	}
	return &scope.Binding{Item: brokenModule()}
}

// isKnown reports whether more than the types of a binding may be used. It is an error if not.
func (c *checker) isKnown(b *scope.Binding, at source.Span) bool {
	assumed := b.Root.Root != nil && slices.Contains(c.env.Assumed, b.Root.Root)
	if assumed {
		c.report.EarlyRecursion(at, b.Root.Root.Name)
	}
	return !assumed
}

// findKnownModule is findModule for a use that needs the module's signature.
func (c *checker) findKnownModule(path ast.Path) *scope.Binding {
	if b := c.findModule(path); c.isKnown(b, path.Span()) {
		return b
	}
	return &scope.Binding{Item: brokenModule()}
}

// findType returns a declared type, or nil after an error.
func (c *checker) findType(path ast.Path) *types.Decl {
	if b := c.find(types.Types, path); b != nil {
		return b.Item.(*types.Decl)
	}
	return nil
}

// findModuleType returns a declared module type, or nil after an error.
func (c *checker) findModuleType(path ast.Path) *types.ModuleType {
	if b := c.find(types.ModuleTypes, path); b != nil {
		return b.Item.(*types.ModuleType)
	}
	return nil
}

// unbound reports a name that is not in a module or, if that is nil, in scope.
func (c *checker) unbound(owner *scope.Binding, space types.Namespace, name ast.Name) {
	c.recordScope(name.Loc)
	c.report.Unbound(owner, space, name)
}

// reachable is the advice.Files of a checker.
type reachable struct{ *checker }

func (c reachable) Peek(space types.Namespace, path ast.Path) *scope.Binding {
	return c.peek(space, path)
}

func (c reachable) ModuleFiles() []string { return c.moduleFiles() }

func (c reachable) Finished() []*typed.Unit { return c.finished }

func (c reachable) LibraryModule(name string) *types.Module {
	if u := c.visibleLibrary(name); u != nil {
		return u.Type
	}
	return nil
}

func (c reachable) UnitOf(m *types.Module) *typed.Unit {
	if u := c.unitOf[m]; u != nil {
		return u.Unit
	}
	return nil
}

func (c reachable) ExplainModule(name string, d *diag.Diagnostic) { c.scope().Explain(name, d) }
