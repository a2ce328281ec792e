package diag

import (
	"strings"
	"testing"

	"pocaml/internal/source"
)

func TestNearest(t *testing.T) {
	known := []string{"length", "map", "mapi", "filter", "List", "x", "print_endline"}
	for name, want := range map[string]string{
		"lenght": "length", "mpa": "map", "Lst": "List", "list": "List", "X": "x", "print_endl": "print_endline",
		"y": "", "fold": "", "map": "mapi",
	} {
		if got := Nearest(name, known); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestDistance(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{
		{"", "abc", 3}, {"abc", "", 3}, {"abc", "abc", 0},
		{"abc", "acb", 1}, {"kitten", "sitting", 3}, {"ca", "abc", 3},
	} {
		if got := Distance(c.a, c.b); got != c.want {
			t.Errorf("%q, %q: got %d, want %d", c.a, c.b, got, c.want)
		}
	}
}

// between returns the span that « and » mark in a text.
func between(name, marked string) source.Span {
	before, rest, _ := strings.Cut(marked, "«")
	inside, after, _ := strings.Cut(rest, "»")
	f := &source.File{Name: name, Text: before + inside + after}
	return f.Span(len(before), len(before)+len(inside))
}

func TestExcerpts(t *testing.T) {
	long := strings.Repeat("a", 200)
	for name, c := range map[string]struct{ marked, want string }{
		"tabs":            {"\ta\t«b»", "  1 |     a   b\n    |         ^\n"},
		"wide characters": {"日本 «語»", "  1 | 日本 語\n    |      ^^\n"},
		"combining mark":  {"e\u0301 «x»", "  1 | e\u0301 x\n    |   ^\n"},
		"escapes":         {"\x1b[2J\xe9 «x»", "  1 | \\x1B[2J\\xE9 x\n    |             ^\n"},
		"empty span":      {"ab«»\n", "  1 | ab\n    |   ^\n"},
		"whole file":      {"«»ab", ""},
		"two lines":       {"a «b\n  c» d", "  1 | a b\n    |   ^\n  2 |   c d\n    |   ^\n"},
		"many lines":      {"«a\nb\nc\nd\ne»", "  1 | a\n    | ^\n  2 | b\n    | ^\n ...\n  5 | e\n    | ^\n"},
		"long line": {long + "«x»" + long,
			"  1 | ..." + long[:40] + "x" + long[:40] + "...\n    | " + strings.Repeat(" ", 43) + "^\n"},
	} {
		_, got, _ := strings.Cut(Errorf(between("f.ml", c.marked), "m").String(), "\n")
		if got != c.want {
			t.Errorf("%s: got\n%swant\n%s", name, got, c.want)
		}
	}
}

func TestRender(t *testing.T) {
	at := between("\x1b]0;f.ml", "let «x»")
	list := List{
		Warningf(Code{26, "unused"}, at, "first\nmore").Notef(source.Span{}, "a note").Hintf("a \a hint"),
		Errorf(source.Span{}, "second"),
	}
	var plain, coloured strings.Builder
	Render(&plain, list, false)
	Render(&coloured, list, true)
	want := `\x1B]0;f.ml:1:5: warning: first [unused]
  more
  1 | let x
    |     ^
note: a note
hint: a \x07 hint

error: second
`
	if plain.String() != want {
		t.Errorf("got\n%swant\n%s", plain.String(), want)
	}
	if !strings.Contains(coloured.String(), "\x1b[1;31merror:\x1b[0m") {
		t.Errorf("no red in %q", coloured.String())
	}
}
