package lex

import (
	"strings"
	"testing"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"x' _ _y X1 \\#let":                    "x' _ _y X1 let",
		"1_000 0x1F 0b1L 0o7n 1. 1e3 0x1p-2":   "1_000 0x1F 0b1L 0o7n 1. 1e3 0x1p-2",
		"a+-b|>c@@d**e!=f":                     "a +- b |> c @@ d ** e != f",
		"[||] [|1|];;[<[>[@[@@[@@@":            "[| |] [| 1 |] ;; [< [> [@ [@@ [@@@",
		"a::b:=c:>d:e..f.%(g).h":               "a :: b := c :> d : e .. f .% ( g ) . h",
		"let* and+ let_ ~x:1 ?y:2 ~z ~-1":      "let* and+ let_ x 1 y 2 ~ z ~- 1",
		"'a 'a' '\\'' '\\065' '\\x41' 'b list": "' a a ' A A ' b list",
		"\"a\\n\\o101\\u{e9}\\\n   b\"":        "a\nAéb",
		"{|\\n\"|} {id||}|id} {a}":             "\\n\" |} { a }",
		"a (* (* *) \"*)\" '\"' it's *) b":     "a b",
		"#!/usr/bin/env pocaml\na":             "a",
		"a\n# 12 \"lexer.mll\"\nb #use":        "a b # use",
		"\"caf\xe9\" (* \xe9 *)":               "caf\xe9",
	} {
		tokens, _, diags := File(&source.File{Text: text})
		var words []string
		for _, token := range tokens[:len(tokens)-1] {
			words = append(words, token.Text)
		}
		if got := strings.Join(words, " "); got != want || len(diags) > 0 {
			t.Errorf("%q: got %q and %v, want %q", text, got, diags, want)
		}
	}
}

func TestRefusedFiles(t *testing.T) {
	for text, want := range map[string]string{
		"\x7fELF\x02\x01\x01\x00\x00\x00":     "binary file",
		"l\x00e\x00t\x00 \x00":                "UTF-16 without a byte-order mark",
		strings.Repeat(" ", source.MaxSize+1): "larger than the limit",
	} {
		if _, _, diags := File(&source.File{Text: text}); len(diags) != 1 || !strings.Contains(diags[0].Message, want) {
			t.Errorf("got %v, want one error about %q", diags, want)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add("let f ~x:y = 'a' :: \"b\\u{e9}\\\n \" (** c *) {d|e|d} 0x1.8p3 “f” \xe9\t'\\")
	f.Fuzz(func(t *testing.T, text string) {
		tokens, _, diags := File(source.New("f.ml", source.ML, []byte(text)))
		end := int32(0)
		for _, token := range tokens {
			if token.Start < end || token.End < token.Start {
				t.Fatalf("%+v is out of order", token)
			}
			if end = token.End; token.Kind == Bad && !diags.HasErrors() {
				t.Fatalf("%+v has no error", token)
			}
		}
		var shown strings.Builder
		diag.Render(&shown, diags, false)
		if strings.ContainsAny(shown.String(), "\x1b\a\b\r\x00") {
			t.Fatalf("a control character is in %q", shown.String())
		}
	})
}

// What a printer escapes is read back as the same name.
func TestKeywordsAreEscaped(t *testing.T) {
	for k := And; k < KindCount; k++ {
		if k == Or || k == True || k == False {
			continue
		}
		tokens, _, _ := File(&source.File{Text: ast.Escaped(k.String())})
		if tokens[0].Kind != Lower || tokens[0].Text != k.String() {
			t.Errorf("%v is written %s", k, ast.Escaped(k.String()))
		}
	}
}
