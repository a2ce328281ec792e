package typecheck

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks whole files, each when another first names it.

// files is what a session knows of units.
type files struct {
	library  map[string]*unit // by name; nil for one that has no file
	siblings map[string]*unit // by key: those that are part of the program, or being checked for it
	archived map[string]*unit // by key: those of libraries and packages, whether they are part of it or not
	unitOf   map[*types.Module]*unit
	unitIn   map[*source.File]*unit
	loading  []*unit       // each is waiting for the next
	finished []*typed.Unit // the user's units, in the order of initialisation
	hiding   hiding
}

func newFiles() files {
	return files{
		library: map[string]*unit{}, siblings: map[string]*unit{}, archived: map[string]*unit{},
		unitOf: map[*types.Module]*unit{}, unitIn: map[*source.File]*unit{},
	}
}

type unit struct {
	*typed.Unit
	files    *Source
	started  bool
	skeleton []ast.Item       // its implementation, if it has only an interface
	named    map[string]*unit // what each module name in it has been found to mean; nil for no file
	needs    []need           // as Needs, with their places
	waitsAt  source.Span      // where it names the unit that is being loaded for it
	fault    *diag.Diagnostic // the first error in its files
	failure  error            // of a library implementation

	lacksPackage bool
}

func newUnit(files *Source, library bool) *unit {
	module := &types.Module{Info: types.Info{Name: files.Within + files.Name}, Role: types.File}
	u := &unit{files: files, named: map[string]*unit{}, Unit: &typed.Unit{
		Library: library, Archived: files.Archived, Type: module,
		Key: cmp.Or(files.Key, files.Name), LinkName: cmp.Or(files.LinkName, files.Name),
	}}
	u.Ident = &typed.Ident{Name: files.Name, Unit: u.Unit}
	return u
}

// unitFor returns the one unit for some files. If it is archived, it loads itself when its type is
// first looked at. Any other is for the caller to load.
func (s *Session) unitFor(files *Source) *unit {
	known := s.siblings
	if files.Archived {
		known = s.archived
	}
	if u := known[cmp.Or(files.Key, files.Name)]; u != nil {
		return u
	}
	u := newUnit(files, false)
	if known[u.Key], s.unitOf[u.Type] = u, u; u.Archived {
		u.Type.Defer(func() { s.load(u) })
	}
	return u
}

// loadMain checks a main file, and makes it the last unit of the program.
func (s *Session) loadMain(main *Source) {
	if main.Key == "" {
		delete(s.siblings, main.Name) // an editor asks for files that an earlier one has named, too
	}
	switch u := s.unitFor(main); {
	case u.Archived && s.siblings[u.Key] == nil:
		s.complete(u)
		s.link(u)
		s.finish(u)
	case !u.started:
		s.load(u)
	}
}

// load finds a unit's type. Of one that is the library's or archived, only the interface is read.
func (s *Session) load(u *unit) {
	lazy := u.Library || u.Archived
	u.started, s.loading = true, append(s.loading, u)
	s.store.Permanently(func() {
		if u.files.Interface != nil {
			s.checkInterface(u)
		}
		if !lazy || u.files.Interface == nil {
			s.checkImplementation(u)
		}
	})
	s.loading = s.loading[:len(s.loading)-1]
	if !lazy {
		s.link(u)
		s.finish(u)
	}
}

func (s *Session) read(u *unit, parse func() (*ast.File, diag.List)) *ast.File {
	file, diagnostics := parse()
	s.log.Append(diagnostics)
	if file == nil {
		u.Type.Broken = true
		return &ast.File{Source: &source.File{Name: u.files.Name}}
	}
	if s.unitIn[file.Source] = u; s.Index != nil && !u.Library && !u.files.Foreign {
		s.Index.Trees = append(s.Index.Trees, file)
	}
	if !u.Type.Span.Valid() {
		u.Type.Span = file.Source.Span(0, 0)
		u.Ident.Span = u.Type.Span
	}
	return file
}

func wholeFile(f *source.File) source.Span { return f.Span(0, len(f.Text)) }

// followFlags sets up the store for a unit, and returns the function that goes back to the one that waits for it.
func (s *Session) followFlags(u *unit) (restore func()) {
	outer := s.store.NoLabels
	s.store.NoLabels = u.files.NoLabels
	return func() { s.store.NoLabels = outer }
}

func (s *Session) checkInterface(u *unit) {
	file := s.read(u, u.files.Interface)
	u.Source = file.Source
	defer s.followFlags(u)()
	s.newChecker(u, file).modules.signature(file.Items, wholeFile(file.Source), u.Type)
	if u.files.Implementation == nil {
		u.skeleton = skeleton(file.Items)
	}
}

func (s *Session) checkImplementation(u *unit) {
	file := &ast.File{Source: u.Source, Items: u.skeleton}
	if u.files.Implementation != nil {
		file = s.read(u, u.files.Implementation)
	}
	u.Source = file.Source
	self := u.Type
	if u.files.Interface != nil {
		self = &types.Module{Info: u.Type.Info, Role: types.File}
	}
	defer s.followFlags(u)()
	c := s.newChecker(u, file)
	u.Body = c.modules.structure(file.Items, wholeFile(file.Source), self)
	if self != u.Type {
		c.checkAgainstInterface(self)
	} else if u.files.Scope == nil { // in a project this would look behind every alias, and so load its unit
		c.core.checkExported(self)
	}
	c.runDelayed()
}

func (c *checker) checkAgainstInterface(self *types.Module) {
	if c.unit.files.Implementation == nil {
		c.requireOnlyTypes(c.unit.Type, self)
		return
	}
	c.env.Inside = []*types.Module{self, c.unit.Type}
	if m := c.matcherAt(c.unit.Source.Span(0, 0)).Check(self, c.unit.Type); m != nil {
		at := m.Defined
		if at.File != c.unit.Source {
			at = c.unit.Source.Span(0, 0)
		}
		c.report.NotIncluded(at, advice.Implementing, m)
	}
}

// skeleton returns a structure with the submodules and aliases of a signature, and nothing else.
func skeleton(items []ast.Item) (structure []ast.Item) {
	for _, item := range items {
		decl, ok := item.(*ast.ModuleDeclItem)
		if open, isOpen := item.(*ast.OpenItem); isOpen {
			structure = append(structure, open) // an alias may need it
		}
		if !ok || decl.Substitute {
			continue
		}
		var body ast.Module = &ast.StructModule{Loc: decl.Loc}
		if inner, ok := decl.Type.(*ast.SigModuleType); ok {
			body = &ast.StructModule{Loc: inner.Loc, Items: skeleton(inner.Items)}
		} else if alias, ok := decl.Type.(*ast.AliasModuleType); ok {
			body = &ast.PathModule{Loc: alias.Loc, Path: alias.Path}
		}
		structure = append(structure, &ast.ModuleItem{Loc: decl.Loc, Name: decl.Name, Module: body})
	}
	return structure
}

// requireOnlyTypes checks an interface that stands alone, which can declare nothing that needs code:
// only types, and the submodules that its skeleton has.
func (c *checker) requireOnlyTypes(declared, made *types.Module) bool {
	for _, item := range declared.Signature().Items() {
		key := types.KeyOf(item)
		inner, isModule := item.(*types.Module)
		own, isMade := made.Signature().Find(key.Space, key.Name).(*types.Module)
		switch {
		case key.Space == types.Types || key.Space == types.ModuleTypes, isModule && isMade && inner.Alias() != nil:
		case !isModule || !isMade || inner.Signature() == nil:
			c.report.NoImplementation(item)
			return false
		case !c.requireOnlyTypes(inner, own):
			return false
		}
	}
	return true
}

func (s *Session) libraryUnit(name string) *unit {
	u, known := s.library[name]
	if !known {
		if files := s.loader.Library(name); files != nil {
			u = newUnit(files, true)
			u.Type.Defer(func() { s.load(u) })
		}
		s.library[name] = u
	}
	return u
}

// libraryImplementation is typed.Program.Library.
func (s *Session) libraryImplementation(name string) (*typed.Unit, error) {
	u := s.libraryUnit(name)
	if u == nil {
		return nil, fmt.Errorf("the library has no module %s", name)
	}
	s.complete(u)
	for _, d := range s.log.Take() {
		if d.Severity == diag.Error && u.failure == nil {
			u.failure = fmt.Errorf("%v: %s", d.Span, d.Message)
		}
	}
	return u.Unit, u.failure
}

// visibleLibrary returns a library module that the current file may name, or nil.
func (c *checker) visibleLibrary(name string) *unit {
	if c.prelude == nil || !c.unit.Library && !c.file.Generated && strings.HasPrefix(name, "Internal_") {
		return nil
	}
	if u := c.libraryUnit(name); u != c.unit {
		return u
	}
	return nil
}

// scope returns where the current file's module names are looked up.
func (c *checker) scope() Scope {
	if c.unit.files.Scope != nil {
		return watched{c.unit.files.Scope, c.unit}
	}
	return c.loader
}

// findUnit returns the file that a module name stands for, or nil. The user's
// files come first, except for the library and for a file that names itself.
func (c *checker) findUnit(name ast.Name) *unit {
	c.unit.waitsAt = name.Loc
	u, known := c.unit.named[name.Text]
	if !known && !c.unit.Library && (name.Text != c.unit.Ident.Name || c.unit.files.Scope != nil) {
		u = c.findSibling(name)
		if c != c.top { // a top level sees files come and go
			c.unit.named[name.Text] = u
		}
	}
	if u == nil {
		// OCaml's library is made of units with names such as Stdlib__List.
		if u = c.visibleLibrary(strings.TrimPrefix(name.Text, "Stdlib__")); u != nil {
			u.Type.Signature()
		}
		return u
	}
	if u.Archived {
		return u
	}
	if start := slices.Index(c.loading, u); start >= 0 {
		c.reportCycle(c.loading[start:])
		return &unit{Unit: &typed.Unit{Ident: u.Ident, Type: brokenModule()}}
	}
	c.unit.need(u, name.Loc)
	return u
}

func (c *checker) findSibling(name ast.Name) *unit {
	files := c.scope().Sibling(name.Text)
	if files == nil {
		return nil
	}
	hides := c.hidesLibrary(files)
	switch {
	case !hides || c.hiding.hides || slices.Contains(c.loading, c.siblings[name.Text]):
	case c.hiding.ignored[name.Text]:
		return nil
	default:
		if files = besideLibrary(files); c.hiding.taken != nil && !c.hiding.taken[name.Text] {
			c.hiding.taken[name.Text] = false
		}
	}
	u := c.unitFor(files)
	if !u.Archived && !u.started {
		if c.load(u); hides {
			c.report.HiddenLibrary(c.siblings[name.Text].Unit, name.Loc)
		}
	}
	return u
}

func (c *checker) reportCycle(cycle []*unit) {
	var uses []ast.Name
	for _, u := range cycle {
		uses = append(uses, ast.Name{Loc: u.waitsAt, Text: u.Ident.Name})
	}
	c.report.Cycle(uses)
}
