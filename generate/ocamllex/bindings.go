package ocamllex

import (
	"fmt"
	"slices"

	"pocaml/internal/source"
)

// Most names that `as` binds lie at a fixed distance from an end of the lexeme, and cost nothing.
// The others are found after the match, so that the rule's automaton need not know of them. The
// lexeme is run through the automaton of its clause alone, which gives a set of nodes for each
// byte. A walk back from the end then picks one node of each set, and so one path through the
// expression, noting where it passes the ends of bindings (Dubé and Feeley, "Efficiently building a
// parse tree from a regular expression", 2000).

// variable is a name that a clause binds.
type variable struct {
	name        source.Span
	char        bool // every binding of it matches one byte
	optional    bool // its type is an option
	start, stop offset
}

// offset is a place in the lexeme, by how many bytes lie before and after it. Either may vary.
type offset struct{ before, after int }

var anywhere = offset{varies, varies}

func (o offset) fixed() bool { return o != anywhere }

func plus(a, b int) int {
	if a == varies || b == varies {
		return varies
	}
	return a + b
}

// variables returns the names that a pattern binds, from left to right.
func variables(pattern *regexp) []*variable {
	var found []*variable
	optional := optionalNames(pattern)
	// around has the lengths of what comes before r and after it.
	var visit func(r *regexp, around offset)
	visit = func(r *regexp, around offset) {
		switch {
		case !r.binds:
		case r.op == bind:
			v := &variable{
				name: r.name, char: r.length == 1, optional: optional[r.name.Text()],
				start: offset{around.before, plus(around.after, r.length)},
				stop:  offset{plus(around.before, r.length), around.after},
			}
			same := func(old *variable) bool { return old.name.Text() == r.name.Text() }
			if i := slices.IndexFunc(found, same); i >= 0 {
				found[i].char, found[i].start, found[i].stop = found[i].char && v.char, anywhere, anywhere
			} else {
				found = append(found, v)
			}
			visit(r.parts[0], around)
		case r.op == sequence:
			after := make([]int, len(r.parts))
			for i, part := range slices.Backward(r.parts) {
				after[i], around.after = around.after, plus(around.after, part.length)
			}
			for i, part := range r.parts {
				visit(part, offset{around.before, after[i]})
				around.before = plus(around.before, part.length)
			}
		default:
			for _, part := range r.parts {
				visit(part, anywhere)
			}
		}
	}
	visit(pattern, offset{})
	return found
}

// optionalNames says of each name that r binds whether it is optional. As in ocamllex, one binding
// that a match can pass by makes it so, even if another is certain.
func optionalNames(r *regexp) map[string]bool {
	optional, count := map[string]bool{}, map[string]int{}
	if !r.binds {
		return optional
	}
	for _, part := range r.parts {
		for name, inside := range optionalNames(part) {
			optional[name] = optional[name] || inside
			count[name]++
		}
	}
	for name, n := range count {
		optional[name] = optional[name] || r.op == repeat || r.op == choice && n < len(r.parts)
	}
	if r.op == bind {
		optional[r.name.Text()] = false
	}
	return optional
}

// trail lays out the way back through a, as Internal_lexer.bindings reads it. It starts with the
// address of the entry's arrivals. Then each state has a row like that of a.table: the index of
// the node that has matched, nothing, and by class the address of the arrivals at the next state.
// An arrival is the index of the node that it came from, and the address of its tags, which are
// counted from 1 and end with 0.
func (g *graph) trail(a *automaton) []int {
	width := 2 + len(a.example)
	cells := make([]int, 1+width*len(a.states))
	stored := map[string]int{}
	store := func(run []int) int {
		key := fmt.Sprint(run)
		if stored[key] == 0 {
			stored[key] = len(cells)
			cells = append(cells, run...)
		}
		return stored[key]
	}
	arrivals := func(found []arrival) int {
		var run []int
		for _, at := range found {
			var tags []int
			for _, tag := range at.tags {
				tags = append(tags, tag+1)
			}
			run = append(run, at.from, store(append(tags, 0)))
		}
		return store(run)
	}
	entry := arrivals(a.entry)
	cells[0] = entry
	for i, s := range a.states {
		row := 1 + i*width
		cells[row] = len(s.nodes) - 1 // the end of the clause is its rightmost node
		for class := range s.next {
			address := arrivals(g.step(s.nodes, a.example[class]))
			cells[row+2+class] = address
		}
	}
	return cells
}
