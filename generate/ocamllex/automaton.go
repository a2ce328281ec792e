package ocamllex

import (
	"encoding/binary"
	"slices"
)

// A regular expression first becomes a graph with one node for each symbol, choice and end of a
// binding (Thompson, "Regular expression search algorithm", 1968). Matching may be at several of
// its nodes at once, so each state of the deterministic automaton is a set of them, and only the
// sets that some input reaches are made (Rabin and Scott, "Finite automata and their decision
// problems", 1959). Symbols that no set tells apart form a class, and share a column.

// The limits on one automaton, which keep its table under a megabyte or two.
const (
	maxStates = 32_000
	maxCells  = 1 << 20
	maxWork   = 200_000_000 // nodes visited while making it
)

const none = -1

// node is a place in the graph. Nodes are made from the end of an expression to its start, so of
// two places the one further left has the higher number.
type node struct {
	set    *charset // the symbols that lead to next[0]; nil if next are reached without input
	next   []int
	tag    int // the end of a binding that is passed here, or none
	clause int // that has matched on getting here, or none
}

type graph struct {
	nodes []node
	tags  map[string]int // the first of the two tags of each name that needs them
	seen  []int          // the last search that met each node
	round int
	work  int
}

func (g *graph) add(set *charset, tag int, next ...int) int {
	g.nodes = append(g.nodes, node{set, next, tag, none})
	return len(g.nodes) - 1
}

// patterns adds the patterns of some clauses, and returns where they all start.
func (g *graph) patterns(clauses []clause) int {
	var starts []int
	for i, c := range clauses {
		matched := g.add(nil, none)
		g.nodes[matched].clause = i
		starts = append(starts, g.pattern(c.pattern, matched))
	}
	return g.add(nil, none, starts...)
}

// pattern adds the nodes that match r and go on to next, and returns the first.
func (g *graph) pattern(r *regexp, next int) int {
	switch r.op {
	case oneOf:
		return g.add(&r.set, none, next)
	case sequence:
		for _, part := range slices.Backward(r.parts) {
			next = g.pattern(part, next)
		}
		return next
	case choice:
		starts := make([]int, len(r.parts))
		for i, part := range slices.Backward(r.parts) {
			starts[i] = g.pattern(part, next)
		}
		return g.add(nil, none, starts...)
	case repeat:
		loop := g.add(nil, none)
		body := g.pattern(r.parts[0], loop)
		g.nodes[loop].next = []int{body, next}
		return loop
	case bind:
		tag, tagged := g.tags[r.name.Text()]
		if !tagged {
			return g.pattern(r.parts[0], next)
		}
		return g.add(nil, tag, g.pattern(r.parts[0], g.add(nil, tag+1, next)))
	default:
		panic("unknown operator")
	}
}

// arrival is how a node was reached: from which of the last state's nodes, and past which tags.
type arrival struct {
	node, from int
	tags       []int
}

// reach appends the nodes that want a symbol or end a clause, that n leads to without input, and
// that this round has not met.
func (g *graph) reach(found []arrival, at arrival) []arrival {
	g.work++
	if g.seen[at.node] == g.round {
		return found
	}
	g.seen[at.node] = g.round
	n := g.nodes[at.node]
	if n.set != nil || n.clause != none {
		return append(found, at)
	}
	if n.tag != none {
		at.tags = append(slices.Clip(at.tags), n.tag)
	}
	for _, at.node = range n.next {
		found = g.reach(found, at)
	}
	return found
}

// step returns where a symbol leads from some nodes, leftmost first. Where two of them lead to the
// same place the left one gets there, which decides what an ambiguous `as` binds.
func (g *graph) step(nodes []int, c int) (found []arrival) {
	g.round++
	g.work += len(nodes)
	for i, n := range nodes {
		if n := &g.nodes[n]; n.set != nil && n.set.has(c) {
			found = g.reach(found, arrival{node: n.next[0], from: i})
		}
	}
	return leftmostFirst(found)
}

func leftmostFirst(found []arrival) []arrival {
	slices.SortFunc(found, func(a, b arrival) int { return b.node - a.node })
	return found
}

// automaton is deterministic. It starts in state 0.
type automaton struct {
	class   [symbols]int
	example []int // a symbol of each class
	states  []*state
	entry   []arrival // at the nodes of state 0
}

type state struct {
	nodes  []int
	clause int   // the first that has matched here, or none
	next   []int // by class, a state or none; nil if the match ends here without a look ahead
}

// determinise returns nil if the automaton is too large.
func (g *graph) determinise(start int, shortest bool) *automaton {
	a := &automaton{}
	a.classify(g)
	g.seen, g.round = make([]int, len(g.nodes)), 1
	known := map[string]int{}
	intern := func(found []arrival) int {
		if len(found) == 0 {
			return none
		}
		var key []byte
		for _, at := range found {
			key = binary.AppendUvarint(key, uint64(at.node))
		}
		if _, ok := known[string(key)]; !ok {
			known[string(key)] = len(a.states)
			a.states = append(a.states, g.state(found))
		}
		return known[string(key)]
	}
	a.entry = leftmostFirst(g.reach(nil, arrival{node: start}))
	intern(a.entry)
	for i := 0; i < len(a.states); i++ {
		if len(a.states) > maxStates || len(a.states)*len(a.example) > maxCells || g.work > maxWork {
			return nil
		}
		s := a.states[i]
		wantsMore := slices.ContainsFunc(s.nodes, func(n int) bool { return g.nodes[n].set != nil })
		if s.clause == none || wantsMore && !shortest {
			for _, c := range a.example {
				s.next = append(s.next, intern(g.step(s.nodes, c)))
			}
		}
	}
	return a
}

func (g *graph) state(found []arrival) *state {
	s := &state{clause: none}
	for _, at := range found {
		s.nodes = append(s.nodes, at.node)
		if c := g.nodes[at.node].clause; c != none && (s.clause == none || c < s.clause) {
			s.clause = c
		}
	}
	return s
}

// classify splits the symbols by each set of the graph in turn.
func (a *automaton) classify(g *graph) {
	a.example = []int{0}
	done := map[charset]bool{}
	for _, n := range g.nodes {
		if n.set == nil || done[*n.set] {
			continue
		}
		done[*n.set] = true
		var renamed [2 * symbols]int // counted from 1
		a.example = a.example[:0]
		for c := range symbols {
			half := 2 * a.class[c]
			if n.set.has(c) {
				half++
			}
			if renamed[half] == 0 {
				a.example = append(a.example, c)
				renamed[half] = len(a.example)
			}
			a.class[c] = renamed[half] - 1
		}
	}
}

// table lays a out as Internal_lexer reads it: each symbol's class, and a row for each state. A
// row has 1 + the clause that has matched, whether the match ends here, and by class 1 + the next
// state; 0 means none.
func (a *automaton) table() []int {
	cells := slices.Clone(a.class[:])
	for _, s := range a.states {
		row := make([]int, 2+len(a.example))
		row[0] = s.clause + 1
		if s.next == nil {
			row[1] = 1
		}
		for class, next := range s.next {
			row[2+class] = next + 1
		}
		cells = append(cells, row...)
	}
	return cells
}
