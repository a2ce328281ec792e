package main

import (
	"errors"
	"flag"

	"pocaml/driver/pipeline"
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
	case flags.NArg() > 0:
		return usageErrorf("`pocaml repl` takes no file: at its prompt, type #use %q;;", flags.Arg(0))
	}
	return repl.Run(repl.Config{Compiler: compiler, Options: c.Options, Version: version, Colour: useColour()})
}
