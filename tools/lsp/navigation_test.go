package lsp_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func (e *editor) hover(at object) string {
	e.t.Helper()
	var hover struct{ Contents protocol.MarkupContent }
	e.ask("textDocument/hover", at, &hover)
	return strings.NewReplacer("```ocaml\n", "", "\n```", "").Replace(hover.Contents.Value)
}

func (e *editor) locations(method string, at object) string {
	e.t.Helper()
	var found []protocol.Location
	e.ask("textDocument/"+method, with(at, "context", object{"includeDeclaration": true}), &found)
	return e.showAll(found)
}

// shapes is a program of several files.
func shapes(t *testing.T) *editor {
	return newEditor(t,
		"shape.mli", "(** Plane figures. *)\n\ntype t = Square of { side : int } | Dot\n\nval area : t -> int\n"+
			"(** The room in [t]; a*b. *)\n",
		"shape.ml", "type t = Square of { side : int } | Dot\n"+
			"let area = function Square { side } -> side * side | Dot -> 0\n",
		"report.ml", "open Shape\nlet total l = List.map area l\n",
		"main.ml", "let n = Report.total [Shape.Square { side = Shape.area Dot }]\n",
		"other.ml", "let area = 1\n")
}

func TestHover(t *testing.T) {
	e := shapes(t)
	for text, want := range map[string]string{
		"let ‸id x = x":                               "val id : 'a -> 'a",
		"let f x = x‸ + 1":                            "val x : int",
		"let ‸r = ref []":                             "val r : '_weak1 list ref",
		"let id x = x let n = i‸d 1":                  "val id : 'a -> 'a\n(* here: int -> int *)",
		"let f = List.‸cons":                          "val cons : 'a -> 'a list -> 'a list\n`cons x l` is `x :: l`.",
		"let n = Shape.‸area":                         "val area : Shape.t -> int\nThe room in `t`; a\\*b.",
		"let n = ‸Shape.area":                         "module Shape\nPlane figures.",
		"type t = A of int let a = ‸A 1":              "A of int\n(* in the type t *)",
		"type p = { mutable x : int } let f p = p.‸x": "mutable x : int\n(* in the type p *)",
		"type a = int and ‸b = a list":                "type b = a list",
		"module ‸M = struct let x = 1 end":            "module M : sig val x : int end",
		"let x = (1, ‸\"s\")":                         "string",
		"let f ~n:m = m + 1 let x = f ~‸n:2":          "~n:int",
		"let f ?‸n:m () = m = Some 1":                 "?n:int option",
		"let x = 1 +‸2":                               "int",
		"let f b = ‸if b then [1.] else []":           "float list",
		"let f x = (* ‸ *) x":                         "",
		"let f x = ‸x + (":                            "val x : int",
		"let f x = x + 1 )\nlet g = ‸f":               "val f : int -> int",
	} {
		expect(t, text, e.hover(e.edit("a.ml", text)), want)
	}
	expect(t, "described in its interface", e.hover(e.at("shape.ml", 45)),
		"val area : t -> int\nThe room in `t`; a\\*b.")
	if got := e.hover(e.edit("a.ml", "let n = 1 ‸|> succ")); !strings.HasPrefix(got, "val ( |> ) :") {
		t.Errorf("an operator that the checker rewrites: %s", got)
	}
}

func TestDefinition(t *testing.T) {
	e := shapes(t)
	for text, want := range map[string]string{
		"let x = 1 let x = ‸x":                  "a.ml: let «x» = 1 let x = x",
		"let rec f () = ‸g () and g () = ()":    "a.ml: let rec f () = g () and «g» () = ()",
		"type t = { x : int } let f { ‸x } = x": "a.ml: type t = { «x» : int } let f { x } = x",

		"let n = Shape.‸area": "shape.ml: let «area» = function Square { side } -> side * side | Dot -> 0",

		"let n = Shape.‸Dot":                       "shape.ml: type t = Square of { side : int } | «Dot»",
		"open ‸Shape":                              "shape.ml: «»type t = Square of { side : int } | Dot",
		"#use \"other.ml\"\nlet n = ‸area":         "other.ml: let «area» = 1",
		"let f = List.‸hd":                         "list.mli: val «hd» : 'a list -> 'a",
		"module S = Set.Make (Int) let e = S.‸mem": "set.mli: val «mem» : elt -> t -> bool",
		"let e = ‸Exit":                            "stdlib.pml: exception «Exit»",
		"let n : ‸int = 1":                         "",
	} {
		expect(t, text, e.locations("definition", e.edit("a.ml", text)), want)
	}
	expect(t, "a declaration", e.locations("declaration", e.edit("a.ml", "let n = Shape.‸area")),
		"shape.mli: val «area» : t -> int")
}

func TestInsideTheLibrary(t *testing.T) {
	e := newEditor(t)
	for text, word := range map[string]string{"let f = Seq.‸map": "t\n", "let f = ‸incr": "ref ="} {
		var found []protocol.Location
		e.ask("textDocument/definition", e.edit("a.ml", text), &found)
		name := e.name(found[0].URI)
		info, err := os.Stat(name)
		e.must(err)
		expect(t, "the mode of the copy", info.Mode(), 0o400)
		e.edit(name, e.text(name))
		expect(t, "its diagnostics", e.report(name), "")
		at := e.at(name, strings.Index(e.text(name), "'a "+word)+len("'a "))
		if got := e.locations("definition", at); !strings.Contains(got, "type 'a «") {
			t.Errorf("in %s, %q is defined at %q", name, word, got)
		}
		if err := e.try("textDocument/prepareRename", at, nil); err == nil {
			t.Errorf("in %s, %q can be renamed", name, word)
		}
	}
}

func TestReferences(t *testing.T) {
	e := shapes(t)
	const area = "main.ml: let n = Report.total [Shape.Square { side = Shape.«area» Dot }]\n" +
		"report.ml: let total l = List.map «area» l\n" +
		"shape.ml: let «area» = function Square { side } -> side * side | Dot -> 0\nshape.mli: val «area» : t -> int"
	for _, name := range []string{"shape.ml", "shape.mli", "report.ml", "main.ml"} {
		expect(t, "from "+name, e.locations("references", e.at(name, strings.Index(e.text(name), "area"))), area)
	}
	expect(t, "of the library's", e.locations("references", e.edit("a.ml", "let f = List.‸map")),
		"a.ml: let f = List.«map»\nreport.ml: let total l = List.«map» area l")

	at := e.edit("a.ml", "let f ‸x = x\nlet g x = x")
	var uses []protocol.Location
	e.ask("textDocument/references", at, &uses)
	expect(t, "without the definition", e.showAll(uses), "a.ml: let f x = «x»")
	var marks []protocol.DocumentHighlight
	e.ask("textDocument/documentHighlight", at, &marks)
	expect(t, "highlights", len(marks), 2)
}

func outline(symbols []protocol.DocumentSymbol) string {
	var parts []string
	for _, s := range symbols {
		if s.Detail != nil {
			s.Name += " : " + *s.Detail
		}
		if s.Children != nil {
			s.Name += " (" + outline(s.Children) + ")"
		}
		parts = append(parts, fmt.Sprint(s.Range.Start.Line, "-", s.Range.End.Line, " ", s.Name))
	}
	return strings.Join(parts, ", ")
}

func TestSymbols(t *testing.T) {
	e := shapes(t)
	e.edit("a.ml", `#use "other.ml"
type p = { x : int }
let a, b = 1, 'c'
module M = struct
  exception E
  let f y =
    let local = y in local + 1
end
let () = ()
let broken z = z +
module type S = sig val v : int end`)
	for name, want := range map[string]string{
		"a.ml": "1-1 p (1-1 x), 2-2 a : int, 2-2 b : char, 3-7 M (4-4 E, 5-6 f : int -> int), 9-9 broken : int " +
			"-> int, 10-10 S (10-10 v : int)",
		"shape.mli": "2-2 t (2-2 Square (2-2 side), 2-2 Dot), 4-4 area : t -> int",
	} {
		var symbols []protocol.DocumentSymbol
		e.ask("textDocument/documentSymbol", e.document(name), &symbols)
		expect(t, name, outline(symbols), want)
	}
}
