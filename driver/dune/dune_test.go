package dune

import (
	"fmt"
	"strings"
	"testing"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

func read(text string) ([]*Node, *diag.Diagnostic) {
	return Read(&source.File{Name: "dune", Text: text})
}

func one(t *testing.T, text string) *Node {
	t.Helper()
	nodes, problem := read(text)
	if problem != nil || len(nodes) != 1 {
		t.Fatalf("%s gave %d nodes and %v", text, len(nodes), problem)
	}
	return nodes[0]
}

// testContext has %{two} stand for two words, and any other variable for its own name.
type testContext struct{ problems diag.List }

func (c *testContext) Value(v *Variable) []string {
	if v.Name == "two" {
		return []string{"x", "y"}
	}
	return []string{v.Name + v.Argument}
}

func (c *testContext) Include(file *Node) []*Node {
	nodes, _ := read(map[string]string{"flags": "(p q)"}[file.Text])
	return nodes
}

func (c *testContext) Report(d *diag.Diagnostic) { c.problems.Add(d) }

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		`a/b.ml ; comment`: `["a/b.ml"]`, `%{two}`: `["x" "y"]`, `"%{two}"`: `["x y"]`, `-%{a:b}.%{c}`: `["-ab.c"]`,
		`"\n\065\x42\"\\\%{a}"`: `["\nAB\"\\%{a}"]`, "\"a\\\n   b\"": `["ab"]`, `""`: `[""]`, `50%`: `["50%"]`,
		"\"\\| a\\t%{b}\n  \"\\> \\t%{b}\n": `["a\tb\n\\t%{b}\n"]`,
	} {
		if got := fmt.Sprintf("%q", Expand(new(testContext), one(t, text))); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestMistakesHaveTheirPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"(a\n (b)": "dune:1:1 this `(`", "(a))": "dune:1:4 this `)`", `(a "b)`: "dune:1:4 this string",
		`"\q"`: "dune:1:2 this is not an escape", `"\300"`: "dune:1:2 this is not an escape",
		`"\x4`:      "dune:1:2 this is",
		"a%{b c\n}": "dune:1:2 this `%{`", "%{}": "dune:1:1 this variable", "a\x00": "dune:1:2 a control",
		"(* -*- tuareg -*- *)": "dune:1:1 a dune file that", strings.Repeat("(", 1e6): "dune:1:501 lists may",
	} {
		if _, d := read(text); d == nil || !strings.HasPrefix(d.Span.String()+" "+d.Message, want) {
			t.Errorf("%.20q gave %v, want %s", text, d, want)
		}
	}
}

func TestSets(t *testing.T) {
	for text, want := range map[string]string{
		`(f)`: "", `(f :standard c)`: "a b c", `(f (:standard \ a) a)`: "b a", `(f :standard c \ a (b \ b))`: "b c",
		`(f %{two} \ x)`: "y", `(f (:include flags) r)`: "p q r", `(f (:include))`: "error", `(f :other)`: "error",
	} {
		c := new(testContext)
		got := strings.Join(Texts(Set{Context: c, Standard: []Word{{Text: "a"}, {Text: "b"}}}.Field(one(t, text))), " ")
		if len(c.problems) > 0 {
			got = "error"
		}
		if got != want {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
}

func TestConditions(t *testing.T) {
	for text, want := range map[string]bool{
		"true": true, "%{false}": false, "(and)": true, "(or)": false, "(not (= a b))": true, "(<> a a)": false,
		"(>= 5.3.0 4.08)": true, "(< 5.3.0 5.3)": false, "(and (<= a a) (or false (> b a)))": true,
	} {
		if c := new(testContext); Holds(c, one(t, text)) != want || len(c.problems) > 0 {
			t.Errorf("%s is not %t: %v", text, want, c.problems)
		}
	}
}

func TestGlobsAndPredicates(t *testing.T) {
	for text, want := range map[string]string{
		"(*.ml)": "a.ml", "(**.ml)": "a.ml .b.ml", "(*.{ml,mli})": "a.ml a.mli", "([!a]?)": "c1", "([a-)": "",
		`(:standard \ a.*)`: ".b.ml c1", "((not *.ml*) a.ml)": "a.ml .b.ml c1", "((and a* *i))": "a.mli",
	} {
		var got []string
		for name := range strings.FieldsSeq("a.ml a.mli .b.ml c1") {
			if Selects(one(t, text).Items, name, true) {
				got = append(got, name)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s selects %v, want %s", text, got, want)
		}
	}
}

// FuzzRead holds that any text gives a located error, or else nodes that the rest of the package can take.
func FuzzRead(f *testing.F) {
	f.Add("(library (name a) (modules :standard \\ b) (enabled_if (< %{a:b} 4)))")
	f.Add("(rule (with-stdout-to a (progn (run b \"c\\n\") (echo \"\\| d\n))))")
	f.Fuzz(func(t *testing.T, text string) {
		nodes, problem := read(text)
		c := new(testContext)
		if problem != nil {
			c.Report(problem)
		}
		for _, stanza := range nodes {
			c.problems = append(c.problems, Check(stanza)...)
			stanza.Walk(func(n *Node) {
				if problem := CheckAction(n); problem != nil {
					c.Report(problem)
				}
				Set{Context: c}.Field(n)
				Holds(c, n)
				Selects(n.Items, "name", true)
			})
		}
		for _, d := range c.problems {
			if at := d.Span; !at.Valid() || at.Start > at.End || int(at.End) > len(at.File.Text) {
				t.Errorf("%q is about no place", d.Message)
			}
		}
	})
}
