package lsp_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// rename returns the new texts of the files that change, or the reason for a refusal.
func (e *editor) rename(at object, name string) string {
	e.t.Helper()
	var edit protocol.WorkspaceEdit
	if err := e.try("textDocument/rename", with(at, "newName", name), &edit); err != nil {
		return "refused: " + err.Message
	}
	texts, all := e.applied(edit), ""
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		all += texts[name]
	}
	return all
}

func TestRename(t *testing.T) {
	const point = "type p = { x : int } "
	e := newEditor(t)
	for _, c := range [][3]string{
		{"let ‸x = 1 let f x = x let z = x", "y", "let y = 1 let f x = x let z = y"},
		{"let f = function (‸x, 0) | (0, x) -> x | _ -> 0", "y", "let f = function (y, 0) | (0, y) -> y | _ -> 0"},
		{point + "let f { x } = { ‸x }", "y", point + "let f { x = y } = { x = y }"},
		{point + "let f { x : int } = { ‸x : int }", "y", point + "let f { x : int = y } = { x : int = y }"},
		{point + "let f { x } = { x }.‸x", "y", "type p = { y : int } let f { y = x } = { y = x }.y"},
		{"let f ~‸x = x let g x = f ~x", "y", "let f ~x:y = y let g x = f ~x"},
		{"let f ~x = x let g ‸x = f ~x, f ~(x : int)", "y", "let f ~x = x let g y = f ~x:y, f ~x:(y : int)"},
		{"let f ?(‸x = 1) () = x", "y", "let f ?x:(y = 1) () = y"},
		{"let f ?x () = x let g ?‸x () = f ?x ()", "y", "let f ?x () = x let g ?x:y () = f ?x:y ()"},
		{"let f ~x:‸x = x", "y", "let f ~x:y = y"},
		{"let ( let* ) = Option.bind let f ‸x = let* x in x", "y",
			"let ( let* ) = Option.bind let f y = let* x = y in x"},
		{"let ( let* ) = Option.bind let f x = let* x in ‸x", "y",
			"let ( let* ) = Option.bind let f x = let* y = x in y"},
		{"let ( ‸+| ) = max let n = 1 +| 2", "+||", "let ( +|| ) = max let n = 1 +|| 2"},
		{"module ‸M = struct type t = { a : int; b : int } end let r = { M.a = 1; M.b = 2 }", "N",
			"module N = struct type t = { a : int; b : int } end let r = { N.a = 1; N.b = 2 }"},
		{"type t = ‸A type u = t = A let a : u = A", "B", "type t = B type u = t = B let a : u = B"},
		{"module F (X : sig val x : int end) = struct let n = X.‸x end module M = F (struct let x = 1 end)", "y",
			"module F (X : sig val y : int end) = struct let n = X.y end module M = F (struct let y = 1 end)"},
		{"let f ‸x = x\nlet g x = (x +", "y", "let f y = y\nlet g x = (x +"},

		{"let ‸x = 1", "Y", "refused: `Y` cannot name a value: that takes one word that starts with a small letter"},
		{"let ‸x = 1", "a b", "refused: `a b` cannot name a value: that takes one word that starts with a small " +
			"letter"},
		{"type t = ‸A", "", "refused: `` cannot name a constructor: that takes one word that starts with a capital " +
			"letter"},
		{"let ‸x = 1", "then", "refused: `then` is a reserved word"},
		{"let ( ‸+| ) = max", "*|",
			"refused: `*|` cannot replace `+|`: that takes an operator that groups in the same way"},
		{"let x = ‸1", "y", "refused: there is no name of a value, type, constructor, field or module here"},
		{"let f = List.‸map", "y", "refused: `map` belongs to the library"},
		{"module S = Set.Make (struct type t = int let ‸compare = ( - ) end)", "y",
			"refused: `compare` must keep its name, to match the library's"},
		{"let f ‸x =\nlet y = 1 in\nx + y", "y",
			"refused: `x` cannot be renamed to `y`: `y` at a.ml:3 would change its meaning"},
		{"let f y =\nlet ‸x = 1 in\nx + y", "y",
			"refused: `x` cannot be renamed to `y`: `y` at a.ml:3 would change its meaning"},
		{"let ‸x = pred\nlet n = succ 1", "succ",
			"refused: `x` cannot be renamed to `succ`: `succ` at a.ml:2 would change its meaning"},
		{"module ‸M = Array\nlet f a = a.(0)", "Array",
			"refused: `M` cannot be renamed to `Array`: `Array` at a.ml:2 would change its meaning"},
		{"type t = ‸A | B", "B",
			"refused: `A` cannot be renamed to `B`: at a.ml:1, the constructor `B` appears twice here"},
		{"let ‸x = 1\nlet f = if then x", "y", "refused: an error hides what `x` means at a.ml:2: mend that first"},
	} {
		expect(t, c[0], e.rename(e.edit("a.ml", c[0]), c[1]), c[2])
	}
}

func TestRenameAcrossFiles(t *testing.T) {
	e := shapes(t)
	in := func(name, word string) object { return e.at(name, strings.Index(e.text(name), word)) }
	all := func(names ...string) (text string) {
		for _, name := range names {
			text += e.text(name)
		}
		return text
	}
	e.edit("unsaved.ml", "let f = Shape.area\n")
	expect(t, "a value", e.rename(in("shape.ml", "area"), "size"),
		strings.ReplaceAll(all("main.ml", "report.ml", "shape.ml", "shape.mli", "unsaved.ml"), "area", "size"))
	expect(t, "a constructor", e.rename(in("main.ml", "Dot"), "Point"),
		strings.ReplaceAll(all("main.ml", "shape.ml", "shape.mli"), "Dot", "Point"))
	expect(t, "a field", e.rename(in("shape.mli", "side"), "edge"),
		strings.NewReplacer("{ side }", "{ edge = side }", "{ side",
			"{ edge").Replace(all("main.ml", "shape.ml", "shape.mli")))
	expect(t, "a file", e.rename(in("main.ml", "Shape"), "Figure"),
		"refused: the module `Shape` takes its name from the file `shape.mli`")

	e.save("user.ml", "let size = 1\nopen Shape\nlet n = size\n")
	expect(t, "a capture in a file that does not have the old name", e.rename(in("shape.ml", "area"), "size"),
		"refused: `area` cannot be renamed to `size`: `size` at user.ml:3 would change its meaning")

	e = newEditor(t, "a.ml", "let x = 1\n", "b.ml", "let x = 2\n", "f.ml",
		"module Make (X : sig val x : int end) = struct end\n",
		"one.ml", "include F.Make (A)\n", "two.ml", "include F.Make (B)\n", "script.ml", "#use \"b.ml\"\nlet z = x\n")
	expect(t, "through a functor", e.rename(in("a.ml", "x"), "y"),
		strings.ReplaceAll(all("a.ml", "b.ml", "f.ml", "script.ml"), "x", "y"))
}
