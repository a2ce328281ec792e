package grammar

import (
	"slices"

	"pocaml/generate/grammar/lr"
)

// An entry of the action table is fail, or odd for a shift, or else a reduction. A row has one for
// each terminal. That of lr.End, which is never read, says what to do before a token is: reduce, or
// with fail ask for one. A last entry is for when an error has popped the stack down to this state:
// what the grammar itself says about `error`, without the state's default reduction.
const fail = 0

func shiftTo(state int) int       { return 2*state + 1 }
func reduceBy(production int) int { return 2*production + 2 }
func isShift(entry int) bool      { return entry%2 == 1 }

// conflict is a choice that no declaration settles. It is between two productions, or one and
// lr.Shift. At lr.End the latter stands for reading on where the sentence could end.
type conflict struct {
	state, token   int
	chosen, passed int
}

// verdict is what precedence says of a shift against a reduction.
type verdict uint8

const (
	undecided verdict = iota
	shift
	reduce
	neither
)

func (g *grammar) verdict(token, production int) verdict {
	decider := g.productions[production].decider()
	switch t := g.symbols[token].precedence; {
	case decider == nil || decider.level == 0 || t.level == 0:
		return undecided
	case t.level > decider.level:
		return shift
	case t.level < decider.level:
		return reduce
	default:
		return [...]verdict{left: reduce, right: shift, nonassoc: neither}[t.assoc]
	}
}

// resolver makes one row of the action table.
type resolver struct {
	*grammar
	state     int
	row       []int
	forbids   bool // %nonassoc has made some token an error
	conflicts []conflict
}

// actions returns the action table, and the conflicts that it settles by default.
func (g *grammar) actions() (table []int, conflicts []conflict) {
	for state := range g.automaton.States {
		r := g.resolve(state)
		table, conflicts = append(table, r.row...), append(conflicts, r.conflicts...)
	}
	return table, conflicts
}

// reductionsClash reports whether some token leaves a choice between two reductions.
func (g *grammar) reductionsClash() bool {
	_, conflicts := g.actions()
	return slices.ContainsFunc(conflicts, func(c conflict) bool { return c.chosen != lr.Shift })
}

func (g *grammar) resolve(state int) *resolver {
	r := &resolver{grammar: g, state: state, row: make([]int, len(g.tokenSymbols))}
	s := g.automaton.States[state]
	for token := range r.row {
		var reductions []int
		for _, reduction := range s.Reductions {
			if reduction.Lookahead.Has(token) {
				reductions = append(reductions, reduction.Production)
			}
		}
		switch target := s.Target(token); {
		case target < 0:
			r.row[token] = r.earliest(token, reductions)
		case g.yacc:
			r.row[token] = r.asYacc(token, target, reductions)
		default:
			r.row[token] = r.asMenhir(token, target, reductions)
		}
	}
	uncovered := r.row[lr.Error]
	if g.yacc {
		r.finishAsYacc()
	} else {
		r.finishAsMenhir(s)
	}
	r.row = append(r.row, uncovered)
	return r
}

// earliest picks the production that comes first in the text. Accepting counts as the last.
func (r *resolver) earliest(token int, reductions []int) int {
	if len(reductions) == 0 {
		return fail
	}
	chosen := reductions[max(0, slices.IndexFunc(reductions, func(p int) bool { return p >= len(r.starts) }))]
	for _, passed := range reductions {
		if passed != chosen {
			r.conflicts = append(r.conflicts, conflict{r.state, token, chosen, passed})
		}
	}
	return reduceBy(chosen)
}

// asYacc lets the shift meet each reduction in turn, until one beats it.
func (r *resolver) asYacc(token, target int, reductions []int) int {
	entry := shiftTo(target)
	for i, production := range reductions {
		switch r.verdict(token, production) {
		case undecided:
			r.conflicts = append(r.conflicts, conflict{r.state, token, lr.Shift, production})
		case reduce:
			return r.earliest(token, reductions[i:])
		case neither:
			entry = fail
		case shift:
		}
	}
	return entry
}

// asMenhir heeds precedence only where it says the same of every reduction.
func (r *resolver) asMenhir(token, target int, reductions []int) int {
	all := func(v verdict) bool {
		return !slices.ContainsFunc(reductions, func(p int) bool { return r.verdict(token, p) != v })
	}
	switch {
	case all(shift):
	case all(neither):
		r.forbids = true
		return fail
	case all(reduce) && len(reductions) == 1:
		return reduceBy(reductions[0])
	default:
		for _, production := range reductions {
			r.conflicts = append(r.conflicts, conflict{r.state, token, lr.Shift, production})
		}
	}
	return shiftTo(target)
}

// sole returns the reduction that is all that some entries do besides failing, or else fail.
func sole(entries []int) int {
	only := fail
	for _, entry := range entries {
		if isShift(entry) || entry != fail && only != fail && entry != only {
			return fail
		}
		only = max(only, entry)
	}
	return only
}

func fill(entries []int, with int) {
	for i, entry := range entries {
		if entry == fail {
			entries[i] = with
		}
	}
}

// finishAsYacc makes a state with one reduction and no shift reduce without reading. Any other
// takes a token named EOF for the end of the sentence.
func (r *resolver) finishAsYacc() {
	onError := r.row[lr.Error] // a reduction at `error` alone does not count
	if only := sole(r.row); only != fail {
		if r.row[lr.Error] = fail; sole(r.row) != fail {
			fill(r.row, only)
			return
		}
		r.row[lr.Error] = onError
	}
	if eof := r.eof(); eof != lr.End && r.row[eof] == fail {
		r.row[eof] = r.row[lr.End]
	}
	r.row[lr.End] = fail
}

// eof returns the number of the token named EOF, or lr.End.
func (g *grammar) eof() int {
	return max(lr.End, slices.IndexFunc(g.tokenSymbols, func(s *symbol) bool { return s.name == "EOF" }))
}

// finishAsMenhir makes a state with one reduction and no shift reduce whatever comes. It reads a
// token first, unless the sentence must end here. A state with more to choose from always reads.
func (r *resolver) finishAsMenhir(s *lr.State) {
	atEnd, tokens := r.row[lr.End], r.row[lr.End+1:]
	only := sole(tokens)
	if !r.forbids && slices.Max(tokens) == fail {
		fill(tokens, atEnd)
		return
	}
	if r.row[lr.End] = fail; atEnd != fail && atEnd != only {
		r.conflicts = append(r.conflicts, conflict{r.state, lr.End, lr.Shift, atEnd/2 - 1})
	}
	if !r.forbids {
		fill(tokens, only)
	}
	best, priority := fail, 0
	for _, reduction := range s.Reductions {
		switch p := r.productions[reduction.Production].left.onError; {
		case !slices.Contains(tokens, reduceBy(reduction.Production)):
		case p > priority:
			best, priority = reduceBy(reduction.Production), p
		case p == priority:
			best = fail
		}
	}
	fill(tokens, best)
}

// gotos packs the states that follow reductions: that for a nonterminal n and an uncovered state s
// is cells[base[n]+s]. The columns overlap wherever they have gaps, since no other entry
// is ever asked for (Tarjan and Yao, "Storing a sparse table", 1979).
func (g *grammar) gotos() (base, cells []int) {
	columns := make([][]lr.Move, len(g.symbols)) // in which Symbol is the state
	for state, s := range g.automaton.States {
		for _, m := range s.Moves {
			columns[m.Symbol] = append(columns[m.Symbol], lr.Move{Symbol: state, Target: m.Target})
		}
	}
	base = make([]int, len(g.symbols))
	for n := len(g.tokenSymbols); n < len(columns); n++ {
		for slices.ContainsFunc(columns[n], func(m lr.Move) bool {
			return base[n]+m.Symbol < len(cells) && cells[base[n]+m.Symbol] != 0
		}) {
			base[n]++
		}
		for _, m := range columns[n] {
			cells = append(cells, make([]int, max(0, base[n]+m.Symbol+1-len(cells)))...)
			cells[base[n]+m.Symbol] = m.Target
		}
	}
	return base, cells
}
