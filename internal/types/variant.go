package types

import (
	"slices"

	"pocaml/internal/source"
)

// This file unifies polymorphic variants, and coerces types to larger ones.

func (s *Store) failTag(problem Problem, a, b *Type, tag string) bool {
	s.mismatch = Mismatch{problem, a, b, tag}
	return false
}

// unifyRows merges two variants into one node with the tags that both allow.
// The nodes are linked before the tags' arguments are unified, since those may
// lead back to them.
func (s *Store) unifyRows(a, b *Type) bool {
	if a.Row.Fixed && b.Row.Fixed {
		return s.fail(Different, a, b)
	}
	row := &Row{Closed: a.Row.Closed || b.Row.Closed, Fixed: a.Row.Fixed || b.Row.Fixed}
	var shared [][2]Tag
	for left, right := a.Row.Tags, b.Row.Tags; len(left)+len(right) > 0; {
		ok := true
		switch {
		case len(right) == 0 || len(left) > 0 && left[0].Name < right[0].Name:
			ok, left = s.addLoneTag(row, left[0], a, b), left[1:]
		case len(left) == 0 || right[0].Name < left[0].Name:
			ok, right = s.addLoneTag(row, right[0], b, a), right[1:]
		default:
			x, y := left[0], right[0]
			left, right = left[1:], right[1:]
			if (x.Arg == nil) != (y.Arg == nil) {
				return s.failTag(TagArity, a, b, x.Name)
			}
			x.Present = x.Present || y.Present
			row.Tags = append(row.Tags, x)
			if x.Arg != nil {
				shared = append(shared, [2]Tag{x, y})
			}
		}
		if !ok {
			return false
		}
	}
	if row.Closed && len(row.Tags) == 0 && len(a.Row.Tags)+len(b.Row.Tags) > 0 {
		return s.fail(Disjoint, a, b)
	}
	for _, t := range []*Type{a, b} {
		if t.Row.Fixed && !sameShape(t.Row, row) {
			return s.fail(Different, a, b)
		}
		if t.Row.Name != nil && row.Name == nil && len(t.Row.Tags) == len(row.Tags) &&
			!slices.ContainsFunc(row.Tags, func(tag Tag) bool { return t.Row.Find(tag.Name) == nil }) {
			row.Name = t.Row.Name
		}
	}
	if a.Row.Fixed || !b.Row.Fixed && a.rank > b.rank {
		a, b = b, a
	}
	level := min(a.Level, b.Level)
	if !s.lower(a, level) || !s.lower(b, level) {
		return false
	}
	if a.Row.Name == nil && b.Row.Name == nil { // lowering drops a name that would escape
		row.Name = nil
	}
	s.link(a, b)
	s.SetRow(b, row)
	return s.unifyTagArgs(b, shared)
}

// addLoneTag deals with a tag that t lists and other does not.
func (s *Store) addLoneTag(row *Row, tag Tag, t, other *Type) bool {
	if !other.Row.Closed && !other.Row.Fixed {
		row.Tags = append(row.Tags, tag)
	} else if tag.Present {
		return s.failTag(MissingTag, t, other, tag.Name)
	}
	return true
}

// unifyTagArgs unifies the arguments that two rows gave to the same tags. In a
// closed row, a tag that no value has yet and whose arguments clash is ruled
// out. OCaml keeps it with the impossible argument `of t & u`.
func (s *Store) unifyTagArgs(t *Type, shared [][2]Tag) bool {
	for _, pair := range shared {
		before := s.Snapshot()
		if s.unify(pair[0].Arg, pair[1].Arg) {
			s.Keep()
			continue
		}
		s.Undo(before)
		t = t.Repr()
		if t.Kind != Variant || !t.Row.Closed || t.Row.Fixed || len(t.Row.Tags) == 1 {
			return false
		}
		if tag := t.Row.Find(pair[0].Name); tag != nil && tag.Present {
			return false
		}
		tags := slices.DeleteFunc(slices.Clone(t.Row.Tags), func(tag Tag) bool { return tag.Name == pair[0].Name })
		s.SetRow(t, &Row{Tags: tags, Closed: true})
	}
	return true
}

func sameShape(a, b *Row) bool {
	return a.Closed == b.Closed &&
		slices.EqualFunc(a.Tags, b.Tags, func(x, y Tag) bool { return x.Name == y.Name && x.Present == y.Present })
}

// Subtype makes a value of type a usable at type b, as (e :> b) does, or else
// changes nothing and says why it cannot.
func (s *Store) Subtype(a, b *Type, at source.Span) *Mismatch {
	var equal [][2]*Type
	c := coercion{Store: s, seen: map[[2]*Type]bool{}, equal: &equal}
	return s.attempt(at, func() bool {
		// Unifying as we go would disturb the record of what has been assumed.
		return c.subtype(a, b, enlargeDepth) &&
			!slices.ContainsFunc(equal, func(pair [2]*Type) bool { return !s.unify(pair[0], pair[1]) })
	})
}

// enlargeDepth is how far into the target a coercion looks for variants to make
// room for, when it knows nothing of the source.
const enlargeDepth = 3

type coercion struct {
	*Store
	seen  map[[2]*Type]bool
	equal *[][2]*Type // pairs left to unify
}

func (c coercion) equate(a, b *Type) bool {
	*c.equal = append(*c.equal, [2]*Type{a, b})
	return true
}

func (c coercion) subtype(a, b *Type, depth int) bool {
	a, b = a.Repr(), b.Repr()
	if sameInstance(a, b) || c.seen[[2]*Type{a, b}] {
		return true
	}
	c.seen[[2]*Type{a, b}] = true
	return c.assuming(a, b, func(a, b *Type) bool { return c.subtypeHeads(a, b, depth) })
}

func (c coercion) subtypeHeads(from, to *Type, depth int) bool {
	a, b := from.Head(), to.Head()
	switch {
	case a.Kind == Var && b.Kind == Variant && b.Row.Closed:
		row := &Row{Tags: slices.Clone(b.Row.Tags), Closed: true}
		for i := range row.Tags {
			row.Tags[i].Present = false
		}
		return c.equate(a, NewVariant(max(a.Level, to.Level), row))
	case a.Kind == Var && len(b.Args) > 0 && b.Kind != Package && depth > 0 && (to == b || hasVariant(b, depth)):
		shape := b.shallow(b.Level)
		shape.fill(b, func(*Type) *Type { return NewVar(b.Level) })
		return c.equate(a, shape) && c.subtypeArgs(shape, b, depth-1)
	case a.Kind == Named && a.Decl != b.Decl && a.Decl.Manifest != nil && b.Kind != Var:
		return c.subtype(a.Expand(), to, depth) // a private abbreviation
	case a.Kind != b.Kind || len(a.Args) != len(b.Args) && a.Kind != Package:
	case a.Kind == Tuple, a.Kind == Arrow && a.Label() == b.Label(), a.Kind == Named && a.Decl == b.Decl:
		return c.subtypeArgs(a, b, depth)
	case a.Kind == Variant:
		return c.subtypeRows(a, b, depth)
	case a.Kind == Package:
		return c.subtypePackages(a, b)
	}
	return c.equate(from, to)
}

// hasVariant reports whether a variant may vary within depth levels of t. If none
// may, a coercion to an abbreviation has nothing to widen, and keeps its name.
func hasVariant(t *Type, depth int) bool {
	t = t.Head()
	for i, arg := range t.Args {
		if depth > 0 && t.varianceOf(i) != Invariant && hasVariant(arg, depth-1) {
			return true
		}
	}
	return t.Kind == Variant
}

func (c coercion) subtypeArgs(a, b *Type, depth int) bool {
	for i := range a.Args {
		ok := true
		switch a.varianceOf(i) {
		case Covariant:
			ok = c.subtype(a.Args[i], b.Args[i], depth)
		case Contravariant:
			ok = c.subtype(b.Args[i], a.Args[i], 0)
		case Invariant:
			c.equate(a.Args[i], b.Args[i])
		}
		if !ok {
			return false
		}
	}
	return true
}

func (c coercion) subtypeRows(a, b *Type, depth int) bool {
	if !a.Row.Closed {
		return c.equate(a, b)
	}
	var added []Tag
	for _, tag := range a.Row.Tags {
		other := b.Row.Find(tag.Name)
		switch {
		case other == nil && b.Row.Closed && !tag.Present:
			return c.equate(a, b)
		case other == nil:
			tag.Present = true
			added = append(added, tag)
		case (tag.Arg == nil) != (other.Arg == nil):
			return c.failTag(TagArity, a, b, tag.Name)
		case !other.Present:
			added = append(added, Tag{tag.Name, other.Arg, true})
			fallthrough
		default:
			if tag.Arg != nil && !c.subtype(tag.Arg, other.Arg, depth) {
				return false
			}
		}
	}
	return len(added) == 0 || c.equate(NewVariant(max(a.Level, b.Level), &Row{Tags: added}), b)
}
