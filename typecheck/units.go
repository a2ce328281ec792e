package typecheck

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks whole files, each when another first names it.

type unit struct {
	*typed.Unit
	files   *Source
	waitsAt source.Span // where it names the unit that is being loaded for it
	failure error       // of a library implementation
}

func newUnit(files *Source, library bool) *unit {
	module := &types.Module{Info: types.Info{Name: files.Name}, Role: types.File}
	u := &unit{Unit: &typed.Unit{Library: library, Type: module}, files: files}
	u.Ident = &typed.Ident{Name: files.Name, Unit: u.Unit}
	return u
}

// load finds a unit's type. Of a library module, only the interface is read.
func (s *Session) load(u *unit) {
	s.loading = append(s.loading, u)
	s.store.Permanently(func() {
		if u.files.Interface != nil {
			s.checkInterface(u)
		}
		if !u.Library || u.files.Interface == nil {
			s.checkImplementation(u)
		}
	})
	s.loading = s.loading[:len(s.loading)-1]
	if !u.Library {
		s.finished = append(s.finished, u.Unit)
	}
}

func (s *Session) read(u *unit, parse func() (*ast.File, diag.List)) *ast.File {
	file, diagnostics := parse()
	s.diagnostics = append(s.diagnostics, diagnostics...)
	if file == nil {
		u.Type.Broken = true
		return &ast.File{Source: &source.File{Name: u.files.Name}}
	}
	if s.Index != nil && !u.Library {
		s.Index.Trees = append(s.Index.Trees, file)
	}
	if !u.Type.Span.Valid() {
		u.Type.Span = file.Source.Span(0, 0)
		u.Ident.Span = u.Type.Span
	}
	return file
}

func wholeFile(f *source.File) source.Span { return f.Span(0, len(f.Text)) }

func (s *Session) checkInterface(u *unit) {
	file := s.read(u, u.files.Interface)
	u.Source = file.Source
	s.newChecker(u, file).signature(file.Items, wholeFile(file.Source), u.Type)
}

func (s *Session) checkImplementation(u *unit) {
	file := &ast.File{Source: u.Source}
	if u.files.Implementation != nil {
		file = s.read(u, u.files.Implementation)
	}
	u.Source = file.Source
	self := u.Type
	if u.files.Interface != nil {
		self = &types.Module{Info: u.Type.Info, Role: types.File}
	}
	c := s.newChecker(u, file)
	u.Body = c.structure(file.Items, wholeFile(file.Source), self)
	if self != u.Type {
		c.checkAgainstInterface(self)
	}
	c.runDelayed()
}

func (c *checker) checkAgainstInterface(self *types.Module) {
	if c.unit.files.Implementation == nil {
		c.requireOnlyTypes()
		return
	}
	c.inside = []*types.Module{self, c.unit.Type}
	m := c.matcher().modules(self, c.unit.Type, types.NewSubst())
	switch {
	case m == nil:
	case m.defined.File == c.unit.Source:
		c.reportMismatch(m.defined, "this file does not match its interface", m)
	default:
		c.reportMismatch(c.unit.Source.Span(0, 0), "this file does not match its interface", m)
	}
}

// requireOnlyTypes checks an interface that stands alone, which can declare nothing that needs code.
func (c *checker) requireOnlyTypes() {
	for _, item := range c.unit.Type.Signature().Items() {
		if key := types.KeyOf(item); key.Space != types.Types && key.Space != types.ModuleTypes {
			at := item.About().Span
			if at.File != c.unit.Source {
				at = c.unit.Source.Span(0, 0)
			}
			c.errorf(at, "module `%s` has an interface but no implementation", c.unit.Type.Name).
				Hintf("add `%s.ml` beside it, and define `%s` there", strings.TrimSuffix(c.unit.Source.Name, ".mli"), key.Name)
			return
		}
	}
}

func (s *Session) libraryUnit(name string) *unit {
	u, known := s.library[name]
	if !known {
		if files := s.loader.Library(name); files != nil {
			u = newUnit(files, true)
		}
		if s.library[name] = u; u != nil {
			s.load(u)
		}
	}
	return u
}

// libraryImplementation is typed.Program.Library.
func (s *Session) libraryImplementation(name string) (*typed.Unit, error) {
	u := s.libraryUnit(name)
	if u == nil {
		return nil, fmt.Errorf("the library has no module %s", name)
	}
	if u.Body == nil {
		s.store.Permanently(func() { s.checkImplementation(u) })
	}
	for _, d := range s.takeDiagnostics() {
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

// findUnit returns the file that a module name stands for, or nil. The user's
// files come first, except for the library and for a file that names itself.
func (c *checker) findUnit(name ast.Name) *unit {
	if c.unit.Library || name.Text == c.unit.Ident.Name {
		return c.visibleLibrary(name.Text)
	}
	c.unit.waitsAt = name.Loc
	u, known := c.siblings[name.Text]
	if !known {
		if files := c.loader.Sibling(name.Text); files != nil {
			u = newUnit(files, false)
		}
		if c.siblings[name.Text] = u; u != nil {
			c.load(u)
			c.warnOfHiding(u, name.Loc)
		}
	}
	start := slices.Index(c.loading, u)
	switch {
	case u == nil:
		return c.visibleLibrary(name.Text)
	case start >= 0:
		c.reportCycle(c.loading[start:])
		return &unit{Unit: &typed.Unit{Ident: u.Ident, Type: brokenModule()}}
	}
	return u
}

func (c *checker) warnOfHiding(u *unit, at source.Span) {
	if name := u.Ident.Name; name != "Stdlib" && c.loader.Library(name) != nil && !strings.HasPrefix(name, "Internal_") {
		c.warnf(hiddenLibrary, at, "`%s` means the file `%s` here, which hides the library's module", name, u.Source.Name).
			Hintf("rename the file, or write `Stdlib.%s` for the library's module", name)
	}
}

func (c *checker) reportCycle(cycle []*unit) {
	if !c.firstReport(types.Key{Space: types.Modules, Name: cycle[0].Ident.Name}) {
		return
	}
	var names []string
	for _, u := range cycle {
		names = append(names, u.Ident.Name)
	}
	names = append(names, names[0])
	d := c.errorf(c.unit.waitsAt, "these files depend on each other in a cycle: %s", strings.Join(names, " -> "))
	for i, u := range cycle[:len(cycle)-1] {
		d.Notef(u.waitsAt, "`%s` uses `%s` here", names[i], names[i+1])
	}
	d.Hintf("move what they share into a file of its own")
}
