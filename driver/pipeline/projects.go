package pipeline

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"pocaml/driver/load"
	"pocaml/driver/project"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/typecheck"
)

// This file is what a job does about projects: it chooses between a file by itself and its stanza,
// and builds the programs that rules run.

// NewProjectJob prepares to compile a goal that is not one main file, such as a folder.
func (c *Compiler) NewProjectJob(goal project.Goal, options Options) *Job {
	loader := project.NewLoader(c.Library, goal.Path, options.Include...)
	loader.Root = goal.Root
	return &Job{
		Options: options, Log: io.Discard, Loader: loader, goal: goal, compiler: c, developer: readDeveloperOptions(),
		busy: new(sync.Mutex),
	}
}

// Runner returns what lets a loader run rules. The programs that they need are built with some
// options, and what they print goes to log.
func (c *Compiler) Runner(ctx context.Context, options Options, log io.Writer) *project.Runner {
	return (&Job{Log: log, compiler: c, ctx: ctx, busy: new(sync.Mutex)}).runner(options)
}

func (j *Job) runner(options Options) *project.Runner {
	options.Warnings = HideWarnings
	return &project.Runner{
		Context: j.ctx, Log: j.Log, Busy: j.busy,
		Build: func(goal project.Goal) ([]byte, []load.Input, diag.List) { return j.buildFor(goal, options) },
	}
}

// awaitAction lets a cancelled rule clear up, though the pass that ran it has been left behind.
func (j *Job) awaitAction() {
	j.busy.Lock()
	defer j.busy.Unlock()
}

// buildFor builds a program that a rule or a test runs. It gets a job of its own, and so its own
// entry in the cache, which lasts while the rest of the project changes.
func (j *Job) buildFor(goal project.Goal, options Options) (content []byte, inputs []load.Input, _ diag.List) {
	if slices.Contains(j.waiting, goal) {
		return nil, nil, diag.List{diag.Errorf(source.Span{}, "`%s` is needed to build itself", goal.Path)}
	}
	inner := j.compiler.NewProjectJob(goal, options)
	inner.waiting, inner.Log, inner.OnPass = append(slices.Clip(j.waiting), goal), j.Log, j.OnPass
	inner.busy = j.busy
	var err error
	executable := inner.Cached()
	if executable == nil {
		executable, err = inner.Build(j.ctx)
	}
	if err == nil {
		defer executable.Close()
		content, err = os.ReadFile(executable.path)
	}
	switch {
	case errors.Is(err, ErrRejected):
		return nil, inner.Loader.Inputs(), inner.Diagnostics
	case err != nil:
		return nil, nil, diag.List{diag.Errorf(source.Span{}, "`%s` cannot be built: %v", goal.Path, err)}
	}
	return content, executable.inputs, nil
}

// standsAlone reports whether the main file is a program without its dune file: with nothing but
// the sources beside it and under -I. If so, that is the program, whatever the dune file says.
func (j *Job) standsAlone() bool {
	if j.Dynamic {
		return true
	}
	if j.Loader.HasStubs(j.Main.Name) {
		return false
	}
	plain := load.New(j.compiler.Library, append([]string{filepath.Dir(j.Main.Name)}, j.Include...)...)
	plain.Plain = true
	tree, diagnostics := plain.Parse(j.Main)
	if !diagnostics.HasErrors() {
		_, diagnostics = typecheck.NewSession(plain).Program(plain.Main(tree, diagnostics))
	}
	j.Loader.Depend(plain.Inputs()...)
	return !diagnostics.HasErrors()
}

// findRoots decides from which modules the checker starts.
func (j *Job) findRoots() {
	if j.Main != nil {
		if j.Loader.InProject() && j.standsAlone() {
			j.Loader.Plain = true
		}
		if !j.Loader.Describes(j.Main.Name) {
			j.roots = []*typecheck.Source{j.Loader.Loose(j.Main)}
			return
		}
		if source.Decode(load.Saved(j.Main.Name)) != j.Main.Text {
			j.Loader.Unsaved = map[string][]byte{j.Loader.Absolute(j.Main.Name): []byte(j.Main.Text)}
		}
	}
	roots, problems := j.Loader.Roots(j.goal)
	j.roots = roots
	j.Report(problems)
}
