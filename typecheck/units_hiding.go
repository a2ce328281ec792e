package typecheck

import (
	"maps"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A file such as list.ml beside the main one may be meant to replace the library's List, to add to it,
// or be an exercise that has nothing to do with the program. The first of these readings that fits counts:
//
//  1. It hides the library's module, if the program checks that way.
//  2. It is ignored, if the program takes no member from it.
//  3. A member that it lacks comes from the library.
//
// A top level always takes the last. In a project or a package, such a file hides the module.

// hiding is the state of the search for a reading.
type hiding struct {
	hides   bool            // the first reading is being tried
	ignored map[string]bool // the names for which the second is
	taken   map[string]bool // by the name of each such file that was met, whether a member was taken
}

// hidesLibrary reports whether a module that a loose file has named is such a file.
func (c *checker) hidesLibrary(files *Source) bool {
	name := files.Name
	return c.unit.files.Scope == nil && files.Scope == nil && name != "Stdlib" &&
		!strings.HasPrefix(name, "Internal_") && c.loader.Library(name) != nil
}

// only is the scope of one module.
type only struct{ *Source }

func (s only) Sibling(name string) *Source {
	if name == hiddenName {
		return s.Source
	}
	return nil
}

func (only) Names() []string                  { return nil }
func (only) Explain(string, *diag.Diagnostic) {}

const hiddenName = "the file" // which no program can write

// besideLibrary returns the module `include Stdlib.List include <list.ml>`.
func besideLibrary(files *Source) *Source {
	file := &source.File{Name: files.Name}
	at := file.Span(0, 0)
	include := func(name string) ast.Item {
		return &ast.IncludeItem{
			Loc: at, Module: &ast.PathModule{Loc: at, Path: ast.Path{Name: ast.Name{Loc: at, Text: name}}},
		}
	}
	tree := &ast.File{Source: file, Items: []ast.Item{include(files.Name), include(hiddenName)}}
	return &Source{
		Name: files.Name, Key: files.Name + " with the library", Scope: only{files},
		Implementation: func() (*ast.File, diag.List) { return tree, nil },
	}
}

// noteTaken is called on each item that a name is found to mean.
func (c *checker) noteTaken(item types.Item) {
	if len(c.hiding.taken) == 0 {
		return
	}
	m, isModule := item.(*types.Module)
	u := c.unitIn[item.About().Span.File]
	if u != nil && u != c.unit && !u.Library && (!isModule || m.Role != types.File) {
		if _, met := c.hiding.taken[u.Key]; met {
			c.hiding.taken[u.Key] = true
		}
	}
}

// checkProgram checks a program, by the reading that fits it if it meets a file that has a library module's name.
func (s *Session) checkProgram(main *Source) (*typed.Program, diag.List) {
	siblings := maps.Clone(s.siblings)
	var index Index
	if s.Index != nil {
		index = *s.Index
	}
	var units []*typed.Unit
	var diagnostics diag.List
	fits := func(reading hiding) bool {
		if s.siblings, s.finished, s.hiding = maps.Clone(siblings), nil, reading; s.Index != nil {
			*s.Index = index
		}
		s.loadMain(main)
		units, diagnostics = s.finished, s.take()
		return !diagnostics.HasErrors()
	}
	merged := hiding{taken: map[string]bool{}}
	mergedFits := fits(merged)
	if len(merged.taken) > 0 && !fits(hiding{hides: true}) {
		ignored := map[string]bool{}
		for name, taken := range merged.taken {
			ignored[name] = !taken
		}
		some := slices.Contains(slices.Collect(maps.Values(ignored)), true)
		if !some || !fits(hiding{ignored: ignored}) && mergedFits {
			fits(merged)
		}
	}
	s.hiding, s.finished = hiding{}, units
	return s.program(), diagnostics
}
