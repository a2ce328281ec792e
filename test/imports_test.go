package test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layers lists the top folders, from the top down. A folder that is not here is a pass.
var layers = []string{"cmd", ".", "tools", "driver", "generate", "a pass", "internal"}

// helpers are the only imports between one pass and another.
var helpers = map[string][]string{"parse": {"lex"}, "typecheck": {"advice"}}

func layerOf(top string) int {
	if layer := slices.Index(layers, top); layer >= 0 {
		return layer
	}
	return slices.Index(layers, "a pass")
}

// mayImport is the rule, for two folders of the module.
func mayImport(from, to string) bool {
	from, _, _ = strings.Cut(from, "/")
	to, _, _ = strings.Cut(to, "/")
	return from == to || layerOf(from) < layerOf(to) || slices.Contains(helpers[from], to)
}

func TestTheRuleOfImports(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"cmd/pocaml", "."}: true, {"parse", "lex"}: true, {"typecheck/a", "typecheck/b"}: true,
		{"generate/derive", "parse"}: true, {"lower", "typecheck"}: false, {"internal/ir", "optimize"}: false,
		{"driver/load", "tools/doc"}: false, {"tools/repl", "."}: false, {"lex", "parse"}: false,
	} {
		if mayImport(pair[0], pair[1]) != want {
			t.Errorf("may %s import %s? want %t", pair[0], pair[1], want)
		}
	}
}

// Tests are free to import from above, since they need the library to run a pass on.
func TestImportsRunDownwards(t *testing.T) {
	seen := 0
	must(t, fs.WalkDir(os.DirFS(".."), ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (file == "test" || file != "." && entry.Name()[0] == '.') {
			return fs.SkipDir
		}
		if err != nil || path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") {
			return err
		}
		tree, err := parser.ParseFile(token.NewFileSet(), "../"+file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range tree.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if below, ours := strings.CutPrefix(imported+"/", "pocaml/"); ours {
				if seen++; !mayImport(path.Dir(file), path.Clean(below)) {
					t.Errorf("%s imports %s, which is not below it", file, imported)
				}
			}
		}
		return nil
	}))
	if seen == 0 {
		t.Error("found no import to check")
	}
}
