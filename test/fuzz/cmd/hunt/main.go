// Hunt compares builds of generated programs, and saves a shrunk source for each difference.
// It exits with status 1 if it found any. The reference is ocamlopt if that is installed, and
// otherwise Pocaml's own -O0 build.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"time"

	"pocaml/test/fuzz"
)

var (
	pocaml   = flag.String("pocaml", "", "the compiler to test; by default ./cmd/pocaml is built")
	seed     = flag.Uint64("seed", 1, "the first seed")
	programs = flag.Int("programs", 3000, "how many programs to check")
	batch    = flag.Int("batch", 5, "how many programs share an executable")
	shrink   = flag.Duration("shrink", 3*time.Minute, "how long to shrink each finding")
	findings = flag.String("out", os.TempDir(), "the folder for shrunk sources")
	onlyShow = flag.Bool("print", false, "print the source of the first batch and stop")
)

func main() {
	flag.Parse()
	if *batch < 1 || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if *onlyShow {
		fmt.Print(fuzz.Source(fuzz.GenerateBatch(*seed, *batch)...))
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
	h := fuzz.Hunt{Builds: fuzz.PocamlBuilds(compiler), Dir: dir, Shrink: *shrink}
	if _, err := exec.LookPath(fuzz.OCaml.Command[0]); err == nil {
		h.Builds = append([]fuzz.Build{fuzz.OCaml}, h.Builds...)
	}

	clean := 0
	for done := 0; done < *programs && ctx.Err() == nil; done += *batch {
		count := min(*batch, *programs-done)
		found := h.Check(ctx, *seed+uint64(done), count)
		if found == nil {
			clean += count
		} else if ctx.Err() == nil {
			if err := save(found); err != nil {
				return err
			}
		}
	}
	fmt.Printf("%d of %d programs agree with the %s build\n", clean, *programs, h.Builds[0].Name)
	if clean < *programs {
		return fmt.Errorf("%d programs are in batches that failed or did not run", *programs-clean)
	}
	return nil
}

func save(found *fuzz.Finding) error {
	path := filepath.Join(*findings, fmt.Sprintf("seed_%d.ml", found.Programs[0].Seed))
	fmt.Printf("%s: %s\n", path, found)
	return os.WriteFile(path, []byte(fuzz.Source(found.Programs...)), 0o600)
}
