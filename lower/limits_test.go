package lower_test

import (
	"strings"
	"testing"

	"pocaml/internal/source"
	"pocaml/parse"
)

func TestLimitsOfArity(t *testing.T) {
	top := newTopLevel(t)
	parameters := func(n int) string { return strings.Repeat(" (_ : int)", n) }
	for text, want := range map[string]string{
		"let f = [ fun" + parameters(2000) + " -> 0 ]":                    "",
		"let f = [ fun" + parameters(2001) + " -> 0 ]":                    "at most 2000 parameters",
		"let f" + parameters(2001) + " = 0 let g = f 1":                   "at most 2000 parameters",
		"let f" + parameters(3001) + " = 0 let n = f" + repeat("1", 3001): "",
		"let f g x = g" + repeat("(succ x)", 3001):                        "at most 3000 arguments",
	} {
		tree, _ := parse.Phrase(source.New("phrase", source.ML, []byte(text)))
		phrase, diags := top.checker.Phrase(tree)
		if diags.HasErrors() {
			t.Fatalf("%.40s: %v", text, diags)
		}
		got := ""
		if _, diags = top.session.Phrase(phrase.Program, nil); diags.HasErrors() {
			got = diags[0].Message
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%.40s: got %q, want %q", text, got, want)
		}
	}
}

func repeat(argument string, n int) string { return strings.Repeat(" "+argument, n) }
