// Package derive does the work of the common ppx rewriters: [@@deriving], the extension nodes that
// go with it, and inline tests.
//
// Input: a parsed file.
// Output: the same tree, in which each derivation follows its type as an `include`, and each
// extension node that this package knows has become plain code. Their spans point at the attribute,
// the node, or the part of the type that they are about.
// Invariant: the code does what the ppx's would, and means the same whatever the file has opened.
//
// A deriver writes text (see package weave) that calls stdlib/internal_derive.ml. Most are a family
// of functions, one for each type, made of those for the type's parts: family.go has what they share.
package derive

import (
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
)

// Options is what a project says about a file.
type Options struct {
	// Preprocessors are the names in its `pps` stanza. With none, the derivations are marked with the
	// attribute [@@pocaml.unasked], for which the checker has gentler rules.
	Preprocessors []string
	// Tests keeps the inline tests, which are otherwise dropped.
	Tests bool
}

// File rewrites a tree in place.
func File(file *ast.File, o Options) diag.List {
	r := &rewriter{Options: o, file: file}
	r.rewrite()
	return r.problems
}

// packages has the rewriters that are built in, each with what its output or its users may name.
var packages = map[string]string{
	"ppx_let": "", "ppx_here": "", "ppx_string": "", "ppx_enumerate": "", "ppx_show": "",
	// These only measure, check style or optimise, so there is nothing to do for them.
	"bisect_ppx": "", "ppx_bench": "", "ppx_cold": "", "ppx_js_style": "", "ppx_module_timer": "", "ppx_pipebang": "",

	"ppx_deriving":        "ppx_deriving.runtime",
	"ppx_deriving_yojson": "yojson ppx_deriving.runtime ppx_deriving_yojson.runtime",
	"ppx_sexp_conv":       "sexplib0",
	"ppx_sexp_message":    "sexplib0",
	"ppx_sexp_value":      "sexplib0",
	"ppx_custom_printf":   "sexplib0",
	"ppx_assert":          "sexplib0",
	"ppx_inline_test":     "sexplib0",
	"ppx_expect":          "sexplib0",
	"ppx_compare":         "base ppx_compare.runtime-lib",
	"ppx_hash":            "base sexplib0 ppx_compare.runtime-lib ppx_hash.runtime-lib",
	"ppx_fields_conv":     "base fieldslib",
	"ppx_variants_conv":   "base variantslib",
	"ppx_base":            "base sexplib0",
	"ppx_jane":            "base sexplib0",
}

// Knows reports whether a name in a `pps` stanza is built in.
func Knows(preprocessor string) bool {
	_, known := packages[rewriterOf(preprocessor)]
	return known
}

// Packages returns those that a file under a preprocessor may name without listing them.
func Packages(preprocessor string) []string {
	return strings.Fields(packages[rewriterOf(preprocessor)])
}

// rewriterOf takes ppx_deriving.std and its plugins, such as ppx_deriving.show, for ppx_deriving.
func rewriterOf(preprocessor string) string {
	if plugin, ok := strings.CutPrefix(preprocessor, "ppx_deriving."); ok && (plugin == "std" || isDeriver(plugin)) {
		return "ppx_deriving"
	}
	return preprocessor
}

// deriver writes the items that follow a group of types, in a structure and in a signature.
type deriver struct {
	structure, signature func(w *writer) string
}

func isDeriver(name string) bool { return derivers()[name].structure != nil }

func derivers() map[string]deriver {
	return map[string]deriver{
		"show": showDeriver(),
		"eq":   comparer{equality: true}.family().deriver(),
		"ord":  comparer{}.family().deriver(),
		"enum": {each(defineEnum), each(declareEnum)},
		"iter": iterFamily().deriver(),
		"map":  mapFamily().deriver(),
		"fold": foldFamily().deriver(),

		"make":   {each(defineMake), each(declareMake)},
		"create": {each(defineMake), each(declareMake)},

		"yojson":    both(toJSON().deriver(), ofJSONDeriver()),
		"to_yojson": toJSON().deriver(),
		"of_yojson": ofJSONDeriver(),

		"sexp":      both(ofSexp().deriver(), sexpOf().deriver()),
		"sexp_poly": both(ofSexp().deriver(), sexpOf().deriver()),
		"sexp_of":   sexpOf().deriver(),
		"of_sexp":   ofSexp().deriver(),
		"compare":   comparer{jane: true}.family().deriver(),
		"equal":     comparer{jane: true, equality: true}.family().deriver(),
		"hash":      both(hashFold().deriver(), deriver{each(defineHash), each(declareHash)}),
		"enumerate": enumerate().deriver(),
		"fields":    withModule("Fields", fieldMembers),
		"variants":  withModule("Variants", variantMembers),
	}
}

func both(a, b deriver) deriver {
	return deriver{
		func(w *writer) string { return a.structure(w) + b.structure(w) },
		func(w *writer) string { return a.signature(w) + b.signature(w) },
	}
}

// each writes for every type of the group in turn.
func each(write func(w *writer) string) func(w *writer) string {
	return func(w *writer) string {
		var text string
		for _, w.decl = range w.group {
			text += write(w)
		}
		return text
	}
}
