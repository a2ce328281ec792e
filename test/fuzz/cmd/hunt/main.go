// Hunt compares builds of generated programs, and saves a shrunk source for each difference.
// It exits with status 1 if it found any. The reference is OCaml 5.3 if $OCAMLOPT or the PATH has it,
// and otherwise Pocaml's own -O0 build.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"pocaml/test/fuzz"
)

var (
	pocaml   = flag.String("pocaml", "", "the compiler to test; by default ./cmd/pocaml is built")
	seed     = flag.Uint64("seed", 1, "the first seed")
	programs = flag.Int("programs", 3000, "how many programs to check")
	items    = flag.Int("items", fuzz.UsualItems, "how many top-level rules make a program")
	batch    = flag.Int("batch", 10, "how many programs share an executable")
	jobs     = flag.Int("jobs", runtime.NumCPU(), "how many batches to check at once")
	only     = flag.String("only", "", "compare only this build with the reference: -O0, optimised or stressed")
	shrink   = flag.Duration("shrink", 3*time.Minute, "how long to shrink each finding")
	findings = flag.String("out", os.TempDir(), "the folder for shrunk sources")
	first    = flag.Bool("first", false, "stop at the first difference")
	onlyShow = flag.Bool("print", false, "print the source of the first batch and stop")
)

func main() {
	flag.Parse()
	if *items < 1 || *batch < 1 || *jobs < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if *onlyShow {
		fmt.Print(fuzz.Source(fuzz.GenerateBatch(*seed, *batch, *items)...))
		return
	}
	if err := hunt(); err != nil {
		fmt.Fprintln(os.Stderr, "hunt:", err)
		os.Exit(1)
	}
}

func hunt() error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	dir, err := os.MkdirTemp("", "pocaml-hunt")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	compiler, err := filepath.Abs(*pocaml)
	if *pocaml == "" {
		compiler, err = fuzz.BuildCompiler(ctx, dir)
	}
	if err != nil {
		return err
	}
	builds := fuzz.Builds(ctx, compiler)
	if *only != "" {
		i := slices.IndexFunc(builds, func(b fuzz.Build) bool { return b.Name == *only })
		if i < 1 {
			return fmt.Errorf("there is no build named %q to compare with the %s build", *only, builds[0].Name)
		}
		builds = []fuzz.Build{builds[0], builds[i]}
	}

	var workers sync.WaitGroup
	var tally tally
	for job := range *jobs {
		h := fuzz.Hunt{Builds: builds, Items: *items, Dir: filepath.Join(dir, fmt.Sprint(job)), Shrink: *shrink}
		if err := os.Mkdir(h.Dir, 0o700); err != nil {
			return err
		}
		workers.Go(func() { tally.work(ctx, h) })
	}
	workers.Wait()
	clean, failed := tally.clean.Load(), tally.failed.Load()
	fmt.Printf("%d programs agree with the %s build; %d batches do not\n", clean, builds[0].Name, failed)
	if n := tally.unrefereed.Load(); n > 0 {
		fmt.Printf("%d more were not compared with it, since it crashed on their batch\n", n)
	}
	if failed > 0 {
		return errors.New("some builds went wrong")
	}
	return ctx.Err()
}

// A tally shares the seeds between workers, and counts clean programs, those that the reference could
// not build, and failed batches.
type tally struct{ taken, clean, unrefereed, failed atomic.Int64 }

func (t *tally) work(ctx context.Context, h fuzz.Hunt) {
	for {
		start := int(t.taken.Add(int64(*batch))) - *batch
		if start >= *programs || *first && t.failed.Load() > 0 {
			return
		}
		count := min(*batch, *programs-start)
		crashes := h.Crashes
		found := h.Check(ctx, *seed+uint64(start), count)
		switch {
		case ctx.Err() != nil:
			return
		case found == nil && h.Crashes > crashes:
			t.unrefereed.Add(int64(count))
		case found == nil:
			t.clean.Add(int64(count))
		default:
			t.failed.Add(1)
			save(found)
		}
	}
}

func save(found *fuzz.Finding) {
	path := filepath.Join(*findings, fmt.Sprintf("seed_%d.ml", found.Programs[0].Seed))
	fmt.Printf("%s: %s\n", path, found)
	if err := os.WriteFile(path, []byte(fuzz.Source(found.Programs...)), 0o600); err != nil {
		fmt.Fprintln(os.Stderr, "hunt:", err)
	}
}
