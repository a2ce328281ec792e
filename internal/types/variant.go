package types

import (
	"slices"
	"strings"
)

// This file holds polymorphic variants.
//
// A variant type lists the tags that its values may have, and among them those that some value does have.
// Unification takes away from the first set and adds to the second. It may happen that two functions
// accept a tag with arguments of different types, which is no mistake until a value has that tag; so
// the types are only collected, as `A of int & string. See Garrigue, "Programming with polymorphic
// variants", 1998.

// Row lists the tags of a polymorphic variant. A Row never changes. The node
// that holds it is its own row variable: two variant types that are unified
// become one node.
type Row struct {
	Tags   []Tag // sorted by name
	Closed bool  // no other tag can be added
	Fixed  bool  // rigid: unification may not change the tags at all
	Name   *Type // an abbreviation that has just these tags, for printing
}

// Tag is one case of a polymorphic variant.
type Tag struct {
	Name    string
	Arg     *Type // or nil
	Present bool  // a value may have this tag; otherwise it is only allowed so far

	// These are only set while the tag is not Present.
	Also    []*Type // further types that the argument must have
	Bare    bool    // though it has an Arg, it must also have none
	Matched bool    // by patterns that are being checked, whose arguments must agree at once
}

// Args returns all the types that the argument must have.
func (t Tag) Args() []*Type {
	if t.Arg == nil {
		return nil
	}
	return append([]*Type{t.Arg}, t.Also...)
}

// NewVariant returns a polymorphic variant. It sorts the row's tags.
func NewVariant(level Level, row *Row) *Type {
	slices.SortFunc(row.Tags, func(a, b Tag) int { return strings.Compare(a.Name, b.Name) })
	return &Type{Kind: Variant, Level: level, Row: row}
}

// Find returns the tag of a name, or nil.
func (r *Row) Find(name string) *Tag {
	i, found := slices.BinarySearchFunc(r.Tags, name, func(t Tag, name string) int {
		return strings.Compare(t.Name, name)
	})
	if !found {
		return nil
	}
	return &r.Tags[i]
}

// Exact reports whether nothing about the row is left to infer.
func (r *Row) Exact() bool {
	return r.Closed && !slices.ContainsFunc(r.Tags, func(t Tag) bool { return !t.Present })
}

// mapTypes returns the row with f applied to each of its types.
func (r *Row) mapTypes(f func(*Type) *Type) *Row {
	mapped := &Row{Tags: slices.Clone(r.Tags), Closed: r.Closed, Fixed: r.Fixed}
	for i, tag := range r.Tags {
		if tag.Arg != nil {
			mapped.Tags[i].Arg, mapped.Tags[i].Also = f(tag.Arg), nil
		}
		for _, also := range tag.Also {
			mapped.Tags[i].Also = append(mapped.Tags[i].Also, f(also))
		}
	}
	if r.Name != nil {
		mapped.Name = f(r.Name)
	}
	return mapped
}

// TagHash returns the integer that represents a tag at run time.
func TagHash(name string) int64 {
	var h uint32
	for i := range len(name) {
		h = 223*h + uint32(name[i])
	}
	return int64(int32(h<<1) >> 1)
}

// Collision returns two tags that are the same integer at run time, if the row has any.
func (r *Row) Collision() (a, b string, found bool) {
	names := make(map[int64]string, len(r.Tags))
	for _, tag := range r.Tags {
		hash := TagHash(tag.Name)
		if other, taken := names[hash]; taken {
			return other, tag.Name, true
		}
		names[hash] = tag.Name
	}
	return "", "", false
}

// IsPrivateRow reports whether the node t is a type such as private [> `A ]: some one variant
// type, of which only bounds are known. Its manifest is a Fixed row that has those bounds.
func (t *Type) IsPrivateRow() bool { return t.Kind == Named && t.Decl.IsPrivateRow() }

// IsPrivateRow is Type.IsPrivateRow for the instances of d.
func (d *Decl) IsPrivateRow() bool {
	if !d.Private || d.Kind != Abstract || d.Manifest == nil {
		return false
	}
	bounds := d.Manifest.Repr()
	return bounds.Kind == Variant && bounds.Row.Fixed
}

// MakePrivateRow turns d into a private row if it is a private abbreviation of a variant that is not exact.
// Where that variant contains itself, it then contains d.
func (s *Store) MakePrivateRow(d *Decl) {
	if !d.Private || d.Kind != Abstract || d.Manifest == nil {
		return
	}
	written := d.Manifest.Repr()
	if written.Kind != Variant || !written.Flexible() || slices.Contains(s.Variables(d.Params...), written) {
		return
	}
	row := *written.Row
	row.Fixed = true
	d.Manifest = &Type{Kind: Variant, Level: written.Level, Row: &row}
	s.link(written, NewNamed(written.Level, d, d.Params...))
}

// Bounds returns the scheme of which a private row is some instance.
func (d *Decl) Bounds() *Type {
	row := *d.Manifest.Repr().Row
	row.Fixed = false
	return &Type{Kind: Variant, Level: Generic, Row: &row}
}

// RowOf returns what is known of the tags of t, or nil if it is no polymorphic variant.
func RowOf(t *Type) *Row {
	if t = t.Head(); t.IsPrivateRow() {
		t = t.Expand()
	}
	if t.Kind != Variant {
		return nil
	}
	return t.Row
}

func (s *Store) failTag(problem Problem, a, b *Type, tag string) bool {
	s.mismatch = Mismatch{Problem: problem, A: a, B: b, Tag: tag}
	return false
}

// meeting is two rows being merged.
type meeting struct {
	*Store
	a, b  *Type
	row   *Row
	equal [][]*Type // arguments still to unify: the first of each list with one of the others
}

// unifyVariants merges two variants into one node with the tags that both allow. One may be a private row.
// The nodes are linked before the tags' arguments are unified, since those may lead back to them.
func (s *Store) unifyVariants(a, b *Type) bool {
	if a.Kind == Named || b.Kind == Named {
		return s.unifyPrivateRow(a, b)
	}
	m := s.meet(a, b)
	if m == nil {
		return false
	}
	if a.Row.Fixed || !b.Row.Fixed && a.rank > b.rank {
		a, b = b, a
	}
	level := min(a.Level, b.Level)
	if !s.lower(a, level) || !s.lower(b, level) {
		return false
	}
	if a.Row.Name == nil && b.Row.Name == nil { // lowering drops a name that would escape
		m.row.Name = nil
	}
	s.link(a, b)
	s.SetRow(b, m.row)
	return m.unifyArguments()
}

// unifyPrivateRow makes a variant stand for a private row, if it says nothing that the row's bounds do not.
func (s *Store) unifyPrivateRow(a, b *Type) bool {
	private, variant := a, b
	if b.Kind == Named {
		private, variant = b, a
	}
	if !variant.Flexible() {
		return s.fail(Different, a, b)
	}
	if s.inside(variant, private) {
		return s.fail(Infinite, variant, private)
	}
	m := s.meet(variant, private.Expand())
	if m == nil && s.mismatch.Problem == Different {
		return s.fail(Different, a, b)
	}
	if m == nil || !s.lower(private, variant.Level) {
		return false
	}
	s.link(variant, private.Repr())
	return m.unifyArguments()
}

// meet works out the row of two variants that are unified. It changes neither, and returns nil if they cannot be.
func (s *Store) meet(a, b *Type) *meeting {
	row := &Row{Closed: a.Row.Closed || b.Row.Closed, Fixed: a.Row.Fixed || b.Row.Fixed}
	m := &meeting{Store: s, a: a, b: b, row: row}
	if a.Row.Fixed && b.Row.Fixed {
		s.fail(Different, a, b)
		return nil
	}
	if !m.mergeTags() || !m.check() {
		return nil
	}
	for _, t := range []*Type{a, b} {
		if t.Row.Name != nil && row.Name == nil && slices.EqualFunc(t.Row.Tags, row.Tags, sameName) {
			row.Name = t.Row.Name
		}
	}
	return m
}

func sameName(a, b Tag) bool { return a.Name == b.Name }

func (m *meeting) mergeTags() bool {
	for left, right := m.a.Row.Tags, m.b.Row.Tags; len(left)+len(right) > 0; {
		var ok bool
		switch {
		case len(right) == 0 || len(left) > 0 && left[0].Name < right[0].Name:
			ok, left = m.addLone(left[0], m.a, m.b), left[1:]
		case len(left) == 0 || right[0].Name < left[0].Name:
			ok, right = m.addLone(right[0], m.b, m.a), right[1:]
		default:
			ok, left, right = m.addShared(left[0], right[0]), left[1:], right[1:]
		}
		if !ok {
			return false
		}
	}
	return true
}

// addLone deals with a tag that t lists and other does not.
func (m *meeting) addLone(tag Tag, t, other *Type) bool {
	switch {
	case !other.Row.Closed && !other.Row.Fixed:
		m.row.Tags = append(m.row.Tags, tag)
	case tag.Present:
		return m.failTag(MissingTag, t, other, tag.Name)
	}
	return true
}

// addShared deals with a tag that both list.
func (m *meeting) addShared(x, y Tag) bool {
	tag := Tag{Name: x.Name, Present: x.Present || y.Present, Matched: x.Matched || y.Matched}
	args := append(y.Args(), x.Args()...)
	bare := x.Arg == nil || x.Bare || y.Arg == nil || y.Bare
	switch {
	case m.row.Fixed && !tag.Present:
		if m.a.Row.Fixed {
			x, y = y, x
		}
		return m.addFixed(x, y)
	case len(args) == 0:
	case (tag.Present || tag.Matched) && bare:
		return m.failTag(TagArity, m.a, m.b, tag.Name)
	case tag.Present || tag.Matched:
		tag.Arg = x.Arg
		for _, arg := range append(y.Args(), x.Also...) {
			m.equal = append(m.equal, []*Type{x.Arg, arg})
		}
	default:
		args = distinctTypes(args)
		tag.Arg, tag.Also, tag.Bare = args[0], args[1:], bare
	}
	tag.Matched = tag.Matched && !tag.Present
	m.row.Tags = append(m.row.Tags, tag)
	return true
}

// addFixed deals with a tag that a rigid row only allows. Nothing can be added to what that asks of it.
func (m *meeting) addFixed(tag, fixed Tag) bool {
	if (tag.Arg == nil || tag.Bare) && fixed.Arg != nil && !fixed.Bare || tag.Arg != nil && fixed.Arg == nil {
		return m.failTag(TagArity, m.a, m.b, tag.Name)
	}
	for i, arg := range tag.Args() {
		choices := fixed.Args()
		if len(tag.Also) == len(fixed.Also) { // they are most likely in the same order
			choices[0], choices[i] = choices[i], choices[0]
		}
		m.equal = append(m.equal, append([]*Type{arg}, choices...))
	}
	m.row.Tags = append(m.row.Tags, fixed)
	return true
}

func (m *meeting) check() bool {
	a, b, row := m.a, m.b, m.row
	if row.Closed && len(row.Tags) == 0 && len(a.Row.Tags)+len(b.Row.Tags) > 0 {
		return m.fail(Disjoint, a, b)
	}
	unchanged := func(x, y Tag) bool { return x.Name == y.Name && x.Present == y.Present }
	for _, t := range []*Type{a, b} {
		if t.Row.Fixed && (t.Row.Closed != row.Closed || !slices.EqualFunc(t.Row.Tags, row.Tags, unchanged)) {
			return m.fail(Different, a, b)
		}
	}
	if len(row.Tags) > max(len(a.Row.Tags), len(b.Row.Tags)) {
		if tag, other, found := row.Collision(); found {
			m.mismatch = Mismatch{Problem: SameHash, A: a, B: b, Tag: tag, Other: other}
			return false
		}
	}
	return true
}

func (m *meeting) unifyArguments() bool {
	for _, list := range m.equal {
		fits := func(other *Type) bool { return m.try(func() bool { return m.unify(list[0], other) }) }
		if !slices.ContainsFunc(list[1:], fits) {
			return false
		}
	}
	return true
}

// distinctTypes returns a list without the types that plainly repeat an earlier one.
func distinctTypes(list []*Type) (distinct []*Type) {
	const depth = 8
	for _, t := range list {
		if !slices.ContainsFunc(distinct, func(u *Type) bool { return plainlyEqual(t, u, depth) }) {
			distinct = append(distinct, t)
		}
	}
	return distinct
}

// plainlyEqual reports whether two types are seen to be equal within some depth.
func plainlyEqual(a, b *Type, depth int) bool {
	if sameInstance(a, b) {
		return true
	}
	a, b = a.unabbreviated(), b.unabbreviated()
	equal := func(x, y *Type) bool { return plainlyEqual(x, y, depth-1) }
	switch {
	case a == b:
		return true
	case depth == 0 || a.Kind != b.Kind || a.hasIdentity() || b.hasIdentity():
		return false
	case a.Kind == Variant:
		return slices.EqualFunc(a.Row.Tags, b.Row.Tags, func(x, y Tag) bool {
			return sameName(x, y) && slices.EqualFunc(x.Args(), y.Args(), equal)
		})
	}
	plain := a.Kind == Named || a.Kind == Tuple || a.Kind == Arrow
	return plain && a.Decl == b.Decl && a.Label() == b.Label() && slices.EqualFunc(a.Args, b.Args, equal)
}
