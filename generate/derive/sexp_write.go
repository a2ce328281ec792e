package derive

import (
	"fmt"
	"slices"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

// sexpOf is Jane Street's sexp_of. A tuple is a list, a record a list of (name value), and a
// constructor its name, in a list with its arguments if it has any.
func sexpOf() *family {
	f := &family{
		name: func(typ string) string { return "sexp_of_" + typ }, signature: "%[1]s -> §S.t", arity: 1,
		primitive: func(typ string) string { return "§C.sexp_of_" + typ },
	}
	f.special = func(w *writer, p part) string {
		switch {
		case w.attribute(p.attributes(), "sexp", "opaque") != nil || p.argument("sexp_opaque") != nil:
			return "§C.sexp_of_opaque"
		case isAny(p):
			return `fun _ -> §S.Atom "_"`
		case isArrow(p):
			return "fun _ -> §C.sexp_of_fun (fun _ -> ())"
		}
		return ""
	}
	f.cases = func(w *writer, shapes []shape) string {
		return w.matching("", shapes, func(_ int, s shape) string { return writeSexp(w, f, s, weave.Quote(s.name)) })
	}
	return f
}

func atom(text string) string { return "§S.Atom " + weave.Quote(text) }

// spliced returns the type of the items if s is `C of t list [@sexp.list]`, which writes them as its arguments.
func spliced(w *writer, s shape) ast.Type {
	if len(s.parts) == 1 && !s.labelled && w.attribute(s.attrs, "sexp", "list") != nil {
		return s.parts[0].argument("list")
	}
	return nil
}

func writeSexp(w *writer, f *family, s shape, name string) string {
	var items string
	switch item := spliced(w, s); {
	case s.kind == inherited:
		return f.calls(w, s)[0]
	case len(s.parts) == 0:
		return "§S.Atom " + name
	case item != nil:
		items = "(§R.Map.list " + f.of(w, s.parts[0].inner(item)) + " __x0)"
	case s.labelled:
		fields := mapped(s.parts, func(i int, p part) string { return writeField(w, f, p, variable("x", i)) })
		items = "(§R.All.concat " + list(fields) + ")"
	default:
		items = list(f.calls(w, s))
	}
	if s.name == "" {
		return "§S.List " + items
	}
	return "§S.List (§R.cons (§S.Atom " + name + ") " + items + ")"
}

// optionalField returns which of [@sexp.option], [@sexp.list], [@sexp.array] and [@sexp.bool] a field has, or "".
func optionalField(w *writer, p part) string {
	kinds := []string{"option", "list", "array", "bool"}
	i := slices.IndexFunc(kinds, func(kind string) bool { return w.attribute(p.attrs, "sexp", kind) != nil })
	if i < 0 {
		return ""
	}
	if kinds[i] != "bool" && p.argument(kinds[i]) == nil {
		w.failf(p.typ.Span(), "`[@sexp.%s]` needs a field of type `_ %[1]s`", kinds[i])
		return ""
	}
	return kinds[i]
}

// writeField writes a list that has the field's (name value), or is empty if that is left out.
func writeField(w *writer, f *family, p part, value string) string {
	pair := func(sexp string) string { return fmt.Sprintf("[§S.List [%s; %s]]", atom(p.label), sexp) }
	switch kind := optionalField(w, p); {
	case kind == "bool":
		return fmt.Sprintf("(if %s then [§S.List [%s]] else [])", value, atom(p.label))
	case kind == "option":
		return fmt.Sprintf("(match %s with §R.None -> [] | §R.Some __v -> %s)", value,
			pair(f.of(w, p.inner(p.argument(kind)))+" __v"))
	case kind != "" || w.attribute(p.attrs, "sexp", "omit_nil") != nil:
		return fmt.Sprintf("(match %s %s with §S.List [] -> [] | __v -> %s)", f.of(w, p), value, pair("__v"))
	}
	if dropped := dropTest(w, f, p); dropped != "" {
		return fmt.Sprintf("(if %s %s then [] else %s)", dropped, value, pair(f.of(w, p)+" "+value))
	}
	return pair(f.of(w, p) + " " + value)
}

// dropTest writes the predicate for the values of a field that are left out, or "".
func dropTest(w *writer, f *family, p part) string {
	if a := w.attribute(p.attrs, "sexp", "sexp_drop_if"); a != nil {
		return w.payload(a)
	}
	fallback := w.attribute(p.attrs, "sexp", "default")
	var equal string
	switch a := w.attribute(p.attrs, "sexp", "sexp_drop_default"); {
	case fallback == nil:
		return ""
	case a != nil && a.Content.Expr() != nil:
		equal = w.payload(a)
	case a != nil:
		equal = "§R.Equal.any"
	case p.attrs.Find("sexp_drop_default.equal") != nil:
		equal = comparer{jane: true, equality: true}.family().of(w, p)
	case p.attrs.Find("sexp_drop_default.compare") != nil:
		equal = "§R.Equal.by " + comparer{jane: true}.family().of(w, p)
	case p.attrs.Find("sexp_drop_default.sexp") != nil:
		equal = fmt.Sprintf("(fun __a __b -> §R.Equal.any (%s __a) (%[1]s __b))", f.of(w, p))
	default:
		return ""
	}
	return equal + " " + w.payload(fallback)
}

// registerException teaches sexp_of_exn an exception. A value with any arguments gives its constructor.
func registerException(w *writer, c *ast.ConstructorDecl) string {
	s := w.constructorShape(c)
	return fmt.Sprintf(
		"let () = §C.Exn_converter.add (§R.constructor_of %s) (function %s -> %s | _ -> §R.impossible ())\n",
		s.with(mapped(s.parts, func(int, part) string { return "§R.anything ()" })),
		s.pattern("x"), writeSexp(w, sexpOf(), s, w.filePath(s.name)))
}
