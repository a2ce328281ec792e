package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"

	"pocaml/driver/load"
	"pocaml/driver/pipeline"
	"pocaml/driver/project"
	"pocaml/internal/diag"
)

// compile does what the flags ask with the source file or the project.
func (c *command) compile() error {
	job, err := c.job()
	if err != nil {
		return err
	}
	if job.Log = os.Stderr; c.stage != "" {
		return c.dump(job)
	}
	if c.output != "" {
		if err := pipeline.CheckOutput(c.output, []string{c.file}); err != nil {
			return err
		}
	}
	executable, err := c.build(job)
	if err != nil {
		return err
	}
	defer executable.Close()
	if c.output == "" {
		return executable.Exec(append([]string{c.file}, c.args...))
	}
	return interruptible(func(context.Context) error { return executable.Save(c.output) })
}

func (c *command) job() (*pipeline.Job, error) {
	if goal, isProject := project.GoalAt(c.file); isProject && c.file != "-" {
		return c.compiler.NewProjectJob(goal, c.Options), nil
	}
	name, text, err := c.read()
	if err != nil {
		return nil, err
	}
	return c.compiler.NewJob(name, text, c.Options), nil
}

// read returns the source's name and content.
func (c *command) read() (name string, text []byte, err error) {
	if name = c.file; name == "-" {
		name = "stdin"
		text, err = load.Read(os.Stdin)
	} else {
		text, err = load.ReadFile(name)
	}
	if errors.Is(err, load.ErrTooLarge) {
		diag.Render(os.Stderr, diag.List{load.Unreadable(name, err)}, useColour())
		err = pipeline.ErrRejected
	} else if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %s: %w", name, cause.Err)
	}
	return name, text, err
}

func (c *command) dump(job *pipeline.Job) error {
	var text string
	err := c.watch(job, func(ctx context.Context) (err error) {
		text, err = job.Dump(ctx, c.stage)
		return err
	})
	if err != nil {
		return err
	}
	return output(text)
}

func (c *command) build(job *pipeline.Job) (executable *pipeline.Executable, err error) {
	if !c.time {
		if executable = job.Cached(); executable != nil {
			fmt.Fprint(os.Stderr, job.Messages(useColour()))
			return executable, nil
		}
	}
	err = c.watch(job, func(ctx context.Context) (err error) {
		executable, err = job.Build(ctx)
		return err
	})
	return executable, err
}

// watch runs a job's passes, showing their progress and then their messages.
func (c *command) watch(job *pipeline.Job, passes func(context.Context) error) error {
	collectLess()
	err := interruptible(func(ctx context.Context) error {
		progress := showProgress()
		defer progress.end()
		job.OnPass = progress.begin
		return passes(ctx)
	})
	if errors.Is(err, context.Canceled) {
		return err
	}
	fmt.Fprint(os.Stderr, job.Messages(useColour()))
	if c.time {
		fmt.Fprint(os.Stderr, timeTable(job.Timings))
	}
	return err
}

// collectLess spares a small build the Go collector. A large one goes back to the usual pace after
// the first collection.
func collectLess() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const firstHeap = 3200 // per cent of Go's 4 MB
	usual := debug.SetGCPercent(firstHeap)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
