package types

import (
	"slices"

	"pocaml/internal/source"
)

// This file coerces types to larger ones.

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

	inMethod bool // of an object type that is being enlarged

	guessing bool // nothing is known of this part of the source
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
	case b.Kind == Object && (a.Kind != Named || a.AsObject() != nil || a.Decl.Manifest == nil):
		return c.subtypeObjects(from, to, depth)
	case a.Kind == Var && b.Kind == Variant && b.Row.Closed:
		row := &Row{Tags: slices.Clone(b.Row.Tags), Closed: true}
		for i := range row.Tags {
			row.Tags[i].Present = false
		}
		return c.equate(a, NewVariant(max(a.Level, to.Level), row))
	case a.Kind == Var && len(b.Args) > 0 && b.Kind != Package && depth > 0 && (to == b || hasVariant(b, depth)):
		shape := b.shallow(b.Level)
		shape.fill(b, func(*Type) *Type { return NewVar(b.Level) })
		c.guessing = true
		return c.equate(a, shape) && c.subtypeArgs(shape, b, depth-1)
	case c.guessing && b.Kind == Var && a.Kind == Variant && a.Row.Exact(): // the function may accept more tags
		return c.equate(b, NewVariant(max(a.Level, b.Level), &Row{Tags: slices.Clone(a.Row.Tags)}))
	case RowOf(a) != nil && RowOf(b) != nil && (a.Kind != Named || a.Decl != b.Decl):
		return c.subtypeRows(a, b, RowOf(a), RowOf(b), depth)
	case a.Kind == Named && a.Decl != b.Decl && a.Decl.Manifest != nil && b.Kind != Var:
		return c.subtype(a.Expand(), to, depth) // a private abbreviation
	case a.Kind != b.Kind || len(a.Args) != len(b.Args) && a.Kind != Package:
	case a.Kind == Tuple && a.Name == b.Name, a.Kind == Arrow && a.Label() == b.Label(),
		a.Kind == Named && a.Decl == b.Decl:
		return c.subtypeArgs(a, b, depth)
	case a.Kind == Package:
		return c.subtypePackages(a, b)
	}
	return c.equate(from, to)
}

// hasVariant reports whether a variant or an object may vary within depth levels of t. If
// none may, a coercion to an abbreviation has nothing to widen, and keeps its name.
func hasVariant(t *Type, depth int) bool {
	t = t.Head()
	for i, arg := range t.Args {
		if depth > 0 && t.varianceOf(i) != Invariant && hasVariant(arg, depth-1) {
			return true
		}
	}
	return t.mayBeCyclic()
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

// subtypeRows relates two variants or private rows, whose tags are from and to.
func (c coercion) subtypeRows(a, b *Type, from, to *Row, depth int) bool {
	if !from.Closed {
		return c.equate(a, b)
	}
	var added []Tag
	for _, tag := range from.Tags {
		other := to.Find(tag.Name)
		switch {
		case !tag.Present && a.Flexible() && (other == nil && to.Closed || tag.Bare || len(tag.Also) > 0):
			return c.equate(a, b)
		case other == nil:
			added = append(added, Tag{Name: tag.Name, Arg: tag.Arg, Present: true})
		case (tag.Arg == nil) != (other.Arg == nil):
			return c.failTag(TagArity, a, b, tag.Name)
		case !other.Present:
			added = append(added, Tag{Name: tag.Name, Arg: other.Arg, Present: true})
			fallthrough
		default:
			if tag.Arg != nil && !c.subtype(tag.Arg, other.Arg, depth) {
				return false
			}
		}
	}
	return len(added) == 0 || c.equate(NewVariant(max(a.Level, b.Level), &Row{Tags: added}), b)
}
