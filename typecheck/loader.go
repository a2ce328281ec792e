package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
)

// Loader finds and parses the files of modules. As a Scope it serves the files that have none of their own.
type Loader interface {
	Scope

	// Prelude returns stdlib.pml.
	Prelude() *Source

	// Library returns the library's module of a name, such as "List", or nil.
	Library(name string) *Source
}

// Scope is the modules that some files can name, besides the library's.
type Scope interface {
	// Sibling returns the module of a name, or nil.
	Sibling(name string) *Source

	// Names lists the modules, and may list the library's too. It is only called
	// to suggest a spelling or a completion.
	Names() []string

	// Explain may improve the error about a module that Sibling did not find.
	Explain(name string, d *diag.Diagnostic)
}

// Source is the files of one module. A function is nil if there is no such file. It
// returns a nil tree only together with a diagnostic. Trees are only read, so sessions may share them.
type Source struct {
	Name           string // of the module, as its neighbours know it
	Interface      func() (*ast.File, diag.List)
	Implementation func() (*ast.File, diag.List)

	// The rest is for the modules of projects and packages.

	Key      string    // tells it from other modules of its Name
	Scope    Scope     // what its files can name, which does not include itself
	Within   string    // what leads to it from outside its library, such as "Base."
	LinkName string    // what a running program calls it
	Archived bool      // it is in a library, and so part of a program only if that needs one of its values
	Foreign  bool      // it is not the user's, and gets no warnings
	NoLabels bool      // it is checked as under -nolabels
	Also     []*Source // modules that it needs without naming them
}
