package derive

import (
	"fmt"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

const fieldDescription = "Base.Field.Field { " +
	"Base.Field.For_generated_code.force_variance = (fun (_ : [< `Read | `Set_and_create]) -> ()); " +
	"name = %[1]s; getter = (fun %[2]s -> %[3]s); setter = %[4]s; fset = (fun %[2]s %[3]s -> %[5]s) }"

// fieldMembers is Jane Street's fields. A private record gets only the functions that read it.
func fieldMembers(w *writer) (m members) {
	if w.decl.Kind != ast.Fields {
		if len(w.group) == 1 {
			w.failf(w.decl.Name.Loc, "`%s` is not a record", w.decl.Name.Text)
		}
		return m
	}
	shapes, _ := w.shapes()
	s, self := shapes[0], w.self()
	record := "(" + s.pattern("x") + " as __record : " + self + ")"
	build := func(values []string) string { return "(" + s.with(values) + " : " + self + ")" }
	plain, direct := visit{}, visit{lead: record, leadType: self + " -> "}
	create := member{name: "create", body: build(s.variables("x"))}
	names := mapped(s.parts, func(_ int, p part) string { return weave.Quote(p.label) })
	m.inside = []member{{"names", "", list(names), "§P.string §P.list"}}
	for i, p := range s.parts {
		name, typ, x, setter := identifier(p.label), w.Hole(p.typ), variable("x", i), "§R.None"
		m.top = append(m.top, member{name, record, x, self + " -> " + typ})
		if p.mutable && !w.decl.Private {
			params, body := record+" __value", "__record."+name+" <- __value"
			m.top = append(m.top, member{"set_" + p.label, params, body, self + " -> " + typ + " -> §P.unit"})
			setter = "§R.Some (fun " + params + " -> " + body + ")"
		}
		field, fieldType := variable("field", i), "("+self+", "+typ+") Base.Field.t"
		description := fmt.Sprintf(fieldDescription, names[i], record, x, setter, create.body)
		m.hidden = append(m.hidden, member{name: field, body: description})
		m.inside = append(m.inside, member{name, "", field, fieldType})
		plain.callbacks = append(plain.callbacks, callback{p.label, field, fieldType + " -> "})
		direct.callbacks = append(direct.callbacks,
			callback{p.label, field + " __record " + x, fieldType + " -> " + self + " -> " + typ + " -> "})
		create.params, create.typ = create.params+" ~"+p.label+":"+x, create.typ+p.label+":"+typ+" -> "
	}
	if w.decl.Private {
		return members{top: m.top}
	}
	all := func(v visit) []member {
		mapper := v.member("map", build(v.calls()), func(i int) string { return w.Hole(s.parts[i].typ) }, self)
		return append(v.queries(), v.iter(), v.fold(), mapper)
	}
	create.typ += self
	m.inside, m.direct = append(append(m.inside, create), all(plain)...), all(direct)
	return m
}
