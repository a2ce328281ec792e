package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
)

// A chore is something that scripts and contest programs spend their time on.
type chore struct {
	name, source string
	input        []byte
}

// scripts measures starting an unchanged file, and reading and printing a million integers.
func scripts(dir string, _ []string) error {
	fmt.Print("| Task | Peer | Ratio |\n|---|---|--:|\n")
	if err := os.WriteFile(filepath.Join(dir, "hello.ml"), []byte(`print_endline "hello"`), 0o600); err != nil {
		return err
	}
	ratio, err := timeRatio(dir, nil, []string{*pocaml, "hello.ml"}, []string{"ocaml", "hello.ml"})
	if err != nil {
		return err
	}
	fmt.Printf("| Running an unchanged hello world | `ocaml hello.ml` | %.2f |\n", ratio)

	var integers []byte
	for i := range 1_000_000 {
		integers = fmt.Appendln(integers, i*7919%1_000_003-500_000)
	}
	for _, c := range []chore{
		{"`Printf.printf \"%d\\n\"`, a million times", `for i = 1 to 1_000_000 do Printf.printf "%d\n" (i * 7919) done`,
			nil},
		{"`Scanf.scanf \" %d\"`, a million times", `let sum = ref 0
			let () = for _ = 1 to 1_000_000 do sum := !sum + Scanf.scanf " %d" Fun.id done; print_int !sum`, integers},
	} {
		if ratio, err = c.race(dir); err != nil {
			return err
		}
		fmt.Printf("| %s | `ocamlopt` | %.2f |\n", c.name, ratio)
	}
	return nil
}

func (c chore) race(dir string) (float64, error) {
	if err := os.WriteFile(filepath.Join(dir, "chore.ml"), []byte(c.source), 0o600); err != nil {
		return 0, err
	}
	for program, compiler := range map[string][]string{"ours": {*pocaml}, "peer": ocamlopt()} {
		if _, err := measure(dir, nil, append(compiler, "-o", program, "chore.ml")...); err != nil {
			return 0, err
		}
	}
	return timeRatio(dir, c.input, []string{"./ours"}, []string{"./peer"})
}

// timeRatio runs two commands in turn, and returns the median ratio of their wall times. These runs
// are short, so it makes many, and the first pair only fills the caches.
func timeRatio(dir string, input []byte, ours, peer []string) (float64, error) {
	var ratios []float64
	for range 1 + 5**runs {
		a, err := clock(dir, input, ours...)
		if err != nil {
			return 0, err
		}
		b, err := clock(dir, input, peer...)
		if err != nil {
			return 0, err
		}
		if !bytes.Equal(a.output, b.output) {
			return 0, fmt.Errorf("%s and %s print different results", ours, peer)
		}
		ratios = append(ratios, a.wall/b.wall)
	}
	return median(ratios[1:]), nil
}
