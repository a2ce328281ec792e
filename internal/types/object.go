package types

import (
	"slices"
	"strings"

	"pocaml/internal/source"
)

// This file holds the types of objects, and unifies them.
//
// An object type lists some methods and, if it is open, ends in a row variable that stands for all
// the others. Two are unified by giving each one's variable what only the other has:
//
//	< a : int; 'r >  =  < b : bool; 's >      'r is < b : bool; 't >, and 's is < a : int; 't >
//
// So an object type is a chain of nodes, which Methods reads as a whole. See Rémy and Vouillon,
// "Objective ML: an effective object-oriented extension to ML", 1998.

// ObjectRow is one link of an object type. It never changes.
type ObjectRow struct {
	Methods []Method // sorted by name
	// Rest is nil if there are no more methods. Otherwise it is a variable of some kind, or
	// the next link, or an existential type, or a private type, of which the whole chain is then just the known part.
	Rest *Type
	Name *Type // the c of #c, for printing, until Rest is solved; or nil
}

// Method is a method in an object type.
type Method struct {
	Name string
	Type *Type       // perhaps a Poly
	Span source.Span // of a definition or a declaration, if one is known
}

// NewObject returns an object type. It sorts the methods.
func NewObject(level Level, methods []Method, rest *Type) *Type {
	slices.SortStableFunc(methods, compareMethods)
	return &Type{Kind: Object, Level: level, Object: &ObjectRow{Methods: methods, Rest: rest}}
}

func compareMethods(a, b Method) int { return strings.Compare(a.Name, b.Name) }

// FindMethod returns the method of a name in a sorted list, or nil.
func FindMethod(methods []Method, name string) *Method {
	if i, found := slices.BinarySearchFunc(methods, Method{Name: name}, compareMethods); found {
		return &methods[i]
	}
	return nil
}

func (r *ObjectRow) each(f func(*Type)) {
	for _, m := range r.Methods {
		f(m.Type)
	}
	for _, t := range []*Type{r.Rest, r.Name} {
		if t != nil {
			f(t)
		}
	}
}

func (r *ObjectRow) mapTypes(f func(*Type) *Type) *ObjectRow {
	mapped := &ObjectRow{Methods: slices.Clone(r.Methods)}
	for i, m := range r.Methods {
		mapped.Methods[i].Type = f(m.Type)
	}
	if r.Rest != nil {
		mapped.Rest = f(r.Rest)
	}
	if r.Name != nil {
		mapped.Name = f(r.Name)
	}
	return mapped
}

// mayBeCyclic reports whether t is of a kind that may contain itself. Its parts are not in Args.
func (t *Type) mayBeCyclic() bool { return t.Kind == Variant || t.Kind == Object }

// AsObject returns the object type that t is, even through a private row, or nil.
func (t *Type) AsObject() *Type {
	if t = t.Head(); t.Kind == Named && t.Decl.hasPrivateMethods() {
		t = t.Expand()
	}
	if t.Kind != Object {
		return nil
	}
	return t
}

// hasPrivateMethods reports whether d is declared as private < ...; .. >.
func (d *Decl) hasPrivateMethods() bool {
	if !d.Private || d.Manifest == nil || d.Manifest.Repr().Kind != Object {
		return false
	}
	rest := d.Manifest.Repr().Object.Rest
	return rest != nil && rest.Repr().Kind == Named && rest.Repr().Decl == d
}

// Methods returns all the methods of the object type t, sorted, and what its chain ends in.
func (t *Type) Methods() (methods []Method, rest *Type) {
	links := 0
	rest = t.eachLink(func(row *ObjectRow) {
		if links++; links == 1 {
			methods = slices.Clip(row.Methods)
		} else {
			methods = append(methods, row.Methods...)
		}
	})
	// A private type says all that the chain does, and perhaps more by now, if it has been revealed.
	switch {
	case rest != nil && rest.Kind == Object:
		return rest.Methods()
	case rest != nil && rest.AsObject() != nil:
		return rest.AsObject().Object.Methods, rest
	case len(methods) > len(t.Object.Methods):
		slices.SortFunc(methods, compareMethods)
	}
	return methods, rest
}

// eachLink calls f on each link of the chain of t, and returns what that ends in, or nil.
func (t *Type) eachLink(f func(*ObjectRow)) (rest *Type) {
	for f(t.Object); t.Object.Rest != nil; f(t.Object) {
		rest = t.Object.Rest.Repr()
		private := rest.Kind == Named && rest.Decl.Local == Declared
		// An equation may tell more of a row that a GADT hides.
		if t = rest.Head(); private || t.Kind != Object {
			return t
		}
	}
	return nil
}

// IsOpenObject reports whether t, which must be its own Repr, is an object type with a row variable.
func (t *Type) IsOpenObject() bool {
	if t.Kind != Object {
		return false
	}
	rest := t.eachLink(func(*ObjectRow) {})
	return rest != nil && rest.Kind != Named && rest.Kind != Object
}

// hashName returns the c of #c if the object type t still is just that, or nil.
func (t *Type) hashName() *Type {
	if row := t.Object; row.Name != nil && row.Name.Repr().Kind == Named && row.Rest.Repr().Kind != Object {
		return row.Name.Repr()
	}
	return nil
}

// These name the row variable of self while its class is checked. An heir may add methods, so it can
// grow but not be closed. That of a class that is being defined cannot leave the definition either.
const (
	selfRow      = "self row"
	localSelfRow = "local self row"
)

func (t *Type) isSelfRow() bool {
	return t != nil && t.Kind == Var && (t.Name == selfRow || t.Name == localSelfRow)
}

// NewSelf returns the type of self for a class that has no methods yet.
func NewSelf(level Level, local bool) *Type {
	row := &Type{Level: level, Name: selfRow}
	if local {
		row.Name = localSelfRow
	}
	return NewObject(level, nil, row)
}

// SealSelf ends the class of a type that NewSelf made, which becomes an ordinary open object type.
func (s *Store) SealSelf(self *Type) {
	if _, rest := self.AsObject().Methods(); rest.isSelfRow() {
		s.link(rest, NewVar(rest.Level))
	}
}

// Send returns the type of a method of t, after adding the method if t is open and lacks it.
func (s *Store) Send(t *Type, name string, level Level, at source.Span) (*Method, *Mismatch) {
	if object := t.AsObject(); object != nil {
		methods, _ := object.Methods()
		if m := FindMethod(methods, name); m != nil {
			return m, nil
		}
	}
	m := Method{Name: name, Type: NewVar(level)}
	return &m, s.Unify(NewObject(level, []Method{m}, NewVar(level)), t, at)
}

// splitMethods returns the methods that only a has, those that only b has, and the pairs.
func splitMethods(a, b []Method) (onlyA, onlyB []Method, both [][2]Method) {
	for len(a)+len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Name < b[0].Name:
			onlyA, a = append(onlyA, a[0]), a[1:]
		case len(a) == 0 || b[0].Name < a[0].Name:
			onlyB, b = append(onlyB, b[0]), b[1:]
		default:
			both, a, b = append(both, [2]Method{a[0], b[0]}), a[1:], b[1:]
		}
	}
	return onlyA, onlyB, both
}

func isRowVariable(rest *Type) bool { return rest != nil && rest.Kind == Var }

// mayGrow reports whether the end of an object type can take more methods, if only by an equation.
func (s *Store) mayGrow(rest *Type) bool {
	return isRowVariable(rest) || rest != nil && s.arm != nil && s.refinable(rest)
}

// unifyNames unifies two types of which one at least is an abbreviation. Classes mention each other so
// much that a pair of them must be compared only once in a unification.
func (s *Store) unifyNames(a, b *Type) bool {
	if !a.isAbbreviation() || !b.isAbbreviation() || a.Decl.Manifest.Repr().Kind != Object {
		return s.assuming(a, b, s.unifyExpanded)
	}
	key := [2]*Decl{a.Decl, b.Decl}
	if slices.ContainsFunc(s.equal[key], func(pair [2]*Type) bool {
		return sameInstance(pair[0], a) && sameInstance(pair[1], b)
	}) {
		return true
	}
	if !s.assuming(a, b, s.unifyExpanded) {
		return false
	}
	if s.equal == nil {
		s.equal = map[[2]*Decl][][2]*Type{}
	}
	s.equal[key] = append(s.equal[key], [2]*Type{a, b})
	return true
}

// unifyObjects unifies two object types, of which one may be private. The nodes are linked before
// the methods' types are unified, since those may lead back to them.
func (s *Store) unifyObjects(a, b *Type) bool {
	methodsA, restA := a.AsObject().Methods()
	methodsB, restB := b.AsObject().Methods()
	onlyA, onlyB, both := splitMethods(methodsA, methodsB)
	growsA, growsB := s.mayGrow(restA), s.mayGrow(restB)
	switch {
	case len(onlyA) > 0 && (!growsB || restA == restB):
		return s.failTag(MissingMethod, a, b, onlyA[0].Name)
	case len(onlyB) > 0 && (!growsA || restA == restB):
		return s.failTag(MissingMethod, b, a, onlyB[0].Name)
	case restA.isSelfRow() && !isRowVariable(restB), restB.isSelfRow() && !isRowVariable(restA):
		return s.fail(ClosesSelf, a, b)
	case !growsA && !growsB && (restA == nil) != (restB == nil):
		return s.fail(Different, a, b)
	}
	level := min(a.Level, b.Level)
	parts := func(_, _ *Type) bool {
		return s.unifyRests(restA, restB, onlyA, onlyB, level) &&
			!slices.ContainsFunc(both, func(pair [2]Method) bool { return !s.unifyMethods(pair[0].Type, pair[1].Type) })
	}
	if s.arm != nil { // refined types are equal only in their arm
		return s.assuming(a, b, parts)
	}
	// The node that stays is a private type's name, or else the one that tells the reader more.
	from, to := a, b
	if b.Kind == Object && (a.Kind != Object || len(onlyB) == 0 && (len(onlyA) > 0 || a.hashName() != nil)) {
		from, to = b, a
	}
	if !s.lower(from, level) || !s.lower(to, level) {
		return false
	}
	s.link(from, to.Repr())
	return parts(a, b)
}

// unifyRests gives the rest of each of two object types the methods that only the other has.
func (s *Store) unifyRests(a, b *Type, onlyA, onlyB []Method, level Level) bool {
	var common *Type // what follows all the methods
	switch {
	case a == b:
		return true
	case !s.mayGrow(a) && !s.mayGrow(b):
		return s.unify(a, b)
	case !isRowVariable(a) && len(onlyB) == 0 && s.mayGrow(b):
		common = a
	case !isRowVariable(b) && len(onlyA) == 0:
		common = b
	default:
		common = NewVar(min(a.Level, b.Level))
		for _, rest := range []*Type{a, b} {
			if rest.Name == localSelfRow {
				common.Name, common.Level = localSelfRow, max(common.Level, rest.Level)
			} else if rest.Name == selfRow && common.Name == "" {
				common.Name = selfRow
			}
		}
		if common.Origin = a.Origin; !a.Origin.Valid() {
			common.Origin = b.Origin
		}
	}
	extend := func(rest *Type, more []Method) bool {
		if rest == common {
			return true
		}
		next := common
		if len(more) > 0 || next == nil {
			next = NewObject(deepest(more, common), more, common)
		}
		if !isRowVariable(rest) {
			return s.unify(rest, next)
		}
		if !s.lower(next, min(rest.Level, level)) {
			return false
		}
		s.link(rest, next.Repr())
		return true
	}
	return extend(a, onlyB) && extend(b, onlyA)
}

// deepest returns the level for a node above some methods and a rest, which may be nil.
func deepest(methods []Method, rest *Type) (level Level) {
	(&ObjectRow{Methods: methods, Rest: rest}).each(func(t *Type) { level = max(level, t.Repr().Level) })
	return min(level, Generic-1)
}

// objects is types for two object types.
func (c *comparison) objects(a, b *Type) bool {
	methodsA, restA := a.Methods()
	methodsB, restB := b.Methods()
	onlyA, onlyB, both := splitMethods(methodsA, methodsB)
	if len(onlyA) > 0 && restB == nil || len(onlyB) > 0 && restA == nil {
		return c.fail(Different, a, b)
	}
	return !slices.ContainsFunc(both, func(pair [2]Method) bool {
		x, _ := pair[0].Type.Open(Generic, false)
		y, _ := pair[1].Type.Open(Generic, false)
		return !c.types(x, y)
	})
}

// bindMethods is bind for the parts of two object types.
func (s *substitution) bindMethods(param, arg *Type) {
	wanted, _ := param.Methods()
	given, _ := arg.Methods()
	_, _, both := splitMethods(wanted, given)
	for _, pair := range both {
		// Looking into the others could expand, without end, the very abbreviation that is being expanded.
		if s.leavesUnbound(pair[0].Type, map[*Type]bool{}) {
			s.bind(pair[0].Type, pair[1].Type)
		}
	}
}

// leavesUnbound reports whether a part of a parameter has a variable that nothing else gives a value.
func (s *substitution) leavesUnbound(t *Type, seen map[*Type]bool) (found bool) {
	t = t.Repr()
	if seen[t] || slices.Contains(s.from, t) ||
		slices.ContainsFunc(s.params, func(p *Type) bool { return p.Repr() == t }) {
		return false
	}
	seen[t], found = true, t.Flexible()
	t.Children(func(child *Type) { found = found || s.leavesUnbound(child, seen) })
	return found
}

// replace returns copies of some types, with each node that is a key of images replaced by its
// value. It shares every node from which no key can be reached. A nil value asks for a copy.
func replace(level Level, images map[*Type]*Type, list ...*Type) []*Type {
	parents, seen := map[*Type][]*Type{}, map[*Type]bool{}
	var reached []*Type
	var explore func(*Type)
	explore = func(t *Type) {
		if seen[t] {
			return
		}
		seen[t] = true
		if image, isKey := images[t]; isKey {
			if reached = append(reached, t); image != nil {
				return
			}
		}
		if t.Kind == Poly && images[t.Args[1].Repr()] != nil {
			return // it binds these variables itself
		}
		t.Children(func(child *Type) {
			child = child.Repr()
			parents[child] = append(parents[child], t)
			explore(child)
		})
	}
	for _, t := range list {
		explore(t.Repr())
	}
	for i := 0; i < len(reached); i++ {
		for _, parent := range parents[reached[i]] {
			if _, found := images[parent]; !found {
				images[parent], reached = nil, append(reached, parent)
			}
		}
	}
	copied := slices.DeleteFunc(reached, func(t *Type) bool { return images[t] != nil })
	for _, t := range copied {
		images[t] = t.shallow(level)
	}
	imageOf := func(t *Type) *Type {
		if image := images[t.Repr()]; image != nil {
			return image
		}
		return t
	}
	for _, t := range copied {
		images[t].fill(t, imageOf)
	}
	copies := make([]*Type, len(list))
	for i, t := range list {
		copies[i] = imageOf(t)
	}
	return copies
}

// FixRow returns an open object type with its row variable replaced by the private type d.
func (s *Store) FixRow(d *Decl, object *Type) *Type {
	methods, rest := object.Methods()
	if slices.Contains(s.Variables(d.Params...), rest) {
		return object // the row is a parameter's
	}
	fixed := NewObject(object.Level, methods, NewNamed(object.Level, d, d.Params...))
	s.link(rest, fixed.Object.Rest)
	return fixed
}

// OpenRow undoes FixRow for the manifest of d, which must be generic. It returns nil if d has no private row.
func (d *Decl) OpenRow() *Type {
	if !d.hasPrivateMethods() {
		return nil
	}
	return NewObject(Generic, d.Manifest.Repr().Object.Methods, NewVar(Generic))
}

// VariablesOutside is Variables for the part of t that is not inside another type.
func (s *Store) VariablesOutside(t, other *Type) []*Type {
	return s.Variables(replace(t.Repr().Level, map[*Type]*Type{other.Repr(): NewTuple(0)}, t)...)
}
