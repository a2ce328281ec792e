// Package pocaml compiles OCaml programs to native code through LLVM.
//
// Describe a [Program], then Check it, Dump a stage of its compilation, or Build an executable.
// Building and the stage "asm" need LLVM on the PATH; the rest needs nothing. The methods may be
// called from several goroutines at once.
//
// The compiler itself starts at the pass table, in driver/pipeline/passes.go.
package pocaml

import (
	"context"
	"embed"
	"io/fs"
	"sync"

	"pocaml/driver/load"
	"pocaml/driver/pipeline"
	"pocaml/driver/project"
	"pocaml/internal/diag"
)

//go:embed stdlib.pml stdlib builtins
var sources embed.FS

// Sources returns the files that every program is built on: the prelude stdlib.pml, the library in
// stdlib/ and the C runtime in builtins/. Their names and contents change between versions.
func Sources() fs.FS { return sources }

// compiler is shared by all programs, so that the library is parsed once.
var compiler = sync.OnceValue(func() *pipeline.Compiler { return pipeline.New(sources) })

// ErrRejected is the error for a program that has errors. The diagnostics say what they are.
var ErrRejected = pipeline.ErrRejected

// A Program is a main file or a project, and how to compile it.
type Program struct {
	// Path names the main file. Its extension picks the dialect, and the program's other modules
	// are found beside it or through its dune file. It may name a project's folder instead.
	Path string
	// Source is the main file's content. If it is nil, the file is read.
	Source []byte

	Include    []string // more folders to find modules in, as with -I
	Dynamic    bool     // as with -dynamic
	NoOptimize bool     // as with -O0
	Debug      bool     // as with -g
	Static     bool     // as with -static
}

// A Diagnostic is an error or a warning about a program.
type Diagnostic struct {
	Warning      bool
	File         string
	Line, Column int // from 1, in characters
	Message      string
	Hint         string // how to mend it, if that is known
	Text         string // the whole as the command prints it, with excerpts and notes
}

// Check checks the program's syntax and types: of a folder, every module's. It runs none of a
// project's rules, as Build does.
func (p Program) Check(ctx context.Context) ([]Diagnostic, error) {
	_, diagnostics, err := p.Dump(ctx, "types")
	return diagnostics, err
}

// Dump returns the program at a stage: "tokens", "ast", "dot", "types" (its signature), "ir",
// "opt", "lambda", "llvm" or "asm". The text is for people to read, and changes between versions.
func (p Program) Dump(ctx context.Context, stage string) (text string, _ []Diagnostic, _ error) {
	diagnostics, err := p.do(ctx, func(j *pipeline.Job) (err error) {
		text, err = j.Dump(ctx, stage)
		return err
	})
	return text, diagnostics, err
}

// Build writes an executable. The file appears whole or not at all, and never replaces a source.
func (p Program) Build(ctx context.Context, output string) ([]Diagnostic, error) {
	return p.do(ctx, func(j *pipeline.Job) error {
		executable, err := j.Build(ctx)
		if err != nil {
			return err
		}
		defer executable.Close()
		return executable.Save(output)
	})
}

func (p Program) job() (_ *pipeline.Job, err error) {
	options := pipeline.Options{
		Include: p.Include, Dynamic: p.Dynamic, NoOptimize: p.NoOptimize, Debug: p.Debug, Static: p.Static,
	}
	if p.Source == nil {
		if goal, isProject := project.GoalAt(p.Path); isProject {
			return compiler().NewProjectJob(goal, options), nil
		}
		if p.Source, err = load.ReadFile(p.Path); err != nil {
			return nil, err
		}
	}
	return compiler().NewJob(p.Path, p.Source, options), nil
}

func (p Program) do(ctx context.Context, work func(*pipeline.Job) error) (diagnostics []Diagnostic, err error) {
	j, err := p.job()
	if err != nil {
		return nil, err
	}
	if err = work(j); err != nil && ctx.Err() != nil {
		return nil, ctx.Err()
	}
	for _, d := range j.Diagnostics {
		diagnostics = append(diagnostics, export(d))
	}
	return diagnostics, err
}

func export(d *diag.Diagnostic) Diagnostic {
	at := d.Span.Position()
	exported := Diagnostic{
		Warning: d.Severity == diag.Warning, Line: at.Line, Column: at.Column,
		Message: d.Message, Hint: d.Hint, Text: d.String(),
	}
	if d.Span.Valid() {
		exported.File = d.Span.File.Name
	}
	return exported
}
