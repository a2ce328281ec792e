package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// parsingLimit is the most that a program may take of its time under the peers.
const parsingLimit = 0.7

// parsing races the programs under test/bench/parsing against the same files under ocamllex, Menhir
// and ocamlopt. They take turns on one core, and must print the same.
func parsing(dir string, names []string) error {
	folders, err := filepath.Glob("test/bench/parsing/*")
	if err != nil {
		return err
	}
	if err := pinChildren(); err != nil {
		return err
	}
	fmt.Print("| Input | Time over that under ocamllex, Menhir and `ocamlopt` |\n|---|--:|\n")
	worst := 0.0
	for _, folder := range folders {
		if name := filepath.Base(folder); wanted(name, names) {
			ratio, err := raceParsers(filepath.Join(dir, name), folder)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			worst = max(worst, ratio)
			fmt.Printf("| %s | %.2f |\n", name, ratio)
		}
	}
	if worst > parsingLimit {
		return fmt.Errorf("a ratio is over %.1f", parsingLimit)
	}
	return nil
}

func raceParsers(dir, folder string) (float64, error) {
	if err := os.CopyFS(dir, os.DirFS(folder)); err != nil {
		return 0, err
	}
	// Pocaml goes first, while there is no lexer.ml for it to prefer. Menhir's default is its
	// fastest kind of parser, for which it asks a compiler for types.
	for _, command := range [][]string{
		{*pocaml, "-o", "ours", "main.ml"},
		{"ocamllex", "-q", "lexer.mll"},
		{"ocamlc", "-c", "syntax.ml"},
		{"menhir", "--infer", "parser.mly"},
		ocamlopt("-o", "peer", "syntax.ml", "parser.mli", "parser.ml", "lexer.ml", "main.ml"),
	} {
		if _, err := clock(dir, nil, command...); err != nil {
			return 0, err
		}
	}
	var ratios []float64
	for range *runs {
		ours, ourErr := clock(dir, nil, "./ours")
		peer, peerErr := clock(dir, nil, "./peer")
		if err := errors.Join(ourErr, peerErr); err != nil {
			return 0, err
		}
		if !bytes.Equal(ours.output, peer.output) {
			return 0, errors.New("the two print different results")
		}
		ratios = append(ratios, ours.cpu/peer.cpu)
	}
	return median(ratios), nil
}
