package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// domains compares each parallel program on two domains with the same executable on one. Cores can
// differ in speed, so the one domain runs on each of the two in turn, and the slower counts.
func domains(dir string, names []string) error {
	sources, err := filepath.Glob("test/bench/parallel/*.ml")
	if err != nil {
		return err
	}
	cores, err := allowedCores()
	if err != nil {
		return err
	}
	if len(cores) < 2 {
		return errors.New("this needs two cores")
	}
	fmt.Print("| Program | Two domains over one |\n|---|--:|\n")
	var ratios []float64
	for _, source := range sources {
		if name := strings.TrimSuffix(filepath.Base(source), ".ml"); wanted(name, names) {
			ratio, err := scaling(dir, source, cores[0], cores[1])
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			ratios = append(ratios, ratio)
			fmt.Printf("| %s | %.2f |\n", name, ratio)
		}
	}
	fmt.Printf("| **Geometric mean** | **%.2f** |\n", geometricMean(ratios))
	return nil
}

func scaling(dir, source, first, second string) (float64, error) {
	want, err := os.ReadFile(strings.TrimSuffix(source, ".ml") + ".golden")
	if err != nil {
		return 0, err
	}
	if _, err := clock(".", nil, *pocaml, "-o", filepath.Join(dir, "program"), source); err != nil {
		return 0, err
	}
	var ratios []float64
	for range *runs {
		var wall [3]float64
		turns := []struct{ domains, cores string }{{"2", first + "," + second}, {"1", first}, {"1", second}}
		for i, run := range turns {
			ran, err := clock(dir, []byte(run.domains+"\n"), "taskset", "-c", run.cores, "./program")
			if err != nil {
				return 0, err
			}
			if !bytes.Equal(ran.output, want) {
				return 0, fmt.Errorf("on %s domains it prints the wrong result", run.domains)
			}
			wall[i] = ran.wall
		}
		ratios = append(ratios, wall[0]/max(wall[1], wall[2]))
	}
	return median(ratios), nil
}
