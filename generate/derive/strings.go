package derive

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
)

var (
	// %{code}, %{code#Module} or %{code#Module:width}
	interpolated = regexp.MustCompile(`(?s)%\{(.*?)(?:#([A-Z][\w.']*)?(?::([^}]*))?)?\}`)
	// A conversion of printf, or %{Module}, %{Module.function}, %{Module#suffix} or %{sexp:type}
	conversion = regexp.MustCompile(`%(?:\{([^}]*)\}|[-+ #0]*(\*|\d*)(?:\.(\*|\d*))?[lLn]??([a-km-zA-KM-Z%@!,]))`)
)

// interpolation is ppx_string: [%string "x is %{x#Int}"].
func (w *writer) interpolation(code ast.Expr) string {
	text, ok := stringOf(code)
	if !ok {
		return w.failf(code.Span(), "it needs a string")
	}
	var pieces []string
	for m := interpolated.FindStringSubmatch(text); m != nil; m = interpolated.FindStringSubmatch(text) {
		before, after, _ := strings.Cut(text, m[0])
		piece := "(" + inner(m[1]) + ")"
		if m[2] != "" {
			piece = m[2] + ".to_string " + piece
		}
		if m[3] != "" {
			piece = "§R.pad (" + inner(m[3]) + ") (" + piece + ")"
		}
		pieces, text = append(pieces, weave.Quote(before), piece), after
	}
	return "§R.concat " + list(append(pieces, weave.Quote(text)))
}

// inner makes code from inside a string fit to be woven, which a zero byte is not.
func inner(code string) string { return strings.ReplaceAll(code, "\x00", " ") }

// customFormat returns the index of the argument of a call that is !"...", or -1. It is always -1
// unless ppx_custom_printf has been asked for.
func (r *rewriter) customFormat(call *ast.Apply) int {
	if !slices.Contains(r.Preprocessors, "ppx_jane") && !slices.Contains(r.Preprocessors, "ppx_custom_printf") {
		return -1
	}
	return slices.IndexFunc(call.Args, func(arg ast.Arg) bool {
		bang, ok := arg.Value.(*ast.Apply)
		if !ok || bang.Notation != ast.Prefix || bang.Fn.Span().Text() != "!" {
			return false
		}
		_, isString := stringOf(bang.Args[0].Value)
		return isString
	})
}

// customPrintf is ppx_custom_printf. Each %{...} becomes %s, and its argument is converted:
//
//	printf !"%d: %{sexp:t}" n    =>    fun x -> printf "%d: %s" n (Sexp.to_string_hum (sexp_of_t x))
func (w *writer) customPrintf(call *ast.Apply, at int) string {
	format, _ := stringOf(call.Args[at].Value.(*ast.Apply).Args[0].Value)
	var converters []string // by argument, up to the last that has one
	skipped := 0
	format = conversion.ReplaceAllStringFunc(format, func(written string) string {
		switch m := conversion.FindStringSubmatch(written); {
		case m[1] != "":
			converters, skipped = append(append(converters, make([]string, skipped)...), w.converter(m[1])), 0
			return "%s"
		case m[4] == "a":
			skipped += 2
		case !strings.Contains("%@!,", m[4]):
			skipped += 1 + strings.Count(written, "*")
		}
		return written
	})
	var params, args string
	for i, arg := range call.Args {
		value := w.Hole(arg.Value)
		switch {
		case arg.Label.Kind != ast.Positional:
			value = arg.Label.String() + ":" + value
		case i == at:
			value = weave.Quote(format)
		case i > at && len(converters) > 0:
			value, converters = "("+converters[0]+" "+value+")", converters[1:]
		}
		args += " " + value
	}
	for i, convert := range converters {
		params, args = params+"fun "+variable("x", i)+" -> ", args+" ("+convert+" "+variable("x", i)+")"
	}
	return params + w.Hole(call.Fn) + args
}

// converter writes the function that makes a string for %{spec}.
func (w *writer) converter(spec string) string {
	spec = strings.TrimSpace(inner(spec))
	if style, typ, found := strings.Cut(spec, ":"); found {
		render := map[string]string{"sexp": "to_string_hum", "sexp#mach": "to_string_mach"}[strings.TrimSpace(style)]
		if render == "" {
			return w.failf(w.at, "`%%{%s}` is not a conversion", spec)
		}
		return fmt.Sprintf("(fun __v -> §S.%s ([%%sexp_of: %s] __v))", render, typ)
	}
	if module, suffix, found := strings.Cut(spec, "#"); found {
		return strings.TrimPrefix(module+".to_string_"+suffix, ".")
	}
	if last := spec[strings.LastIndexByte(spec, '.')+1:]; last == capitalise(last) {
		return spec + ".to_string"
	}
	return spec
}
