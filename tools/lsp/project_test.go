package lsp_test

import (
	"os"
	"strings"
	"testing"
)

// calculator is a project with a wrapped library, a lexer, a rule and a program in another folder.
func calculator(t *testing.T) *editor {
	return newEditor(t,
		"dune-project", "(lang dune 3.0)",
		"lib/dune", "(library (name calc)) (ocamllex lexer)\n"+
			`(rule (with-stdout-to made.ml (system "touch `+t.TempDir()+`/ran; echo let v = 1")))`,
		"lib/token.ml", "let number text = int_of_string text\n",
		"lib/lexer.mll", "rule read = parse ['0'-'9']+ as n { Token.number n }\n",
		"bin/dune", "(executable (name main) (libraries calc) (flags -open Calc.Token))",
		"bin/main.ml", "let n = number \"1\" + Calc.Lexer.read (Lexing.from_string \"2\")\n")
}

func TestProject(t *testing.T) {
	e := calculator(t)
	in := func(name, word string) object {
		e.edit(name, e.text(name))
		return e.at(name, strings.Index(e.text(name), word))
	}
	expect(t, "a hover", e.hover(in("bin/main.ml", "number")), "val number : string -> int")
	expect(t, "diagnostics", e.report("bin/main.ml"), "")
	expect(t, "a definition", e.locations("definition", in("bin/main.ml", "read")),
		"lexer.mll: rule «read» = parse ['0'-'9']+ as n { Token.number n }")
	expect(t, "a rename", e.rename(in("lib/token.ml", "number"), "parse_int"), strings.ReplaceAll(
		e.text("bin/main.ml")+e.text("lib/lexer.mll")+e.text("lib/token.ml"), "number", "parse_int"))
	e.edit("lib/lexer.mll", "rule read = parse _ as c { Token.number c }\n")
	expect(t, "an error in an action", strings.Contains(e.report("lib/lexer.mll"), "Token.number «c» } error"), true)
}

func TestRulesAreNotRun(t *testing.T) {
	e := calculator(t)
	e.edit("lib/user.ml", "let v = Made.v")
	expect(t, "a use of what a rule makes", e.report("lib/user.ml"), "")
	_, rest, _ := strings.Cut(e.text("lib/dune"), "touch ")
	trace, _, _ := strings.Cut(rest, ";")
	_, err := os.Stat(trace)
	expect(t, "the rule has left no trace", os.IsNotExist(err), true)
}

func TestRenameWithAnUnknownFolder(t *testing.T) {
	e := newEditor(t, "lib/util.ml", "let twice x = 2 * x\n", "app/main.ml", "let n = Util.twice 1\n",
		"other/util.ml", "let half x = x\n", "other/main.ml", "let n = Util.half 1\n")
	got := e.rename(e.edit("lib/util.ml", "let ‸twice x = 2 * x\n"), "double")
	expect(t, got, strings.HasPrefix(got, "refused: `twice` may be used in `"+e.path("app/main.ml")), true)
	expect(t, "a module of the same name elsewhere", e.rename(e.edit("lib/util.ml", "let ‸half x = x\n"), "h"),
		"let h x = x\n")
}
