package lsp_test

import (
	"slices"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

type completion struct {
	Label, Detail string
	Documentation protocol.MarkupContent
	TextEdit      protocol.TextEdit
}

func (e *editor) complete(at object) []completion {
	e.t.Helper()
	var list struct{ Items []completion }
	e.ask("textDocument/completion", at, &list)
	return list.Items
}

// TestCompletion gives the start of each list, then "..." if there is more, then names that must
// be somewhere in it (+) or not (-).
func TestCompletion(t *testing.T) {
	const point = "type p = { x : int; y : int } type q = { z : int }\n"
	e := shapes(t)
	for text, want := range map[string]string{
		"let n = List.‸":                         "append assoc ... +map -print_int -t",
		"let n = List.ma‸ 1\nlet m = 2":          "append ... +map",
		"let n = Stdlib.List.‸":                  "append ...",
		"let n = Shape.‸":                        "Dot Square area",
		"let n = Nope.‸":                         "",
		"module M = Map.Make (Int)\nlet n = M.‸": "add ... +empty",
		"module A = struct module B = struct let v = 1 end end let n = (A.B.‸": "v",

		"let f first =\n  let second = 1 in\n  ‸": "second first ... +print_int +List +Shape +None -f -A -int",

		"let rec f a = g‸ and g b = b":                         "a g f ... -b",
		"let f = function Some v -> ‸ | None -> 0":             "v ...",
		"let f a = a\nlet g b = (b, ‸\nlet h c = c":            "b f ... -a -h",
		"let f a =\n  let b = a in\n  print_int ‸;\nlet g = 1": "b a ...",
		"let f a = if a 1 else ‸":                              "a ...",
		"let f a = (a +\nlet g = ‸":                            "f ...",
		"let n = let open Shape in ‸":                          "area ...",
		point + "let f (r : p) = r.‸":                          "x y",
		point + "let f r = r.x + r.‸\nlet n = 1":               "x y",
		point + "let f (l : q list) = (List.hd l).‸ + 1":       "z",
		point + "let f r = r.‸":                                "z y x ...",
		point + "let f (r : p) = if then r.‸":                  "x y",
		point + "let r = { x = 1; ‸":                           "y",
		point + "let f (r : q) = { r with ‸ }":                 "z",
		point + "let f { y; ‸ } = y":                           "x",
		"let f (Shape.Square s) = s.‸":                         "side",
		"let f (a : int array) = a.‸":                          "",
		"let f (s : Shape.t) = match s with ‸":                 "Square Dot ... -print_int",
		"let n = Shape.area D‸":                                "Square Dot ...",
		"let f ~one ?two ~three () = () let n = f ~one ~‸":     "two three",
		"let f ~one ?two () = () let n = f ?t‸":                "two",
		"let n : Shape.‸":                                      "t",
		"type t = A let f (a : ‸":                              "t ... +int +Shape -A -print_int",
		"open Sh‸":                                             "... +Shape +List -None",
		"module M : Map.‸":                                     "Make OrderedType S",
		"let na‸":                                              "",
		"let n = 1.‸":                                          "",
		"let s = \"List.‸\"":                                   "",
		"(* List.‸ *)":                                         "",
	} {
		var labels []string
		for _, item := range e.complete(e.edit("a.ml", text)) {
			labels = append(labels, item.Label)
		}
		start, rest, more := strings.Cut(want, "...")
		got := labels
		if more {
			got = labels[:min(len(labels), len(strings.Fields(start)))]
		}
		expect(t, text, strings.Join(got, " "), strings.TrimSpace(start))
		for _, name := range strings.Fields(rest) {
			expect(t, text+": "+name, slices.Contains(labels, name[1:]), name[0] == '+')
		}
	}

	items := e.complete(e.edit("a.ml", "let s = \"😀\" let n = List.le‸"))
	length := items[slices.IndexFunc(items, func(c completion) bool { return c.Label == "length" })]
	expect(t, "the detail", length.Detail, "'a list -> int")
	expect(t, "the description", length.Documentation.Value, "The number of items; it walks the whole list.")
	expect(t, "what is replaced", e.show("a.ml", length.TextEdit.Range), "let s = \"😀\" let n = List.«le»")
}
