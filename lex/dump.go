package lex

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// Dump lists the tokens of f, one to a line: place, class and text.
func Dump(w io.Writer, f *source.File) diag.List {
	tokens, _, diags := File(f)
	var b strings.Builder
	for _, t := range tokens {
		class, text := t.Kind.String(), t.Text
		switch {
		case t.Kind.IsKeyword():
			class = "keyword"
		case t.Kind >= LParen:
			class = "symbol"
		case t.Kind == String || t.Kind == Char || t.Kind == Bad:
			text = strconv.Quote(text)
		}
		at := f.Position(int(t.Start))
		line := fmt.Sprintf("%-8s%-17s%s", fmt.Sprintf("%d:%d", at.Line, at.Column), class, text)
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	if _, err := io.WriteString(w, b.String()); err != nil {
		diags.Add(diag.Errorf(source.Span{}, "cannot write the tokens: %v", err))
	}
	return diags
}
