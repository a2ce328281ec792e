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
	"pocaml/typecheck/advice"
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
	s.log.Append(diagnostics)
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
	s.newChecker(u, file).modules.signature(file.Items, wholeFile(file.Source), u.Type)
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
	u.Body = c.modules.structure(file.Items, wholeFile(file.Source), self)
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
	c.env.Inside = []*types.Module{self, c.unit.Type}
	if m := c.matcher().Check(self, c.unit.Type); m != nil {
		at := m.Defined
		if at.File != c.unit.Source {
			at = c.unit.Source.Span(0, 0)
		}
		c.report.NotIncluded(at, advice.Implementing, m)
	}
}

// requireOnlyTypes checks an interface that stands alone, which can declare nothing that needs code.
func (c *checker) requireOnlyTypes() {
	for _, item := range c.unit.Type.Signature().Items() {
		if key := types.KeyOf(item); key.Space != types.Types && key.Space != types.ModuleTypes {
			c.report.NoImplementation(item)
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
	if name := u.Ident.Name; name != "Stdlib" && c.loader.Library(name) != nil &&
		!strings.HasPrefix(name, "Internal_") {
		c.report.HiddenLibrary(u.Unit, at)
	}
}

func (c *checker) reportCycle(cycle []*unit) {
	var uses []ast.Name
	for _, u := range cycle {
		uses = append(uses, ast.Name{Loc: u.waitsAt, Text: u.Ident.Name})
	}
	c.report.Cycle(uses)
}

// Loader finds and parses the files of modules.
type Loader interface {
	// Prelude returns stdlib.pml.
	Prelude() *Source

	// Library returns the library's module of a name, such as "List", or nil.
	Library(name string) *Source

	// Sibling returns the user's module of a name, or nil.
	Sibling(name string) *Source

	// Names lists the modules of the library and of the user. It is only called
	// to suggest a spelling or a completion.
	Names() []string
}

// Source is the files of one module. A function is nil if there is no such
// file, and is called at most once in a Session. It returns a nil tree only
// together with an error. Trees are only read, so sessions may share them.
type Source struct {
	Name           string // of the module
	Interface      func() (*ast.File, diag.List)
	Implementation func() (*ast.File, diag.List)
}
