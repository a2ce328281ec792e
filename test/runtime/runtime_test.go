// Package runtime_test drives the C runtime from C programs, with no compiler in between, so
// that a test can hold boxes by interior pointers and lose the allocation pointer on purpose.
package runtime_test

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pocaml/driver/cache"
	"pocaml/driver/toolchain"
)

const builtins = "../../builtins"

// build compiles a program of testdata against one variant of the debug runtime.
func build(t *testing.T, source string, domains bool, flags ...string) string {
	t.Helper()
	tools, err := toolchain.Find()
	if err != nil {
		t.Fatal(err)
	}
	store, err := cache.Open()
	if err != nil {
		t.Fatal(err)
	}
	chain, err := tools.Open(t.Context(), store)
	if err != nil {
		t.Fatal(err)
	}
	archive, err := chain.Runtime(t.Context(), os.DirFS(builtins), toolchain.Variant{Debug: true, Domains: domains})
	if err != nil {
		t.Fatal(err)
	}

	program := filepath.Join(t.TempDir(), "program")
	command := slices.Concat(strings.Fields(cmp.Or(os.Getenv("POCAML_CC"), "cc")), []string{
		"-O2", "-Wall", "-Wextra", "-Werror", "-fno-strict-aliasing", "-DPML_DEBUG", "-I", builtins,
		filepath.Join("testdata", source), archive, "-lm", "-lpthread", "-o", program,
	}, flags)
	if domains {
		command = append(command, "-DPML_DOMAINS")
	}
	if output, err := exec.CommandContext(t.Context(), command[0], command[1:]...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return program
}

// run expects a shell line to succeed in silence. In it, $0 is the program.
func run(t *testing.T, program, line string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	output, err := exec.CommandContext(ctx, "sh", "-c", line, program).CombinedOutput()
	if err != nil || len(output) > 0 {
		t.Errorf("%s: %v\n%s", line, err, output)
	}
}

func forBothVariants(t *testing.T, test func(t *testing.T, domains bool)) {
	t.Run("plain", func(t *testing.T) { test(t, false) })
	t.Run("domains", func(t *testing.T) { test(t, true) })
}

func TestARandomGraphSurvivesCollection(t *testing.T) {
	forBothVariants(t, func(t *testing.T, domains bool) {
		program := build(t, "mutate.c", domains)
		run(t, program, `exec "$0" 200000`)
		run(t, program, `POCAML_GC_STRESS=1 exec "$0" 1500`)
		run(t, program, `POCAML_GC_STRESS=100 exec "$0" 25000`)
	})
}

func TestOverflowAndExhaustionCanBeCaughtRepeatedly(t *testing.T) {
	forBothVariants(t, func(t *testing.T, domains bool) {
		run(t, build(t, "faults.c", domains), `ulimit -v 131072 && exec "$0"`)
	})
}
