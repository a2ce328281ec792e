package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"pocaml/internal/diag"
	"pocaml/internal/load"
	"pocaml/internal/pipeline"
)

// compile does what the flags ask with the source file. If the program is to run, it returns the
// step that does so.
func (c *command) compile(ctx context.Context) (then func() error, err error) {
	name, text, err := c.read(ctx)
	if err != nil {
		return nil, err
	}
	if c.output != "" {
		if err := pipeline.CheckOutput(c.output, []string{name}); err != nil {
			return nil, err
		}
	}
	job := pipeline.NewJob(ctx, name, text, c.Options)
	job.Reuse = !c.time
	progress := showProgress()
	job.OnPass = progress.begin

	var dump string
	var executable *pipeline.Executable
	if c.stage != "" {
		dump, err = job.Dump(c.stage)
	} else {
		executable, err = job.Build()
	}
	progress.end()
	if ctx.Err() == nil {
		fmt.Fprint(os.Stderr, job.Messages(useColour()))
		if c.time {
			fmt.Fprint(os.Stderr, timeTable(job.Timings))
		}
	}

	switch {
	case err != nil:
		return nil, err
	case c.stage != "":
		return func() error { return output(dump) }, nil
	case c.output == "" && ctx.Err() == nil:
		return func() error {
			defer executable.Close()
			return executable.Exec(append([]string{c.file}, c.args...))
		}, nil
	}
	defer executable.Close()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return nil, executable.Save(c.output)
}

// read returns the source's name and content. It may be waiting on a terminal when Ctrl-C comes.
func (c *command) read(ctx context.Context) (string, []byte, error) {
	name, read := c.file, func() ([]byte, error) { return load.ReadFile(c.file) }
	if c.file == "-" {
		name, read = "stdin", func() ([]byte, error) { return load.Read(os.Stdin) }
	}
	var text []byte
	done := make(chan error, 1)
	go func() {
		var err error
		text, err = read()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return "", nil, ctx.Err()
	case err := <-done:
		if errors.Is(err, load.ErrTooLarge) {
			diag.Render(os.Stderr, diag.List{load.Unreadable(name, err)}, useColour())
			err = pipeline.ErrRejected
		} else if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = fmt.Errorf("cannot read %s: %w", name, cause.Err)
		}
		return name, text, err
	}
}
