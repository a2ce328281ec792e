package source

import "testing"

func TestDecode(t *testing.T) {
	for name, c := range map[string]struct{ saved, want string }{
		"empty":             {"", ""},
		"byte-order mark":   {"\uFEFFlet", "let"},
		"CRLF":              {"a\r\n\"b\r\nc\"\r\n", "a\n\"b\nc\"\n"},
		"lone CR":           {"a\rb", "a\rb"},
		"Latin-1":           {"\"caf\xe9\"", "\"caf\xe9\""},
		"UTF-16 LE":         {"\xff\xfea\x00\xe9\x00\r\x00\n\x00", "aé\n"},
		"UTF-16 BE, a pair": {"\xfe\xff\xd8\x3d\xdc\x2b", "🐫"},
		"UTF-16 cut short":  {"\xff\xfea\x00b", "a\uFFFD"},
	} {
		if got := Decode([]byte(c.saved)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestPositions(t *testing.T) {
	f := New("f.ml", ML, []byte("ab\né x\n"))
	for offset, want := range map[int]Position{0: {1, 1}, 2: {1, 3}, 3: {2, 1}, 6: {2, 3}, 8: {3, 1}, 99: {3, 1}} {
		if got := f.Position(offset); got != want {
			t.Errorf("offset %d: got %v, want %v", offset, got, want)
		}
	}
	if got := f.Line(2); got != "é x" {
		t.Errorf("line 2 is %q", got)
	}
	if got := f.Span(6, 7).String(); got != "f.ml:2:3" {
		t.Errorf("the span prints as %q", got)
	}
}

func TestKindOf(t *testing.T) {
	for name, want := range map[string]Kind{"a.ml": ML, "A.ML": ML, "a.PML": PML, "a.mli": MLI, "script": ML,
		"a.pml/b": ML} {
		if got := KindOf(name); got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
