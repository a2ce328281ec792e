package lr

import "slices"

// An example of a conflict is a shortest way to the reduction that really has the token as its
// lookahead. The search goes through pairs of a state and an item, and notes of each whether the
// token can follow that item's production (Isradisaikul and Myers, "Finding counterexamples from
// parsing conflicts", 2015). The other reading is then sought along the same symbols.

// Reading is the productions that are under way at some point of a sentence, outermost first. Each
// but the last has its dot before the next one's left side.
type Reading []Item

// Symbols returns what has been read by the end of r.
func (a *Automaton) Symbols(r Reading) (symbols []int) {
	for _, it := range r {
		symbols = append(symbols, a.Productions[it.Production].Right[:it.Dot]...)
	}
	return symbols
}

// Shift stands for the shift among a state's actions, as a production stands for its reduction.
const Shift = -1

// Example returns two readings that end in a state with a token next, the first by reducing a
// production and the second by another action. They read the same symbols, unless the conflict
// comes only from merging states. Either is nil if no sentence gets there.
func (a *Automaton) Example(state, token, production, other int) (first, second Reading) {
	goal := func(action int) func(place) bool {
		return func(p place) bool {
			rest := a.rest(p.Item)
			if action == Shift {
				return p.state == state && len(rest) > 0 && rest[0] == token
			}
			return p.state == state && p.Production == action && len(rest) == 0 && p.followed
		}
	}
	if first = a.search(token, nil, goal(production)); first == nil {
		return nil, nil
	}
	if second = a.search(token, &first, goal(other)); second != nil {
		return first, second
	}
	// The shortest way to one reduction may not suit the other, though a longer one suits both.
	if second = a.search(token, nil, goal(other)); second != nil {
		if longer := a.search(token, &second, goal(production)); longer != nil {
			first = longer
		}
	}
	return first, second
}

type place struct {
	Item
	state    int
	followed bool // the token can come after this production
	read     int  // how many symbols; counted only along a given reading
}

// search finds the reading that gets to a goal with the fewest symbols or, if along is given, with
// the same start and symbols as that.
func (a *Automaton) search(token int, along *Reading, goal func(place) bool) Reading {
	var symbols []int
	if along != nil {
		symbols = a.Symbols(*along)
	}
	cameFrom := map[place]place{}
	visit := func(queue *[]place, p, from place) {
		if _, seen := cameFrom[p]; !seen {
			cameFrom[p] = from
			*queue = append(*queue, p)
		}
	}
	var level []place
	for start := range a.Starts {
		if p := (place{Item{start, 0}, start, token == End, 0}); along == nil || (*along)[0].Production == start {
			visit(&level, p, p)
		}
	}
	for len(level) > 0 {
		var deeper []place // one more symbol in; entering a production reads none
		for i := 0; i < len(level); i++ {
			p := level[i]
			if goal(p) && p.read == len(symbols) {
				return retrace(p, cameFrom)
			}
			rest := a.rest(p.Item)
			if len(rest) == 0 {
				continue
			}
			following := newSet(a.Terminals)
			_, empty := a.addFirst(following, rest[1:])
			for _, inner := range a.productionsOf[rest[0]] {
				visit(&level, place{Item{inner, 0}, p.state, following.Has(token) || empty && p.followed, p.read}, p)
			}
			next := place{Item{p.Production, p.Dot + 1}, a.States[p.state].Target(rest[0]), p.followed, 0}
			if along == nil {
				visit(&deeper, next, p)
			} else if next.read = p.read + 1; p.read < len(symbols) && symbols[p.read] == rest[0] {
				visit(&deeper, next, p)
			}
		}
		level = deeper
	}
	return nil
}

func retrace(p place, cameFrom map[place]place) Reading {
	r := Reading{p.Item}
	for ; cameFrom[p] != p; p = cameFrom[p] {
		if p.Dot == 0 {
			r = append(r, cameFrom[p].Item)
		}
	}
	slices.Reverse(r)
	return r
}
