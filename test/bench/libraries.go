package main

import (
	"fmt"
	"os"
)

// libraries races the programs under test/bench/libraries against Zarith and OCaml's Str. None may
// be slower than its peer.
func libraries(dir string, names []string) error {
	if err := os.Setenv("OCAMLOPT", "ocamlfind ocamlopt -package zarith,str -linkpkg"); err != nil {
		return err
	}
	races, err := raceFolder(dir, "test/bench/libraries", names)
	for _, r := range races {
		if r.run > 1 {
			return fmt.Errorf("%s is slower than its peer", r.name)
		}
	}
	return err
}
