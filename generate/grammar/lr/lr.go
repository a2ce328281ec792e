// Package lr builds LR(1) automata, and finds examples of their conflicts.
//
// Input: a grammar of numbered symbols.
// Output: its states, each with every shift and reduction that it allows. Choosing among them is
// left to the caller.
//
// A state is a set of items, which are productions read up to a dot, each with the tokens that may
// follow it (Knuth, "On the translation of languages from left to right", 1965). Without those
// lookaheads it is a core. Knuth keeps apart all states that differ, which gives very many. LALR
// merges all that have one core, which can invent conflicts. Pager merges two unless that would
// ("A practical general method for constructing LR(k) parsers", 1977), and so accepts every LR(1)
// grammar with hardly more states than LALR has.
package lr

import "slices"

// The terminals that every grammar has.
const (
	End   = 0 // follows a whole sentence, and is never read
	Error = 1
)

// Grammar numbers its symbols from 0, terminals first.
type Grammar struct {
	Terminals, Symbols int
	// The first Starts productions accept: each has a left side of its own and one start symbol.
	Productions []Production
	Starts      int
}

// Production is Left -> Right.
type Production struct {
	Left  int
	Right []int
}

// Method says which states of one core are merged.
type Method uint8

// The methods.
const (
	Pager Method = iota
	LALR
	Canonical
)

// Automaton starts, for start symbol i, in state i.
type Automaton struct {
	States []*State
	*analysis
}

// State is a set of items.
type State struct {
	Moves      []Move      // by symbol
	Reductions []Reduction // by production

	core       *core
	lookaheads []Set // of the core's kernel
	next       []*State
	queued     bool
}

// Move is a shift, or the step over a nonterminal after a reduction.
type Move struct{ Symbol, Target int }

// Reduction is allowed when the next token is in Lookahead.
type Reduction struct {
	Production int
	Lookahead  Set
}

// Target returns the state that a symbol leads to, or -1.
func (s *State) Target(symbol int) int {
	i, found := slices.BinarySearchFunc(s.Moves, symbol, func(m Move, symbol int) int { return m.Symbol - symbol })
	if !found {
		return -1
	}
	return s.Moves[i].Target
}

// Build returns the automaton of g, or nil if it has more than limit states.
func Build(g *Grammar, method Method, limit int) *Automaton {
	b := &builder{analysis: analyse(g), method: method, withCore: map[*core][]*State{}}
	cores := b.cores(limit)
	if cores == nil {
		return nil
	}
	var starts []*State
	for _, c := range cores[:g.Starts] {
		starts = append(starts, b.newState(c, []Set{b.onlyEnd()}))
	}
	b.propagate(func(s *State, i int, lookaheads []Set) *State {
		if b.count > 2*limit {
			return nil
		}
		return b.choose(s.core.moves[i].target, lookaheads, s.next[i])
	})
	if b.count > 2*limit {
		return nil
	}
	if a := b.finish(starts); len(a.States) <= limit {
		return a
	}
	return nil
}

type builder struct {
	*analysis
	method   Method
	withCore map[*core][]*State
	queue    []*State
	count    int
}

func (b *builder) onlyEnd() Set {
	s := newSet(b.Terminals)
	s.add(End)
	return s
}

func (b *builder) newState(c *core, lookaheads []Set) *State {
	s := &State{core: c, next: make([]*State, len(c.moves))}
	for _, l := range lookaheads {
		s.lookaheads = append(s.lookaheads, slices.Clone(l))
	}
	b.withCore[c] = append(b.withCore[c], s)
	b.count++
	b.enqueue(s)
	return s
}

func (b *builder) enqueue(s *State) {
	if !s.queued {
		s.queued = true
		b.queue = append(b.queue, s)
	}
}

// propagate hands each waiting state's lookaheads on to the states that successor picks for its
// moves. A state that gains some by that has to hand them on in turn.
func (b *builder) propagate(successor func(s *State, move int, lookaheads []Set) *State) {
	for ; len(b.queue) > 0; b.queue = b.queue[1:] {
		s := b.queue[0]
		s.queued = false
		for i, m := range s.core.moves {
			lookaheads := make([]Set, len(m.lookaheads))
			for k, f := range m.lookaheads {
				lookaheads[k] = f.given(s.lookaheads)
			}
			if s.next[i] = successor(s, i, lookaheads); s.next[i] == nil {
				return
			}
			for k, l := range lookaheads {
				if s.next[i].lookaheads[k].addAll(l) {
					b.enqueue(s.next[i])
				}
			}
		}
	}
}

// choose returns the state that is to stand for a core with some lookaheads.
func (b *builder) choose(c *core, lookaheads []Set, present *State) *State {
	if present != nil && b.mayMerge(present.lookaheads, lookaheads) {
		return present
	}
	for _, s := range b.withCore[c] {
		if b.mayMerge(s.lookaheads, lookaheads) {
			return s
		}
	}
	return b.newState(c, lookaheads)
}

func (b *builder) mayMerge(x, y []Set) bool {
	if same := slices.EqualFunc(x, y, slices.Equal); same || b.method != Pager {
		return same || b.method == LALR
	}
	for i := range x {
		// A parser that knows its sentence is over must not be made to read on, and one must not
		// reduce on `error` for the sake of another context.
		if x[i].isOnly(End) != y[i].isOnly(End) || x[i].Has(Error) != y[i].Has(Error) {
			return false
		}
		// A token that two items come to share may become a conflict, unless they shared it before.
		for j := range i {
			for w := range x[i] {
				if (x[i][w]&y[j][w]|x[j][w]&y[i][w])&^(x[i][w]&x[j][w]|y[i][w]&y[j][w]) != 0 {
					return false
				}
			}
		}
	}
	return true
}

// finish numbers the states that can be reached. A move that changed its target has left
// lookaheads behind in the old one, so they are all worked out afresh.
func (b *builder) finish(starts []*State) *Automaton {
	a := &Automaton{States: starts, analysis: b.analysis}
	number := map[*State]int{}
	for i := 0; i < len(a.States); i++ {
		s := a.States[i]
		for k, next := range s.next {
			if number[next] == 0 { // no move leads to state 0, or to any other start
				number[next] = len(a.States)
				a.States = append(a.States, next)
				for _, l := range next.lookaheads {
					clear(l)
				}
			}
			s.Moves = append(s.Moves, Move{s.core.moves[k].symbol, number[next]})
		}
		b.enqueue(s)
	}
	b.propagate(func(s *State, i int, _ []Set) *State { return s.next[i] })
	for _, s := range a.States {
		for _, r := range s.core.reductions {
			s.Reductions = append(s.Reductions, Reduction{r.production, r.lookahead.given(s.lookaheads)})
		}
	}
	return a
}
