package findlib

import (
	"strings"
	"testing"

	"pocaml/internal/source"
)

const sample = `# a comment
requires = "a, b"
requires(mt) += "c"
requires(toploop) += "d"
archive(byte) = "x.cma"
archive(native) = "x.cmxa"
archive(native, mt) = "x_mt.cmxa"
archive(native,-mt,-mt_posix) = "x_alone.cmxa"
description = "say \"hello\" \\ "
package "sub" ( directory = "s" package "inner" () )`

func TestVariablesFollowTheirPredicates(t *testing.T) {
	p, problem := Parse(&source.File{Text: sample})
	if problem != nil {
		t.Fatal(problem)
	}
	for variable, want := range map[string]string{
		"requires": "a, b c", "archive": "x_mt.cmxa", "description": `say "hello" \`, "directory": "",
	} {
		if got, _ := p.Get(variable); got != want {
			t.Errorf("%s is %q, want %q", variable, got, want)
		}
	}
	if dir, _ := p.Children[0].Get("directory"); dir != "s" || p.Children[0].Children[0].Name != "inner" {
		t.Errorf("the subpackage is %+v", p.Children[0])
	}
}

func TestMistakesHaveTheirPlaces(t *testing.T) {
	for text, want := range map[string]string{
		`a = b`: "META:1:5 expected a string", `a "b"`: "META:1:3 expected `=`", `a = "b\"`: "META:1:5 this string",
		`a( = ""`: "META:1:4 expected a predicate", `package "a" (`: "META:1:14 expected `)`", `)`: "META:1:1 this `)`",
		`= ""`: "META:1:1 expected a variable", strings.Repeat(`package "a" (`, 1e5): "META:1:1314 packages may",
	} {
		_, d := Parse(&source.File{Name: "META", Text: text})
		if d == nil || !strings.HasPrefix(d.Span.String()+" "+d.Message, want) {
			t.Errorf("%.20q gave %v, want %s", text, d, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		p, d := Parse(&source.File{Text: text})
		if (p == nil) == (d == nil) || d != nil && (d.Span.Start > d.Span.End || int(d.Span.End) > len(text)) {
			t.Errorf("got %v and %v", p, d)
		}
	})
}
