package grammar

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"
	"golang.org/x/tools/txtar"

	"pocaml/generate/weave"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

func fileOf(name, text string) []*source.File {
	return []*source.File{source.New(name, source.ML, []byte(text))}
}

// TestMessages takes each file of an archive in testdata as a grammar.
func TestMessages(t *testing.T) {
	for _, name := range []string{"conflicts", "mistakes"} {
		archive, err := txtar.ParseFile(filepath.Join("testdata", name+".txt"))
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		for _, f := range archive.Files {
			o := Options{}
			if strings.HasPrefix(f.Name, "yacc") {
				o.Tool = Yacc
			}
			_, problems := Files(fileOf(f.Name, string(f.Data)), o)
			fmt.Fprintf(&out, "-- %s --\n", f.Name)
			diag.Render(&out, problems, false)
		}
		goldie.New(t).Assert(t, name, []byte(out.String()))
	}
}

func TestLimits(t *testing.T) {
	const head = "%token A B\n%start <unit> main\n%%\n"
	for rules, want := range map[string]string{
		"main: " + strings.Repeat("ioption(A) ", 40) + "{}":      "this production is too large",
		"main: " + strings.Repeat("list(", 5000) + "A {}":        "nested more than 1000 deep",
		"main: A" + strings.Repeat("?", 5000) + " {}":            "nested more than 1000 deep",
		"main: f(A) {}\nf(X): f(list(X)) {} | f(option(X)) {}\n": "does not end",
	} {
		if _, problems := Files(fileOf("p.mly", head+rules), Options{}); !strings.Contains(fmt.Sprint(problems), want) {
			t.Errorf("%.40q gives %.200v, want %s", rules, problems, want)
		}
	}
}

func FuzzFiles(f *testing.F) {
	f.Add("%{ open X %}\n%token <int> N \"n\" %token A\n%left A\n%start <int> m\n%on_error_reduce e\n%%\n" +
		"m: x = list(e A { $1 })? error { $startpos(x) }\n" +
		"%inline o: A | N { 1 }\ne: e o e %prec A { $2 } | {};\n%% let x = 1")
	f.Add("%parameter <X : S>\n%token A [@a]\n%start <unit> m\n%%\n" +
		"let m := (a, ~) = p(A, | A; <f> | {1}); ~ = A*; <>\n" +
		"%public let p(x, y) == x | y")
	f.Add("%token A EOF\n%start m\n%type <a -> [> `B ]> m\n%%\n/* c */ m: m m EOF = { $1 } | error A {} ;")
	f.Fuzz(func(t *testing.T, text string) {
		files := fileOf("p.mly", text)
		tree, problems := Files(files, Options{Tool: Tool(len(text) % 3), Flags: []string{"--table"}[:len(text)%2]})
		weave.Walk([]any{tree, problems}, func(place any) bool {
			s, ok := place.(*source.Span)
			if ok && s.Valid() && (s.File != files[0] || s.Start > s.End || int(s.End) > len(s.File.Text)) {
				t.Fatalf("the span %d-%d of %s is not in the file", s.Start, s.End, s.File.Name)
			}
			return true
		})
	})
}
