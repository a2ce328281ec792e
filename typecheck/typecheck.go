// Package typecheck resolves names and infers types.
//
// Input: a parsed file, and a Loader that finds the modules that it names.
// Output: a typed program, with errors and warnings. Checking goes on after an
// error, and reports only what does not follow from an earlier one.
//
// Inference is Hindley-Milner with levels. The expected type is passed down, as
// in OCaml, because it decides which record a field belongs to, whether a
// string is a format, and where a clash is reported.
//
// Each sort of phrase has a type of its own, whose methods are its typing rules. They
// share a checker, which holds the scope and the level, and can be read one at a time:
//
//	core        expr*.go        expressions: start here
//	patterns    pattern*.go     patterns
//	typeExprs   typeexpr*.go    types as they are written
//	decls       decl*.go        declarations of types and exceptions
//	modules     module*.go      structures, signatures and functors
//	objects     object*.go      objects and classes
//
// A rule that fails says so as data, and package advice finds the words. The other
// packages in this folder each answer one question, and know nothing of the checker.
package typecheck

import (
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// Session checks one program, or the phrases of one top level. It belongs to one
// goroutine; separate sessions share nothing.
type Session struct {
	// Index, if set before checking, collects what an editor asks about.
	Index *Index
	// TypesOnly, if set, says that the program will not be lowered, so a package's interfaces suffice.
	TypesOnly bool

	loader     Loader
	store      types.Store
	predefined *types.Predefined
	exceptions []*typed.Ident // of the predefined exceptions
	prelude    *unit

	files
	log advice.Log

	// The applications refused for a cycle; nil until there is a module rec.
	cyclic                 map[*types.Module]bool
	contested, oldMeanings bool            // see lookup_vintage.go
	functors               []*types.Module // those that have been applied
	strictVariants         bool            // what was contested includes how a polymorphic variant is matched

	top *checker // that of the phrases
}

// NewSession starts a session, and checks the prelude.
func NewSession(loader Loader) *Session {
	s := &Session{
		loader: loader, predefined: types.NewPredefined(),
		files: newFiles(),
	}
	s.store.Subsumes = s.subsumes
	for _, e := range s.predefined.Exceptions {
		s.exceptions = append(s.exceptions, &typed.Ident{Name: e.Name, Predefined: true})
	}
	prelude := newUnit(loader.Prelude(), true)
	prelude.Ident.Name, prelude.Type.Name, prelude.Type.Role = "Stdlib", "Stdlib", types.Prelude
	s.load(prelude)
	s.prelude, s.library["Stdlib"] = prelude, prelude
	return s
}

// Program checks a main file and the modules that it needs. The diagnostics
// include those that the Loader's functions returned.
func (s *Session) Program(main *Source) (*typed.Program, diag.List) {
	program, diagnostics := s.checkProgram(main)
	if diagnostics.HasErrors() && s.contested {
		if old, warnings := s.withOldMeanings(main); old != nil {
			if s.strictVariants {
				warnings = advice.OnlyLeniently(diagnostics, warnings)
			}
			return old, warnings
		}
	}
	return program, diagnostics
}

func (s *Session) program() *typed.Program {
	units := s.finished
	s.finished = nil
	return &typed.Program{Units: units, Prelude: s.prelude.Unit, Library: s.libraryImplementation}
}

// Signature returns what a unit's implementation defines, as `ocamlopt -i` prints it.
func Signature(u *typed.Unit) string {
	p := types.NewPrinter(u.Body.Type)
	p.Schemes = true
	declared := map[string]bool{} // a type of the prelude prints as t/2 once the file has its own t
	p.Shadows = func(item types.Item) int {
		if _, isType := item.(*types.Decl); isType && declared[item.About().Name] {
			return 1
		}
		return 0
	}
	var b strings.Builder
	for items := u.Body.Type.Signature().Items(); len(items) > 0; {
		end := 1 // the items up to the next type
		for end < len(items) && types.KeyOf(items[end]).Space != types.Types {
			end++
		}
		if key := types.KeyOf(items[0]); key.Space == types.Types {
			declared[key.Name] = true
		}
		b.WriteString(strings.Join(p.Items(items[:end]), "\n") + "\n")
		items = items[end:]
	}
	return b.String()
}
