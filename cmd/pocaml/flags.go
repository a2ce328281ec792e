package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"pocaml/driver/pipeline"
	"pocaml/driver/toolchain"
)

//go:embed help.txt
var helpText string

// A command is what the flags ask for.
type command struct {
	pipeline.Options
	compiler *pipeline.Compiler
	file     string
	args     []string // for the program
	output   string   // if set, build and do not run
	stage    string   // if set, print it and do not build

	cFlags []string // those of -ccopt so far

	time, clean, version bool
}

// commonFlags returns the flags that the REPL takes too. help.txt describes them all.
func (c *command) commonFlags() *flag.FlagSet {
	flags := flag.NewFlagSet("pocaml", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("I", "", c.addInclude)
	flags.Func("w", "", c.setWarnings)
	flags.Func("link", "", c.addLinked)
	flags.Func("ccopt", "", c.addCFlags)
	flags.BoolVar(&c.DebugRuntime, "debug-runtime", false, "")
	return flags
}

func parseInto(flags *flag.FlagSet, args []string) error {
	err := flags.Parse(args)
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return err
	}
	return usageError(strings.Replace(err.Error(), "flag provided but not defined:", "there is no flag", 1))
}

func parseFlags(compiler *pipeline.Compiler, args []string) (*command, error) {
	c := command{compiler: compiler}
	var compileOnly, typesOnly bool
	flags := c.commonFlags()
	flags.Func("o", "", nonEmpty(&c.output))
	flags.BoolVar(&compileOnly, "c", false, "")
	flags.BoolVar(&typesOnly, "t", false, "")
	flags.Func("stage", "", c.setStage)
	flags.BoolVar(&c.PML, "pml", false, "")
	flags.BoolVar(&c.Dynamic, "dynamic", false, "")
	flags.BoolVar(&c.NoOptimize, "O0", false, "")
	flags.BoolVar(&c.Debug, "g", false, "")
	flags.BoolVar(&c.Static, "static", false, "")
	flags.BoolVar(&c.time, "time", false, "")
	flags.BoolVar(&c.clean, "clean", false, "")
	flags.BoolVar(&c.version, "version", false, "")
	if err := parseInto(flags, args); err != nil {
		return nil, err
	}

	if flags.Arg(0) == "" {
		if c.clean || c.version {
			return &c, nil
		}
		return nil, usageError("name a source file, a project's folder, or - for standard input")
	}
	c.file, c.args = flags.Arg(0), flags.Args()[1:]
	return &c, c.setGoal(compileOnly, typesOnly)
}

// setGoal reduces -c to an output and -t to a stage, and refuses flags that contradict each other.
func (c *command) setGoal(compileOnly, typesOnly bool) error {
	switch {
	case typesOnly && c.stage != "":
		return usageError("-t and -stage cannot be used together")
	case typesOnly && c.Dynamic:
		return usageError("-t and -dynamic cannot be used together: such a program has no types to print")
	case (typesOnly || c.stage != "") && (compileOnly || c.output != ""):
		return usageError("-t and -stage print to standard output, and cannot be used with -o or -c")
	case typesOnly:
		c.stage = "types"
	case compileOnly && c.output == "":
		name := filepath.Base(c.file)
		c.output = strings.TrimSuffix(name, filepath.Ext(name))
		if c.output == name || c.output == "" {
			return usageError("-c names the executable after the source less its extension, and this has none: use -o")
		}
	}
	if len(c.args) > 0 && (c.stage != "" || c.output != "") {
		return usageErrorf("unexpected %q: flags go before the file, and a program's other files are found by name",
			c.args[0])
	}
	return nil
}

func nonEmpty(value *string) func(string) error {
	return func(given string) error {
		if *value = given; given == "" {
			return errors.New("it is empty")
		}
		return nil
	}
}

func (c *command) setStage(name string) error {
	if c.stage = name; c.compiler.HasStage(name) {
		return nil
	}
	if row, _, _ := strings.Cut(name, ":"); c.compiler.HasStage(row) {
		return fmt.Errorf("the runs of %s are numbered from 1 to %d", row, c.compiler.Runs(row))
	}
	return errors.New("the stages are " + strings.Join(c.compiler.Stages(), ", "))
}

func (c *command) addInclude(dir string) error {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return errors.New("there is no such folder")
	}
	c.Include = append(c.Include, dir)
	return nil
}

// addLinked takes a file of stubs, an object or a library, or flags for the linker.
func (c *command) addLinked(what string) error {
	if strings.HasPrefix(what, "-") {
		c.Foreign.LinkFlags = append(c.Foreign.LinkFlags, strings.Fields(what)...)
		return nil
	}
	if info, err := os.Stat(what); err != nil || !info.Mode().IsRegular() {
		return errors.New("there is no such file")
	}
	switch filepath.Ext(what) {
	case ".c", ".cc", ".cpp", ".cxx":
		c.Foreign.Sources = append(c.Foreign.Sources, toolchain.CSource{Path: what, Flags: c.cFlags})
	default:
		c.Foreign.LinkFlags = append(c.Foreign.LinkFlags, what)
	}
	return nil
}

// addCFlags gives flags to all the stubs, whether they are named before it or after.
func (c *command) addCFlags(flags string) error {
	c.cFlags = append(c.cFlags, strings.Fields(flags)...)
	for i := range c.Foreign.Sources {
		c.Foreign.Sources[i].Flags = c.cFlags
	}
	return nil
}

func (c *command) setWarnings(choice string) error {
	warnings, ok := map[string]pipeline.Warnings{
		"all": pipeline.ShowWarnings, "none": pipeline.HideWarnings, "error": pipeline.FatalWarnings,
	}[choice]
	if c.Warnings = warnings; !ok {
		return errors.New("the choices are all, none and error")
	}
	return nil
}
