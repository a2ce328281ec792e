package toolchain

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// The placeholders in a link command.
const (
	linkInputs = "INPUTS.o"
	linkOutput = "OUTPUT"
)

var linkFlags = []string{
	"-no-pie", "-static-libgcc", "-Wl,--gc-sections", "-Wl,--as-needed", "-Wl,-z,noexecstack",
	"-o", linkOutput, linkInputs, "-lm", "-lpthread",
}

// sharedFlags name no library, since the process that loads a phrase has them all.
var sharedFlags = []string{"-shared", "-nostdlib", "-Wl,-z,noexecstack", "-o", linkOutput, linkInputs}

// Link joins objects and archives into an executable, without the functions that nothing uses.
func (t *Toolchain) Link(ctx context.Context, output string, inputs []string, static bool) error {
	if static {
		return link(ctx, t.LinkStatic, output, inputs)
	}
	return link(ctx, t.LinkDynamic, output, inputs)
}

// LinkPhrase joins objects into a shared object for a host to load.
func (t *Toolchain) LinkPhrase(ctx context.Context, output string, objects []string) error {
	return link(ctx, t.LinkShared, output, objects)
}

// LinkHost makes an executable that offers the whole runtime, and libm, to the objects that it loads.
func (t *Toolchain) LinkHost(ctx context.Context, output string, inputs []string) error {
	return link(ctx, slices.Concat(t.cc, []string{
		"-no-pie", "-rdynamic", "-Wl,-z,noexecstack", "-o", linkOutput,
		"-Wl,--whole-archive", linkInputs, "-Wl,--no-whole-archive", "-Wl,--no-as-needed", "-lm", "-lpthread", "-ldl",
	}), output, inputs)
}

func link(ctx context.Context, template []string, output string, inputs []string) error {
	command := fillIn(template, output, inputs)
	_, err := run(ctx, filepath.Dir(output), command...)
	// gold is no longer maintained, and does not know all that a newer C library or compiler writes.
	if usual, isGold := strings.CutSuffix(command[0], ".gold"); err != nil && isGold && ctx.Err() == nil {
		command[0] = usual
		_, err = run(ctx, filepath.Dir(output), command...)
	}
	return err
}

// fillIn replaces the placeholders of a link command.
func fillIn(template []string, output string, inputs []string) []string {
	var command []string
	for _, word := range template {
		switch word {
		case linkInputs:
			command = append(command, inputs...)
		case linkOutput:
			command = append(command, output)
		default:
			command = append(command, word)
		}
	}
	return command
}

// linkCommand returns the linker command that the C compiler would run, which takes half as long
// without it. If that cannot be made out, it returns the C compiler's own.
func (t *Tools) linkCommand(ctx context.Context, dir string, flags []string) ([]string, error) {
	throughCC := slices.Concat(t.cc, flags)
	if err := os.WriteFile(filepath.Join(dir, linkInputs), nil, 0o600); err != nil {
		return nil, err
	}
	said, err := run(ctx, dir, append(slices.Clone(throughCC), "-###")...)
	if err != nil {
		return nil, err
	}
	command := printedLink(said)
	if command == nil {
		return throughCC, nil
	}
	if filepath.Base(command[0]) == "collect2" { // gcc's wrapper around the linker
		if said, err = run(ctx, dir, append(slices.Clone(t.cc), "-print-prog-name=ld")...); err != nil {
			return nil, err
		}
		command[0] = strings.TrimSpace(said)
	}
	if command[0], err = exec.LookPath(command[0]); err != nil {
		return throughCC, nil
	}
	// gold takes two thirds of GNU ld's time, but is not reliable with a static C library.
	if gold, err := exec.LookPath(command[0] + ".gold"); err == nil && !slices.Contains(flags, "-static") {
		command[0] = gold
	}
	return command, nil
}

var (
	wordPattern = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)
	unquote     = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\$`, `$`, `"`, ``)
)

// printedLink finds the link command in what `cc -###` prints, and drops gcc's plug-in for
// link-time optimisation from it.
func printedLink(said string) []string {
	for line := range strings.Lines(said) {
		if !strings.HasPrefix(line, " ") {
			continue
		}
		var command []string
		words := wordPattern.FindAllString(line, -1)
		for i := 0; i < len(words); i++ {
			switch word := unquote.Replace(words[i]); {
			case word == "-plugin":
				i++
			case !strings.HasPrefix(word, "-plugin-opt"):
				command = append(command, word)
			}
		}
		if slices.Contains(command, linkInputs) && slices.Contains(command, linkOutput) {
			return command
		}
	}
	return nil
}
