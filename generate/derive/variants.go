package derive

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/reader"
	"pocaml/generate/weave"
)

// variantMembers is Jane Street's variants.
func variantMembers(w *writer) (m members) {
	shapes, _ := w.shapes()
	if len(shapes) == 0 || slices.ContainsFunc(shapes, func(s shape) bool { return s.name == "" }) {
		w.failf(w.decl.Name.Loc, "`%s` is not a variant that lists its constructors", w.decl.Name.Text)
		return m
	}
	self := w.self()
	subject := "(__x : " + self + ")"
	plain, mapping := visit{}, visit{lead: subject, leadType: self + " -> "}
	var arities []string
	for i, s := range shapes {
		maker, arrows := constructorFunction(w, s)
		m.top = append(append(m.top, maker), constructorQueries(w, s, len(shapes) == 1)...)
		variant, typ := variable("variant", i), "("+maker.typ+") Base.Variant.t"
		m.hidden = append(m.hidden, member{name: variant, body: fmt.Sprintf(
			"{ Base.Variant.name = %s; rank = %d; constructor = %s }", weave.Quote(s.name), i, maker.name)})
		m.inside = append(m.inside, member{maker.name, "", variant, typ})
		plain.callbacks = append(plain.callbacks, callback{maker.name, variant, typ + " -> "})
		mapping.callbacks = append(mapping.callbacks,
			callback{maker.name, variant + maker.params, typ + " -> " + arrows})
		arities = append(arities, fmt.Sprintf("(%s, %d)", weave.Quote(s.name), len(s.parts)))
	}
	arms := func(arm func(int, shape) string) string { return w.matching("", shapes, arm) + " __x" }
	calls := mapping.calls()
	m.inside = append(m.inside, plain.iter(), plain.fold(),
		mapping.member("map", arms(func(i int, _ shape) string { return calls[i] }), always("'result"), "'result"),
		member{"to_rank", subject, arms(func(i int, _ shape) string { return fmt.Sprint(i) }), self + " -> §P.int"},
		member{"to_name", subject, arms(func(_ int, s shape) string { return weave.Quote(s.name) }),
			self + " -> §P.string"},
		member{"descriptions", "", list(arities), "(§P.string * §P.int) §P.list"})
	return m
}

// constructorFunction returns the function that stands for a constructor, and the types of its
// arguments with an arrow after each.
func constructorFunction(w *writer, s shape) (m member, arrows string) {
	if m.name = strings.ToLower(s.name); !reader.IsVariable(m.name) {
		m.name += "_"
	}
	for i, p := range s.parts {
		label := ""
		if s.labelled {
			m.params, label = m.params+" ~"+p.label+":", p.label+":"
		}
		m.params, arrows = m.params+" "+variable("x", i), arrows+label+w.Hole(p.typ)+" -> "
	}
	m.body, m.typ = "("+s.with(s.variables("x"))+" : "+w.self()+")", arrows+w.self()
	return m, arrows
}

// constructorQueries returns is_c and c_val. The latter gives a field as a tag with its name.
func constructorQueries(w *writer, s shape, alone bool) []member {
	values, types := s.variables("x"), mapped(s.parts, func(_ int, p part) string { return w.Hole(p.typ) })
	for i, p := range s.parts {
		if s.labelled {
			values[i], types[i] = "`"+p.label+" "+values[i], "[`"+p.label+" of "+types[i]+"]"
		}
	}
	query := func(name, yes, no, typ string) member {
		body := "match __x with " + s.pattern("x") + " -> " + yes
		if !alone {
			body += " | _ -> " + no
		}
		return member{name, "(__x : " + w.self() + ")", body, w.self() + " -> " + typ}
	}
	small, contents := strings.ToLower(s.name), cmp.Or(strings.Join(types, " * "), "§P.unit")
	return []member{
		query("is_"+small, "true", "false", "§P.bool"),
		query(small+"_val", "§R.Some ("+strings.Join(values, ", ")+")", "§R.None", "("+contents+") §P.option"),
	}
}
