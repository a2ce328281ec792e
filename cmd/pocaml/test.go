package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"pocaml/driver/pipeline"
	"pocaml/driver/project"
	"pocaml/internal/diag"
)

// runTests is `pocaml test [DIR]`.
func runTests(compiler *pipeline.Compiler, args []string) error {
	var c command
	flags := c.commonFlags()
	flags.BoolVar(&c.NoOptimize, "O0", false, "")
	flags.BoolVar(&c.Debug, "g", false, "")
	switch err := parseInto(flags, args); {
	case errors.Is(err, flag.ErrHelp):
		return output(helpText)
	case err != nil:
		return err
	case flags.NArg() > 1:
		return usageError("`pocaml test` takes one folder, or one file with inline tests")
	}
	path := cmp.Or(flags.Arg(0), ".")
	if _, err := os.Stat(path); err != nil {
		return fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	return interruptible(func(ctx context.Context) error {
		loader := project.NewLoader(compiler.Library, path, c.Include...)
		loader.Runner = compiler.Runner(ctx, c.Options, os.Stderr)
		tests, problems := loader.Tests()
		if diag.Render(os.Stderr, problems, useColour()); problems.HasErrors() {
			return pipeline.ErrRejected
		}
		return runEach(ctx, tests)
	})
}

func runEach(ctx context.Context, tests []project.Test) error {
	failed := 0
	for _, test := range tests {
		stdout := &lines{}
		problems := test.Run(stdout, os.Stderr)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		verdict := "ok  "
		if stdout.end(); problems.HasErrors() {
			verdict = "FAIL"
			failed++
		}
		diag.Render(os.Stderr, problems, useColour())
		if err := output(verdict + " " + test.Name + "\n"); err != nil {
			return err
		}
	}
	if err := output(fmt.Sprintf("%d passed, %d failed\n", len(tests)-failed, failed)); err != nil || failed == 0 {
		return err
	}
	return pipeline.ErrRejected
}

// lines is standard output for a test, after which the verdict must start a line.
type lines struct{ open bool }

func (w *lines) Write(text []byte) (int, error) {
	if len(text) > 0 {
		w.open = text[len(text)-1] != '\n'
	}
	return os.Stdout.Write(text)
}

func (w *lines) end() {
	if w.open {
		fmt.Println()
	}
}
