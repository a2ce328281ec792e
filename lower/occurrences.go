package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
)

// An occurrence is the value being matched, or a part of it. A part is read when it is first
// needed, and then only once on any path, so a guard that changes it cannot confuse later tests.
type occurrence struct {
	value  ir.Atom // nil unless it has been read on the way to the code being written
	parent *occurrence
	shape  *ir.Shape
	read   func(parent ir.Atom, shape *ir.Shape) ir.Atom
	parts  map[partKey]*occurrence
}

// A partKey tells apart the parts of an occurrence: a field of the box that has some key. Under
// the equations of GADTs, rows may take one occurrence for different kinds of box.
type partKey struct {
	of    key
	index int
	by    ir.Primitive // what reads it
}

func (*gen) subject(value ir.Atom) *occurrence { return &occurrence{value: value} }

// scrutinee computes the subject of a match. A tuple is only built if some arm gives it a name.
func (g *gen) scrutinee(e typed.Expr, leftToRight bool) *occurrence {
	tuple, ok := e.(*typed.Tuple)
	if !ok {
		return g.subject(g.value(e))
	}
	items := g.operandsInOrder(tuple.Items, leftToRight)
	o := &occurrence{parts: map[partKey]*occurrence{}}
	o.read = func(ir.Atom, *ir.Shape) ir.Atom { return g.block(g.shape(tuple.Type), 0, slices.Clone(items)...) }
	for i, item := range items {
		o.parts[partKey{index: i, by: ir.Field}] = g.subject(item)
	}
	return o
}

// part returns one of o's parts, which a row expects to have some shape. If it is new, read says how
// to get it from o's value.
func (o *occurrence) part(k partKey, shape *ir.Shape, read func(ir.Atom, *ir.Shape) ir.Atom) *occurrence {
	if o.parts == nil {
		o.parts = map[partKey]*occurrence{}
	}
	if o.parts[k] == nil {
		o.parts[k] = &occurrence{parent: o, shape: shape, read: read}
	}
	part := o.parts[k]
	if part.shape != nil && !part.shape.Equal(shape) {
		part.shape = ir.Any // the rows have different equations
	}
	return part
}

// read returns the value of an occurrence.
func (m *matcher) read(o *occurrence) ir.Atom {
	if o.value == nil {
		var parent ir.Atom
		if o.parent != nil {
			parent = m.read(o.parent)
		}
		o.value = o.read(parent, o.shape)
		m.loaded = append(m.loaded, o)
	}
	return o.value
}

// forget undoes all but the first n reads, on leaving the code that they dominate.
func (m *matcher) forget(n int) {
	for _, o := range m.loaded[n:] {
		o.value = nil
	}
	m.loaded = m.loaded[:n]
}
