package project

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pocaml/driver/load"
	"pocaml/internal/diag"
)

var stdlib = load.NewLibrary(os.DirFS("../.."))

// tree writes files, given as pairs of name and content, and puts the machine's packages out of reach.
func tree(t testing.TB, files ...string) string {
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(dir, files[i])
		if err := writeContent(path, &content{Bytes: []byte(files[i+1])}); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"OCAMLPATH", "OPAM_SWITCH_PREFIX", "OPAMSWITCH"} {
		t.Setenv(name, "")
	}
	t.Setenv("OCAMLLIB", filepath.Join(dir, "system"))
	t.Setenv("OPAMROOT", filepath.Join(dir, "opam"))
	return dir
}

func TestWherePackagesAreLookedFor(t *testing.T) {
	places := []string{"app/vendor/pack", "path/pack", "opam/chosen/lib/pack", "system/pack"}
	files := []string{"app/dune-project", "", "app/dune", "", "opam/config",
		"opam-version: \"2.0\"\nswitch: \"chosen\"\n"}
	for _, place := range places {
		files = append(files, place+"/META", `archive(native) = "pack.cmxa"`, place+"/pack.ml", "")
	}
	dir := tree(t, files...)
	t.Setenv("OCAMLPATH", "/absent:"+filepath.Join(dir, "path"))
	for _, want := range places {
		l := NewLoader(stdlib, filepath.Join(dir, "app/main.ml"))
		if m := l.packages.providing("Pack"); m == nil || m.impl != filepath.Join(dir, want, "pack.ml") {
			t.Fatalf("found %+v, want the one in %s", m, want)
		}
		// Without its sources it gives way to the next.
		if err := os.Remove(filepath.Join(dir, want, "pack.ml")); err != nil {
			t.Fatal(err)
		}
		if !l.Stale() {
			t.Errorf("the loader has not noticed the change in %s", want)
		}
	}
}

func TestWhichProgramsCount(t *testing.T) {
	const tested = "(rule (alias runtest) (action (run ../bin/main.exe)))"
	for want, files := range map[string][]string{
		"bin/main.ml": {"test/dune",
			"(executable (name a))" + tested + "(rule (alias b) (action (run ./a.exe)))"},
		"bin/main.ml test/a.ml": {"test/dune", "(executable (name a))"},
		"test/a.ml": {"test/dune",
			"(executable (name a))(rule (with-stdout-to b.ml (run %{exe:../bin/main.exe})))"},
		"bin/main.ml, not below": {
			"test/dune", "(include_subdirs unqualified) (executable (name b)) (rule (alias c) (action (run ./b.exe)))",
			"test/sub/b.ml", "",
		},
		"bin/main.ml, not a test":  {"test/dune", "(test (name a))"},
		"bin/main.ml, not in js":   {"test/dune", "(executable (name a) (modes js))"},
		"bin/main.ml, not off":     {"test/dune", "(executable (name a) (enabled_if (= %{os_type} Win32)))"},
		"bin/main.ml, not another": {"test/dune", "(executable (name a))", "dune", "(vendored_dirs test)"},
	} {
		common := []string{"dune-project", "", "bin/dune", "(executable (name main))", "bin/main.ml", "", "test/a.ml",
			""}
		dir := tree(t, append(common, files...)...)
		var got []string
		for _, m := range NewLoader(stdlib, dir).folderAt(dir).programs() {
			got = append(got, relative(dir, m.impl))
		}
		if paths, _, _ := strings.Cut(want, ","); strings.Join(got, " ") != paths {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestLinksThatLeadBackUp(t *testing.T) {
	dir := tree(t, "dune-project", "", "a/dune", "(executable (name main))", "a/main.ml", "")
	if err := os.Symlink("..", filepath.Join(dir, "a/up")); err != nil {
		t.Fatal(err)
	}
	if roots, problems := NewLoader(stdlib, dir).Roots(Goal{Kind: Program, Path: dir}); len(roots) != 1 {
		t.Errorf("got %v", problems)
	}
}

// FuzzProject holds that whatever a dune and a META file say, reading all of a project ends, and does not panic.
func FuzzProject(f *testing.F) {
	const meta = `requires = "pack.sub" package "sub" (directory = "." archive(native) = "s.cmxa")`
	f.Add(`(include_subdirs qualified) (library (name l) (modules :standard \ a)
		(libraries pack (select c.ml from (-> a.ml))) (foreign_stubs (language c))
		(preprocess (per_module ((action (run x %{input-file})) b))) (inline_tests))`, meta)
	f.Add(`(executables (names a b) (flags -open L (:include f)) (libraries pack.sub)) (copy_files sub/*) (ocamllex x)
		(rule (deps (:d (glob_files *)) (alias sub/x)) (action (chdir . (copy %{d} f)))) (subdir sub (test (name s)))
		(alias (name runtest) (deps a.exe)) (env (_ (flags %{read:a.ml}))) (menhir (modules y) (merge_into z))`, meta)
	dir := tree(f, "app/dune-project", "", "app/a.ml", "", "app/b.ml", "", "app/sub/s.ml", "", "system/pack/pack.ml",
		"")
	app := filepath.Join(dir, "app")
	f.Fuzz(func(t *testing.T, stanzas, meta string) {
		l := NewLoader(stdlib, app)
		l.Unsaved = map[string][]byte{app + "/dune": []byte(stanzas), dir + "/system/pack/META": []byte(meta)}
		roots, problems := l.Roots(Goal{Kind: Everything, Path: app})
		for _, root := range roots {
			if root.Scope != nil {
				root.Scope.Sibling("Pack")
				root.Scope.Explain("Absent", diag.Errorf(load.StartOf("a.ml"), "unknown"))
			}
			if root.Implementation != nil {
				if tree, diagnostics := root.Implementation(); tree == nil && len(diagnostics) == 0 {
					t.Errorf("%s has no tree, and no reason", root.Name)
				}
			}
		}
		l.Foreign()
		l.Tests()
		if mains, reasons := l.Roots(Goal{Kind: Program, Path: app}); len(mains)+len(reasons) == 0 {
			t.Errorf("there is no program and no reason, after %v", problems)
		}
	})
}
