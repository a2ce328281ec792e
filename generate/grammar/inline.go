package grammar

import (
	"slices"

	"pocaml/generate/grammar/lr"
)

// An %inline nonterminal never reaches the automaton. A production that mentions it is copied for
// each of its alternatives:
//
//	expr: expr op expr                       expr: expr PLUS expr
//	%inline op: PLUS | TIMES         =>          | expr TIMES expr
//
// Each copy remembers the alternatives that it was made from, since it must run all their actions.

// maxProductions is as many as an entry of the action table can tell apart.
const maxProductions = 32_000

// production is an alternative with one choice made for each inline symbol in it.
type production struct {
	*alternative
	inlined []*production // by symbol of the alternative; nil for one that is not inline
	symbols []*symbol     // what is left
	prec    *symbol       // what a %prec in it names, or nil
}

type inliner struct {
	*grammar
	done     map[*symbol][]*production
	underWay map[*symbol]bool
}

func (in *inliner) productionsOf(s *symbol) []*production {
	if all, ok := in.done[s]; ok {
		return all
	}
	if in.underWay[s] {
		in.errorf(s.at, "`%s` uses itself, so it cannot be inline", s.name).
			Hintf("remove `%%inline`, or in a `let` rule write `:=` for `==`")
		return nil
	}
	in.underWay[s] = true
	var all []*production
	for _, alt := range s.alternatives {
		all = append(all, in.copies(alt)...)
	}
	in.done[s] = all
	return all
}

func (in *inliner) copies(alt *alternative) []*production {
	copies := []*production{{alternative: alt, prec: alt.precedenceOf}}
	for _, s := range alt.right {
		if !s.inline {
			for _, p := range copies {
				p.inlined, p.symbols = append(p.inlined, nil), append(p.symbols, s)
			}
			continue
		}
		choices := in.productionsOf(s)
		var longer []*production
		size := 0
		for _, p := range copies {
			for _, choice := range choices {
				inlined := append(slices.Clone(p.inlined), choice)
				q := &production{alt, inlined, slices.Concat(p.symbols, choice.symbols), p.prec}
				if q.prec == nil {
					q.prec = choice.prec
				}
				if size += q.size(); len(longer) > maxProductions || size > 20*maxProductions {
					in.errorf(alt.place(), "with its inline rules written out, this production is too large").
						Hintf("remove `%%inline` from some of the rules that it uses")
					return nil
				}
				longer = append(longer, q)
			}
		}
		copies = longer
	}
	return copies
}

// size counts p's actions and symbols.
func (p *production) size() int {
	n := 1 + len(p.inlined)
	for _, inner := range p.inlined {
		if inner != nil {
			n += inner.size()
		}
	}
	return n
}

// decider returns the symbol whose precedence p has, or nil.
func (p *production) decider() *symbol {
	if p.prec != nil {
		return p.prec
	}
	for _, s := range slices.Backward(p.symbols) {
		if s.terminal {
			return s
		}
	}
	return nil
}

// flatten fills in g.productions and g.symbols, for the nonterminals that a start symbol leads to.
// The productions that accept come first, and the others in the order of the text, which settles
// conflicts between reductions.
func (g *grammar) flatten() *lr.Grammar {
	in := &inliner{g, map[*symbol][]*production{}, map[*symbol]bool{}}
	g.symbols = slices.Clone(g.tokenSymbols)
	reach := func(s *symbol) {
		if !s.terminal && s.number == 0 {
			s.number, g.symbols = len(g.symbols), append(g.symbols, s)
		}
	}
	for _, s := range g.starts {
		whole := &symbol{name: s.name, shown: s.name}
		reach(whole)
		accept := &alternative{branch: &branch{at: s.at}, left: whole}
		g.productions = append(g.productions, &production{alternative: accept, symbols: []*symbol{s}})
	}
	for i := 0; i < len(g.productions) && len(g.productions) <= maxProductions; i++ {
		for _, s := range g.productions[i].symbols {
			if !s.terminal && s.number == 0 {
				reach(s)
				g.productions = append(g.productions, in.productionsOf(s)...)
			}
		}
	}
	slices.SortStableFunc(g.productions[len(g.starts):], func(p, q *production) int { return g.textOrder(p.at, q.at) })
	flat := &lr.Grammar{Terminals: len(g.tokenSymbols), Symbols: len(g.symbols), Starts: len(g.starts)}
	for _, p := range g.productions {
		numbered := lr.Production{Left: p.left.number}
		for _, s := range p.symbols {
			numbered.Right = append(numbered.Right, s.number)
		}
		flat.Productions = append(flat.Productions, numbered)
	}
	return flat
}
