package fuzz

import (
	"cmp"
	"slices"
	"strings"
)

// maxCandidates bounds the replacements tried for one node, since each costs two builds.
const maxCandidates = 4

// Shrink simplifies the program in place for as long as fails, which looks at it, stays true.
// Every step keeps the program well typed.
func (p *Program) Shrink(fails func() bool) {
	s := shrinker{fails: fails}
	for before := -1; s.steps > before; {
		before = s.steps
		s.visit(p.root)
	}
}

type shrinker struct {
	fails func() bool
	steps int
}

// visit works from the top down, because one step there saves many below.
func (s *shrinker) visit(n *node) {
	for s.replace(n) {
		s.steps++
	}
	// Later items use earlier ones, so they have to go first.
	for _, part := range slices.Backward(n.parts) {
		s.visit(part)
	}
}

func (s *shrinker) replace(n *node) bool {
	original := *n
	for _, candidate := range candidates(n) {
		*n = *candidate
		n.scope = original.scope
		if s.fails() {
			return true
		}
		*n = original
	}
	return false
}

// candidates returns shorter nodes that could stand in the place of n: the simplest leaf of its
// type, and then its largest descendants of that type.
func candidates(n *node) []*node {
	if n.sort != "expr" && n.sort != "leaf" {
		return nil
	}
	var found []*node
	var search func(*node)
	search = func(d *node) {
		if (d.sort == "expr" || d.sort == "leaf") && d.typ.equal(n.typ) && !escapes(d, n.scope) {
			found = append(found, d)
			return
		}
		for _, part := range d.parts {
			if part.sort != "show" {
				search(part)
			}
		}
	}
	for _, part := range n.parts {
		search(part)
	}
	slices.SortStableFunc(found, func(a, b *node) int { return cmp.Compare(len(b.String()), len(a.String())) })
	found = slices.Insert(found, 0, new(generator).leaf(n.typ, nil))
	length := len(n.String())
	found = slices.DeleteFunc(found, func(d *node) bool { return len(d.String()) >= length })
	return found[:min(len(found), maxCandidates)]
}

// escapes reports whether the node mentions a variable of its own scope that is not in this one.
func escapes(n *node, scope []variable) bool {
	text := n.String()
	return slices.ContainsFunc(n.scope, func(v variable) bool {
		return strings.Contains(text, v.name) &&
			!slices.ContainsFunc(scope, func(outer variable) bool { return outer.name == v.name })
	})
}
