package main

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// A race is the result for one program. The ratios are Pocaml's figure over ocamlopt's.
type race struct {
	name       string
	ours, peer sample // the pair whose ratio is the median
	run, build float64
}

var errPeerRefuses = errors.New("the peer cannot build it")

// speed races the programs. The cores of a shared machine can differ twofold in speed, so both
// sides run on the same one, in turn, and the median of the pairs' ratios is what counts.
func speed(dir string, names []string) error {
	races, err := raceFolder(dir, "test/bench/programs", names)
	if err != nil || *docs == "" {
		return err
	}
	return publish(dir, races)
}

// raceFolder prints the table for the programs in a folder.
func raceFolder(dir, folder string, names []string) ([]race, error) {
	sources, err := filepath.Glob(folder + "/*.ml")
	if err != nil {
		return nil, err
	}
	cores, err := allowedCores()
	if err != nil {
		return nil, err
	}
	var races []race
	fmt.Print(tableHead)
	for _, source := range sources {
		if name := strings.TrimSuffix(filepath.Base(source), ".ml"); wanted(name, names) {
			r, err := runRace(dir, strings.TrimSuffix(source, ".ml"), cores[len(cores)-1])
			if errors.Is(err, errPeerRefuses) {
				fmt.Fprintf(os.Stderr, "%s is left out: %v\n", name, err)
				continue
			} else if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			r.name = name
			races = append(races, r)
			fmt.Print(r.row())
		}
	}
	if len(races) == 0 {
		return nil, errors.New("there is no such program under " + folder)
	}
	fmt.Print(meanRow(races))
	return races, nil
}

func allowedCores() (cores []string, err error) {
	var allowed unix.CPUSet
	err = unix.SchedGetaffinity(0, &allowed)
	for core := 0; len(cores) < allowed.Count(); core++ {
		if allowed.IsSet(core) {
			cores = append(cores, fmt.Sprint(core))
		}
	}
	return cores, err
}

func runRace(dir, stem, core string) (r race, err error) {
	source, err := os.ReadFile(stem + ".ml")
	if err != nil {
		return r, err
	}
	want, err := os.ReadFile(stem + ".golden")
	if err != nil {
		return r, err
	}
	input, _ := os.ReadFile(stem + ".in") // most have one

	var samples [2][]sample
	var runRatios, buildRatios []float64
	for range *runs {
		// A new comment makes it a program that has just been edited.
		unseen := fmt.Appendf(source, "\n(* %s *)\n", rand.Text())
		if err := os.WriteFile(filepath.Join(dir, "main.ml"), unseen, 0o600); err != nil {
			return r, err
		}
		var built, ran [2]sample
		for side, compiler := range [][]string{{*pocaml}, ocamlopt()} {
			if built[side], err = measure(dir, nil, append(compiler, "-o", "program", "main.ml")...); err != nil {
				if side == 1 {
					err = fmt.Errorf("%w: %w", errPeerRefuses, err)
				}
				return r, err
			}
			if ran[side], err = measure(dir, input, "taskset", "-c", core, "./program"); err != nil {
				return r, err
			}
			if !bytes.Equal(ran[side].output, want) {
				return r, fmt.Errorf("built by %s, it prints the wrong result", compiler[0])
			}
			samples[side] = append(samples[side], ran[side])
		}
		runRatios = append(runRatios, ran[0].cpu/ran[1].cpu)
		buildRatios = append(buildRatios, built[0].wall/built[1].wall)
	}
	middle := slices.Index(runRatios, median(runRatios))
	ours, peer := samples[0][middle], samples[1][middle]
	return race{ours: ours, peer: peer, run: runRatios[middle], build: median(buildRatios)}, nil
}
