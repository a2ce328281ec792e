package lr

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const terminals = 5

func randomGrammar(r *rand.Rand) *Grammar {
	g := &Grammar{Terminals: terminals, Symbols: terminals + 5, Starts: 1}
	g.Productions = []Production{{terminals, []int{terminals + 1}}}
	for left := terminals + 1; left < g.Symbols; left++ {
		// One production of terminals alone, so that every nonterminal has a sentence.
		g.Productions = append(g.Productions, Production{left, []int{2 + r.IntN(3), 2 + r.IntN(3)}[r.IntN(3):]})
		for range r.IntN(3) {
			p := Production{Left: left}
			for range 1 + r.IntN(3) {
				p.Right = append(p.Right, []int{2 + r.IntN(3), terminals + 1 + r.IntN(4)}[r.IntN(2)])
			}
			g.Productions = append(g.Productions, p)
		}
	}
	return g
}

// choices returns what a state allows at a token.
func choices(s *State, token int) (all []int) {
	for _, r := range s.Reductions {
		if r.Lookahead.Has(token) {
			all = append(all, r.Production)
		}
	}
	if s.Target(token) >= 0 {
		all = append(all, Shift)
	}
	return all
}

func firstConflict(a *Automaton) (state, token int, between []int) {
	for state, s := range a.States {
		for token := range a.Terminals {
			if all := choices(s, token); len(all) > 1 {
				return state, token, all
			}
		}
	}
	return 0, 0, nil
}

func hasConflict(a *Automaton) bool {
	_, _, between := firstConflict(a)
	return between != nil
}

func accepts(a *Automaton, sentence []int) bool {
	stack, input := []int{0}, append(slices.Clone(sentence), End)
	for {
		top := a.States[stack[len(stack)-1]]
		switch all := choices(top, input[0]); {
		case all == nil || all[0] == 0:
			return all != nil
		case all[0] == Shift:
			stack, input = append(stack, top.Target(input[0])), input[1:]
		default:
			p := a.Productions[all[0]]
			stack = stack[:len(stack)-len(p.Right)]
			stack = append(stack, a.States[stack[len(stack)-1]].Target(p.Left))
		}
	}
}

// derives decides by filling in which symbol matches which stretch, until nothing changes.
func derives(g *Grammar, sentence []int) bool {
	known := map[[3]int]bool{}
	for i, token := range sentence {
		known[[3]int{token, i, i + 1}] = true
	}
	var extend func(p Production, dot, from, at int)
	extend = func(p Production, dot, from, at int) {
		if dot == len(p.Right) {
			known[[3]int{p.Left, from, at}] = true
			return
		}
		for to := at; to <= len(sentence); to++ {
			if known[[3]int{p.Right[dot], at, to}] {
				extend(p, dot+1, from, to)
			}
		}
	}
	for size := -1; size != len(known); {
		size = len(known)
		for _, p := range g.Productions {
			for from := range len(sentence) + 1 {
				extend(p, 0, from, from)
			}
		}
	}
	return known[[3]int{terminals, 0, len(sentence)}]
}

func TestRandomGrammars(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	accepted, explained := 0, 0
	for range 400 {
		g := randomGrammar(r)
		pager, canonical := Build(g, Pager, 10_000), Build(g, Canonical, 10_000)
		if hasConflict(pager) != hasConflict(canonical) || len(pager.States) > len(canonical.States) {
			t.Fatalf("merging changes the conflicts of %v", g)
		}
		if state, token, between := firstConflict(canonical); between != nil {
			first, second := canonical.Example(state, token, between[0], between[1])
			if first == nil || second == nil || !slices.Equal(canonical.Symbols(first), canonical.Symbols(second)) {
				t.Fatalf("the conflict of %v has the readings %v and %v", g, first, second)
			}
			explained++
			continue
		}
		for range 15 {
			sentence := make([]int, r.IntN(5))
			for i := range sentence {
				sentence[i] = 2 + r.IntN(3)
			}
			if got := accepts(pager, sentence); got != derives(g, sentence) {
				t.Fatalf("%v accepts %v: %t", g, sentence, got)
			} else if got {
				accepted++
			}
		}
	}
	if accepted < 100 || explained < 100 {
		t.Errorf("only %d sentences and %d conflicts were tried", accepted, explained)
	}
}

func TestOnlyLALRInventsAConflict(t *testing.T) {
	const a, b, c, start, s, x, y = 2, 3, 4, 5, 6, 7, 8
	g := &Grammar{terminals, 9, []Production{
		{start, []int{s}}, {s, []int{a, x, a}}, {s, []int{a, y, b}}, {s, []int{b, x, b}}, {s, []int{b, y, a}},
		{x, []int{c}}, {y, []int{c}},
	}, 1}
	lalr, pager := Build(g, LALR, 100), Build(g, Pager, 100)
	if !hasConflict(lalr) || hasConflict(pager) || len(pager.States) != len(lalr.States)+1 {
		t.Errorf("LALR has %d states and Pager %d", len(lalr.States), len(pager.States))
	}
	if Build(g, Pager, 5) != nil {
		t.Error("the limit on states is not kept")
	}
}
