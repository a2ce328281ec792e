package derive

import (
	"fmt"
	"slices"

	"pocaml/internal/ast"
)

// defineEnum is ppx_deriving's enum. Constructors count from 0, or on from one with [@value n].
func defineEnum(w *writer) string {
	shapes, _ := w.shapes()
	if len(shapes) == 0 {
		return w.failf(w.decl.Name.Loc, "`%s` is not a variant", w.decl.Name.Text)
	}
	var numbers []int64
	var to, from string
	next := int64(0)
	for _, s := range shapes {
		if len(s.parts) > 0 {
			return w.failf(s.at, "it works only on constructors without arguments")
		}
		if a := w.attribute(s.attrs, "enum", "value"); a != nil {
			l, ok := a.Content.Expr().(*ast.Literal)
			if !ok || l.Value.Kind != ast.Int {
				return w.failf(a.Loc, "`[@value]` needs an integer")
			}
			next = l.Value.Int
		}
		if slices.Contains(numbers, next) {
			return w.failf(s.at, "two constructors have the number %d", next)
		}
		to += fmt.Sprintf("| %s -> %d ", s.with(nil), next)
		from += fmt.Sprintf("| %d -> §R.Some %s ", next, s.with(nil))
		numbers, next = append(numbers, next), next+1
	}
	name := w.decl.Name.Text
	return fmt.Sprintf("let %s = %d and %s = %d\nlet %s : %s -> §P.int = function %s\n"+
		"let %s : §P.int -> %[6]s §P.option = function %[9]s| _ -> §R.None\n",
		affixed("min", name, ""), slices.Min(numbers), affixed("max", name, ""), slices.Max(numbers),
		affixed("", name, "to_enum"), w.self(), to, affixed("", name, "of_enum"), from)
}

func declareEnum(w *writer) string {
	name := w.decl.Name.Text
	return fmt.Sprintf("val %s : §P.int\nval %s : §P.int\nval %s : %s -> §P.int\nval %s : §P.int -> %[4]s §P.option\n",
		affixed("min", name, ""), affixed("max", name, ""), affixed("", name, "to_enum"), w.self(),
		affixed("", name, "of_enum"))
}

// enumerate is Jane Street's list of all the values of a finite type. Its first part varies fastest.
func enumerate() *family {
	f := &family{signature: "%[1]s §P.list", primitive: func(typ string) string { return "all_of_" + typ }}
	f.name = func(typ string) string {
		if typ == "t" {
			return "all"
		}
		return "all_of_" + typ
	}
	f.special = func(w *writer, p part) string {
		if name := w.builtin(p); name == "unit" || name == "bool" || name == "option" {
			return "§R.All." + name + f.arguments(w, p)
		}
		return ""
	}
	f.cases = func(w *writer, shapes []shape) string {
		return "§R.All.concat " + list(mapped(shapes, func(_ int, s shape) string {
			text := "[" + s.with(s.variables("x")) + "]"
			for i, p := range s.parts {
				text = fmt.Sprintf("§R.All.each %s (fun %s -> %s)", f.of(w, p), variable("x", i), text)
			}
			return text
		}))
	}
	return f
}
