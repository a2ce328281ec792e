package test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// limited builds a program of the folder `memory` and runs it in 256 MB of address space.
func limited(t *testing.T, name string, args ...string) result {
	t.Helper()
	source, err := filepath.Abs(filepath.Join("memory", name))
	must(t, err)
	sh := newShell(t)
	sh.pocaml("-o", "program", source).exits(0)
	return sh.run(append([]string{"sh", "-c", `ulimit -v 262144 && exec ./program "$@"`, "sh"}, args...)...)
}

func TestStackOverflowCanBeCaughtRepeatedly(t *testing.T) {
	t.Parallel()
	limited(t, "overflow_alone.ml").prints("10 overflows, intact: true\n")
	limited(t, "overflow_in_domains.ml").prints("10 overflows, intact: true\n")
}

func TestExhaustedMemory(t *testing.T) {
	t.Parallel()
	r := limited(t, "exhaust.ml").exits(2).says("Fatal error: exception Out_of_memory")
	if want := "caught caught caught caught "; r.stdout != want {
		t.Errorf("printed %q, want %q", r.stdout, want)
	}
}

func TestMemoryIsReusedUnderALimit(t *testing.T) {
	t.Parallel()
	limited(t, "steady.ml", "2").prints("")
}

// needsExactFrames returns the path of a program that no stale word on the stack may disturb.
func needsExactFrames(t *testing.T, name string) string {
	t.Helper()
	if runtime.GOARCH != "amd64" {
		t.Skip("only on x86-64 does the collector know which words of a frame are dead")
	}
	source, err := filepath.Abs(filepath.Join("memory", name))
	must(t, err)
	return source
}

func TestWeakReferencesAndFinalisersSeeDeaths(t *testing.T) {
	t.Parallel()
	source := needsExactFrames(t, "deaths.ml")
	want, err := os.ReadFile(filepath.Join("memory", "deaths.golden"))
	must(t, err)
	newShell(t).pocaml("-O0", source).prints(string(want))
	newShell(t).with("POCAML_GC_STRESS=100").pocaml("-debug-runtime", source).prints(string(want))
}

func TestAStreamThatIsReadOnceIsFreed(t *testing.T) {
	t.Parallel()
	source := needsExactFrames(t, "streams.ml")
	for _, flags := range [][]string{nil, {"-O0"}} {
		r := newShell(t).pocaml(append(flags, source)...).exits(0)
		if strings.Count(r.stdout, ": freed\n") != 19 {
			t.Errorf("with the flags %v:\n%s", flags, r.stdout)
		}
	}
}

func TestContinuationsFitAndAreFreed(t *testing.T) {
	t.Parallel()
	limited(t, "continuations.ml", "40000").prints("800168890\noverflow overflow overflow ")
}

func TestMemoryOutsideTheHeapIsFreedInTime(t *testing.T) {
	t.Parallel()
	limited(t, "outside.ml").prints("1000000")
}
