package lower

import "pocaml/internal/ir"

// This file makes equal constants of one of the user's files the same box, as ocamlopt does.
// A program can tell, with ==. The constants that the optimiser finds later are never merged,
// since OCaml would have allocated them.

// A constantPath is a prefix of a constant's description: a start, and then one part at a time.
type constantPath struct {
	before *constantNode
	part   any
}

type constantNode struct {
	box ir.Atom // the first constant whose description ends here
}

// merged returns the first constant of this file that equals a, whose fields are merged already.
func (g *gen) merged(a ir.Atom) ir.Atom {
	if g.scope.file.library {
		return a
	}
	node := g.constantAfter(nil, g.scope.file)
	switch a := a.(type) {
	case *ir.String:
		node = g.constantAfter(node, a.Text)
	case *ir.Boxed:
		node = g.constantAfter(node, *a)
	case *ir.Block:
		node = g.constantAfter(node, a.Tag)
		for _, field := range a.Fields {
			node = g.constantAfter(node, field)
		}
	case *ir.FloatBlock:
		for _, field := range a.Fields {
			node = g.constantAfter(node, field)
		}
	default:
		return a
	}
	if node.box == nil {
		node.box = a
	}
	return node.box
}

func (l *lowerer) constantAfter(before *constantNode, part any) *constantNode {
	path := constantPath{before, part}
	node := l.constants[path]
	if node == nil {
		node = &constantNode{}
		l.constants[path] = node
	}
	return node
}
