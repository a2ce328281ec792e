// Package advice turns what the type checker finds into messages: their words, the
// place that they blame, their notes and their hints.
//
// Input: facts. Each exported method of Reporter takes the data of one kind of
// mistake; the commonest, two types that differ, is a Clash.
// Output: diagnostics in a Log.
// Invariants: advice never changes a type, and inference never reads a message. One
// mistake earns one message, so the Reporter also remembers what it has said, and
// drops what would only follow from that.
package advice

import (
	"maps"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// Files answers the questions that may need another file to be checked.
type Files interface {
	// Peek returns what a path names, or nil.
	Peek(space types.Namespace, path ast.Path) *scope.Binding
	// LibraryModule returns the library's module of a name, or nil.
	LibraryModule(name string) *types.Module
	// ModuleFiles lists the modules that the program can load.
	ModuleFiles() []string
	// UnitOf returns the user's file whose type is m, or nil.
	UnitOf(m *types.Module) *typed.Unit
	// ExplainModule adds what the project knows to the error about an unknown module.
	ExplainModule(name string, d *diag.Diagnostic)
	// Finished lists the user's files that have been checked.
	Finished() []*typed.Unit
}

// Reporter words the messages of one file.
type Reporter struct {
	log   *Log
	unit  *typed.Unit
	file  *ast.File
	env   *scope.Env
	store *types.Store
	files Files

	failures       int
	patternClashes int
	reported       map[types.Key]bool // unbound names that have had their message
	excused        map[string]bool    // names that a definition with an error may have bound
	unread         map[string]bool    // the names in type definitions with a syntax error
	givenUp        bool               // the rest of this definition gets no errors
	misreadAt      source.Span        // in the latest line that was meant as something else
	uncalled       *scope.Binding     // the latest variable whose definition was found to lack arguments
}

// NewReporter returns a reporter for a file whose checker keeps env and store up to date.
func NewReporter(
	log *Log, unit *typed.Unit, file *ast.File, env *scope.Env, store *types.Store, files Files,
) *Reporter {
	return &Reporter{
		log: log, unit: unit, file: file, env: env, store: store, files: files,
		reported: map[types.Key]bool{}, excused: map[string]bool{}, unread: map[string]bool{},
	}
}

// NextPhrase goes on to another phrase of a top level, where every name is due its message again.
func (r *Reporter) NextPhrase(unit *typed.Unit, file *ast.File) {
	r.unit, r.file = unit, file
	clear(r.reported)
	clear(r.excused)
}

// Failures counts the errors so far, and the places excused because of an earlier one.
// A phrase is sound if the count did not rise while it was checked.
func (r *Reporter) Failures() int { return r.failures }

// PatternClashes counts those of the failures that are patterns of the wrong type.
func (r *Reporter) PatternClashes() int { return r.patternClashes }

// Excuse records a failure that was reported elsewhere.
func (r *Reporter) Excuse() { r.failures++ }

// ExcuseName records a name that a definition with an error may have bound.
func (r *Reporter) ExcuseName(name string) { r.excused[name] = true }

// ExcuseType records a name in a type definition that could not be read.
func (r *Reporter) ExcuseType(name string) { r.unread[name] = true }

// UseConstructor notes the use of a constructor, which an unread type may have been meant to hide.
func (r *Reporter) UseConstructor(name ast.Name) {
	if r.unread[name.Text] {
		r.giveUp()
	}
}

// StartDefinition begins an item of a structure, and returns the function that ends it.
func (r *Reporter) StartDefinition() (finish func()) {
	outer := r.givenUp
	return func() { r.givenUp = outer }
}

// Silently runs check, and drops its messages about this file.
func (r *Reporter) Silently(check func()) {
	first, errors, reported := len(r.log.diagnostics), r.log.errors, maps.Clone(r.reported)
	check()
	kept := slices.DeleteFunc(r.log.diagnostics[first:], func(d *diag.Diagnostic) bool {
		return d.Span.File == r.file.Source
	})
	r.log.diagnostics, r.log.errors, r.reported = r.log.diagnostics[:first+len(kept)], errors, reported
}

func (r *Reporter) errorf(at source.Span, format string, args ...any) *diag.Diagnostic {
	r.failures++
	if r.givenUp {
		return new(diag.Diagnostic)
	}
	return r.log.add(diag.Errorf(at, format, args...))
}

// giveUp silences the rest of a definition that uses a type which could not be
// read: without that type, any part of it may seem wrong.
func (r *Reporter) giveUp() {
	r.Excuse()
	r.givenUp = true
}

// firstReport reports whether a name has had no message yet, and is due one.
func (r *Reporter) firstReport(key types.Key) bool {
	r.Excuse()
	first := !r.reported[key]
	r.reported[key] = true
	return first
}

// misread records that a line does not mean what its author thinks, so it needs no further messages.
func (r *Reporter) misread(at source.Span) { r.misreadAt = at }

func (r *Reporter) isMisread(at source.Span) bool {
	return r.misreadAt.File == at.File && at.Valid() && r.misreadAt.Line() == at.Line()
}

// printer returns a printer for one message, which will show the listed types.
func (r *Reporter) printer(list ...*types.Type) *types.Printer {
	p := types.NewPrinter(append(slices.Clip(r.env.Inside), r.unit.Type)...)
	p.Limit = 400
	p.Prepare(list...)
	return p
}

func (r *Reporter) show(t *types.Type) string { return r.printer().Type(t) }
