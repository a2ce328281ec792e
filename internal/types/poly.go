package types

import (
	"slices"

	"pocaml/internal/source"
)

// This file holds the types of polymorphic methods, 'a 'b. t.
//
// The variables that a Poly binds are Univars, which never take part in unification: whoever looks
// inside first opens a copy, with ordinary or with rigid variables in their places. A Univar has
// level 0, so it is never copied otherwise. In 'a. (< .. > as 'a) -> t it is the object's row
// variable. A polymorphic variant is its own row variable, so a quantified one holds its Univar
// as its only argument. See Garrigue and Rémy, "Semi-explicit first-class polymorphism for ML", 1999.

// Quantified returns what a written variable stands for in 'a. t, once t has been read: itself, or
// the row variable of the open object type that it has become.
func (t *Type) Quantified() *Type {
	if head := t.Head(); head.IsOpenObject() {
		if _, rest := head.Methods(); rest.Kind == Var && !rest.isSelfRow() {
			rest.Name = t.Name
			return rest
		}
	}
	return t
}

// Quantify returns 'vars. body at a level. Each of vars must be deeper, and must still be a
// variable of its own or an open type; if one is not, the result is nil and bad is its index.
func (s *Store) Quantify(level Level, body *Type, vars []*Type) (poly *Type, bad int) {
	var nodes []*Type
	for i, v := range vars {
		if v = v.Head(); !v.Flexible() || v.Level <= level || slices.Contains(nodes, v) {
			return nil, i
		}
		nodes = append(nodes, v)
	}
	used, names := s.Variables(body), make([]string, len(vars))
	for i, v := range vars {
		names[i] = v.Name
	}
	// A variant that holds one of them is copied whenever the type is opened, so it is quantified too.
	for _, v := range used {
		holds := func(inner *Type) bool { return slices.Contains(nodes[:len(vars)], inner) }
		if v.Kind == Variant && !slices.Contains(nodes, v) && slices.ContainsFunc(s.Variables(v), holds) {
			nodes, names = append(nodes, v), append(names, "")
		}
	}
	poly = &Type{Kind: Poly, Level: level + 1, Args: []*Type{body}}
	for i, v := range nodes {
		if !slices.Contains(used, v) {
			continue
		}
		univar := &Type{Kind: Univar, Name: names[i]}
		poly.Args = append(poly.Args, univar)
		if v.Kind == Var {
			s.link(v, univar)
			continue
		}
		row := *v.Row
		row.Fixed, v.Args = true, []*Type{univar}
		s.SetRow(v, &row)
	}
	if len(poly.Args) == 1 {
		poly = body
	}
	s.lower(poly, level)
	return poly, 0
}

// Open returns an instance of the type of a method. With rigid, the variables that it quantifies
// stand for any type; they are then returned too.
func (t *Type) Open(level Level, rigid bool) (body *Type, vars []*Type) {
	if t = t.Repr(); t.Kind != Poly {
		return t, nil
	}
	images := map[*Type]*Type{}
	for _, univar := range t.Args[1:] {
		v := NewVar(level)
		if rigid {
			v.Kind, v.Name = Rigid, univar.Name
		}
		images[univar.Repr()], vars = v, append(vars, v)
	}
	body = replace(level, images, t.Args[0])[0]
	for _, n := range images {
		if n.Kind == Variant && len(n.Args) > 0 && slices.Contains(vars, n.Args[0]) {
			n.Args, n.Row.Fixed = nil, rigid
		}
	}
	return body, vars
}

// inner returns a level for opening two types that is deeper than any of their own variables.
func inner(a, b *Type) Level { return min(max(a.Repr().Level, b.Repr().Level), Generic-2) + 1 }

// unifyMethods unifies the types of two methods. Polymorphic ones are equal if each is as general
// as the other, which leaves the order of their variables free.
func (s *Store) unifyMethods(a, b *Type) bool {
	if a, b = a.Repr(), b.Repr(); a == b || a.Kind != Poly && b.Kind != Poly {
		return s.unify(a, b)
	}
	for _, firstIsRigid := range []bool{false, true} {
		x, _ := a.Open(inner(a, b), firstIsRigid)
		y, _ := b.Open(inner(a, b), !firstIsRigid)
		if !s.unify(x, y) {
			return s.fail(Different, a, b)
		}
	}
	return true
}

// UnifyMethods is Unify for the types of two methods.
func (s *Store) UnifyMethods(a, b *Type, at source.Span) *Mismatch {
	return s.attempt(at, func() bool { return s.unifyMethods(a, b) })
}
