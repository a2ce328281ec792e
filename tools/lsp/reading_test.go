package lsp_test

import (
	"fmt"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func TestSignatureHelp(t *testing.T) {
	e := newEditor(t)
	const pad = "let pad ?(fill = ' ') ~width s = String.make width fill ^ s\n"
	for text, want := range map[string]string{
		"let l = List.map ‸":                "List.map : «('a -> 'b)» -> 'a list -> 'b list",
		"let l = (List.map succ ‸) @ []":    "List.map : ('a -> 'b) -> «'a list» -> 'b list",
		"let l = List.map succ (max 1 ‸)":   "max : 'a -> «'a» -> 'a",
		"let l = List.map succ [ 1 + ‸ ]":   "List.map : ('a -> 'b) -> «'a list» -> 'b list",
		pad + "let s = pad ‸":               "pad : ?fill:char -> width:int -> «string» -> string",
		pad + `let s = pad "a" ~width:1‸`:   "pad : ?fill:char -> «width:int» -> string -> string",
		"let n = (fun x -> x + 1) ‸":        "«int» -> int",
		"let n = succ 1 ‸":                  "",
		`let n = print_string "a ‸ string"`: "",
	} {
		var help struct {
			Signatures []struct {
				Label      string
				Parameters []struct{ Label [2]int }
			}
			ActiveParameter int
		}
		e.ask("textDocument/signatureHelp", e.edit("a.ml", text), &help)
		got := ""
		for _, s := range help.Signatures {
			at := s.Parameters[help.ActiveParameter].Label
			got = s.Label[:at[0]] + "«" + s.Label[at[0]:at[1]] + "»" + s.Label[at[1]:]
		}
		expect(t, text, got, want)
	}
}

func TestInlayHints(t *testing.T) {
	e := newEditor(t)
	e.edit("a.ml", "let skipped = 0\nlet f (x : int) g y = let a, b = (g y, x) in (a, b)\nlet n : int = 1")
	lines := object{"start": object{"line": 1, "character": 0}, "end": object{"line": 3, "character": 0}}
	var hints []struct {
		Position protocol.Position
		Label    string
	}
	e.ask("textDocument/inlayHint", with(e.document("a.ml"), "range", lines), &hints)
	expect(t, "hints", fmt.Sprint(hints), "[{{1 17} : 'a -> 'b} {{1 19} : 'a} {{1 27} : 'b} {{1 30} : int}]")
}

func TestFolding(t *testing.T) {
	e := newEditor(t)
	at := e.edit("a.ml", "(* two\n   lines *)\nlet f = function\n  | 0 ->\n    1\n  | _ -> 2\nlet one = 1\n")
	var folds []protocol.FoldingRange
	e.ask("textDocument/foldingRange", at, &folds)
	var got []string
	for _, fold := range folds {
		got = append(got, fmt.Sprint(fold.StartLine, "-", fold.EndLine, " ", fold.Kind != nil))
	}
	expect(t, "folds", strings.Join(got, ", "), "0-1 true, 2-5 false, 3-4 false")
}

func TestTypeDefinition(t *testing.T) {
	e := shapes(t)
	for text, want := range map[string]string{
		"let ‸l = [ Shape.Dot ]":                 "shape.ml: type «t» = Square of { side : int } | Dot",
		"type r = { x : int }\nlet ‸f x = { x }": "a.ml: type «r» = { x : int }",
		"let ‸n = 1":                             "",
	} {
		expect(t, text, e.locations("typeDefinition", e.edit("a.ml", text)), want)
	}
}

func TestWorkspaceSymbols(t *testing.T) {
	e := newEditor(t, "lib/deep/tree.ml", "module Node = struct let insert_all = 1 end",
		"_build/copy.ml", "let insa = 1")
	e.edit("main.ml", "let other = 1\nlet insane x = let install = x in install")
	var symbols []protocol.SymbolInformation
	e.ask("workspace/symbol", object{"query": "InsA"}, &symbols)
	var got []string
	for _, s := range symbols {
		got = append(got, e.name(s.Location.URI)+" "+*s.ContainerName+"."+s.Name)
	}
	expect(t, "symbols", strings.Join(got, ", "), "main.ml Main.insane, lib/deep/tree.ml Node.insert_all")
}
