package lr

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
)

// analysis is what is known of each symbol.
type analysis struct {
	*Grammar
	productionsOf [][]int
	nullable      []bool // it can be empty
	first         []Set  // the terminals that it can start with
}

func analyse(g *Grammar) *analysis {
	a := &analysis{g, make([][]int, g.Symbols), make([]bool, g.Symbols), make([]Set, g.Symbols)}
	for s := range a.first {
		if a.first[s] = newSet(g.Terminals); s < g.Terminals {
			a.first[s].add(s)
		}
	}
	for i, p := range g.Productions {
		a.productionsOf[p.Left] = append(a.productionsOf[p.Left], i)
	}
	for changed := true; changed; {
		changed = false
		for _, p := range slices.Backward(g.Productions) {
			grown, empty := a.addFirst(a.first[p.Left], p.Right)
			changed = changed || grown || empty && !a.nullable[p.Left]
			a.nullable[p.Left] = a.nullable[p.Left] || empty
		}
	}
	return a
}

// addFirst adds the terminals that some symbols can start with, and says if they can all be empty.
func (a *analysis) addFirst(to Set, symbols []int) (grown, empty bool) {
	for _, s := range symbols {
		if grown = to.addAll(a.first[s]) || grown; !a.nullable[s] {
			return grown, false
		}
	}
	return grown, true
}

// Item is a production of which Dot symbols have been read.
type Item struct{ Production, Dot int }

func (a *analysis) rest(it Item) []int { return a.Productions[it.Production].Right[it.Dot:] }

// core is a state of the LR(0) automaton. It knows how its lookaheads follow from those of its
// kernel, so the many states that share it never compute a closure.
type core struct {
	kernel     []Item
	moves      []coreMove
	reductions []coreReduction
}

type coreMove struct {
	symbol     int
	target     *core
	lookaheads []*formula // of the target's kernel
}

type coreReduction struct {
	production int
	lookahead  *formula
}

// formula is a lookahead: some terminals, and those of some of the kernel's items.
type formula struct{ terminals, kernel Set }

func (f *formula) given(lookaheads []Set) Set {
	s := slices.Clone(f.terminals)
	for i := range f.kernel.All() {
		s.addAll(lookaheads[i])
	}
	return s
}

type annotated struct {
	Item
	lookahead *formula
}

// closure returns the kernel's items, and the first item of every production that may begin here.
func (a *analysis) closure(kernel []Item) []annotated {
	blank := func() *formula { return &formula{newSet(a.Terminals), newSet(len(kernel))} }
	var items []annotated
	for i, it := range kernel {
		items = append(items, annotated{it, blank()})
		items[i].lookahead.kernel.add(i)
	}
	follows := map[int]*formula{} // shared by the productions of a nonterminal
	for changed := true; changed; {
		changed = false
		for i := 0; i < len(items); i++ {
			rest := a.rest(items[i].Item)
			if len(rest) == 0 || rest[0] < a.Terminals {
				continue
			}
			f := follows[rest[0]]
			if f == nil {
				f = blank()
				follows[rest[0]] = f
				for _, p := range a.productionsOf[rest[0]] {
					items = append(items, annotated{Item{p, 0}, f})
				}
			}
			grown, empty := a.addFirst(f.terminals, rest[1:])
			if empty {
				grown = f.terminals.addAll(items[i].lookahead.terminals) || grown
				grown = f.kernel.addAll(items[i].lookahead.kernel) || grown
			}
			changed = changed || grown
		}
	}
	slices.SortFunc(items, func(x, y annotated) int { return cmp.Or(x.Production-y.Production, x.Dot-y.Dot) })
	return items
}

// cores returns the LR(0) automaton, starts first, or nil if it has more than limit states.
func (a *analysis) cores(limit int) []*core {
	var all []*core
	known := map[string]*core{}
	intern := func(kernel []Item) *core {
		var key []byte
		for _, it := range kernel {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(it.Production)), uint64(it.Dot))
		}
		if known[string(key)] == nil {
			all = append(all, &core{kernel: kernel})
			known[string(key)] = all[len(all)-1]
		}
		return known[string(key)]
	}
	for start := range a.Starts {
		intern([]Item{{start, 0}})
	}
	for i := 0; i < len(all); i++ {
		if len(all) > limit {
			return nil
		}
		c, before := all[i], map[int][]annotated{}
		for _, it := range a.closure(c.kernel) {
			if rest := a.rest(it.Item); len(rest) > 0 {
				before[rest[0]] = append(before[rest[0]], it)
			} else {
				c.reductions = append(c.reductions, coreReduction{it.Production, it.lookahead})
			}
		}
		for _, symbol := range slices.Sorted(maps.Keys(before)) {
			var kernel []Item
			m := coreMove{symbol: symbol}
			for _, it := range before[symbol] {
				kernel = append(kernel, Item{it.Production, it.Dot + 1})
				m.lookaheads = append(m.lookaheads, it.lookahead)
			}
			m.target = intern(kernel)
			c.moves = append(c.moves, m)
		}
	}
	return all
}
