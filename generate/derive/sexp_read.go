package derive

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

// ofSexp is Jane Street's of_sexp, which reads what sexpOf writes. Sexplib0 words its errors.
func ofSexp() *family {
	f := &family{
		name: func(typ string) string { return typ + "_of_sexp" }, signature: "§S.t -> %[1]s", arity: 1,
		primitive: func(typ string) string { return "§C." + typ + "_of_sexp" },
	}
	f.special = func(w *writer, p part) string {
		switch {
		case w.attribute(p.attributes(), "sexp", "opaque") != nil || p.argument("sexp_opaque") != nil || isAny(p):
			return "§C.opaque_of_sexp"
		case isArrow(p):
			return "§C.fun_of_sexp"
		}
		return ""
	}
	f.cases = func(w *writer, shapes []shape) string {
		r := sexpReader{w, f, errorSource(w)}
		return "(fun (__sexp : §S.t) -> " + r.cases(shapes) + ")"
	}
	return f
}

// errorSource names the type that is being read.
func errorSource(w *writer) string {
	if w.decl != nil {
		return w.filePath(w.decl.Name.Text)
	}
	text := strings.Join(strings.Fields(w.subject.Span().Text()), " ")
	if _, isTuple := w.subject.(*ast.TupleType); isTuple && !strings.HasPrefix(text, "(") {
		text = "(" + text + ")"
	}
	return weave.Quote(fmt.Sprintf("%s line %d: %s", w.at.File.RuntimeName(), w.at.Line(), text))
}

// sexpReader writes code that reads __sexp.
type sexpReader struct {
	w     *writer
	f     *family
	where string // as errors name the type
}

func (r sexpReader) fail(problem string, details ...string) string {
	return fmt.Sprintf("§E.%s %s %s __sexp", problem, r.where, strings.Join(details, " "))
}

func (r sexpReader) cases(shapes []shape) string {
	if len(shapes) == 0 {
		return r.fail("empty_type")
	}
	switch s := shapes[0]; s.kind {
	case tuple:
		return fmt.Sprintf("match __sexp with §S.List %s -> %s | _ -> %s",
			list(s.variables("x")), r.parts(s), r.fail("tuple_of_size_n_expected", fmt.Sprint(len(s.parts))))
	case record:
		return fmt.Sprintf("match __sexp with §S.List __items -> %s | _ -> %s",
			r.fields(s), r.fail("record_list_instead_atom"))
	case constructor:
		return r.variant(shapes, "stag", "sum", r.fail("unexpected_stag"))
	case tag, inherited:
		otherwise := r.fail("no_matching_variant_found")
		for _, s := range slices.Backward(shapes) {
			if s.kind == inherited {
				otherwise = fmt.Sprintf("(try %s with §E.Of_sexp_error _ -> %s)",
					s.with([]string{r.f.of(r.w, s.parts[0]) + " __sexp"}), otherwise)
			}
		}
		return r.variant(shapes, "ptag", "poly_var", otherwise)
	default:
		panic("unknown shape")
	}
}

// parts converts the variables of s, from left to right, and makes the value.
func (r sexpReader) parts(s shape) string {
	return "(" + joined(r.f.calls(r.w, s), "", func(i int, call string) string {
		return fmt.Sprintf("let %s = %s in ", variable("v", i), call)
	}) + s.with(s.variables("v")) + ")"
}

// variant takes the words that Sexplib0's errors have for a tag and for the type.
func (r sexpReader) variant(shapes []shape, tagWord, typeWord, otherwise string) string {
	var arms strings.Builder
	for _, s := range shapes {
		if s.kind == inherited {
			continue
		}
		name := weave.Quote(s.name)
		if small := strings.ToLower(s.name[:1]) + s.name[1:]; s.kind == constructor && small != s.name {
			name += " | " + weave.Quote(small)
		}
		alone, applied := r.fail(tagWord+"_takes_args"), r.fail(tagWord+"_no_args")
		switch item := spliced(r.w, s); {
		case len(s.parts) == 0:
			alone = s.with(nil)
		case item != nil:
			applied = s.with([]string{"§R.Map.list " + r.f.of(r.w, s.parts[0].inner(item)) + " __items"})
		case s.labelled:
			applied = r.fields(s)
		default:
			applied = fmt.Sprintf("(match __items with %s -> %s | _ -> %s)",
				list(s.variables("x")), r.parts(s), r.fail(tagWord+"_incorrect_n_args", "__tag"))
		}
		arms.WriteString(r.w.At(s.at, fmt.Sprintf(
			"| §S.Atom (%s) -> %s\n| §S.List (§S.Atom (%[1]s as __tag) :: __items) -> %[3]s\n", name, alone, applied)))
	}
	return fmt.Sprintf("match __sexp with\n%s| §S.List (§S.List _ :: _) -> %s\n| §S.List [] -> %s\n| _ -> %s",
		&arms, r.fail("nested_list_invalid_"+typeWord), r.fail("empty_list_invalid_"+typeWord), otherwise)
}

// fields reads a record from __items. Each field is first what follows its name, if it is there;
// then its value, if it has one; and last the value itself.
func (r sexpReader) fields(s shape) string {
	var b strings.Builder
	fmt.Fprintf(&b, "(let __found, __twice, __unknown = §R.sort_fields %s (§R.Map.list (function "+
		"§S.List (§S.Atom __name :: ([] | [_] as __rest)) -> (__name, __rest) | __sexp -> %s) __items) in\n",
		list(mapped(s.parts, func(_ int, p part) string { return weave.Quote(p.label) })),
		r.fail("record_only_pairs_expected"))
	var missing []string
	for i, p := range s.parts {
		present, absent := r.field(p)
		if absent == "§R.None" {
			missing = append(missing, fmt.Sprintf("(§R.is_none %s, %s)", variable("v", i), weave.Quote(p.label)))
		}
		fmt.Fprintf(&b, "let %s = match __found %d with §R.None -> %s | %s in\n", variable("v", i), i, absent, present)
	}
	fmt.Fprintf(&b, "match __twice, __unknown with _ :: _, _ -> %s\n", r.fail("record_duplicate_fields", "__twice"))
	if r.w.attribute(s.attrs, "sexp", "allow_extra_fields") == nil {
		fmt.Fprintf(&b, "| _, _ :: _ when §R.get §C.record_check_extra_fields -> %s\n",
			r.fail("record_extra_fields", "__unknown"))
	}
	fmt.Fprintf(&b, "| _ -> match %s with %s -> %s\n| _ -> §E.record_undefined_elements %s __sexp %s)",
		strings.Join(s.variables("v"), ", "), strings.Join(wrapped("§R.Some %s", s.variables("v")), ", "),
		s.with(s.variables("v")), r.where, list(missing))
	return b.String()
}

// field returns the arms for a field that is there, and the option that stands for one that is not.
func (r sexpReader) field(p part) (present, absent string) {
	one := func(value string) string {
		return fmt.Sprintf("§R.Some [__x] -> §R.Some (%s) | §R.Some _ -> %s",
			value, r.fail("record_only_pairs_expected"))
	}
	kind, fallback := optionalField(r.w, p), r.w.attribute(p.attrs, "sexp", "default")
	switch kind {
	case "bool":
		return "§R.Some [] -> §R.Some true | §R.Some _ -> " + r.fail("record_sexp_bool_with_payload"), "§R.Some false"
	case "option":
		return one("§R.Some (" + r.f.of(r.w, p.inner(p.argument(kind))) + " __x)"), "§R.Some §R.None"
	}
	read := r.f.of(r.w, p)
	switch {
	case kind != "" || r.w.attribute(p.attrs, "sexp", "omit_nil") != nil:
		absent = "§R.Some (" + read + " (§S.List []))"
	case fallback != nil:
		absent = "§R.Some " + r.w.payload(fallback)
	default:
		absent = "§R.None"
	}
	return one(read + " __x"), absent
}
