package known_test

import (
	goast "go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck"
)

// entries returns the package's constants, by the name of their type. Those of C have none.
func entries(t *testing.T) map[string][]string {
	found := map[string][]string{}
	files, _ := filepath.Glob("*.go")
	for _, file := range slices.DeleteFunc(files, func(f string) bool { return strings.HasSuffix(f, "_test.go") }) {
		tree, err := parser.ParseFile(token.NewFileSet(), file, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		goast.Inspect(tree, func(node goast.Node) bool {
			if spec, ok := node.(*goast.ValueSpec); ok && file != "primitives.go" {
				kind := ""
				if spec.Type != nil {
					kind = spec.Type.(*goast.Ident).Name
				}
				text, _ := strconv.Unquote(spec.Values[0].(*goast.BasicLit).Value)
				found[kind] = append(found[kind], text)
			}
			if pair, ok := node.(*goast.KeyValueExpr); ok && file == "primitives.go" {
				text, _ := strconv.Unquote(pair.Value.(*goast.BasicLit).Value)
				found["Value"] = append(found["Value"], text)
			}
			decl, ok := node.(*goast.GenDecl)
			return !ok || decl.Tok == token.CONST || file == "primitives.go"
		})
	}
	return found
}

func TestTheLibraryHasEveryKnownName(t *testing.T) {
	checker := typecheck.NewSession(load.New(load.NewLibrary(os.DirFS("../..")), t.TempDir()))
	empty, _ := checker.Phrase(&ast.File{Source: &source.File{}})
	unitOf := func(name string) (*typed.Unit, error) {
		if name == "Stdlib" {
			return empty.Prelude, nil
		}
		return empty.Library(name)
	}
	all := entries(t)
	for kind, space := range map[string]types.Namespace{
		"Value": types.Values, "Constructor": types.Constructors,
		"Exception": types.Constructors, "Module": types.Modules,
	} {
		if len(all[kind]) == 0 {
			t.Errorf("no %s was found in the table", kind)
		}
		for _, entry := range all[kind] {
			module, name, _ := strings.Cut(entry, ".")
			unit, err := unitOf(module)
			if err != nil {
				t.Errorf("%s: %v", entry, err)
				continue
			}
			defined := unit.Body.Type.Signature()
			if name != "" && defined.Find(space, name) == nil && len(defined.Parts(space, name)) == 0 {
				t.Errorf("the library does not define %s", entry)
			}
		}
	}
}

func TestTheRuntimeHasEveryKnownName(t *testing.T) {
	var code strings.Builder
	runtime := os.DirFS("../../builtins")
	err := fs.WalkDir(runtime, ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != ".c" {
			return err
		}
		text, err := fs.ReadFile(runtime, file)
		code.Write(text)
		return err
	})
	names := entries(t)[""]
	if err != nil || len(names) == 0 {
		t.Fatalf("found %d names: %v", len(names), err)
	}
	for _, name := range names {
		// A name that ends in * stands for a family.
		definition := regexp.MustCompile(`(?m)^\w[^\n(]*[ *]` + strings.Replace(name, "*", `\w*`, 1) + `\(`)
		if !definition.MatchString(code.String()) {
			t.Errorf("the runtime does not define %s", name)
		}
	}
}
