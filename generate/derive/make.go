package derive

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
)

// argument is a parameter of the function that ppx_deriving's make writes for a record.
type argument struct{ pattern, typ string }

// makeArguments gives a field a labelled argument, which is optional for an option, a list or a
// [@default]. The field with [@main] comes last without a label, or else () does if one is optional.
func makeArguments(w *writer) (args []argument, value string) {
	if w.decl.Kind != ast.Fields {
		return nil, w.failf(w.decl.Name.Loc, "`%s` is not a record", w.decl.Name.Text)
	}
	shapes, _ := w.shapes()
	var last *argument
	values := shapes[0].variables("x")
	add := func(sign, label, pattern string, t ast.Type) {
		args = append(args, argument{sign + label + ":" + pattern, strings.Trim(sign, "~") + label + ":" + w.Hole(t)})
		if sign == "?" && last == nil {
			last = &argument{"()", "§P.unit"}
		}
	}
	for i, p := range shapes[0].parts {
		x, attrs := values[i], p.attributes()
		pair, _ := p.typ.(*ast.TupleType)
		switch fallback := w.attribute(attrs, w.deriver, "default"); {
		case w.attribute(attrs, w.deriver, "main") != nil:
			last = &argument{x, w.Hole(p.typ)}
		case fallback != nil:
			add("?", p.label, "("+x+" = "+w.payload(fallback)+")", p.typ)
		case w.attribute(attrs, w.deriver, "split") != nil:
			one, plural := strings.CutSuffix(p.label, "s")
			if !plural || pair == nil || len(pair.Items) != 2 {
				return nil, w.failf(p.typ.Span(), "`[@split]` needs a field of type `a * b list` whose name ends in s")
			}
			add("~", one, x, pair.Items[0])
			add("?", p.label, "("+x+"_rest = [])", pair.Items[1])
			values[i] = "(" + x + ", " + x + "_rest)"
		case p.argument("list") != nil:
			add("?", p.label, "("+x+" = [])", p.typ)
		case p.argument("option") != nil:
			add("?", p.label, x, p.argument("option"))
		default:
			add("~", p.label, x, p.typ)
		}
	}
	if last == nil && w.deriver == "create" {
		last = &argument{"()", "§P.unit"}
	}
	if last != nil {
		args = append(args, *last)
	}
	return args, shapes[0].with(values)
}

func defineMake(w *writer) string {
	args, value := makeArguments(w)
	return fmt.Sprintf("let %s %s : %s = %s\n", affixed(w.deriver, w.decl.Name.Text, ""),
		joined(args, " ", func(_ int, a argument) string { return a.pattern }), w.self(), value)
}

func declareMake(w *writer) string {
	args, _ := makeArguments(w)
	return fmt.Sprintf("val %s : %s%s\n", affixed(w.deriver, w.decl.Name.Text, ""),
		joined(args, "", func(_ int, a argument) string { return a.typ + " -> " }), w.self())
}
