package derive

import (
	"fmt"
	"strings"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

// showDeriver is ppx_deriving's show: pp prints a value as OCaml source, and show makes a string of that.
func showDeriver() deriver {
	const signature = "%[1]s -> §P.string"
	f, name := printers(), prefixed("show")
	return deriver{
		func(w *writer) string {
			return f.defineWith(w, func() []string {
				pp := f.name(w.decl.Name.Text) + strings.Join(wrapped(" poly_%s", f.parameters(w)), "")
				if w.nonrec {
					pp = f.body(w)
				}
				body := "fun __x -> §R.Show.to_string (" + pp + ") __x"
				return []string{f.binding(w, name(w.decl.Name.Text), signature, body)}
			})
		},
		each(func(w *writer) string {
			return f.declare(w) + fmt.Sprintf("val %s : %s\n", name(w.decl.Name.Text), f.scheme(w, "'", signature))
		}),
	}
}

func printers() *family {
	f := &family{name: prefixed("pp"), signature: "§P.Format.formatter -> %[1]s -> §P.unit", arity: 2}
	f.special = func(w *writer, p part) string {
		attrs := p.attributes()
		if a := w.attribute(attrs, "show", "printer"); a != nil {
			return userPrinter(w, a)
		}
		_, isNamed := p.typ.(*ast.NamedType)
		switch a := w.attribute(attrs, "show", "polyprinter"); {
		case w.attribute(attrs, "show", "opaque") != nil:
			return `§R.Show.word "<opaque>"`
		case a != nil && isNamed && w.builtin(p) == "":
			return userPrinter(w, a) + f.arguments(w, p)
		case isArrow(p):
			return `§R.Show.word "<fun>"`
		case isAny(p):
			return `§R.Show.word "_"`
		}
		return f.ofBuiltin(w, "Show", p)
	}
	f.cases = func(w *writer, shapes []shape) string {
		return w.matching("__out", shapes, func(_ int, s shape) string { return printShape(w, f, s) })
	}
	return f
}

// userPrinter stands for the code in an attribute, where `fprintf` is Format's.
func userPrinter(w *writer, a *ast.Attribute) string {
	return "(let open! §R.Show.Scope in " + w.payload(a) + ")"
}

func printShape(w *writer, f *family, s shape) string {
	if a := w.attribute(s.attrs, "show", "printer"); a != nil && s.kind == constructor {
		return userPrinter(w, a) + " __out (" + strings.Join(s.variables("x"), ", ") + ")"
	}
	qualified := func(name string) string {
		if isFalse(w.options["with_path"]) {
			return weave.Quote(name)
		}
		return weave.Quote(strings.Join(append(w.modulePath(), name), "."))
	}
	parts := mapped(s.parts, func(i int, p part) string {
		item := fmt.Sprintf("§R.Show.item %s %s", f.of(w, p), variable("x", i))
		switch {
		case s.kind == record && i == 0:
			return "§R.Show.field " + qualified(p.label) + " (" + item + ")"
		case s.labelled:
			return "§R.Show.field " + weave.Quote(p.label) + " (" + item + ")"
		}
		return item
	})
	switch s.kind {
	case tuple:
		return "§R.Show.tuple __out " + list(parts)
	case record:
		return "§R.Show.record __out " + list(parts)
	case constructor:
		if s.labelled {
			return "§R.Show.inline_record __out " + qualified(s.name) + " " + list(parts)
		}
		return "§R.Show.constructor __out " + qualified(s.name) + " " + list(parts)
	case tag:
		return "§R.Show.tag __out " + weave.Quote(s.name) + " " + list(parts)
	case inherited:
		return parts[0] + " __out"
	default:
		panic("unknown shape")
	}
}
