package parse

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

func parseText(kind source.Kind, text string) (*ast.File, diag.List) {
	return File(source.New("f", kind, []byte(text)))
}

// grouped returns the text of n with braces around each inner node that has parts.
func grouped(n ast.Node) string {
	var b strings.Builder
	at, text := n.Span().Start, n.Span().File.Text
	ast.Children(n, func(child ast.Node) {
		span, hasParts := child.Span(), false
		ast.Children(child, func(ast.Node) { hasParts = true })
		b.WriteString(text[at:span.Start])
		if _, isArm := child.(*ast.Arm); hasParts && span != n.Span() && !isArm {
			b.WriteString("{" + grouped(child) + "}")
		} else {
			b.WriteString(grouped(child))
		}
		at = span.End
	})
	return b.String() + text[at:n.Span().End]
}

func TestGrouping(t *testing.T) {
	for _, want := range []string{
		"{a - b} - {c * {d ** {e ** f}}}",
		"{{- a} ** b} * {- {f x}}",
		"a || {b && {{c = d} < {e @ {f ^ {g :: {h :: {i + j}}}}}}}",
		"a := {{b, c} := d}",
		"{a |> f} |> {g @@ x}",
		"f {{!a}.b} {{c.(i)}.[j]} {(Some x)}",
		"a + {b.c <- {d, e}}",
		"{if a then {b := c}}; d",
		"if a then {if b then c else {d, e}}",
		"a + {if b then c else {d + e}}",
		"a * {fun {x} -> {b; c}}",
		"match a with b -> {match c with d -> e | f -> g}",
		"match a with {{{A | {{B {C x}}, {y :: z}}} as w} | v} -> b",
		"{assert a} = {lazy b}",
		"{f a} - 1",
		"(x : {{a * {b list}} -> {l:c -> {?m:d -> e}}})",
	} {
		file, diags := parseText(source.ML, strings.NewReplacer("{", "", "}", "").Replace(want))
		if len(diags) > 0 {
			t.Errorf("%s: %v", want, diags)
		} else if got := grouped(file.Items[0]); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLiterals(t *testing.T) {
	for text, want := range map[string]string{
		"-4611686018427387904": "-4611686018427387904", "0x7FFFFFFFFFFFFFFF": "-1", "0b1_01": "5", "0o17": "15",
		"017":         "17",
		"0xFFFFFFFFl": "-1l", "-9223372036854775808L": "-9223372036854775808L", "+3n": "3n", "- (1)": "-1",
		"1_0.5e1": "105.", "0x1.8": "1.5", "-.0.": "-0.", "1e999": "+Inf", `'\o101'`: "'A'",
	} {
		file, diags := parseText(source.ML, text)
		if len(diags) > 0 {
			t.Errorf("%s: %v", text, diags)
		} else if got := file.Items[0].(*ast.EvalItem).Expr.(*ast.Literal).Value.GoString(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestPMLOnly(t *testing.T) {
	for _, text := range []string{"let rec mod a b = mod (a mod b) b", "let f = fold (mod 7) mod",
		"let u : () -> () = f"} {
		if _, diags := parseText(source.PML, text); len(diags) > 0 {
			t.Errorf("%s: %v", text, diags)
		}
		if _, diags := parseText(source.ML, text); !diags.HasErrors() {
			t.Errorf("%s is accepted as OCaml", text)
		}
	}
}

func TestDocs(t *testing.T) {
	for _, c := range []struct {
		kind source.Kind
		text string
		want []string
	}{
		{source.MLI, "(** module *)\n\nval a : t\n(** A *)\nval b : t\nval c : t (** C *)\n\n(** D *)\nval d : t",
			[]string{"A", "", "C", "D"}},
		{source.ML, "let a = 1\n(** B *)\nlet b = 2\n\nlet c = 3\n(** C *)\n\n(** loose *)\n\nlet d = 4",
			[]string{"", "B", "C", ""}},
	} {
		var got []string
		file, _ := parseText(c.kind, c.text)
		for _, item := range file.Items {
			if val, ok := item.(*ast.ValItem); ok {
				got = append(got, val.Doc)
			} else {
				got = append(got, item.(*ast.ValueItem).Bindings[0].Doc)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestPhrases(t *testing.T) {
	for text, want := range map[string]int{"1;; 2;;": 3, `";;" (* ;; *)`: -1, `"open;;`: -1, "é;;": 4} {
		if got := PhraseEnd(text); got != want {
			t.Errorf("%q ends at %d, want %d", text, got, want)
		}
	}
	file, diags := Phrase(&source.File{Text: "#show List.( @ );;"})
	if d, ok := file.Items[0].(*ast.DirectiveItem); len(diags) > 0 || !ok || d.Name.Text != "show" ||
		d.Arg.Text != "List.@" {
		t.Errorf("got %#v and %v", file.Items[0], diags)
	}
}

func TestDepth(t *testing.T) {
	for _, c := range [][4]string{
		{"let x = ", "(", "1", ")"}, {"let x = ", "[", "1", "]"}, {"let x = ", "", "1", "+1"},
		{"let x = ", "1::", "[]", ""},
		{"let x = ", "let y = 1 in ", "y", ""}, {"let x = ", "- ", "y", ""}, {"let x = ", "", "r", ".f"},
		{"let x = ", "! ", "r", ""}, {"let x = ", "{", "r", " with f=1}"}, {"let x = ", "if a then b else ", "c", ""},
		{"let f (", "Some ", "x)=1", ""}, {"let x = ", "begin ", "x", " end"}, {"module M = ", "F(", "X", ")"},
		{"type t = ", "a -> ", "a", ""}, {"type t = ", "", "a", " list"}, {"", "module M = struct ", "", " end"},
		{"let x = ", "", "o", "#m"}, {"class c = ", "object inherit ", "d", " end"}, {"type t = ", "<m:", "a", " >"},
		{"let x = ", "[%e ", "1", "]"}, {"let x = 1", " [@a 1", "", "]"}, {"let x = ", "a;%e ", "b", ""},
	} {
		nested := func(n int) string { return c[0] + strings.Repeat(c[1], n) + c[2] + strings.Repeat(c[3], n) }
		if _, diags := parseText(source.ML, nested(5000)); len(diags) > 0 {
			t.Errorf("%s 5000 deep: %v", nested(2), diags[0].Message)
		}
		_, diags := parseText(source.ML, nested(2*ast.MaxDepth))
		if len(diags) != 1 || !strings.Contains(diags[0].Message, "nested more than") {
			t.Errorf("%s too deep: %d messages", nested(2), len(diags))
		}
	}
}

// Far past the limit, a refusal takes little more memory than the tokens do.
func TestHugeNesting(t *testing.T) {
	const n = 1_000_000
	for _, text := range []string{
		strings.Repeat("(", 3*n) + "1" + strings.Repeat(")", 3*n), "1" + strings.Repeat(" + 1", n),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, diags := parseText(source.ML, text)
		runtime.ReadMemStats(&after)
		if len(diags) != 1 || !strings.Contains(diags[0].Message, "nested more than") {
			t.Errorf("%.10s...: got %d messages", text, len(diags))
		}
		if perByte := (after.TotalAlloc - before.TotalAlloc) / uint64(len(text)); perByte > 100 {
			t.Errorf("%.10s...: allocated %d bytes for each of the text", text, perByte)
		}
	}
}

// applyFix returns the text that a diagnostic's edits give.
func applyFix(text string, d *diag.Diagnostic) string {
	for _, edit := range slices.Backward(d.Fix) {
		text = text[:edit.Span.Start] + edit.Text + text[edit.Span.End:]
	}
	return text
}

// Every exact fix that the snapshots of messages offer mends its mistake.
func TestFixes(t *testing.T) {
	fixes := 0
	for name, text := range sources(t, "../test/errors/syntax") {
		_, before := parseText(source.ML, text)
		for _, d := range before {
			if d.Fix == nil {
				continue
			}
			fixes++
			if _, after := parseText(source.ML, applyFix(text, d)); len(after) >= len(before) {
				t.Errorf("%s: the fix does not help with\n%v", name, d)
			}
		}
	}
	if fixes == 0 {
		t.Error("found no fixes")
	}
}

func sources(t testing.TB, dir string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(path, ".ml") {
			var text []byte
			text, err = os.ReadFile(path)
			texts[path] = string(text)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

// checkTree holds the parser to its promises on any text.
func checkTree(kind source.Kind, text string) error {
	file, diags := parseText(kind, text)
	diag.Render(io.Discard, diags, true)
	var problem error
	ast.Inspect(file, func(n ast.Node) bool {
		if at := n.Span(); at.File != file.Source || at.Start > at.End || int(at.End) > len(file.Source.Text) {
			problem = fmt.Errorf("a %T is at %d-%d", n, at.Start, at.End)
		}
		if _, bad := n.(*ast.BadItem); bad && !diags.HasErrors() {
			problem = fmt.Errorf("the bad item at %v has no error", n.Span())
		}
		return true
	})
	return problem
}

// An editor sends every prefix of a file, and files with a word missing.
func TestBrokenText(t *testing.T) {
	text := sources(t, "testdata")["testdata/grammar.ml"]
	if _, diags := parseText(source.ML, text); len(diags) > 0 {
		t.Fatal(diags)
	}
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		for i := range paragraph {
			_, rest, _ := strings.Cut(paragraph[i:], " ")
			for _, broken := range []string{paragraph[:i], paragraph[:i] + rest} {
				if err := checkTree(source.ML, broken); err != nil {
					t.Fatalf("%v in\n%s", err, broken)
				}
			}
		}
	}
}

func FuzzFile(f *testing.F) {
	for _, dir := range []string{"testdata", "../test/errors/syntax"} {
		for _, text := range sources(f, dir) {
			for paragraph := range strings.SplitSeq(text, "\n\n") {
				f.Add(paragraph, uint8(source.ML))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, kind uint8) {
		if err := checkTree(source.Kind(kind%3), text); err != nil {
			t.Fatal(err)
		}
	})
}

func BenchmarkPrelude(b *testing.B) {
	text, err := os.ReadFile("../stdlib.pml")
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		File(&source.File{Kind: source.PML, Library: true, Text: string(text)})
	}
}
