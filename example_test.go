package pocaml_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"pocaml"
)

func ExampleProgram_Build() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	executable := filepath.Join(dir, "answer")

	program := pocaml.Program{Path: "answer.ml", Source: []byte("let () = print_int (6 * 7)")}
	if _, err := program.Build(context.Background(), executable); err != nil {
		log.Fatal(err)
	}
	output, err := exec.Command(executable).Output()
	fmt.Println(string(output), err)
	// Output: 42 <nil>
}

func ExampleProgram_Check() {
	program := pocaml.Program{Path: "area.ml", Source: []byte("let side = 3\nlet area = side * sied")}
	diagnostics, err := program.Check(context.Background())
	for _, d := range diagnostics {
		fmt.Println(d.File, d.Line, d.Column)
	}
	fmt.Println(err == pocaml.ErrRejected)
	// Output:
	// area.ml 2 19
	// true
}

func ExampleProgram_Dump() {
	program := pocaml.Program{Path: "twice.ml", Source: []byte("let twice f x = f (f x)")}
	signature, _, err := program.Dump(context.Background(), "types")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(signature)
	// Output: val twice : ('a -> 'a) -> 'a -> 'a
}

func ExampleProgram_project() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	for name, text := range map[string]string{
		"dune-project": "(lang dune 3.0)", "dune": "(library (name shapes))", "square.ml": "let sides : string = 4",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			log.Fatal(err)
		}
	}
	diagnostics, _ := pocaml.Program{Path: dir}.Check(context.Background())
	fmt.Println(filepath.Base(diagnostics[0].File), diagnostics[0].Line)
	// Output: square.ml 1
}
