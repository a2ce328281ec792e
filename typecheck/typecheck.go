// Package typecheck resolves names and infers types.
//
// Input: a parsed file, and a Loader that finds the modules that it names.
// Output: a typed program, with errors and warnings. Checking goes on after an
// error, and reports only what does not follow from an earlier one.
//
// Inference is Hindley-Milner with levels. The expected type is passed down, as
// in OCaml, because it decides which record a field belongs to, whether a
// string is a format, and where a clash is reported.
package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
)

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
