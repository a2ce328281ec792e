package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/tools/lsp"
)

// report waits for a file's next diagnostics, and gives the first line of each.
func (e *editor) report(name string) string {
	e.t.Helper()
	var lines []string
	for _, d := range e.problems(name) {
		message, _, _ := strings.Cut(d.Message, "\n")
		severity := map[protocol.DiagnosticSeverity]string{
			protocol.DiagnosticSeverityError: "error", protocol.DiagnosticSeverityWarning: "warning",
		}
		lines = append(lines, e.show(name, d.Range)+" "+severity[*d.Severity]+": "+message)
	}
	return strings.Join(lines, "\n")
}

func TestDiagnostics(t *testing.T) {
	e := newEditor(t)
	for _, c := range []struct{ name, text, want string }{
		{"a.ml", "let x = 1", ""},
		{"a.ml", "let f = (1 +)\nlet y = f + z",
			"let f = (1 +«)» error: expected an expression after `+` in parentheses, but found `)`\n" +
				"let y = f + «z» error: the value `z` is not defined"},
		{"a.ml", "module M : sig\n  type t = A B\nend = struct type t = A | B end",
			"type t = A «B» error: expected the end of the definition, but found `B`"},
		{"b.ml", "let f x = f x", "let f x = «f» x error: the value `f` is not defined"},
		{"c.pml", "let f x = f x", "let «f» x = f x warning: `f` uses its own name, so it is taken to be recursive"},
		{"d.mli", "val x : nope",
			"val «x» : nope error: module `D` has an interface but no implementation\n" +
				"val x : «nope» error: the type `nope` is not defined"},
	} {
		e.edit(c.name, c.text)
		expect(t, c.text, e.report(c.name), c.want)
	}
	e.close("a.ml")
	expect(t, "once closed", e.report("a.ml"), "")
}

func TestNotesLeadIntoTheLibrary(t *testing.T) {
	e := newEditor(t)
	e.edit("a.ml", "module S = Set.Make (struct type t end)")
	note := e.problems("a.ml")[0].RelatedInformation[0]
	if got := e.showAll([]protocol.Location{note.Location}); !strings.HasPrefix(got, "set.mli: val «compare»") {
		t.Errorf("the note is at %s", got)
	}
}

func TestDependantsAreRefreshed(t *testing.T) {
	const missing = "let y = Lib.«x» error: the module `Lib` has no value `x`"
	e := newEditor(t, "lib.ml", "let x = 1")
	e.edit("main.ml", "let y = Lib.x")
	expect(t, "at first", e.report("main.ml"), "")
	e.edit("lib.ml", "let other = 1")
	expect(t, "after an unsaved edit", e.report("main.ml"), missing)
	e.close("lib.ml")
	expect(t, "once that is discarded", e.report("main.ml"), "")
	e.edit("lib.mli", "")
	expect(t, "with a new interface", e.report("main.ml"), missing)
	e.close("lib.mli")
	expect(t, "without it", e.report("main.ml"), "")

	delete(e.diagnostics, "lib.ml")
	e.save("lib.ml", "let x = nope")
	e.tell("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("lib.ml"), "type": 2}}})
	expect(t, "in a file that is not open", e.report("lib.ml"), "let x = «nope» error: the value `nope` is not defined")
	e.save("lib.ml", "let x = 'c'")
	expect(t, "with no word of the change", e.hover(e.at("main.ml", 4)), "val y : char")
	expect(t, "once that file is mended", e.report("lib.ml"), "")
}

func TestCycle(t *testing.T) {
	e := newEditor(t, "a.ml", "let x = B.y", "b.ml", "let y = A.x")
	e.edit("a.ml", e.text("a.ml"))
	expect(t, "from a.ml", e.report("b.ml"),
		"let y = «A».x error: these files depend on each other in a cycle: A -> B -> A")
}

func TestIncludedFolders(t *testing.T) {
	lib := t.TempDir()
	e := connect(t, lsp.Options{Library: library, Include: []string{lib}})
	e.must(os.WriteFile(filepath.Join(lib, "far.ml"), []byte("let x = 1"), 0o600))
	e.ask("initialize", object{}, nil)
	expect(t, "a definition", e.locations("definition", e.edit("a.ml", "let y = Far.‸x")), "far.ml: let «x» = 1")
}

func TestQuickFixes(t *testing.T) {
	e := newEditor(t)
	for before, after := range map[string]string{
		"let f x = f x":                       "let rec f x = f x",
		`let s = "😀" ^ List.lenght []`:        `let s = "😀" ^ List.length []`,
		"let l : int list = [1, 2, 3]":        "let l : int list = [1; 2; 3]",
		"let x = 1.5 + 2.":                    "let x = 1.5 +. 2.",
		"let f x = match x | _ -> 1":          "let f x = match x with | _ -> 1",
		"let b = True":                        "let b = true",
		"let r = 7 % 2":                       "let r = 7 mod 2",
		"let c = \"abc\".(0)":                 "let c = \"abc\".[0]",
		"let c = Char.code \"a\"":             "let c = Char.code 'a'",
		"let n = Int64.neg 1":                 "let n = Int64.neg 1L",
		"let f r = { r with contents = 1 }":   "let f r = { contents = 1 }",
		"let f () = let x = 1 in 2":           "let f () = let _x = 1 in 2",
		"let f r = let { contents } = r in 2": "",
		"let x : int = ()":                    "",
	} {
		at := e.edit("a.ml", before)["position"]
		var actions []protocol.CodeAction
		e.ask("textDocument/codeAction", with(e.document("a.ml"), "range", object{"start": at, "end": at}), &actions)
		got := ""
		if len(actions) > 0 {
			got = e.applied(*actions[0].Edit)["a.ml"]
		}
		expect(t, before, got, after)
	}
}
