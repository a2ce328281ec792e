package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"pocaml/driver/pipeline"
	"pocaml/tools/lsp"
)

func serveEditor(compiler *pipeline.Compiler, args []string) error {
	options := lsp.Options{Library: compiler.Library, Version: version, Log: os.Stderr}
	flags := flag.NewFlagSet("lsp", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Bool("stdio", true, "")           // some editors add --stdio by themselves
	flags.String("clientProcessId", "", "") // and some this; the server ends with its input anyway
	flags.Func("I", "", func(dir string) error {
		dir, err := filepath.Abs(dir)
		options.Include = append(options.Include, dir)
		return err
	})
	if err := flags.Parse(args); err != nil || flags.NArg() > 0 {
		return usageError("`pocaml lsp` takes only `-I DIR`: " +
			"an editor starts it, and talks to it on the standard streams")
	}
	if term.IsTerminal(int(os.Stdin.Fd())) {
		fmt.Fprintln(os.Stderr, "pocaml lsp: waiting for an editor's messages; Ctrl-D ends it")
	}
	return lsp.Serve(os.Stdin, os.Stdout, options)
}
