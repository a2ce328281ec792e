package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/typed"
)

// An occurrence is the value being matched, or a part of it. A part is read when it is first
// needed, and then only once on any path, so a guard that changes it cannot confuse later tests.
type occurrence struct {
	value  ir.Atom // nil unless it has been read on the way to the code being written
	parent *occurrence
	read   func(parent ir.Atom) ir.Atom
	parts  map[partKey]*occurrence
}

// A partKey tells apart the parts of an occurrence: a field of the box that has some key.
type partKey struct {
	of    key
	index int
}

func (*gen) subject(value ir.Atom) *occurrence { return &occurrence{value: value} }

// scrutinee computes the subject of a match. A tuple is only built if some arm gives it a name.
func (g *gen) scrutinee(e typed.Expr, leftToRight bool) *occurrence {
	tuple, ok := e.(*typed.Tuple)
	if !ok {
		return g.subject(g.value(e))
	}
	var items []ir.Atom
	if leftToRight {
		for _, item := range tuple.Items {
			items = append(items, g.value(item))
		}
	} else {
		items = g.operands(tuple.Items)
	}
	o := &occurrence{parts: map[partKey]*occurrence{}}
	o.read = func(ir.Atom) ir.Atom { return g.block(g.shape(tuple.Type), 0, append([]ir.Atom(nil), items...)...) }
	for i, item := range items {
		o.parts[partKey{index: i}] = g.subject(item)
	}
	return o
}

// part returns one of o's parts. If it is new, read says how to get it from o's value.
func (o *occurrence) part(k partKey, read func(parent ir.Atom) ir.Atom) *occurrence {
	if o.parts == nil {
		o.parts = map[partKey]*occurrence{}
	}
	if o.parts[k] == nil {
		o.parts[k] = &occurrence{parent: o, read: read}
	}
	return o.parts[k]
}

// field returns an immutable field of o, which p is matched with.
func (m *matcher) field(o *occurrence, of key, index int, p typed.Pattern) *occurrence {
	return o.part(partKey{of, index}, func(box ir.Atom) ir.Atom { return m.Field(m.shape(p.Base().Type), box, index) })
}

// read returns the value of an occurrence.
func (m *matcher) read(o *occurrence) ir.Atom {
	if o.value == nil {
		var parent ir.Atom
		if o.parent != nil {
			parent = m.read(o.parent)
		}
		o.value = o.read(parent)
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
