package derive

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

// ppx_deriving_yojson writes a record as an object, a tuple as an array, and a constructor as an
// array that starts with its name.

func isJSON(p part) bool {
	t, ok := p.typ.(*ast.NamedType)
	return ok && (t.Path.String() == "Yojson.Safe.t" || t.Path.String() == "Yojson.Safe.json")
}

// jsonName is what a field or constructor is called in JSON, which [@key] or [@name] may say.
func jsonName(w *writer, attrs ast.Attributes, attribute, name string) string {
	if a := w.attribute(attrs, "yojson", attribute); a != nil {
		return weave.Quote(a.Payload)
	}
	return weave.Quote(name)
}

// flattened gives `T of a * b two parts, as C of a * b has.
func flattened(shapes []shape) []shape {
	shapes = slices.Clone(shapes)
	for i, s := range shapes {
		if s.kind == tag && len(s.parts) == 1 {
			if inner, ok := shapesOf(s.parts[0]); ok && len(inner) == 1 && inner[0].kind == tuple {
				shapes[i].parts = inner[0].parts
			}
		}
	}
	return shapes
}

func toJSON() *family {
	f := &family{name: suffixed("to_yojson"), signature: "%[1]s -> Yojson.Safe.t", arity: 1}
	f.special = func(w *writer, p part) string {
		if a := w.attribute(p.attributes(), "yojson", "to_yojson"); a != nil {
			return w.payload(a)
		} else if isJSON(p) {
			return "fun __x -> __x"
		}
		return f.ofBuiltin(w, "To_json", p)
	}
	f.cases = func(w *writer, shapes []shape) string {
		return w.matching("", flattened(shapes), func(_ int, s shape) string { return writeJSON(w, f, s) })
	}
	return f
}

func writeJSON(w *writer, f *family, s shape) string {
	items := f.calls(w, s)
	if s.labelled {
		items = []string{"`Assoc (§R.All.concat " + list(mapped(s.parts, func(i int, p part) string {
			member := fmt.Sprintf("[(%s, %s)]", jsonName(w, p.attrs, "key", p.label), items[i])
			if a := w.attribute(p.attributes(), "yojson", "default"); a != nil {
				return fmt.Sprintf("(if §R.Equal.any %s %s then [] else %s)", variable("x", i), w.payload(a), member)
			}
			return member
		})) + ")"}
	}
	if s.kind == record || s.kind == inherited {
		return items[0]
	} else if s.kind != tuple {
		items = slices.Insert(items, 0, "`String "+jsonName(w, s.attrs, "name", s.name))
	}
	return "`List " + list(items)
}

// ofJSONDeriver also makes of_yojson_exn, on the option exn.
func ofJSONDeriver() deriver {
	const signature = "Yojson.Safe.t -> %[1]s"
	f := ofJSON(nil)
	exn := func(write func(w *writer, name string) string) func(*writer) string {
		return each(func(w *writer) string {
			if !isTrue(w.options["exn"]) {
				return ""
			}
			return write(w, f.name(w.decl.Name.Text))
		})
	}
	return both(f.deriver(), deriver{
		exn(func(w *writer, name string) string {
			call := name + strings.Join(wrapped(" poly_%s", f.parameters(w)), "")
			return "let " + f.binding(w, name+"_exn", signature, "fun __x -> §R.Of_json.or_fail ("+call+" __x)")
		}),
		exn(func(w *writer, name string) string {
			return fmt.Sprintf("val %s_exn : %s\n", name, f.scheme(w, "'", signature))
		}),
	})
}

// ofJSON reads values that lie in some fields. An error is the path to the one that was wrong.
func ofJSON(fields []string) *family {
	f := &family{name: suffixed("of_yojson"), signature: "Yojson.Safe.t -> (%[1]s, §P.string) §P.result", arity: 1}
	where := func(w *writer, more ...string) string {
		if w.decl == nil {
			return weave.Quote(strings.Join(slices.Concat(fields, more), "."))
		}
		return weave.Quote(strings.Join(slices.Concat(w.modulePath(), []string{w.decl.Name.Text}, fields, more), "."))
	}
	f.special = func(w *writer, p part) string {
		switch a, name := w.attribute(p.attributes(), "yojson", "of_yojson"), w.builtin(p); {
		case a != nil:
			return w.payload(a)
		case isJSON(p):
			return "fun __x -> §R.Ok __x"
		case name != "":
			return "§R.Of_json." + name + " " + where(w) + f.arguments(w, p)
		}
		return ""
	}
	f.cases = func(w *writer, shapes []shape) string {
		arms, otherwise := "", "§R.Error "+where(w)
		for _, s := range flattened(shapes) {
			if s.kind == inherited {
				otherwise = fmt.Sprintf("(match %s __json with §R.Ok __v -> §R.Ok %s | §R.Error _ -> %s)",
					f.of(w, s.parts[0]), s.with([]string{"__v"}), otherwise)
				continue
			}
			patterns, results, check := s.variables("x"), f.calls(w, s), ""
			if s.labelled {
				patterns = []string{"`Assoc __members"}
				results, check = readMembers(w, s, fields, where)
			}
			pattern := patterns
			if s.name != "" {
				pattern = slices.Insert(patterns, 0, "`String "+jsonName(w, s.attrs, "name", s.name))
			}
			// The last part that is wrong is the one reported.
			value := "§R.Ok " + s.with(s.variables("v"))
			for i, result := range results {
				value = fmt.Sprintf("§R.Of_json.bind %s (fun %s -> %s)", result, variable("v", i), value)
			}
			if s.kind == record {
				arms += w.At(s.at, "| "+pattern[0]+" -> "+check+value+"\n")
			} else {
				arms += w.At(s.at, "| `List "+list(pattern)+" -> "+check+value+"\n")
			}
		}
		return "(fun (__json : Yojson.Safe.t) -> match __json with\n" + arms + "| _ -> " + otherwise + ")"
	}
	return f
}

// readMembers writes the result for each field of a record, and the check for unknown ones.
func readMembers(w *writer, s shape, fields []string, where func(*writer, ...string) string) ([]string, string) {
	keys := mapped(s.parts, func(_ int, p part) string { return jsonName(w, p.attrs, "key", p.label) })
	results := mapped(s.parts, func(i int, p part) string {
		absent := "§R.Error " + where(w, p.label)
		if a := w.attribute(p.attributes(), "yojson", "default"); a != nil {
			absent = "§R.Ok " + w.payload(a)
		}
		return fmt.Sprintf("(match §R.Of_json.member %s __members with §R.Some __x -> %s __x | §R.None -> %s)",
			keys[i], ofJSON(append(slices.Clip(fields), p.label)).of(w, p), absent)
	})
	if isFalse(w.options["strict"]) {
		return results, ""
	}
	return results, fmt.Sprintf("if §R.Of_json.has_other %s __members then §R.Error %s else ", list(keys), where(w))
}
