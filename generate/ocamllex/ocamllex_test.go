package ocamllex

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pocaml/generate/weave"
	"pocaml/internal/source"
)

func fileOf(text string) *source.File { return source.New("lexer.mll", source.ML, []byte(text)) }

func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"'a'", "'b'", "_", "['a' 'c']", "[^ 'b']", `"ab"`, `""`, "(_ # 'a')"}[r.IntN(8)]
	}
	a, b := randomPattern(r, depth-1), randomPattern(r, r.IntN(depth))
	return "(" + []string{a + " " + b, a + "|" + b, a + "*", a + "+", a + "?", a + " as x"}[r.IntN(6)] + ")"
}

// ends is the plain meaning of an expression: where a match that starts at one of some places can end.
func ends(r *regexp, text string, from map[int]bool) map[int]bool {
	to := map[int]bool{}
	switch r.op {
	case oneOf:
		for i := range from {
			if i < len(text) && r.set.has(int(text[i])) {
				to[i+1] = true
			}
		}
	case sequence, bind:
		to = from
		for _, part := range r.parts {
			to = ends(part, text, to)
		}
	case choice:
		for _, part := range r.parts {
			for i := range ends(part, text, from) {
				to[i] = true
			}
		}
	case repeat:
		for range len(text) + 1 {
			for i := range from {
				to[i] = true
			}
			from = ends(r.parts[0], text, to)
		}
	}
	return to
}

func TestTheAutomatonAcceptsWhatTheFirstMatchingClauseDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		text := fmt.Sprintf("rule r = parse %s {} | %s {}", randomPattern(random, 3), randomPattern(random, 2))
		l, problem := read(fileOf(text))
		if problem != nil {
			t.Fatal(text, problem)
		}
		g, clauses := &graph{}, l.rules[0].clauses
		a := g.determinise(g.patterns(clauses), false)
		for range 20 {
			input, state := "", 0
			for range random.IntN(6) {
				c := "abc"[random.IntN(3)]
				if input += string(c); state != none && a.states[state].next != nil {
					state = a.states[state].next[a.class[c]]
				} else {
					state = none
				}
			}
			got, want := none, none
			if state != none {
				got = a.states[state].clause
			}
			for i := len(clauses) - 1; i >= 0; i-- {
				if ends(clauses[i].pattern, input, map[int]bool{0: true})[len(input)] {
					want = i
				}
			}
			if got != want {
				t.Fatalf("%s on %q gives clause %d, want %d", text, input, got, want)
			}
		}
	}
}

func TestMistakes(t *testing.T) {
	doubling := "let a0 = 'a'\n"
	for i := range 40 {
		doubling += fmt.Sprintf("let a%d = a%d a%[2]d\n", i+1, i)
	}
	deep, exponential := strings.Repeat("(", 5000), "_* 'a'"+strings.Repeat(" _", 20)
	for text, want := range map[string]string{
		"":    "1:1: error: expected `let` or `rule`, but found the end of the file",
		"{ x": "1:1: error: this `{` is never closed",
		"let digit = '0'\nrule t = parse digt {}":  "2:16: error: no regular expression is named `digt`",
		"rule t = parse 'ab' {}":                   "1:16: error: this is not a well-formed character or string",
		`rule t = parse "ab" # 'a' {}`:             "1:21: error: `#` needs a set of characters on each side",
		"rule t = parse _ as Big {}":               "1:21: error: `Big` cannot be the name of a variable",
		"rule t = parse _ {}\nrule u = parse _ {}": "2:1: error: expected `and`, but found `rule`",
		"rule t = parse _ {} and t = parse _ {}":   "1:25: error: there is already a rule named `t`",
		"rule t = parse _ | eof":                   "1:23: error: expected an action in braces",
		"rule t = parse _ { \"} }":                 "1:20: error: this string is never closed",
		"rule t = parse\n  _ { 1 + }":              "2:10: error: expected an expression after `+`, but found the end",
		"rule t = parse " + deep:                   "error: this is nested more than 1000 deep",
		doubling:                                   "error: this is too large",
		"rule t = parse " + exponential + " {}":    "1:6: error: the automaton for the rule `t` is",
	} {
		if _, problems := File(fileOf(text)); len(problems) != 1 || !strings.Contains(problems[0].String(), want) {
			t.Errorf("%.60q gives %v, want %s", text, problems, want)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add("{ let n = '}' } let d = ['0'-'9'] refill { f }\n" +
		"rule a x = shortest d+ as s | (''' as c)? eof { s, c } and b = parse _ # 'a' {} {}")
	f.Add("rule a = parse (\"\\065\" as x | _* as x) (* \"*)\" *) { {|}|} x }")
	f.Fuzz(func(t *testing.T, text string) {
		file := fileOf(text)
		tree, problems := File(file)
		weave.Walk([]any{tree, problems}, func(place any) bool {
			s, ok := place.(*source.Span)
			if ok && s.Valid() && (s.File != file || s.Start > s.End || int(s.End) > len(file.Text)) {
				t.Fatalf("the span %d-%d is not in the file", s.Start, s.End)
			}
			return true
		})
	})
}
