package project

import (
	"fmt"
	"slices"
	"strings"
)

// This file knows the common packages by name, to say how to get one that is missing.

type listing struct {
	name     string
	prefixes string // of its modules
	debian   string // the Debian package, if that has the sources
	github   string // or else where they are
}

var catalogue = []listing{
	{"base", "Base", "libbase-ocaml-dev", ""},
	{"stdio", "Stdio", "libstdio-ocaml-dev", ""},
	{"sexplib0", "Sexplib0", "libsexplib0-ocaml-dev", ""},
	{"ounit2", "OUnit", "libounit-ocaml-dev", ""},
	{"oUnit", "OUnit", "libounit-ocaml-dev", ""},
	{"qcheck", "QCheck", "libqcheck-ocaml-dev", ""},
	{"qcheck-core", "QCheck", "libqcheck-ocaml-dev", ""},
	{"qcheck-ounit", "QCheck_ounit", "libqcheck-ocaml-dev", ""},
	{"re", "Re", "libre-ocaml-dev", ""},
	{"yojson", "Yojson", "libyojson-ocaml-dev", ""},
	{"angstrom", "Angstrom", "libangstrom-ocaml-dev", ""},
	{"bigstringaf", "Bigstringaf", "libbigstringaf-ocaml-dev", ""},
	{"ANSITerminal", "ANSITerminal", "libansi-terminal-ocaml-dev", ""},
	{"batteries", "Batteries Bat", "", "ocaml-batteries-team/batteries-included"},
	{"containers", "Containers CC", "", "c-cube/ocaml-containers"},
	{"cmdliner", "Cmdliner", "", "dbuenzli/cmdliner"},
	{"fmt", "Fmt", "", "dbuenzli/fmt"},
	{"astring", "Astring", "", "dbuenzli/astring"},
	{"uutf", "Uutf", "", "dbuenzli/uutf"},
	{"ocamlgraph", "Graph", "", "backtracking/ocamlgraph"},
	{"alcotest", "Alcotest", "", "mirage/alcotest"},
	{"core", "Core", "", ""},
	{"lwt", "Lwt", "", ""},
	{"async", "Async", "", ""},
	{"sexplib", "Sexplib", "", ""},
	{"csv", "Csv", "", ""},
	{"logs", "Logs", "", ""},
	{"cairo2", "Cairo", "", ""},
}

func listingOf(name string) listing {
	name, _, _ = strings.Cut(name, ".")
	if i := slices.IndexFunc(catalogue, func(l listing) bool { return l.name == name }); i >= 0 {
		return catalogue[i]
	}
	return listing{name: name}
}

// packageOf returns the common package whose main module has a name, or "".
func packageOf(module string) string {
	for _, l := range catalogue {
		if main, _, _ := strings.Cut(l.prefixes, " "); main == strings.TrimSuffix(module, "2") && main != "Graph" {
			return l.name
		}
	}
	return ""
}

// mayProvide guesses from the two names alone whether a package has a module.
func mayProvide(name, module string) bool {
	l := listingOf(name)
	plain := strings.NewReplacer("-", "_", ".", "_").Replace
	stem, lower := strings.ToLower(plain(l.name)), strings.ToLower(module)
	return lower == stem || strings.HasPrefix(lower, stem+"_") || lower == strings.ToLower(plain(name)) ||
		slices.ContainsFunc(strings.Fields(l.prefixes), func(prefix string) bool {
			rest, found := strings.CutPrefix(module, prefix)
			return found && (rest == "" || rest[0] < 'a') // BatList, but not Batch
		})
}

func howToInstall(name string) string {
	switch l := listingOf(name); {
	case slices.Contains([]string{"compiler-libs", "dynlink", "ocamldoc"}, l.name):
		return "it is a part of the OCaml compiler, which Pocaml does not have"
	case l.debian != "":
		return fmt.Sprintf("install it with `sudo apt-get install %s`, or `opam install %s`", l.debian, l.name)
	case l.github != "":
		return fmt.Sprintf("install it with `opam install %s`, or %s", l.name, howToCheckOut(name))
	default:
		debian := "lib" + strings.ToLower(strings.ReplaceAll(l.name, "_", "-")) + "-ocaml-dev"
		return fmt.Sprintf("install it with `opam install %s` or, if Debian has it, `sudo apt-get install %s`", l.name,
			debian)
	}
}

func howToCheckOut(name string) string {
	if l := listingOf(name); l.github != "" {
		return fmt.Sprintf("run `git clone https://github.com/%s`, and add that folder to OCAMLPATH", l.github)
	}
	return fmt.Sprintf("get its sources, as `opam source %s` does, and add their folder to OCAMLPATH",
		listingOf(name).name)
}
