package test

import (
	"encoding/binary"
	"os"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var saved []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		saved = order.AppendUint16(saved, unit)
	}
	return string(saved)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	t.Parallel()
	const clean = "(* é *)\nlet () = print_string \"é\n\"\n"
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	for name, saved := range map[string]string{
		"byte-order mark": "\uFEFF" + clean,
		"UTF-16LE":        inUTF16(binary.LittleEndian, crlf),
		"UTF-16BE":        inUTF16(binary.BigEndian, clean),
		"CRLF":            crlf,
		"interpreter":     "#!/usr/bin/env pocaml\n" + clean,
		"no last newline": strings.TrimSuffix(clean, "\n"),
	} {
		t.Run(name, func(t *testing.T) { newShell(t, "a.ml", saved).pocaml("a.ml").prints("é\n").quietly() })
	}
	newShell(t, "a.ml", "").pocaml("a.ml").prints("").quietly()
	newShell(t, "a.ml", "(* \xe9 *) let () = print_string \"\xe9\"").pocaml("a.ml").prints("\xe9")
	newShell(t).pocaml(pocaml).exits(1).says(":1:1: error: ")
	newShell(t).pocaml("/dev/zero").exits(1).says("/dev/zero:1:1: error: this file cannot be read: it is larger")
}

func TestFileNames(t *testing.T) {
	t.Parallel()
	for _, name := range []string{
		"déjà vu-2.ml", "1st.ML", "script", "-o.ml", "$(touch x);'\"`*\\%s.ml", "new\nline\xff.ml", "a.b/c.d.ml",
		"stdlib.ml",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			sh := newShell(t, name, "let () = print_string \"ok\"\nlet () = failwith \"no\"")
			r := sh.pocaml("-g", "--", name).exits(2).says(`Failure("no")`).
				says(name[strings.Index(name, "/")+1:] + ":2")
			if r.stdout != "ok" || sh.files(".") != name {
				t.Errorf("printed %q, and left %q", r.stdout, sh.files("."))
			}
		})
	}
}

func TestNamesDoNotControlTheTerminal(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "\x1b[2Jbad.ml", "let x = y")
	for _, name := range []string{"\x1b[2Jbad.ml", "\x1b[2Jabsent.ml"} {
		if said := sh.pocaml(name).exits(1).stderr; strings.Contains(said, "\x1b") {
			t.Errorf("said %q", said)
		}
	}
}

func TestEveryFileThatMattersRebuilds(t *testing.T) {
	t.Parallel()
	sh := newShell(t,
		"src/main.ml", "#use \"part.ml\"\nlet () = print_string (Name.text ^ part)",
		"src/part.ml", `let part = "1"`,
		"lib/name.pml", `let text = "lib"`)
	run := func() result { return sh.pocaml("-I", "lib", "src/main.ml") }
	run().prints("lib1")
	sh.write("lib/name.pml", `let text = "LIB"`)
	run().prints("LIB1")
	sh.write("src/part.ml", `let part = "2"`)
	run().prints("LIB2")
	sh.write("src/name.ml", `let text = "src"`)
	run().prints("src2")
	sh.write("src/name.mli", "")
	run().exits(1).says("src/main.ml:2:")
	must(t, os.Remove(sh.path("src/name.mli")))
	sh.write("src/name.pml", `let text = "twice"`)
	run().exits(1).says("both this file and `src/name.ml` define the module `Name`")
	must(t, os.Remove(sh.path("src/name.ml")))
	must(t, os.Remove(sh.path("src/name.pml")))
	run().prints("LIB2")
	sh.write("src/main.mli", "val absent : int")
	run().exits(1).says("absent")
}

func TestSiblingsAndTheLibrary(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "main.ml", "let () = print_int (List.length [1; 2])")
	sh.pocaml("main.ml").prints("2").quietly()
	sh.write("list.ml", "let length l = 10 * List.length l\nlet () = print_int (length [1])")
	sh.pocaml("main.ml").prints("1020").says("warning: ").says("list.ml")
	sh.pocaml("list.ml").prints("10")
}

func TestUseErrors(t *testing.T) {
	t.Parallel()
	sh := newShell(t, "a.ml", `#use "b.ml"`, "b.ml", `#use "./a.ml"`, "c.ml", `#use "absent.ml"`, "d.ml", `#use "e.ml"`,
		"e.ml", "let x = y")
	sh.pocaml("a.ml").exits(1).says("b.ml:1:1: error: `./a.ml` is already being read")
	sh.pocaml("c.ml").exits(1).says("c.ml:1:1: error: there is no file `absent.ml`")
	sh.pocaml("d.ml").exits(1).says("e.ml:1:9: error: ")

	doubling := newShell(t, "x", "")
	name := "x"
	for range 40 {
		doubling.write(name+"x", strings.Repeat(`#use "`+name+"\";;\n", 2))
		name += "x"
	}
	doubling.pocaml(name).exits(1).says("at most 1000 times")
}
