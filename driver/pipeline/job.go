package pipeline

import (
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"sync"

	"pocaml/driver/load"
	"pocaml/driver/project"
	"pocaml/driver/toolchain"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/typecheck"
)

// Options are the choices that affect the result of a job.
type Options struct {
	Include      []string // more folders to find modules in
	PML          bool     // read the main file as .pml, whatever its name
	Dynamic      bool     // check types while the program runs
	NoOptimize   bool
	Debug        bool // add line tables and backtraces
	DebugRuntime bool
	Static       bool
	Warnings     Warnings
	Foreign      toolchain.Foreign // C files and libraries to link
}

// Warnings says what becomes of warnings.
type Warnings uint8

// The choices of -w.
const (
	ShowWarnings Warnings = iota
	HideWarnings
	FatalWarnings
)

// A Job is one program on its way through the table. It is used once: to Dump or to Build.
type Job struct {
	Options
	// OnPass, if set, is told the name of each pass as it begins.
	OnPass func(name string)
	// Log takes what a project's rules print.
	Log io.Writer
	// Shared says that the program is one of a Session's, which call each other's closures, and
	// Host that it is the first.
	Shared, Host bool

	// The forms of the program, as the passes make them.
	Main    *source.File // nil for a project, until its main module is found
	Loader  *project.Loader
	Tree    *ast.File
	Typed   *typed.Program
	IR      *ir.Program
	Modules []Module
	Domains bool // the modules need the runtime that has threads

	// What there is to tell the user. After a cancellation a pass may still be writing these.
	Diagnostics diag.List
	Advice      string // a last line, about the errors as a whole
	Timings     []Timing

	compiler  *Compiler
	goal      project.Goal
	roots     []*typecheck.Source // the main module, or all that are to be checked
	waiting   []project.Goal      // those whose builds wait for this one
	busy      *sync.Mutex         // see project.Runner
	ctx       context.Context     // that of Dump or Build
	developer developerOptions
	backend   backend
	externals map[string]source.Span // the C functions that the user's code names, and where
	stubs     toolchain.Stubs
	replay    *messages // those of the build that is being reused
}

// A Module is LLVM text that is compiled to one object file.
type Module struct {
	Text     string
	Optimize bool
}

// developerOptions come from the environment, since they serve those who work on the compiler.
type developerOptions struct {
	check bool     // POCAML_CHECK=1: verify the IR after every pass, and the LLVM module
	skip  []string // POCAML_SKIP=a,b: leave out these optional passes
	dump  []string // POCAML_DUMP=a,b: print the program to log after these passes
	log   io.Writer
}

func readDeveloperOptions() developerOptions {
	list := func(variable string) []string {
		return strings.FieldsFunc(os.Getenv(variable), func(c rune) bool { return c == ',' })
	}
	return developerOptions{os.Getenv("POCAML_CHECK") == "1", list("POCAML_SKIP"), list("POCAML_DUMP"), os.Stderr}
}

// NewJob prepares to compile a main file, given its path and its bytes.
func (c *Compiler) NewJob(path string, saved []byte, options Options) *Job {
	main := load.NewSource(path, saved)
	if options.PML {
		main.Kind = source.PML
	}
	j := c.NewProjectJob(project.Goal{Kind: project.File, Path: path}, options)
	j.Main = main
	return j
}

// Report adds a pass's diagnostics to the job's, as the Warnings option has it.
func (j *Job) Report(diagnostics diag.List) {
	for _, d := range diagnostics {
		// Several files may need one missing package, or one file that a rule failed to make.
		repeats := func(e *diag.Diagnostic) bool { return e.Message == d.Message && e.Span.String() == d.Span.String() }
		switch {
		case j.goal.Path != "" && (!d.Span.Valid() || !load.IsSource(d.Span.File.Name) && d.Span.File != j.Main) &&
			slices.ContainsFunc(j.Diagnostics, repeats):
		case d.Severity == diag.Error || j.Warnings == ShowWarnings:
			j.Diagnostics.Add(d)
		case j.Warnings == FatalWarnings:
			fatal := *d
			fatal.Severity = diag.Error
			j.Diagnostics.Add(&fatal)
		}
	}
}

// Messages returns the diagnostics as a person reads them.
func (j *Job) Messages(colour bool) string {
	if j.replay != nil {
		return j.replay.text(colour)
	}
	var text strings.Builder
	diag.Render(&text, j.Diagnostics, colour)
	if j.Advice != "" {
		text.WriteString("\n" + j.Advice + "\n")
	}
	return text.String()
}
