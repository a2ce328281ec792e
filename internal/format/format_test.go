package format

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func spell(args []Arg) string {
	names := [...]string{
		"int", "int32", "int64", "nativeint", "float", "char", "string", "bool", "a", "t", "r", "_r", "{", "(",
	}
	var words []string
	for _, arg := range args {
		words = append(words, names[arg.Kind]+spell(arg.Inner))
	}
	return strings.Join(words, " ")
}

func TestSignature(t *testing.T) {
	for text, want := range map[string]string{
		"100%% %@ %, %! @. @%%":     "",
		"%d %i %u %x %X %o %n %l":   "int int int int int int int int",
		"%ld %Lx %nu %lf":           "int32 int64 nativeint int",
		"%*.*f %.*s %-5s %b %C":     "int int float int string string bool char",
		"%a %t %r %_r %_d %_[a]":    "a t r _r",
		"%{%d%} %(%s%) %_(%c%)":     "{int (string char",
		"%[^]%%] @[<hov %d>@{<%s>@": "string int string",
		"@%d @;<%d 2>":              "int int",
	} {
		pieces, err := Parse(text)
		if got := spell(Signature(pieces)); err != nil || got != want {
			t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"a %z b":                  "%z: `%z` is not a conversion",
		"%5é":                     "%5é: `%5é` is not a conversion",
		"50%":                     "%: the format ends in the middle of a conversion",
		"%(%d":                    "%(: `%(` is never closed",
		"%[a-":                    "%[a-: this set of characters is never closed",
		"%_a":                     "%_a: `%_a` is not a conversion: only what is read can be skipped",
		"%*c":                     "%*c: `%*c` cannot take a `*`",
		"%99999999999d":           "%99999999999: the number in `%99999999999` is too large",
		"@[<%y>":                  "%y: `%y` is not a conversion",
		strings.Repeat("%(", 200): "%(: formats are nested more than 100 deep",
	} {
		_, err := Parse(text)
		if err == nil {
			t.Errorf("%q was accepted", text)
		} else if got := text[err.Start:err.End] + ": " + err.Message; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// The library and the runtime each have their own copy of the flags.
func TestFlagsAgree(t *testing.T) {
	flags := map[string]Style{
		"left": Left, "zeros": Zeros, "plus": Plus, "space": Space, "alternate": Alternate, "skip": Skip,
		"has_width": HasWidth, "has_precision": HasPrecision, "width_argument": WidthArgument,
		"precision_argument": PrecisionArgument, "size32": Size32, "size64": Size64, "size_native": SizeNative,
	}
	library, runtime := read(t, "../../stdlib/internal_format.ml"), read(t, "../../builtins/channels/format.c")
	for name, flag := range flags {
		if line := fmt.Sprintf("let %s = %#x\n", name, flag); !strings.Contains(library, line) {
			t.Errorf("the library lacks %q", line)
		}
	}
	definitions := regexp.MustCompile(`#define PML_STYLE_(\w+) \(1 << (\d+)\)`).FindAllStringSubmatch(runtime, -1)
	if len(definitions) == 0 {
		t.Error("the runtime defines no flags")
	}
	for _, d := range definitions {
		if shift, _ := strconv.Atoi(d[2]); flags[strings.ToLower(d[1])] != 1<<shift {
			t.Errorf("%s is wrong", d[0])
		}
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func FuzzParse(f *testing.F) {
	f.Add("%-+08.3Ld %*.*f %_[^]a-z%%] %(%{%s%}%) @[<v %d>@;<1 -2>@<3>@]%!")
	f.Fuzz(func(t *testing.T, text string) {
		pieces, err := Parse(text)
		if err != nil && (err.Start < 0 || err.Start >= err.End || err.End > len(text)) {
			t.Fatalf("the error %q is at %d-%d", err, err.Start, err.End)
		}
		if args := Signature(pieces); len(args) > len(text) {
			t.Fatalf("%d arguments", len(args))
		}
	})
}
