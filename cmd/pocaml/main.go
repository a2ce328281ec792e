// Command pocaml compiles an OCaml program to native code, and runs it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"golang.org/x/term"

	"pocaml"
	"pocaml/driver/pipeline"
	"pocaml/internal/diag"
	"pocaml/tools/repl"
)

// The exit statuses of the compiler. A program that runs gives its own.
const (
	exitFailure  = 1
	exitUsage    = 2
	exitInternal = 70
)

// subcommands are run by `pocaml NAME ARGS`. A source with such a name is written ./NAME.
var subcommands = map[string]func(compiler *pipeline.Compiler, args []string) error{
	"doc":     showDoc,
	"lsp":     serveEditor,
	"repl":    runREPL,
	"runtime": installRuntime,
}

func main() {
	os.Exit(report(run(pipeline.New(pocaml.Sources()), os.Args[1:])))
}

func run(compiler *pipeline.Compiler, args []string) error {
	if len(args) > 0 && subcommands[args[0]] != nil {
		return subcommands[args[0]](compiler, args[1:])
	}
	// A script may be named test, since that command is younger than some scripts.
	if info, err := os.Stat("test"); len(args) > 0 && args[0] == "test" && (err != nil || !info.Mode().IsRegular()) {
		return runTests(compiler, args[1:])
	}
	if len(args) == 0 && term.IsTerminal(int(os.Stdin.Fd())) {
		return runREPL(compiler, nil)
	}
	c, err := parseFlags(compiler, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return output(helpText)
	case err != nil:
		return err
	case c.version:
		return output(versionText())
	}
	if c.clean {
		if err := cleanCache(); err != nil || c.file == "" {
			return err
		}
	}
	return c.compile()
}

// output writes the result of a command.
func output(text string) error {
	_, err := os.Stdout.WriteString(text)
	return err
}

// A usageError is a mistake in the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func usageErrorf(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// report tells the user of a failure, and returns the exit status.
func report(err error) int {
	if err == nil {
		return 0
	}
	if errors.Is(err, pipeline.ErrRejected) || errors.Is(err, context.Canceled) {
		return exitFailure // all has been said
	}
	if status, ok := errors.AsType[repl.Exit](err); ok {
		return int(status)
	}
	status, last := exitFailure, ""
	if _, ok := errors.AsType[usageError](err); ok {
		status, last = exitUsage, "usage: pocaml [flags] FILE|DIR [arguments]; `pocaml -h` says more\n"
	} else if _, ok := errors.AsType[*pipeline.InternalError](err); ok {
		status, last = exitInternal, "This is a bug in Pocaml, not in your program. "+
			"Please report it with the program and `pocaml -version`.\n"
	}
	// The renderer keeps the control characters of a file name from the terminal.
	fmt.Fprint(os.Stderr, "pocaml: ", (&diag.Diagnostic{Message: err.Error()}).String(), last)
	return status
}
