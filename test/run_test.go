package test

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"
)

var (
	emulator = flag.String("emulator", "", "the command that runs a cross-compiled program")
	peer     = flag.String("peer", "", "build the programs with this OCaml compiler instead, to compare or -update")
)

func TestRun(t *testing.T)      { forEachCase(t, "run", testProgram) }
func TestExamples(t *testing.T) { forEachCase(t, "../examples", testProgram) }

// testProgram expects one result from the optimised program, from -O0 unless the tests are -short,
// and from the debug runtime if a file NAME.stress or `stress` says how often to collect.
func testProgram(t *testing.T, c testCase) {
	t.Run("optimised", func(t *testing.T) { c.assertGolden(t, c.outcome(t, nil)) })
	if *peer != "" {
		return
	}
	agrees := func(t *testing.T, got string) {
		if want := c.beside(".golden"); got != want {
			t.Errorf("the result is not the golden one:\n%s", goldie.Diff(goldie.ClassicDiff, got, want))
		}
	}
	if !testing.Short() {
		t.Run("O0", func(t *testing.T) { agrees(t, c.outcome(t, nil, "-O0")) })
	}
	for _, interval := range c.setting("stress") {
		t.Run("stress", func(t *testing.T) {
			agrees(t, c.outcome(t, []string{"POCAML_GC_STRESS=" + interval}, "-debug-runtime"))
		})
	}
}

// outcome builds the program and runs it in an empty folder, with NAME.in as its input. It returns
// the output, and after a failure also the status and standard error.
func (c testCase) outcome(t *testing.T, env []string, flags ...string) string {
	sh := newShell(t)
	program := filepath.Join(t.TempDir(), "program")
	if *peer != "" {
		copied := newShell(t, c.file, c.beside(filepath.Ext(c.file))) // OCaml writes beside the source
		if r := copied.run(append(strings.Fields(*peer), "-o", program, c.file)...); r.status != 0 {
			t.Skip("the peer cannot build it: ", r.stderr)
		}
	} else {
		c.compile(t, append(flags, "-o", program)...).exits(0)
	}
	r := sh.with(env...).input(c.beside(".in")).run(append(strings.Fields(*emulator), program)...)
	if r.status < 0 {
		t.Fatalf("%s\n%s", r.summary, r.stderr)
	}
	if r.status == 0 {
		return r.stdout
	}
	return fmt.Sprintf("%s--- exit %d\n%s", endLine(r.stdout), r.status, r.stderr)
}

func endLine(text string) string {
	if text == "" || strings.HasSuffix(text, "\n") {
		return text
	}
	return text + "\n"
}
