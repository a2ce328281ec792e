package dune

import (
	"maps"
	"slices"
	"strings"

	"pocaml/internal/diag"
)

// A schema lists the fields of a stanza. The mark after a name gives the field's form:
//
//	=  one atom or string        *  any number of those
//	@  one item of any kind      +  anything, and the field may be repeated
//	!  it bears on the build, and is not supported
//
// A field without a mark may hold anything.
type schema struct {
	fields   string
	required []string // one of these must be there
}

const (
	buildable = "modules libraries flags ocamlc_flags ocamlopt_flags js_of_ocaml wasm_of_ocaml preprocess@ " +
		"preprocessor_deps lint modules_without_implementation enabled_if@ foreign_stubs+ foreign_archives* " +
		"extra_objects! ctypes! root_module! instrumentation+ allow_overlapping_dependencies modes package= " +
		"empty_module_interface_if_absent optional c_names c_flags cxx_names! cxx_flags"
	linked = " link_flags link_deps forbidden_libraries embed_in_plugin_libraries promote bootstrap_info " +
		"executables_implicit_empty_intf"
	tested = " deps action@ locks build_if"
)

var schemas = map[string]schema{
	"executable":  {buildable + linked + " name= public_name=", []string{"name", "public_name"}},
	"executables": {buildable + linked + " names* public_names*", []string{"names", "public_names"}},
	"test":        {buildable + linked + tested + " name=", []string{"name"}},
	"tests":       {buildable + linked + tested + " names*", []string{"names"}},
	"library": {buildable + " name= public_name= synopsis wrapped private_modules kind ppx_runtime_libraries " +
		"virtual_deps c_library_flags library_flags install_c_headers public_headers no_dynlink inline_tests " +
		"inline_tests.backend ppx.driver special_builtin_support stdlib self_build_stubs_archive no_keep_locs " +
		"virtual_modules! implements! default_implementation! parameters! melange.runtime_deps " +
		"melange.compile_flags", []string{"name", "public_name"}},
	"foreign_library": {"archive_name= language= names flags include_dirs extra_deps enabled_if@ mode " +
		"extra_objects!", []string{"archive_name"}},
	"rule": {"target= targets deps action@ mode@ fallback locks alias= aliases* package= enabled_if@",
		[]string{"action", "alias", "aliases"}},
	"alias":       {"name= deps action@ locks package= enabled_if@", []string{"name"}},
	"ocamllex":    {"modules mode@ enabled_if@", []string{"modules"}},
	"ocamlyacc":   {"modules mode@ enabled_if@", []string{"modules"}},
	"menhir":      {"modules merge_into= flags infer explain mode@ enabled_if@", []string{"modules"}},
	"copy_files":  {"files= alias mode@ enabled_if@ only_sources", []string{"files"}},
	"copy_files#": {"files= alias mode@ enabled_if@ only_sources", []string{"files"}},

	"deprecated_library_name": {"old_public_name= new_public_name=", []string{"new_public_name"}},
}

// The stanzas that have no schema: those that a build reads as they are, those that do not bear
// on it, and those that do but are not supported.
var (
	freeForm = strings.Fields("env dirs data_only_dirs vendored_dirs ignored_subdirs include_subdirs include subdir")
	ignored  = strings.Fields("install documentation cram mdx toplevel cinaps plugin jbuild_version files " +
		"external_variant melange.emit coq.theory coq.pp coq.extraction rocq.theory rocq.extraction coqlib")
	unsupported = strings.Fields("dynamic_include generate_sites_module library_parameter")
)

// IsShort reports whether a stanza is written without fields, as (ocamllex lexer), (copy_files *.ml)
// and (rule (copy a b)) are.
func IsShort(stanza *Node) bool {
	switch first := stanza.Arg(); stanza.Head() {
	case "ocamllex", "ocamlyacc", "copy_files", "copy_files#":
		return first != nil && first.Kind != List
	case "rule":
		return len(stanza.Args()) == 1 && IsAction(first.Head())
	}
	return false
}

// Check returns the mistakes in the form of a stanza. A field that is not supported is none: see Unsupported.
func Check(stanza *Node) (problems diag.List) {
	name := stanza.Head()
	s, hasFields := schemas[name]
	switch {
	case name == "":
		problems.Add(diag.Errorf(stanza.Span, "expected a stanza here, such as `(executable (name main))`"))
	case slices.Contains(unsupported, name):
		problems.Add(diag.Errorf(stanza.HeadSpan(), "the stanza `%s` is not supported", name))
	case hasFields && !IsShort(stanza):
		return s.check(stanza)
	case !hasFields && !slices.Contains(freeForm, name) && !slices.Contains(ignored, name):
		known := slices.Concat(slices.Collect(maps.Keys(schemas)), freeForm, ignored)
		Suggest(problems.Add(diag.Errorf(stanza.HeadSpan(), "dune has no stanza `%s`", name)), name, known)
	}
	return problems
}

// Unsupported returns an error for each field of a stanza that bears on the build and is not supported.
func Unsupported(stanza *Node) (problems diag.List) {
	marks := schemas[stanza.Head()].marks()
	for _, field := range stanza.Args() {
		if marks[field.Head()] == "!" {
			problems.Add(diag.Errorf(field.HeadSpan(), "the field `%s` is not supported", field.Head()))
		}
	}
	return problems
}

func (s schema) marks() map[string]string {
	marks := map[string]string{}
	for field := range strings.FieldsSeq(s.fields) {
		name := strings.TrimRight(field, "=*@+!")
		marks[name] = field[len(name):]
	}
	return marks
}

func (s schema) check(stanza *Node) (problems diag.List) {
	marks := s.marks()
	isList := func(n *Node) bool { return n.Kind == List }
	for _, field := range stanza.Args() {
		name, args := field.Head(), field.Args()
		switch mark, known := marks[name]; {
		case name == "":
			problems.Add(diag.Errorf(field.Span, "expected a field of `%s` here, such as `(%s ...)`",
				stanza.Head(), s.required[0]))
		case !known:
			d := problems.Add(diag.Errorf(field.HeadSpan(), "`%s` has no field `%s`", stanza.Head(), name))
			Suggest(d, name, slices.Collect(maps.Keys(marks)))
		case mark != "+" && stanza.Field(name) != field:
			problems.Add(diag.Errorf(field.HeadSpan(), "the field `%s` is given twice", name)).
				Notef(stanza.Field(name).HeadSpan(), "this is the first time")
		case (mark == "=" || mark == "@") && len(args) != 1:
			problems.Add(diag.Errorf(field.Span, "the field `%s` takes one value", name))
		case (mark == "=" || mark == "*") && slices.ContainsFunc(args, isList):
			problems.Add(diag.Errorf(field.Span, "the field `%s` takes no list", name))
		}
	}
	if len(problems) == 0 && stanza.Field(s.required...) == nil {
		problems.Add(diag.Errorf(stanza.HeadSpan(), "this `%s` needs the field `%s`", stanza.Head(), s.required[0]))
	}
	return problems
}

// Suggest gives d the hint that a name is a misspelling, if one of the known names is near.
func Suggest(d *diag.Diagnostic, name string, known []string) {
	if near := diag.Nearest(name, known); near != "" {
		d.Hintf("did you mean `%s`?", near)
	}
}
