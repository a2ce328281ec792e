package main

import (
	"errors"
	"flag"

	"pocaml/driver/pipeline"
	"pocaml/driver/project"
	"pocaml/tools/repl"
)

func runREPL(compiler *pipeline.Compiler, args []string) error {
	var c command
	flags := c.commonFlags()
	switch err := parseInto(flags, args); {
	case errors.Is(err, flag.ErrHelp):
		return output(helpText)
	case err != nil:
		return err
	case flags.NArg() > 1:
		return usageError("`pocaml repl` takes at most one folder")
	case flags.NArg() == 1 && !project.IsFolder(flags.Arg(0)):
		return usageErrorf("`pocaml repl` takes no file: at its prompt, type #use %q;;", flags.Arg(0))
	}
	return repl.Run(repl.Config{
		Compiler: compiler, Options: c.Options, Folder: flags.Arg(0), Version: version, Colour: useColour(),
	})
}
