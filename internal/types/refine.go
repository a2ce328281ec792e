package types

import (
	"slices"
	"strconv"

	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// This file matches the type that a GADT's constructor makes against the type of the value at hand.
//
// The value was made by that constructor, so the two types are equal, and where unification would
// give up on an abstract type we learn something about it instead. They are only refused if they
// could not be equal whatever the abstract types stand for.

// Arm is the scope that receives what a pattern reveals.
type Arm struct {
	Level Level
	At    source.Span

	// Inside holds the structures that are being defined. An abstract type that one of
	// them declares hides nothing, so it differs from every other type.
	Inside []*Module

	unnamed int // how many of its existential types are called $0, $1, ...
}

// Existential makes a variable, or an open variant, stand for a type that is unknown and cannot leave the arm.
func (s *Store) Existential(v *Type, name string, arm *Arm) *Mismatch {
	s.arm = arm
	defer func() { s.arm = nil }()
	return s.attempt(arm.At, func() bool { return s.freezeNode(v.Repr(), name) })
}

// Refine is Unify for the type of a constructor's pattern and that of the matched value.
// The equations that it finds are left in force.
func (s *Store) Refine(own, t *Type, arm *Arm) *Mismatch {
	s.arm = arm
	defer func() { s.arm = nil }()
	return s.Unify(own, t, arm.At)
}

// refine is called on two types, neither a variable or an abbreviation, that unification cannot make equal.
func (s *Store) refine(a, b *Type) bool {
	if s.endless {
		return false
	}
	// Of two abstract types the more local is rewritten, since the other could not name it.
	if s.refinable(b) && (!s.refinable(a) || b.Decl.Level > a.Decl.Level) {
		a, b = b, a
	}
	if a.Kind == Object && b.Kind == Object && s.try(func() bool { return s.refineRows(a, b) }) {
		return true
	}
	if !s.refinable(a) {
		if !s.compatible(a, b) {
			return false
		}
		return s.freeze(a) && s.freeze(b)
	}
	if !s.freeze(b) {
		return false
	}
	if !mentions(b, a.Decl, map[any]bool{}) { // otherwise rewriting would not end, and we do without
		s.Assume(&Equation{Decl: a.Decl, Type: s.CopyStructure(b, Generic), Level: s.arm.Level, At: s.at})
	}
	return true
}

// orRefine unifies two types by a rule that knows nothing of equations. In a pattern, they may be refined if that
// fails.
func (s *Store) orRefine(a, b *Type, unify func(a, b *Type) bool) bool {
	if s.arm == nil {
		return unify(a, b)
	}
	return s.try(func() bool { return unify(a, b) }) || s.refine(a, b)
}

// refineRows is refine for two object types whose further methods are abstract. Like a
// private row, such a rest is taken to stand for the whole object, so that is its equation.
func (s *Store) refineRows(a, b *Type) bool {
	methodsA, restA := a.Methods()
	methodsB, restB := b.Methods()
	onlyA, onlyB, _ := splitMethods(methodsA, methodsB)
	open := func(rest *Type) bool { return rest != nil && s.refinable(rest) }
	common, rewritten := restB, []*Type{restA}
	switch {
	case open(restA) && len(onlyA) == 0:
	case open(restB) && len(onlyB) == 0:
		common, rewritten = restA, []*Type{restB}
	case open(restA) && (open(restB) || isRowVariable(restB)), open(restB) && isRowVariable(restA):
		common, rewritten = NewVar(s.arm.Level+1), slices.DeleteFunc([]*Type{restA, restB}, isRowVariable)
	default:
		return false
	}
	whole := NewObject(s.arm.Level+1, slices.Concat(methodsA, onlyB), common)
	for _, rest := range rewritten {
		if !s.freeze(whole) || mentions(whole, rest.Decl, map[any]bool{}) {
			return false
		}
		s.Assume(&Equation{Decl: rest.Decl, Type: s.CopyStructure(whole, Generic), Level: s.arm.Level, At: s.at})
	}
	return s.unifyObjects(a, b)
}

// refinable reports whether the node t may be given an equation.
func (s *Store) refinable(t *Type) bool {
	d := t.Decl
	return t.Kind == Named && d.Kind == Abstract && d.Manifest == nil && !d.Private && len(d.Params) == 0 &&
		!s.distinct(d)
}

// distinct reports whether a declaration is known to hide no other type.
func (s *Store) distinct(d *Decl) bool {
	return d.Builtin != NotBuiltin ||
		d.Owner != nil && !d.Included && (d.Owner.Role == Phrase || slices.Contains(s.arm.Inside, d.Owner))
}

func (s *Store) injective(d *Decl, i int) bool {
	return d.IsInjective(i) || d.Manifest == nil && s.distinct(d)
}

// freeze makes the variables of t abstract. They stand for types that the value's maker
// chose and that nothing here determines, so the arm may not choose them.
func (s *Store) freeze(t *Type) bool {
	return !slices.ContainsFunc(s.Variables(t), func(v *Type) bool { return !s.freezeNode(v, "") })
}

func (s *Store) freezeNode(v *Type, name string) bool {
	level := s.arm.Level
	switch {
	case v.Kind == Var:
		if name == "" {
			name = strconv.Itoa(s.arm.unnamed)
			s.arm.unnamed++
		}
		return s.solve(v, NewNamed(level+1, NewLocal(Existential, Info{Name: "$" + name, Span: s.at}, level)))
	case v.Level < level:
		return s.fail(Escapes, v, nil)
	case !s.lower(v, level):
		return false
	}
	row := *v.Row
	row.Fixed = true
	s.SetRow(v, &row)
	return true
}

// mentions reports whether d occurs in t, or in what t's abbreviations and equations stand for.
func mentions(t *Type, d *Decl, seen map[any]bool) (found bool) {
	if t = t.Repr(); seen[t] {
		return false
	}
	seen[t] = true
	if t.Kind == Named && !seen[t.Decl] {
		seen[t.Decl] = true
		e := t.Equation()
		found = t.Decl == d || e != nil && mentions(e.Type, d, seen) ||
			t.Decl.Manifest != nil && mentions(t.Decl.Manifest, d, seen)
	}
	t.Children(func(child *Type) { found = found || mentions(child, d, seen) })
	return found
}

// refineArgs is unifyArgs for two instances of a declared type, whose being equal
// says nothing of the arguments in which it is not injective.
func (s *Store) refineArgs(a, b *Type) bool {
	for i := range a.Args {
		if s.injective(a.Decl, i) && !s.unify(a.Args[i], b.Args[i]) {
			return false
		}
	}
	for i := range a.Args {
		if !s.injective(a.Decl, i) && (!s.freeze(a.Args[i]) || !s.freeze(b.Args[i])) {
			return false
		}
	}
	return true
}

// compatible reports whether two types could be equal. If not, it records the parts that differ.
func (s *Store) compatible(a, b *Type) bool {
	return (&comparison{Store: s, seen: map[[2]any]bool{}}).types(a, b)
}

type comparison struct {
	*Store
	seen map[[2]any]bool // pairs of nodes or declarations that are taken to be compatible
}

func (c *comparison) fresh(a, b any) bool {
	pair := [2]any{a, b}
	if a == b || c.seen[pair] || len(c.seen) > maxAssumptions {
		return false
	}
	c.seen[pair] = true
	return true
}

func (c *comparison) types(a, b *Type) bool {
	if !c.fresh(a.Repr(), b.Repr()) {
		return true
	}
	a, b = a.revealed(), b.revealed()
	switch {
	case a.Kind == Var || b.Kind == Var || c.mayHide(a, b) || c.mayHide(b, a):
		return true
	case a.Kind != b.Kind:
	case a.Kind == Named:
		return c.named(a, b)
	case a.Kind == Variant:
		return c.rows(a, b)
	case a.Kind == Object:
		return c.objects(a, b)
	case a.Kind == Arrow && (a.Label() == b.Label() || a.passing != ast.Optional && b.passing != ast.Optional),
		a.Kind == Tuple && a.Name == b.Name && len(a.Args) == len(b.Args):
		return c.all(a.Args, b.Args)
	case a.Kind != Arrow && a.Kind != Tuple && a.Kind != Rigid:
		return true // too hard to tell apart
	}
	return c.fail(Different, a, b)
}

// revealed is Head with private abbreviations expanded too.
func (t *Type) revealed() *Type {
	for t = t.Head(); t.Kind == Named && t.Decl.Manifest != nil; {
		t = t.Expand().Head()
	}
	return t
}

// mayHide reports whether t is an abstract type that could stand for other.
func (c *comparison) mayHide(t, other *Type) bool {
	return t.Kind == Named && t.Decl != other.Decl && t.Decl.Kind == Abstract && !c.distinct(t.Decl) &&
		other.Kind != Rigid
}

func (c *comparison) all(a, b []*Type) bool {
	return slices.EqualFunc(a, b, c.types)
}

func (c *comparison) named(a, b *Type) bool {
	if a.Decl == b.Decl {
		for i := range a.Args {
			if c.injective(a.Decl, i) && !c.types(a.Args[i], b.Args[i]) {
				return false
			}
		}
		return true
	}
	// A signature may hide that one type repeats the definition of another.
	x, y := a.Decl, b.Decl
	if c.distinct(x) && c.distinct(y) || x.Kind != y.Kind || !c.all(a.Args, b.Args) ||
		c.fresh(x, y) && !c.definitions(x, y) {
		return c.fail(Different, a, b)
	}
	return true
}

func (c *comparison) definitions(x, y *Decl) bool {
	return slices.EqualFunc(x.Fields, y.Fields, func(f, g *Field) bool {
		return f.Name == g.Name && f.Mutable == g.Mutable && c.types(f.Type, g.Type)
	}) && slices.EqualFunc(x.Constructors, y.Constructors, func(k, l *Constructor) bool {
		if k.Name != l.Name || k.GADT != l.GADT || (k.Inline == nil) != (l.Inline == nil) {
			return false
		}
		return k.Inline != nil && c.definitions(k.Inline, l.Inline) || k.Inline == nil && c.all(k.Args, l.Args)
	})
}

func (c *comparison) rows(a, b *Type) bool {
	for _, pair := range [][2]*Type{{a, b}, {b, a}} {
		for _, tag := range pair[0].Row.Tags {
			switch other := pair[1].Row.Find(tag.Name); {
			case !tag.Present:
			case other == nil && pair[1].Row.Closed:
				return c.failTag(MissingTag, pair[0], pair[1], tag.Name)
			case other != nil && (tag.Arg == nil) != (other.Arg == nil):
				return c.failTag(TagArity, a, b, tag.Name)
			case other != nil && tag.Arg != nil && !c.types(tag.Arg, other.Arg):
				return false
			}
		}
	}
	return true
}
