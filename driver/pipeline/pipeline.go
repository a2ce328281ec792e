// Package pipeline takes a program through the pass table, as far as a stage or an executable.
//
// The table is in passes.go, and the one loop that runs it is here. The library and the runtime are
// embedded in the root package, and come down as the argument of [New].
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"time"

	"pocaml/driver/load"
	"pocaml/driver/project"
	"pocaml/internal/ir"
)

// A Compiler is the pass table with the sources that every program is built on. Goroutines may share it.
type Compiler struct {
	Library  *load.Library // the prelude and the library's modules
	Builtins fs.FS         // the runtime's C sources
	passes   []Pass
}

// New returns the compiler for a file system that holds stdlib.pml, stdlib/ and builtins/.
func New(sources fs.FS) *Compiler {
	builtins, err := fs.Sub(sources, "builtins")
	if err != nil {
		panic(err) // only for a malformed name
	}
	c := &Compiler{Library: load.NewLibrary(sources), Builtins: builtins}
	for _, pass := range table() {
		c.passes = append(c.passes, pass.completed())
	}
	return c
}

// A Pass is a row of the table.
type Pass struct {
	Name string
	// Run does the work. A row without one only offers a Dump.
	Run func(*Job) error
	// Rewrite stands for Run in a row that only changes the IR, in place.
	Rewrite func(*ir.Program)
	// Dump prints what the job has become. Stage is the name under which -stage offers that.
	Dump  func(*Job) (string, error)
	Stage string

	Optional bool // left out at -O0
	Whole    bool // needs the whole program, and so is left out for a phrase
	Recovers bool // runs after errors too, to find more
	GivesIR  bool // the IR checker can follow it
	External bool // runs other programs, and stops them itself if the job is cancelled
}

// completed fills in what follows from a row's other fields.
func (p Pass) completed() Pass {
	if rewrite := p.Rewrite; rewrite != nil {
		p.GivesIR = true
		p.Run = func(j *Job) error { rewrite(j.IR); return nil }
	}
	if p.GivesIR {
		p.Dump = dumpIR
	}
	return p
}

// Stages lists the names that users are offered for Job.Dump. It takes the name of a pass too, and
// NAME:3 for the third run of one that the table repeats.
func (c *Compiler) Stages() []string {
	var stages []string
	for _, pass := range c.passes {
		if pass.Stage != "" {
			stages = append(stages, pass.Stage)
		}
	}
	return stages
}

// HasStage reports whether Job.Dump knows a name.
func (c *Compiler) HasStage(name string) bool { return c.stageIndex(name) >= 0 }

// Runs returns how many rows of the table a stage or a pass names.
func (c *Compiler) Runs(name string) int { return len(c.rowsOf(name)) }

func (c *Compiler) rowsOf(name string) (rows []int) {
	for i, p := range c.passes {
		if p.Dump != nil && name != "" && (p.Stage == name || p.Name == name) {
			rows = append(rows, i)
		}
	}
	return rows
}

// stageIndex returns the row of NAME or NAME:RUN, or -1.
func (c *Compiler) stageIndex(stage string) int {
	name, number, numbered := strings.Cut(stage, ":")
	run := 1
	if numbered {
		run, _ = strconv.Atoi(number) // what is no number gives 0, which is no run
	}
	if rows := c.rowsOf(name); run >= 1 && run <= len(rows) {
		return rows[run-1]
	}
	return -1
}

// ErrRejected says that the program has errors, which are among the job's diagnostics.
var ErrRejected = errors.New("the program has errors")

// A Timing is how long a pass took.
type Timing struct {
	Pass string
	Time time.Duration
}

// run is the one loop over the table.
func (j *Job) run(rows []Pass) error {
	for _, pass := range rows {
		skipped := pass.Optional && (j.NoOptimize || slices.Contains(j.developer.skip, pass.Name))
		if pass.Run == nil || skipped || pass.Whole && j.Shared {
			continue
		}
		if j.Diagnostics.HasErrors() && !pass.Recovers {
			break
		}
		if j.OnPass != nil {
			j.OnPass(pass.Name)
		}
		start := time.Now()
		if err := j.guard(pass, pass.Run); err != nil {
			return err
		}
		j.Timings = append(j.Timings, Timing{pass.Name, time.Since(start)})
		if err := j.inspect(pass); err != nil {
			return err
		}
	}
	return j.verdict()
}

// inspect dumps and checks the result of a pass, if a developer has asked for that.
func (j *Job) inspect(pass Pass) error {
	if j.Diagnostics.HasErrors() {
		return nil
	}
	if pass.Dump != nil && slices.Contains(j.developer.dump, pass.Name) {
		text, err := j.dump(pass)
		if err != nil {
			return err
		}
		fmt.Fprintf(j.developer.log, "=== after %s\n%s", pass.Name, text)
	}
	if !pass.GivesIR || !j.developer.check {
		return nil
	}
	return j.guard(pass, func(j *Job) error {
		if err := ir.Check(j.IR); err != nil {
			return &InternalError{When: "after", Pass: pass.Name, Detail: err.Error()}
		}
		return nil
	})
}

func (j *Job) dump(pass Pass) (string, error) {
	var text string
	err := j.guard(pass, func(j *Job) (err error) {
		text, err = pass.Dump(j)
		return err
	})
	if err != nil {
		return "", err
	}
	return text, nil
}

func (j *Job) verdict() error {
	if j.Diagnostics.HasErrors() {
		return ErrRejected
	}
	return nil
}

// Dump runs the passes as far as a stage, and returns that stage's text. Up to "types" it runs none
// of a project's rules, and there it checks all of a folder and not only its executable.
func (j *Job) Dump(ctx context.Context, stage string) (string, error) {
	j.ctx = ctx
	passes, last := j.compiler.passes, j.compiler.stageIndex(stage)
	if last < 0 {
		return "", fmt.Errorf("there is no stage %q", stage)
	}
	if types := j.compiler.stageIndex("types"); last > types {
		j.Loader.Runner = j.runner(Options{})
	} else if last == types && j.goal.Kind == project.Program && project.IsFolder(j.goal.Path) {
		j.goal.Kind = project.Everything
	}
	defer j.backend.release()
	defer j.awaitAction()
	if err := j.run(passes[:last+1]); err != nil {
		return "", err
	}
	text, err := j.dump(passes[last])
	if err != nil {
		return "", err
	}
	return text, j.verdict()
}
