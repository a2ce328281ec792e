package advice

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/types"
)

// This file knows the names that are right in OCaml but that Pocaml lacks, so
// that they are never taken for misspellings.

// missingModules are parts of OCaml's distribution.
const missingModules = `Bigarray Callback CamlinternalFormat CamlinternalFormatBasics CamlinternalLazy Dynlink
	Effect Ephemeron Event Genlex Graphics Lexing Marshal Num Big_int Obj Oo Parsing Pervasives Sort Str Stream Thread
	Type UnixLabels Weak`

// outsideLibraries are well-known packages.
const outsideLibraries = `Alcotest Angstrom Astring Async Base Batteries BatList Bos Cmdliner Cohttp Containers
	CCList Core Core_kernel Core_unix Ctypes Domainslib Dream Eio ExtLib Fmt Fpath Js_of_ocaml Logs Lwt Lwt_io
	Lwt_list Lwt_main Lwt_unix Mtime OUnit OUnit2 Owl Ppxlib Ptime Q QCheck QCheck2 Re Sexplib Sexplib0 Stdio Yojson Z
	Zarith`

// missingValues lists, by module, the values of OCaml's library that are left out.
var missingValues = map[string]string{
	"Stdlib":      "extension_constructor input_value output_value unsafe_really_input valid_float_lexem do_at_exit",
	"Digest":      "BLAKE128 BLAKE256 BLAKE512 MD5",
	"In_channel":  "input_bigarray really_input_bigarray",
	"Out_channel": "output_bigarray",
	"Float":       "ArrayLabels",
	"Gc":          "Memprof create_alarm delete_alarm finalise finalise_last finalise_release",
	"Printexc": `Slot backtrace_slots backtrace_slots_of_raw_entry convert_raw_backtrace_slot exn_slot_id exn_slot_name
		get_raw_backtrace_next_slot get_raw_backtrace_slot raw_backtrace_entries raw_backtrace_length`,
	"Sys": "Immediate64 enable_runtime_warnings runtime_parameters runtime_variant runtime_warnings_enabled",
}

// removedValues maps the values that OCaml 5 dropped to their replacements.
var removedValues = map[string]string{
	"Array.create": "Array.make", "Array.create_matrix": "Array.make_matrix", "Array.make_float": "Array.create_float",
	"Char.lowercase": "Char.lowercase_ascii", "Char.uppercase": "Char.uppercase_ascii",
	"String.lowercase": "String.lowercase_ascii", "String.uppercase": "String.uppercase_ascii",
	"String.capitalize": "String.capitalize_ascii", "String.uncapitalize": "String.uncapitalize_ascii",
	"String.create": "Bytes.create", "String.set": "Bytes.set", "String.fill": "Bytes.fill",
	"String.copy":     "Bytes.copy",
	"Bytes.lowercase": "Bytes.lowercase_ascii", "Bytes.uppercase": "Bytes.uppercase_ascii",
	"Bytes.capitalize": "Bytes.capitalize_ascii", "Bytes.uncapitalize": "Bytes.uncapitalize_ascii",
	"Lazy.lazy_from_fun": "Lazy.from_fun", "Lazy.lazy_from_val": "Lazy.from_val", "Lazy.lazy_is_val": "Lazy.is_val",
	"Scanf.fscanf": "Scanf.bscanf", "Format.kprintf": "Format.ksprintf", "Format.bprintf": "Format.formatter_of_buffer",
	"Filename.temp_dir_name": "Filename.get_temp_dir_name",
}

// laterValues lists, by module, what OCaml has added since 5.2. Offering one would
// hide a program's own definition of its name after an open.
var laterValues = map[string]string{
	"Stdlib": "Iarray Pair Repr",
	"List":   "drop drop_while singleton take take_while",
	"Array":  "compare equal",
	"Seq":    "filteri singleton",
	"Queue":  "drop",
	"Char":   "Ascii",
	"Result": "Syntax product retract",
}

// instead says what Pocaml has for the job of a missing module.
var instead = map[string]string{
	"Pervasives": "it is called `Stdlib` now",
	"Str":        "`String.split_on_char`, `String.index` and `Scanf.sscanf` do many of its jobs",
	"Stream":     "use `Seq`",
	"Sort":       "use `List.sort` or `Array.sort`",
	"Thread":     "use `Domain` or `Future`",
	"Domainslib": "use `Future` and `Parallel`",
}

func listed(list, name string) bool { return slices.Contains(strings.Fields(list), name) }

func (r *Reporter) extentOfUnix() string {
	return "of `Unix` there are only " + listOf(memberNames(r.files.LibraryModule("Unix"), types.Values), "and")
}

// refuseUnqualified is refuseUnsupported for a name that an open module may have in OCaml.
// Unix has too many to list, so a name counts as one of them unless it looks like a slip.
func (r *Reporter) refuseUnqualified(space types.Namespace, name ast.Name) bool {
	if r.refuseUnsupported("Stdlib", space, name) {
		return true
	}
	if len(r.reported) > maxHints {
		return false
	}
	unixIsOpen := false
	for _, m := range r.env.OpenModules() {
		switch m = m.Canonical(); {
		case m.Role != types.File || !m.Span.Valid() || !m.Span.File.Library:
		case m.Name == "Unix":
			unixIsOpen = true
		case r.refuseUnsupported(m.Name, space, name):
			return true
		}
	}
	if !unixIsOpen || space == types.Modules || r.env.Unfinished(name.Text) != nil {
		return false
	}
	if b := r.env.Find(space, nearest(name.Text, r.env.Names(space))); b != nil &&
		(isUsers(b.Item.About().Span) || diag.Distance(name.Text, b.Key.Name) == 1) {
		return false
	}
	r.errorf(name.Loc, "the %v `%s` is not defined; if it comes from `Unix`, it is not supported", space,
		name.Text).Hint = r.extentOfUnix()
	return true
}

// refuseUnsupported reports a name that a module has in OCaml only, if this is one.
func (r *Reporter) refuseUnsupported(module string, space types.Namespace, name ast.Name) bool {
	qualified := module + "." + name.Text
	switch replacement := removedValues[strings.TrimSuffix(module, "Labels")+"."+name.Text]; {
	case replacement != "":
		r.errorf(name.Loc, "`%s` is not supported: OCaml 5 removed it", qualified).Hintf("use `%s`", replacement)
	case (space == types.Values || space == types.Modules) && listed(laterValues[module], name.Text):
		r.errorf(name.Loc, "`%s` is not supported: OCaml added it after 5.2", strings.TrimPrefix(qualified, "Stdlib.")).
			Hintf("define your own")
	case space == types.Modules && module == "Stdlib" && listed(missingModules, name.Text):
		r.errorf(name.Loc, "OCaml's module `%s` is not supported", name.Text).Hint = instead[name.Text]
	case space == types.Modules && module == "Stdlib" && listed(outsideLibraries, name.Text):
		d := r.errorf(name.Loc, "the outside library `%s` is not supported", name.Text)
		if d.Hint = instead[name.Text]; d.Hint == "" {
			d.Hint = "a program can use the standard library and the files beside it"
		}
	case module == "Unix":
		r.errorf(name.Loc, "`Unix.%s` is not supported", name.Text).Hint = r.extentOfUnix()
		r.misread(name.Loc) // its arguments are often Unix's constructors
	case space != types.Fields && listed(missingValues[module], name.Text):
		r.errorf(name.Loc, "OCaml's `%s` is not supported", strings.TrimPrefix(qualified, "Stdlib."))
	default:
		return false
	}
	return true
}
