// Command bench measures Pocaml. Run it from the project's root, after `make build`.
//
//	bench [flags] speed [NAME...]   run time, memory and build time, as ratios to ocamlopt's
//	bench [flags] scripts           starting an unchanged file, and reading and printing integers
//	bench [flags] domains [NAME...] time on two domains over that on one
//	bench [flags] sizes [NAME...]   the cost of building very large programs, against its limits
//	bench [flags] editor            the editor server's time to check a file again, against ocamlopt -i
//	bench [flags] repl              the REPL's time to answer a phrase, against ocamlopt's to build hello world
//	bench [flags] parsing [NAME...] generated lexers and parsers, against ocamllex's and Menhir's
//	bench [flags] libraries [NAME...] big integers and regular expressions, against Zarith and Str
package main

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	pocaml = flag.String("pocaml", "bin/pocaml", "the compiler")
	runs   = flag.Int("runs", 5, "how many times each side runs")
	docs   = flag.String("docs", "", "rewrite the table and the chart of performance.md in this folder")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	benchmark := map[string]func(string, []string) error{
		"speed": speed, "scripts": scripts, "domains": domains, "sizes": sizes, "editor": editor, "repl": replLatency,
		"parsing": parsing, "libraries": libraries,
	}[flag.Arg(0)]
	if benchmark == nil || *runs < 1 {
		return fmt.Errorf("usage: bench [flags] speed|scripts|domains|sizes|editor|repl|parsing|libraries [NAME...]")
	}
	if *pocaml, err = filepath.Abs(*pocaml); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "pocaml-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	// With a cache of its own, no earlier run has done any of the work. The runtime is built first.
	if err := os.Setenv("XDG_CACHE_HOME", dir); err != nil {
		return err
	}
	if _, err := measure(dir, []byte("let () = ()"), *pocaml, "-"); err != nil {
		return err
	}
	return benchmark(dir, flag.Args()[1:])
}

// ocamlopt returns the command that runs the peer, which $OCAMLOPT may name.
func ocamlopt(args ...string) []string {
	return append(strings.Fields(cmp.Or(os.Getenv("OCAMLOPT"), "ocamlopt")), args...)
}

func process(command []string) *exec.Cmd { return exec.Command(command[0], command[1:]...) }

// A sample is one run of a command.
type sample struct {
	wall, cpu float64 // in seconds
	megabytes float64 // the peak of its largest process
	output    []byte
}

// measure runs a command under GNU time. The peak memory that the kernel would report to this
// process is never less than this process's own.
func measure(dir string, input []byte, command ...string) (sample, error) {
	peakFile := filepath.Join(dir, "peak")
	s, err := clock(dir, input, append([]string{"time", "-o", peakFile, "-f", "%M"}, command...)...)
	if err != nil {
		return s, err
	}
	peak, err := os.ReadFile(peakFile)
	if err != nil {
		return s, err
	}
	kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(peak)), 64)
	s.megabytes = kilobytes / 1024
	return s, err
}

// clock is measure without the memory, and without the cost of another process.
func clock(dir string, input []byte, command ...string) (sample, error) {
	cmd := process(command)
	var messages bytes.Buffer
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, bytes.NewReader(input), &messages
	start := time.Now()
	output, err := cmd.Output()
	wall := time.Since(start)
	if err != nil {
		return sample{}, fmt.Errorf("%s: %w\n%.1000s", strings.Join(command, " "), err, messages.String())
	}
	cpu := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	return sample{wall: wall.Seconds(), cpu: cpu.Seconds(), output: output}, nil
}

// wanted reports whether a name was asked for. Asking for none asks for all.
func wanted(name string, names []string) bool { return len(names) == 0 || slices.Contains(names, name) }

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
