package typecheck_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/parse"
	"pocaml/typecheck"
)

var library = load.NewLibrary(os.DirFS(".."))

// newSession starts a session that finds only the library.
func newSession() *typecheck.Session { return typecheck.NewSession(load.New(library)) }

func parsed(text string) (*ast.File, diag.List) {
	return parse.File(load.NewSource("main.ml", []byte(text)))
}

func check(s *typecheck.Session, text string) (*typed.Program, diag.List) {
	return s.Program(&typecheck.Source{
		Name: "Main", Implementation: func() (*ast.File, diag.List) { return parsed(text) },
	})
}

func render(list diag.List) string {
	var b strings.Builder
	diag.Render(&b, list, false)
	return b.String()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// readCases returns the cases of a file in testdata. Blank lines separate them.
func readCases(tb testing.TB, name string) []string {
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n\n")
}

// TestAccepted compares signatures with those that `ocamlopt -i` printed.
func TestAccepted(t *testing.T) {
	for _, c := range readCases(t, "accepted.txt") {
		text, want, _ := strings.Cut(c, "\n---\n")
		program, diagnostics := check(newSession(), text)
		if diagnostics.HasErrors() {
			t.Errorf("%s\n%s", text, render(diagnostics))
		} else if got := typecheck.Signature(program.Units[0]); oneLine(got) != oneLine(want) {
			t.Errorf("%s\ngot:\n%swant:\n%s", text, got, want)
		}
	}
}

// TestRejected runs programs that parse, and that `ocamlopt` refuses for one reason.
func TestRejected(t *testing.T) {
	for _, text := range readCases(t, "rejected.txt") {
		if _, syntax := parsed(text); syntax.HasErrors() {
			t.Errorf("%s\n%s", text, render(syntax))
		}
		_, diagnostics := check(newSession(), text)
		errors := slices.DeleteFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Severity != diag.Error })
		if len(errors) != 1 || !errors[0].Span.Valid() {
			t.Errorf("%s\nwant one located error, got:\n%s", text, render(errors))
		}
	}
}

// TestFixes applies the fix of each message in the snapshots, which must then be gone.
func TestFixes(t *testing.T) {
	files, _ := filepath.Glob("../test/errors/types/*.ml")
	fixes := 0
	for _, file := range files {
		saved, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		_, before := check(newSession(), string(saved))
		for _, d := range before {
			if len(d.Fix) == 0 {
				continue
			}
			fixes++
			text := applied(string(saved), d.Fix)
			_, after := check(newSession(), text)
			if slices.ContainsFunc(after, func(left *diag.Diagnostic) bool {
				unrelated := d.Severity == diag.Warning && left.Code != d.Code &&
					slices.ContainsFunc(before, func(old *diag.Diagnostic) bool { return old.Message == left.Message })
				return left.Span.Line() == d.Span.Line() && left.Severity <= d.Severity && !unrelated
			}) {
				t.Errorf("%s: the fix for %q gives\n%s", file, d.Message, strings.Split(text, "\n")[d.Span.Line()-1])
			}
		}
	}
	if fixes == 0 {
		t.Error("no message had a fix")
	}
}

// TestLibrary checks each library module against its interface, in sessions
// that run at once and share their syntax trees.
func TestLibrary(t *testing.T) {
	var wg sync.WaitGroup
	for _, name := range library.Names() {
		wg.Go(func() {
			program, _ := check(newSession(), "")
			if unit, err := program.Library(name); err != nil || unit.Body == nil {
				t.Errorf("%s: %v", name, err)
			}
		})
	}
	wg.Wait()
}

func TestPhrases(t *testing.T) {
	s := newSession()
	steps := []struct {
		text, want string
		raises     bool
	}{
		{text: "let r = ref []", want: "val r : '_weak1 list ref"},
		{text: `let () = r := [1]; 1 + ""`, want: "error"},
		{text: `let lost = r := ["a"]`, want: "val lost : unit", raises: true},
		{text: "let x = lost", want: "error"},
		{text: "let x = !r", want: "val x : string list"},
		{text: "type t = A", want: "type t = A"},
		{text: "type t = B let y = A", want: "type t = B val y : t"},
		{text: "open List", want: ""},
		{text: "let n = length x", want: "val n : int"},
	}
	for _, step := range steps {
		file, _ := parsed(step.text)
		got := "error"
		phrase, _ := s.Phrase(file)
		if phrase != nil {
			p := types.NewPrinter()
			p.Schemes = true
			got = strings.Join(p.Items(phrase.Items), " ")
		}
		if got != step.want {
			t.Errorf("%s: got %q, want %q", step.text, got, step.want)
		}
		if step.raises {
			s.Forget(phrase, 0)
		}
	}
	if items := s.Lookup("String.length"); len(items) != 1 || items[0].About().Doc == "" {
		t.Errorf("String.length means %v, want one documented value", items)
	}
}

func TestIndex(t *testing.T) {
	const text = "let outer = 1\nlet f param = let inner = param in inner + outer\nlet last = 2"
	s := newSession()
	s.Index = &typecheck.Index{}
	program, _ := check(s, text)
	at := strings.Index(text, "inner + ")

	var names []string
	for _, item := range s.Index.Scope(program.Units[0].Source, at)[:3] {
		names = append(names, item.About().Name)
	}
	if want := []string{"inner", "param", "outer"}; !slices.Equal(names, want) {
		t.Errorf("the scope starts with %v, want %v", names, want)
	}
	i := slices.IndexFunc(s.Index.Uses, func(use typecheck.Use) bool { return int(use.Span.Start) == at })
	if i < 0 || int(s.Index.Uses[i].Item.About().Span.Start) != strings.Index(text, "inner") {
		t.Error("the use of inner does not lead to its definition")
	}
}

func repeat(n int, line func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(line(i) + "\n")
	}
	return b.String()
}

// TestDoubling tries the ways in which a short program can describe a huge type.
func TestDoubling(t *testing.T) {
	doubled := func(format string) string {
		return repeat(40, func(i int) string { return fmt.Sprintf(format, i+1, i) })
	}
	for _, text := range []string{
		"let x0 = 1\n" + doubled("let x%d = (x%d, x%[2]d)"),
		"let f0 x = (x, x)\n" + doubled("let f%d x = f%d (f%[2]d x)"),
		"let f x0 =\n" + doubled("match (x%[2]d, x%[2]d) with x%[1]d ->") + "()",
		"let d x = (x, x) let () = ignore " + strings.Repeat("(d ", 40) + "1" + strings.Repeat(")", 40),
		"let f x = x let n = " + strings.Repeat("f ", 5000) + "1",
		"type t0 = int\n" + doubled("type t%d = t%d * t%[2]d"),
		"type 'a t0 = 'a * 'a\n" + doubled("type 'a t%d = 'a t%d t%[2]d"),
		"module type S0 = sig end\n" + doubled("module type S%d = sig module A : S%d module B : S%[2]d end") +
			"module F (X : S40) : S40 = X",
	} {
		_, diagnostics := check(newSession(), text)
		if !diagnostics.HasErrors() || !strings.Contains(diagnostics[0].Message, "too large") ||
			!diagnostics[0].Span.Valid() {
			t.Errorf("%.60s...\nwant a located refusal, got:\n%.500s", text, render(diagnostics))
		}
	}
}

func TestTooManyErrors(t *testing.T) {
	_, diagnostics := check(newSession(), repeat(500, func(i int) string { return fmt.Sprintf(`let x%d = 1 + ""`, i) }))
	if len(diagnostics) != 101 || !strings.Contains(diagnostics[100].Message, "more than 100 errors") {
		t.Errorf("got %d messages, want 100 errors and one that says why there are no more", len(diagnostics))
	}
}

// TestMissingArms applies the fix for a partial match.
func TestMissingArms(t *testing.T) {
	const todo = ` -> failwith "TODO"`
	for text, want := range map[string]string{
		"let f = function\n  | Some true -> 0": "\n  | Some true -> " +
			"0\n  | None" + todo + "\n  | Some false" + todo,
		"let f = function (0, []) -> match 1 with _ -> 2": "(match 1 with _ -> " +
			"2)\n  | (_, _)" + todo,
		"type _ t = A : int t | B : int t | C : bool t\nlet f : int t -> _ = function A -> 0": "A -> 0\n  | B" + todo,
	} {
		_, diagnostics := check(newSession(), text)
		if got := applied(text, diagnostics[0].Fix); !strings.HasSuffix(got, want) {
			t.Errorf("got:\n%s\nwant it to end in:\n%s", got, want)
		}
	}
}

func applied(text string, fix []diag.Edit) string {
	lastFirst := func(a, b diag.Edit) int { return int(b.Span.Start - a.Span.Start) }
	for _, edit := range slices.SortedFunc(slices.Values(fix), lastFirst) {
		text = text[:edit.Span.Start] + edit.Text + text[edit.Span.End:]
	}
	return text
}

// FuzzCheck looks for a text that makes the checker or the printer panic or hang.
func FuzzCheck(f *testing.F) {
	for _, c := range slices.Concat(readCases(f, "accepted.txt"), readCases(f, "rejected.txt")) {
		text, _, _ := strings.Cut(c, "\n---\n")
		f.Add(text)
	}
	f.Add("module N = lowercase let z = N.x")
	f.Fuzz(func(t *testing.T, text string) {
		s := newSession()
		s.Index = &typecheck.Index{}
		program, diagnostics := check(s, text)
		typecheck.Signature(program.Units[len(program.Units)-1])
		for _, d := range diagnostics {
			if !d.Span.Valid() {
				t.Errorf("this message has no place: %s", d.Message)
			}
		}
	})
}

// BenchmarkSession is what every build pays before it checks the user's code.
func BenchmarkSession(b *testing.B) {
	for b.Loop() {
		check(newSession(), `let () = List.iter (Printf.printf "%d") [1]`)
	}
}
