package derive

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/reader"
	"pocaml/generate/weave"
)

// variantMembers returns what stands beside the type, and what in Variants. The latter starts with
// a hidden description of each constructor.
func variantMembers(w *writer) (top, variants []member, hidden int) {
	shapes, _ := w.shapes()
	if len(shapes) == 0 || slices.ContainsFunc(shapes, func(s shape) bool { return s.name == "" }) {
		w.failf(w.decl.Name.Loc, "`%s` is not a variant that lists its constructors", w.decl.Name.Text)
		return nil, nil, 0
	}
	self := w.self()
	subject := "(__x : " + self + ")"
	var items []visited
	var named []member
	var applied, callbacks []string
	for i, s := range shapes {
		small := strings.ToLower(s.name)
		name := small
		if !reader.IsVariable(name) {
			name += "_"
		}
		var args, arrows string
		values, types := s.variables("x"), mapped(s.parts, func(_ int, p part) string { return w.Hole(p.typ) })
		for k, p := range s.parts {
			if s.labelled {
				args, arrows = args+" ~"+p.label+":"+values[k], arrows+p.label+":"+types[k]+" -> "
				values[k], types[k] = "`"+p.label+" "+values[k], "[`"+p.label+" of "+types[k]+"]"
			} else {
				args, arrows = args+" "+values[k], arrows+types[k]+" -> "
			}
		}
		if len(types) == 0 {
			types = []string{"§R.unit"}
		}
		otherwise := func(value string) string { return strings.Repeat(" | _ -> "+value, min(1, len(shapes)-1)) }
		top = append(top,
			member{name, args, "(" + s.with(s.variables("x")) + " : " + self + ")", arrows + self},
			member{"is_" + small, subject, "match __x with " + s.anyPattern() + " -> true" + otherwise("false"), self + " -> §R.bool"},
			member{small + "_val", subject,
				fmt.Sprintf("match __x with %s -> §R.Some (%s)%s", s.pattern("x"), strings.Join(values, ", "), otherwise("§R.None")),
				self + " -> (" + strings.Join(types, " * ") + ") §R.option"})
		description, typ := variable("variant", i), "("+arrows+self+") Base.Variant.t"
		variants = append(variants, member{description, "",
			fmt.Sprintf("{ Base.Variant.name = %s; rank = %d; constructor = %s }", weave.Quote(s.name), i, name), typ})
		named, items = append(named, member{name, "", description, typ}), append(items, visited{name, description, typ + " -> "})
		applied = append(applied, variable("f", i)+" "+description+args)
		callbacks = append(callbacks, name+":("+typ+" -> "+arrows+"'result) -> ")
	}
	arms := func(arm func(int, shape) string) string { return w.matching("", shapes, arm) + " __x" }
	descriptions := mapped(shapes, func(_ int, s shape) string { return fmt.Sprintf("(%s, %d)", weave.Quote(s.name), len(s.parts)) })
	return top, slices.Concat(variants, named, visitors(items, "", "", "iter", "fold"), []member{
		{"map", subject + joined(items, "", func(i int, v visited) string { return " ~" + v.label + ":" + variable("f", i) }),
			arms(func(i int, _ shape) string { return applied[i] }), self + " -> " + strings.Join(callbacks, "") + "'result"},
		{"to_rank", subject, arms(func(i int, _ shape) string { return fmt.Sprint(i) }), self + " -> §R.int"},
		{"to_name", subject, arms(func(_ int, s shape) string { return weave.Quote(s.name) }), self + " -> §R.string"},
		{"descriptions", "", list(descriptions), "(§R.string * §R.int) §R.list"},
	}), len(shapes)
}

func defineVariants(w *writer) string {
	top, variants, hidden := variantMembers(w)
	return fmt.Sprintf("%smodule %s = struct\nopen struct %send\n%send\n", definitions(top),
		moduleFor(w, "Variants"), definitions(variants[:hidden]), definitions(variants[hidden:]))
}

func declareVariants(w *writer) string {
	top, variants, hidden := variantMembers(w)
	return fmt.Sprintf("%smodule %s : sig\n%send\n", declarations(top), moduleFor(w, "Variants"), declarations(variants[hidden:]))
}
