package grammar

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/grammar/lr"
	"pocaml/internal/diag"
)

var conflictCode = diag.Code{Name: "grammar-conflict"}

// maxExplained is how many conflicts get a message. Curing one usually cures many.
const maxExplained = 5

// group is the conflicts that one production of the text loses in the same way.
type group struct {
	conflict       // the first of them
	tokens   []int // of them all
}

// explain warns of conflicts.
func (g *grammar) explain(conflicts []conflict) {
	type key struct {
		chosen, passed *alternative
		atEnd          bool
	}
	var groups []*group
	known := map[key]*group{}
	for _, c := range conflicts {
		k := key{passed: g.productions[c.passed].alternative}
		if c.chosen != lr.Shift {
			k.chosen = g.productions[c.chosen].alternative
		} else if c.token == lr.End {
			k = key{atEnd: true} // they all have one cure
		}
		if known[k] == nil {
			known[k] = &group{conflict: c}
			groups = append(groups, known[k])
		}
		if !slices.Contains(known[k].tokens, c.token) {
			known[k].tokens = append(known[k].tokens, c.token)
		}
	}
	slices.SortStableFunc(groups, func(a, b *group) int { return a.passed - b.passed })
	for i, c := range groups {
		if rest := len(groups) - i; i >= maxExplained && rest > 1 {
			g.problems.Add(diag.Warningf(conflictCode, g.productions[c.passed].place(),
				"there are %d more conflicts, of which the first is here", rest))
			return
		}
		g.problems.Add(g.explanation(c))
	}
}

func (g *grammar) explanation(c *group) *diag.Diagnostic {
	passed := g.productions[c.passed]
	if c.token == lr.End && c.chosen == lr.Shift {
		return diag.Warningf(conflictCode, passed.place(),
			"the input could end after this `%s`, but it could also go on, so the parser never stops here",
			passed.left.name).Hintf("end the start symbol's productions with a token such as `EOF`")
	}
	token := g.symbols[c.token].shown
	var text strings.Builder
	if c.chosen == lr.Shift {
		fmt.Fprintf(&text, "at %s, the parser could end this `%s` or read on; it reads on",
			g.listed(c.tokens), passed.left.name)
	} else {
		fmt.Fprintf(&text, "at %s, the parser could end this `%s` or an earlier `%s`; it takes the earlier",
			g.listed(c.tokens), passed.left.name, g.productions[c.chosen].left.name)
	}
	lost, won := g.automaton.Example(c.state, c.token, c.passed, c.chosen)
	sameSymbols := true
	if lost != nil && won != nil {
		read := g.automaton.Symbols(lost)
		if sameSymbols = slices.Equal(read, g.automaton.Symbols(won)); sameSymbols {
			fmt.Fprintf(&text, "\nfor example, in  %s", strings.TrimSpace(g.words(read)+" • "+token))
		}
		// What the two readings share on the outside says nothing.
		for len(lost) > 1 && len(won) > 1 && lost[0] == won[0] && !g.shows(lost[0], lost[1:], c.token) {
			lost, won = lost[1:], won[1:]
		}
		fmt.Fprintf(&text, "\nit reads         %s\nand not          %s", g.bracketed(won), g.bracketed(lost))
	}
	d := diag.Warningf(conflictCode, passed.place(), "%s", text.String())
	if c.chosen == lr.Shift {
		return d.Hintf("%s", g.precedenceAdvice(passed, g.symbols[c.token]))
	}
	d.Notef(g.productions[c.chosen].place(), "this is the production that it takes")
	if !sameSymbols && g.method == lr.LALR {
		return d.Hintf("this conflict comes from the LALR method; Menhir's would tell the two apart")
	}
	return d.Hintf("precedence cannot settle this: merge the two productions, or make a rule `%%inline` " +
		"so that the parser need not choose so soon")
}

// shows reports whether outer is needed to see the token, since no inner item has more to read.
func (g *grammar) shows(outer lr.Item, inner lr.Reading, token int) bool {
	for i, it := range inner {
		if read := it.Dot + min(1, len(inner)-1-i); read < len(g.productions[it.Production].symbols) {
			return false
		}
	}
	return token != lr.End && outer.Dot+1 < len(g.productions[outer.Production].symbols)
}

func (g *grammar) words(symbols []int) string {
	var names []string
	for _, s := range symbols {
		names = append(names, g.symbols[s].shown)
	}
	return strings.Join(names, " ")
}

// listed names some tokens, or the first few of many.
func (g *grammar) listed(tokens []int) string {
	const most = 4
	var names []string
	for _, t := range tokens[:min(most, len(tokens))] {
		if t == lr.End {
			names = append(names, g.symbols[t].shown)
		} else {
			names = append(names, "`"+g.symbols[t].shown+"`")
		}
	}
	if len(tokens) > most {
		names[most-1] = fmt.Sprintf("%d more tokens", len(tokens)-most+1)
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return names[0]
}

// bracketed writes a reading with each production under way as [left: right].
func (g *grammar) bracketed(r lr.Reading) string {
	p := g.automaton.Productions[r[0].Production]
	middle, rest := "•", p.Right[r[0].Dot:]
	if len(r) > 1 {
		// A production of one symbol only passes its inner one on.
		if middle, rest = g.bracketed(r[1:]), rest[1:]; len(p.Right) == 1 {
			return middle
		}
	}
	inside := strings.TrimSpace(g.words(p.Right[:r[0].Dot]) + " " + middle + " " + g.words(rest))
	return "[" + g.symbols[p.Left].shown + ": " + inside + "]"
}

// precedenceAdvice says which declaration would settle a shift of a token against a reduction.
func (g *grammar) precedenceAdvice(p *production, token *symbol) string {
	switch decider := p.decider(); {
	case p.standard:
		return fmt.Sprintf("`%s` can both continue this and start what follows it: put a token between the two, "+
			"or write the rule out and give it a `%%prec`", token.shown)
	case decider == nil:
		advice := fmt.Sprintf("to keep that, end this production with `%%prec LOW` and declare `%%nonassoc LOW` "+
			"on a line above that of `%s`\nwith the lines the other way round, the production ends first", token.shown)
		if i := slices.IndexFunc(p.symbols, g.isOperator); i >= 0 && !g.yacc {
			advice = fmt.Sprintf("a production takes its precedence from a token of its own, so make `%s` `%%inline` "+
				"and declare its tokens with `%%left` or `%%right`", p.symbols[i].name)
		}
		return advice
	case decider == token:
		return fmt.Sprintf("declare `%%left %s` to end this production first, or `%%right %[1]s` to read on",
			token.shown)
	case decider.level > 0 && token.level > 0:
		return "several productions could end here, and their precedences disagree"
	default:
		return fmt.Sprintf("give `%s` and `%s` each a line with `%%left`, `%%right` or `%%nonassoc`\n"+
			"the later line wins: `%[2]s` to read on, `%[1]s` to end this production first",
			decider.shown, token.shown)
	}
}

// isOperator reports whether s is a rule that only chooses among tokens.
func (g *grammar) isOperator(s *symbol) bool {
	return !s.terminal && !slices.ContainsFunc(s.alternatives, func(alt *alternative) bool {
		return len(alt.right) != 1 || !alt.right[0].terminal
	})
}
