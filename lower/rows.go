package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/typed"
)

// A row is what is left to do before an outcome is chosen. It lists only the parts that it cares
// about, so a wide and sparse match is cheap.
type row struct {
	tests   []test
	bound   *bound
	outcome *outcome
}

// A test is a pattern that can fail, or that forces, and the part that must match it.
type test struct {
	on      *occurrence
	pattern typed.Pattern
	weight  int  // how many tests the pattern makes in all
	refines bool // passing it may tell more of the types of the later tests
}

// refinesTypes reports whether p has a constructor of a GADT.
func refinesTypes(p typed.Pattern) bool {
	if c, ok := p.(*typed.ConstructPattern); ok && c.Constructor.GADT {
		return true
	}
	return slices.ContainsFunc(typed.Subpatterns(p), refinesTypes)
}

// awaitsEquations reports whether the row's test of an occurrence comes after one that refines types.
// Until that one has passed, the pattern may be for another type than those of the other rows.
func (r *row) awaitsEquations(on *occurrence) bool {
	return slices.ContainsFunc(r.tests[:max(0, r.find(on))], func(t test) bool { return t.refines })
}

// bound is a list of the names that a row has bound so far. Copies of the row share it.
type bound struct {
	ident *typed.Ident
	to    *occurrence
	next  *bound
}

func (b *bound) find(id *typed.Ident) *occurrence {
	for b.ident != id {
		b = b.next
	}
	return b.to
}

func (r *row) bind(id *typed.Ident, to *occurrence) { r.bound = &bound{id, to, r.bound} }

// find returns the index of the row's test of an occurrence, or -1.
func (r *row) find(on *occurrence) int {
	return slices.IndexFunc(r.tests, func(t test) bool { return t.on == on })
}

// without returns a copy of the row that lacks one test.
func (r *row) without(at int) row {
	return row{slices.Concat(r.tests[:at], r.tests[at+1:]), r.bound, r.outcome}
}

// guardBytes is how much of a guard's text weighs as much as one test.
const guardBytes = 16

// weight estimates the code that a copy of the row costs.
func (r *row) weight() int {
	weight := 0
	for _, t := range r.tests {
		weight += t.weight
	}
	if guard := r.outcome.guard; guard != nil {
		span := guard.Base().Span
		weight += 1 + int(span.End-span.Start)/guardBytes
	}
	return weight
}

// certain reports whether the row is sure to be chosen, so that no later one matters.
func (r *row) certain() bool { return len(r.tests) == 0 && r.outcome.guard == nil }

// maxWeight stops the counting in a very large pattern, which is never worth copying anyway.
const maxWeight = 64

func weigh(p typed.Pattern, weight int) int {
	switch p.(type) {
	case *typed.AnyPattern, *typed.VarPattern, *typed.UnpackPattern, *typed.AliasPattern,
		*typed.TuplePattern, *typed.RecordPattern, *typed.OrPattern:
	default:
		weight++
	}
	for _, sub := range typed.Subpatterns(p) {
		if weight >= maxWeight {
			break
		}
		weight = weigh(sub, weight)
	}
	return weight
}

// boundBy returns the name that p itself binds, or nil.
func boundBy(p typed.Pattern) *typed.Ident {
	switch p := p.(type) {
	case *typed.VarPattern:
		return p.Ident
	case *typed.AliasPattern:
		return p.Ident
	case *typed.UnpackPattern:
		return p.Ident
	}
	return nil
}

// binders appends the patterns in p that bind a name.
func binders(p typed.Pattern, found []typed.Pattern) []typed.Pattern {
	if or, ok := p.(*typed.OrPattern); ok {
		return binders(or.Alternatives[0], found)
	}
	for _, sub := range typed.Subpatterns(p) {
		found = binders(sub, found)
	}
	if boundBy(p) != nil {
		found = append(found, p)
	}
	return found
}

// add makes r match an occurrence with a pattern. What cannot fail is taken apart at once.
func (m *matcher) add(r *row, on *occurrence, p typed.Pattern) {
	if id := boundBy(p); id != nil {
		r.bind(id, on)
	}
	switch p := p.(type) {
	case *typed.AnyPattern, *typed.VarPattern, *typed.UnpackPattern:
		return
	case *typed.AliasPattern:
		m.add(r, on, p.Pattern)
		return
	case *typed.TuplePattern, *typed.RecordPattern:
		m.addParts(r, on, key{}, p)
		return
	case *typed.ConstructPattern:
		if c := p.Constructor; !c.Extension && len(c.Decl.Constructors) == 1 {
			m.addParts(r, on, key{}, p)
			return
		}
	}
	r.tests = append(r.tests, test{on, p, max(1, weigh(p, 0)), m.refining && refinesTypes(p)})
}

// addParts adds the patterns inside p, once the occurrence is known to have p's key.
func (m *matcher) addParts(r *row, on *occurrence, of key, p typed.Pattern) {
	for i, sub := range typed.Subpatterns(p) {
		if _, ignored := sub.(*typed.AnyPattern); !ignored {
			m.add(r, m.partFor(on, of, p, i, sub), sub)
		}
	}
}

// partFor returns the occurrence that sub, which is number i inside p, is matched with.
func (m *matcher) partFor(on *occurrence, of key, p typed.Pattern, i int, sub typed.Pattern) *occurrence {
	shape := m.shape(sub.Base().Type)
	switch p := p.(type) {
	case *typed.RecordPattern:
		f := p.Decl.Fields[i]
		if len(f.Vars) > 0 {
			shape = m.shape(f.Type) // each row may see it at another type
		}
		return on.part(partKey{of, slot(f), accessOf(f)}, shape, func(box ir.Atom, shape *ir.Shape) ir.Atom {
			return m.readField(box, f, shape)
		})
	case *typed.ArrayPattern:
		return on.part(partKey{of, i, ir.ArrayGet}, shape, func(array ir.Atom, element *ir.Shape) ir.Atom {
			return m.Value(element, &ir.Prim{Op: ir.ArrayGet, Args: []ir.Atom{array, ir.Int(i)}, Shape: element})
		})
	case *typed.LazyPattern:
		return on.part(partKey{by: ir.AllocLazy}, shape, m.force)
	case *typed.VariantPattern:
		i = 1
	case *typed.ConstructPattern:
		if p.Constructor.Inline != nil || p.Constructor.Decl.IsUnboxed() {
			return on.part(partKey{of, 0, ir.Cast}, shape, func(box ir.Atom, _ *ir.Shape) ir.Atom { return box })
		}
		if p.Constructor.Extension {
			i++
		}
	}
	return on.part(partKey{of, i, ir.Field}, shape, func(box ir.Atom, shape *ir.Shape) ir.Atom {
		return m.Field(shape, box, i)
	})
}
