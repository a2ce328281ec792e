package derive

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

// Jane Street's fields and variants make a function for each field or constructor, and a module
// with a description of each and functions that go through them all.

// member is a definition, and its type for a signature.
type member struct{ name, params, body, typ string }

func definitions(members []member) string {
	return joined(members, "", func(_ int, m member) string { return fmt.Sprintf("let %s %s = %s\n", m.name, m.params, m.body) })
}

func declarations(members []member) string {
	return joined(members, "", func(_ int, m member) string { return fmt.Sprintf("val %s : %s\n", m.name, m.typ) })
}

func moduleFor(w *writer, word string) string {
	if w.decl.Name.Text == "t" {
		return word
	}
	return word + "_of_" + w.decl.Name.Text
}

// visited is a field or a constructor, as the functions that go through them all see it.
type visited struct {
	label     string
	arguments string // that its callback gets
	types     string // of those, with an arrow after each
}

// visitors writes functions that take a callback for each item. lead and leadType come before those.
func visitors(items []visited, lead, leadType string, names ...string) (members []member) {
	params := lead + joined(items, "", func(i int, v visited) string { return " ~" + v.label + ":" + variable("f", i) })
	calls := mapped(items, func(i int, v visited) string { return variable("f", i) + " " + v.arguments })
	typed := func(each, all string) string {
		return leadType + joined(items, "", func(_ int, v visited) string { return v.label + ":(" + v.types + each + ") -> " }) + all
	}
	fold, foldType := "__init", leadType+"init:'acc0 -> "
	for i, v := range items {
		fold = fmt.Sprintf("(%s %s %s)", variable("f", i), fold, v.arguments)
		foldType += fmt.Sprintf("%s:('acc%d -> %s'acc%d) -> ", v.label, i, v.types, i+1)
	}
	members = []member{
		{"iter", params, "(" + strings.Join(wrapped("(%s : §R.unit)", calls), "; ") + ")", typed("§R.unit", "§R.unit")},
		{"fold", lead + " ~init:__init" + params[len(lead):], fold, fmt.Sprint(foldType, "'acc", len(items))},
		{"to_list", params, list(calls), typed("'item", "'item §R.list")},
		{"for_all", params, strings.Join(wrapped("if §R.not (%s) then false else ", calls), "") + "true", typed("§R.bool", "§R.bool")},
		{"exists", params, strings.Join(wrapped("if %s then true else ", calls), "") + "false", typed("§R.bool", "§R.bool")},
	}
	return slices.DeleteFunc(members, func(m member) bool { return names != nil && !slices.Contains(names, m.name) })
}

// fieldMembers returns what stands beside the type, in Fields, and in Fields.Direct.
func fieldMembers(w *writer) (top, fields, direct []member) {
	if w.decl.Kind != ast.Fields {
		if len(w.group) == 1 {
			w.failf(w.decl.Name.Loc, "`%s` is not a record", w.decl.Name.Text)
		}
		return nil, nil, nil
	}
	shapes, _ := w.shapes()
	s, self := shapes[0], w.self()
	record := "(" + s.pattern("x") + " as __record : " + self + ")"
	var plain, withValues []visited
	var named []member
	for i, p := range s.parts {
		name, typ, x, setter := identifier(p.label), w.Hole(p.typ), variable("x", i), "§R.None"
		top = append(top, member{name, record, x, self + " -> " + typ})
		if p.mutable && !w.decl.Private {
			set := member{"set_" + p.label, record + " __value", "__record." + name + " <- __value", self + " -> " + typ + " -> §R.unit"}
			top, setter = append(top, set), fmt.Sprintf("§R.Some (fun %s -> %s)", set.params, set.body)
		}
		description := fmt.Sprintf("(%s, %s) Base.Field.t", self, typ)
		fields = append(fields, member{variable("field", i), "", fmt.Sprintf(
			"Base.Field.Field { Base.Field.For_generated_code.force_variance = (fun (_ : [< `Read | `Set_and_create]) -> ()); "+
				"name = %s; getter = (fun %s -> %s); setter = %s; fset = (fun %[2]s %[3]s -> (%[5]s : %[6]s)) }",
			weave.Quote(p.label), record, x, setter, s.with(s.variables("x")), self), description})
		named = append(named, member{name, "", variable("field", i), description})
		plain = append(plain, visited{p.label, variable("field", i), description + " -> "})
		withValues = append(withValues,
			visited{p.label, variable("field", i) + " __record " + x, description + " -> " + self + " -> " + typ + " -> "})
	}
	labelled := func(side string) string {
		return joined(s.parts, " ", func(i int, p part) string { return "~" + p.label + ":" + variable(side, i) })
	}
	mapper := func(items []visited, lead, leadType string) member {
		calls := mapped(items, func(i int, v visited) string { return variable("f", i) + " " + v.arguments })
		return member{"map", lead + labelled("f"), "(" + s.with(calls) + " : " + self + ")", leadType +
			joined(items, "", func(i int, v visited) string { return v.label + ":(" + v.types + w.Hole(s.parts[i].typ) + ") -> " }) + self}
	}
	names := list(mapped(s.parts, func(_ int, p part) string { return weave.Quote(p.label) }))
	fields = slices.Concat(fields, []member{{"names", "", names, "§R.string §R.list"}}, named, visitors(plain, "", ""), []member{
		mapper(plain, "", ""),
		{"create", labelled("x"), "(" + s.with(s.variables("x")) + " : " + self + ")",
			joined(s.parts, "", func(_ int, p part) string { return p.label + ":" + w.Hole(p.typ) + " -> " }) + self},
	})
	return top, fields, append(visitors(withValues, record, self+" -> "), mapper(withValues, record, self+" -> "))
}

func defineFields(w *writer) string {
	top, fields, direct := fieldMembers(w)
	if top == nil || w.decl.Private {
		return definitions(top)
	}
	hidden := len(w.decl.Fields)
	return fmt.Sprintf("%smodule %s = struct\nopen struct %send\n%smodule Direct = struct\n%send\nend\n", definitions(top),
		moduleFor(w, "Fields"), definitions(fields[:hidden]), definitions(fields[hidden:]), definitions(direct))
}

func declareFields(w *writer) string {
	top, fields, direct := fieldMembers(w)
	if top == nil || w.decl.Private {
		return declarations(top)
	}
	return fmt.Sprintf("%smodule %s : sig\n%smodule Direct : sig\n%send\nend\n", declarations(top),
		moduleFor(w, "Fields"), declarations(fields[len(w.decl.Fields):]), declarations(direct))
}
