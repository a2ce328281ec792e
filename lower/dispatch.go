package lower

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/ir"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// dispatch ends the code by going to the branch whose key the column's value has, or else to
// otherwise, which is nil if it must have one.
func (m *matcher) dispatch(c *column, otherwise *target) {
	if len(c.branches) == 0 {
		m.fail(otherwise)
		return
	}
	value := c.on.value
	switch p := c.sample.(type) {
	case *typed.LazyPattern:
		m.read(m.partFor(c.on, key{}, p, 0, p.Pattern)) // even if nothing looks at the content
		m.jump(c.branches[0].entry)
	case *typed.ArrayPattern:
		m.pick(func() ir.Atom { return m.Prim(ir.ArrayLength, value) }, c.branches, otherwise)
	case *typed.RangePattern:
		m.integers(value, c.branches, otherwise)
	case *typed.Literal:
		m.literals(value, p.Value, c.branches, otherwise)
	case *typed.VariantPattern:
		m.constructors(c, -1, -1, otherwise, func() ir.Atom { return m.Field(ir.Imm, value, 0) })
	case *typed.ConstructPattern:
		if p.Constructor.Extension {
			m.extensions(value, c.branches, otherwise)
			return
		}
		m.sum(c, p.Constructor.Decl, otherwise)
	default: // the other patterns cannot fail, or are taken apart before they reach a column
		panic(fmt.Sprintf("unexpected pattern %T at %s", p, p.Base().Span))
	}
}

// pick switches on the number that on reads, unless there is only one way to go.
func (m *matcher) pick(on func() ir.Atom, branches []*branch, otherwise *target) {
	switch {
	case len(branches) == 0:
		m.fail(otherwise)
	case len(branches) == 1 && otherwise == nil:
		m.jump(branches[0].entry)
	default:
		exits := make([]exit, len(branches))
		for i, b := range branches {
			exits[i] = exit{b.number, b.entry}
		}
		slices.SortFunc(exits, func(a, b exit) int { return cmp.Compare(a.value, b.value) })
		m.switchTo(on(), exits, otherwise)
	}
}

// chain tries the branches one after another.
func (m *matcher) chain(branches []*branch, otherwise *target, matches func(b *branch, no *target)) {
	for i, b := range branches {
		if otherwise == nil && i == len(branches)-1 {
			m.jump(b.entry)
			return
		}
		next := m.target()
		matches(b, next)
		m.reach(next)
	}
	m.fail(otherwise)
}

// divide returns the branches for which keep holds, and the others.
func divide(branches []*branch, keep func(*branch) bool) (kept, rest []*branch) {
	for _, b := range branches {
		if keep(b) {
			kept = append(kept, b)
		} else {
			rest = append(rest, b)
		}
	}
	return kept, rest
}

func (m *matcher) sum(c *column, d *types.Decl, otherwise *target) {
	tag := func() ir.Atom { return m.Prim(ir.Tag, c.on.value) }
	m.constructors(c, d.Constants, len(d.Constructors)-d.Constants, otherwise, tag)
}

// constructors dispatches on a type that has so many immediates and so many kinds of box, or -1 if
// that is not known. The kind of a box is read by tag.
func (m *matcher) constructors(c *column, immediates, boxes int, otherwise *target, tag func() ir.Atom) {
	boxed, constant := divide(c.branches, func(b *branch) bool { return b.boxed })
	side := func(on func() ir.Atom, branches []*branch, all int) {
		if len(branches) == all {
			m.pick(on, branches, nil)
		} else {
			m.pick(on, branches, otherwise)
		}
	}
	itself := func() ir.Atom { return c.on.value }
	switch {
	case boxes == 0 || len(boxed) == 0 && otherwise == nil:
		side(itself, constant, immediates)
	case immediates == 0 || len(constant) == 0 && otherwise == nil:
		side(tag, boxed, boxes)
	default:
		isImmediate, isBox := m.target(), m.target()
		m.branch(m.Prim(ir.IsImm, c.on.value), isImmediate, isBox)
		m.reach(isImmediate)
		side(itself, constant, immediates)
		m.reach(isBox)
		side(tag, boxed, boxes)
	}
}

// extensions compares constructors by address. A constant one is its own value, and any other is
// the first field of the box. The first field of a constructor is its name, which matches nothing.
func (m *matcher) extensions(value ir.Atom, branches []*branch, otherwise *target) {
	var first ir.Atom
	m.chain(branches, otherwise, func(b *branch, no *target) {
		candidate := value
		if b.boxed {
			if first == nil {
				first = m.Field(ir.Other, value, 0)
			}
			candidate = first
		}
		m.branch(m.Prim(ir.Same, candidate, b.constructor), b.entry, no)
	})
}

func (m *matcher) literals(value ir.Atom, sample ast.Const, branches []*branch, otherwise *target) {
	switch sample.Kind {
	case ast.Int, ast.Char:
		m.integers(value, branches, otherwise)
	case ast.String:
		length := func(b *branch) int64 { return int64(len(b.text)) }
		m.byGroup(m.Prim(ir.StringLength, value), branches, length, otherwise, func(group []*branch) {
			m.strings(value, group, otherwise)
		})
	case ast.Float:
		raw := m.unbox(ir.Float, value)
		m.chain(branches, otherwise, func(b *branch, no *target) {
			m.branch(m.Prim(ir.FloatEq, raw, ir.Double(b.number)), b.entry, no)
		})
	default:
		raw := m.unbox(ir.ShapeOf(literal(sample)), value)
		m.chain(branches, otherwise, func(b *branch, no *target) {
			m.branch(m.Prim(ir.WordEq, raw, ir.Word(b.number)), b.entry, no)
		})
	}
}

// integers switches on the single values, and then tries the ranges.
func (m *matcher) integers(value ir.Atom, branches []*branch, otherwise *target) {
	ranges, singles := divide(branches, func(b *branch) bool { return b.width > 0 })
	itself := func() ir.Atom { return value }
	if len(ranges) == 0 {
		m.pick(itself, singles, otherwise)
		return
	}
	notSingle := m.target()
	m.pick(itself, singles, notSingle)
	m.reach(notSingle)
	m.chain(ranges, otherwise, func(b *branch, no *target) {
		above := m.Prim(ir.IntGe, value, ir.Int(b.number))
		below := m.Prim(ir.IntLe, value, ir.Int(b.number+b.width))
		m.branch(m.Prim(ir.IntAnd, above, below), b.entry, no)
	})
}

// strings tells apart strings of one length by the bytes in which they differ most, and compares
// the value with the one that is left.
func (m *matcher) strings(value ir.Atom, branches []*branch, otherwise *target) {
	if len(branches) == 1 {
		m.chain(branches, otherwise, func(b *branch, no *target) {
			equal := &ir.Prim{Op: ir.Equal, Args: []ir.Atom{value, &ir.String{Text: b.text}}, Shape: ir.Str}
			m.branch(m.Value(ir.Imm, equal), b.entry, no)
		})
		return
	}
	at := mostVaried(branches)
	byteAt := func(b *branch) int64 { return int64(b.text[at]) }
	m.byGroup(m.Prim(ir.ByteGet, value, ir.Int(at)), branches, byteAt, otherwise, func(group []*branch) {
		m.strings(value, group, otherwise)
	})
}

func mostVaried(branches []*branch) (best int) {
	most := 0
	for at := range len(branches[0].text) {
		var seen [256]bool
		count := 0
		for _, b := range branches {
			if !seen[b.text[at]] {
				seen[b.text[at]] = true
				count++
			}
		}
		if count > most {
			best, most = at, count
		}
	}
	return best
}

// byGroup switches on a number that is measured for each branch too, and calls next to write the
// code for the branches that have it.
func (m *matcher) byGroup(
	on ir.Atom, branches []*branch, measure func(*branch) int64, otherwise *target, next func([]*branch),
) {
	groups := map[int64][]*branch{}
	for _, b := range branches {
		groups[measure(b)] = append(groups[measure(b)], b)
	}
	var exits []exit
	for _, value := range slices.Sorted(maps.Keys(groups)) {
		exits = append(exits, exit{value, m.target()})
	}
	m.switchTo(on, exits, otherwise)
	for _, e := range exits {
		m.reach(e.to)
		next(groups[e.value])
	}
}
