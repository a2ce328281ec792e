package fuzz

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A Build is one way to compile and run a source.
type Build struct {
	Name    string
	Command []string // to which "-o OUT FILE" is added
	Env     []string // for running the executable
	Prefix  string   // goes before the source
}

// BuildCompiler builds this module's pocaml command into the folder, and returns its path.
func BuildCompiler(ctx context.Context, dir string) (string, error) {
	path := filepath.Join(dir, "pocaml")
	command := []string{"go", "build", "-o", path, "pocaml/cmd/pocaml"}
	if _, detail, err := execute(ctx, "", buildLimit, nil, command); err != nil {
		return "", fmt.Errorf("building the compiler: %s", detail)
	}
	return path, nil
}

// Builds returns the builds to compare, the most trusted first: OCaml's if it is installed, and
// then those of the pocaml executable.
func Builds(ctx context.Context, pocaml string) []Build {
	build := func(name string, flags ...string) Build {
		return Build{Name: name, Command: append([]string{pocaml, "-w", "none"}, flags...)}
	}
	stressed := build("stressed", "-debug-runtime")
	stressed.Env = []string{"POCAML_GC_STRESS=13"}
	builds := []Build{build("-O0", "-O0"), build("optimised"), stressed}
	if command := findOCaml(ctx); command != nil {
		ocaml := Build{Name: ocamlName, Command: append(command, "-w", "-a"), Prefix: ocamlPrefix}
		return append([]Build{ocaml}, builds...)
	}
	return builds
}

const (
	ocamlName = "ocamlopt"
	// The prefix turns two primitives into ordinary functions, because ocamlopt's optimiser decides
	// the order of compare's operands, and when a ref that has become a variable is read.
	ocamlPrefix = "let[@inline never] ref x = ref x let[@inline never] compare a b = compare a b "
)

// findOCaml returns the command in $OCAMLOPT, or else ocamlopt, if that is at least version 5.3.
// Earlier ones lack some of the grammar's syntax, and run partial applications in another order.
func findOCaml(ctx context.Context) []string {
	command := strings.Fields(cmp.Or(os.Getenv("OCAMLOPT"), ocamlName))
	version, _, err := execute(ctx, "", buildLimit, nil, append(command, "-version"))
	var major, minor int
	if _, unreadable := fmt.Sscanf(version, "%d.%d", &major, &minor); err != nil || unreadable != nil {
		return nil
	}
	if major < 5 || major == 5 && minor < 3 {
		return nil
	}
	return command
}

const (
	buildLimit = 5 * time.Minute
	runLimit   = 30 * time.Second
)

// An outcome is what came of a build.
type outcome struct {
	fault  string // empty if it compiled and ran to its end
	output string // what the program printed
	detail string // what the compiler or the program said about the fault
}

func (b Build) run(ctx context.Context, dir, source string) outcome {
	if err := os.WriteFile(filepath.Join(dir, "case.ml"), []byte(b.Prefix+source), 0o600); err != nil {
		return outcome{fault: "could not be written", detail: err.Error()}
	}
	command := slices.Concat(b.Command, []string{"-o", "case", "case.ml"})
	if _, detail, err := execute(ctx, dir, buildLimit, nil, command); err != nil {
		return outcome{fault: "did not compile", detail: detail}
	}
	output, detail, err := execute(ctx, dir, runLimit, b.Env, []string{"./case"})
	if err != nil {
		return outcome{"did not run to its end", output, detail}
	}
	return outcome{output: output}
}

func execute(
	ctx context.Context, dir string, limit time.Duration, env, command []string,
) (output, detail string, err error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(os.Environ(), env...), &stdout, &stderr
	if err = cmd.Run(); err != nil {
		fmt.Fprintln(&stderr, errors.Join(err, ctx.Err()))
	}
	return stdout.String(), stderr.String(), err
}

// A Hunt compares builds. The first is trusted, and the others must print what it prints.
type Hunt struct {
	Builds []Build
	Items  int           // top-level rules in each program
	Dir    string        // for scratch files
	Shrink time.Duration // how long to spend on shrinking each finding

	Crashes int // the sources on which ocamlopt crashed, so that the next build was trusted instead
}

// A Finding is a source on which a build goes wrong.
type Finding struct {
	Build    string
	Fault    string
	Detail   string
	Programs []*Program
}

func (f *Finding) String() string {
	return fmt.Sprintf("seed %d: the %s build %s\n%s", f.Programs[0].Seed, f.Build, f.Fault, f.Detail)
}

// Check builds the programs of count seeds, from first on, into one executable for each build.
// It returns nil if all of them print the same.
func (h *Hunt) Check(ctx context.Context, first uint64, count int) *Finding {
	programs := GenerateBatch(first, count, h.Items)
	found := h.compare(ctx, h.Builds[1:], programs)
	if found == nil || h.Shrink == 0 {
		return found
	}
	ctx, cancel := context.WithTimeout(ctx, h.Shrink)
	defer cancel()
	suspect := slices.DeleteFunc(slices.Clone(h.Builds[1:]), func(b Build) bool { return b.Name != found.Build })
	fails := func(programs []*Program) bool {
		if ctx.Err() != nil {
			return false
		}
		again := h.compare(ctx, suspect, programs)
		if ctx.Err() != nil || again == nil || again.Build != found.Build || again.Fault != found.Fault {
			return false
		}
		found = again
		return true
	}
	for n := len(programs); n > 1; n = len(found.Programs) {
		if all := found.Programs; !fails(all[:n/2]) && !fails(all[n/2:]) {
			break
		}
	}
	for _, p := range found.Programs {
		p.Shrink(func() bool { return fails(found.Programs) })
	}
	return found
}

func (h *Hunt) compare(ctx context.Context, builds []Build, programs []*Program) *Finding {
	source := Source(programs...)
	trusted := h.Builds[0]
	want := trusted.run(ctx, h.Dir, source)
	if trusted.Name == ocamlName && strings.Contains(want.detail, ">> Fatal error") {
		trusted = h.Builds[1] // ocamlopt has met a bug of its own
		want = trusted.run(ctx, h.Dir, source)
		h.Crashes++
	}
	if want.fault != "" {
		return &Finding{trusted.Name, want.fault, want.detail, programs}
	}
	for _, b := range builds {
		switch got := b.run(ctx, h.Dir, source); {
		case got.fault != "":
			return &Finding{b.Name, got.fault, got.detail, programs}
		case got.output != want.output:
			fault := "differs from the " + trusted.Name + " build"
			return &Finding{b.Name, fault, firstDifference(got.output, want.output), programs}
		}
	}
	return nil
}

func firstDifference(got, want string) string {
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	line := want[strings.LastIndexByte(want[:at], '\n')+1:]
	seed, _, _ := strings.Cut(line, ":")
	around := func(s string) string { return s[max(0, at-60):min(len(s), at+60)] }
	return fmt.Sprintf("in the output of seed %s\n got: %q\nwant: %q\n", seed, around(got), around(want))
}
