// Package pipeline takes a program through the pass table, as far as a stage or an executable.
//
// The table and the embedded sources belong to the root package, which registers them here when
// it is imported. That lets the command, the REPL and the editor server share them without their
// becoming part of the public API.
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"pocaml/driver/load"
	"pocaml/internal/ir"
)

// What the root package has registered.
var (
	passes []Pass
	// Library is the prelude and the library's modules.
	Library *load.Library
	// Builtins is the folder of the runtime's C sources.
	Builtins fs.FS
)

// Register sets the pass table and the embedded sources.
func Register(table []Pass, library, builtins fs.FS) {
	passes, Library, Builtins = table, load.NewLibrary(library), builtins
}

// A Pass is a row of the table.
type Pass struct {
	Name string
	// Run does the work. A row without one only offers a Dump.
	Run func(*Job) error
	// Dump prints what the job has become. Stage is the name under which -stage offers that.
	Dump  func(*Job) (string, error)
	Stage string

	Optional bool // left out at -O0
	Whole    bool // needs the whole program, and so is left out for a phrase
	Recovers bool // runs after errors too, to find more
	GivesIR  bool // the IR checker can follow it
	External bool // runs other programs, and stops them itself if the job is cancelled
}

// Stages lists the names that users are offered for Job.Dump. It takes the name of a pass too.
func Stages() []string {
	var stages []string
	for _, pass := range passes {
		if pass.Stage != "" {
			stages = append(stages, pass.Stage)
		}
	}
	return stages
}

// HasStage reports whether Job.Dump knows a name.
func HasStage(name string) bool { return stageIndex(name) >= 0 }

func stageIndex(name string) int {
	return slices.IndexFunc(passes, func(p Pass) bool { return p.Dump != nil && name != "" && (p.Stage == name || p.Name == name) })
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

// Dump runs the passes as far as a stage, and returns that stage's text.
func (j *Job) Dump(ctx context.Context, stage string) (string, error) {
	j.ctx = ctx
	last := stageIndex(stage)
	if last < 0 {
		return "", fmt.Errorf("there is no stage %q", stage)
	}
	defer j.backend.release()
	if err := j.run(passes[:last+1]); err != nil {
		return "", err
	}
	text, err := j.dump(passes[last])
	if err != nil {
		return "", err
	}
	return text, j.verdict()
}
