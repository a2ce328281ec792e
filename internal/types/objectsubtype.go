package types

import "slices"

// This file coerces object types. One is a subtype of another if it has at least the other's
// methods, each at a subtype.

// subtypeObjects is subtypeHeads for a target that is an object type.
func (c coercion) subtypeObjects(from, to *Type, depth int) bool {
	a, b := from.AsObject(), to.Head()
	methodsB, restB := b.Methods()
	level := max(from.Level, to.Level)
	switch {
	case from.Head().Kind == Var && restB == nil && depth > 0:
		return c.enlargeObject(from, to)
	case a == nil:
		return c.equate(from, to)
	}
	// Classes mention each other so much that each pair of names must be compared only once.
	if from.Kind == Named && to.Kind == Named && len(from.Args)+len(to.Args) == 0 && from.Decl.Manifest != nil {
		pair := [2]*Type{from.Decl.Manifest, to.Decl.Manifest}
		if c.seen[pair] && pair[1] != nil {
			return true
		}
		c.seen[pair] = true
	}
	methodsA, restA := a.Methods()
	onlyA, onlyB, both := splitMethods(methodsA, methodsB)
	switch {
	case isRowVariable(restA) && isRowVariable(restB):
		return c.equate(from, to)
	case len(onlyB) > 0 && !isRowVariable(restA):
		return c.failTag(MissingMethod, to, from, onlyB[0].Name)
	case restB != nil:
		c.equate(NewObject(level, onlyA, restA), NewObject(level, onlyB, restB))
	case len(onlyB) > 0:
		c.equate(from, NewObject(level, c.enlargeMethods(onlyB, level), NewVar(level)))
	}
	for _, pair := range both {
		// What is promised must hold for any type, and what is offered may be used at one.
		x, _ := pair[0].Type.Open(inner(pair[0].Type, pair[1].Type), false)
		y, _ := pair[1].Type.Open(inner(pair[0].Type, pair[1].Type), true)
		if !c.subtype(x, y, depth) {
			return false
		}
	}
	return true
}

// enlargeObject makes the variable v a subtype of a closed object type. There is no most general
// one, so like OCaml we open that type, and those that its methods give, but no further.
func (c coercion) enlargeObject(v, to *Type) bool {
	level := max(v.Level, to.Level)
	class := to.Decl
	if to.Kind != Named || class.Class == nil || class.Class.Pending || !class.Class.HasCovariantSelf() {
		methods, _ := to.Head().Methods()
		return c.equate(v, NewObject(level, c.enlargeMethods(methods, level), NewVar(level)))
	}
	instance := c.ClassInstance(class.Class, level)
	c.equate(NewTuple(level, instance.Params...), NewTuple(level, to.Args...))
	self := c.Hash(instance, class, level)
	own := replace(level, map[*Type]*Type{self: v}, NewObject(level, self.Object.Methods, nil))[0].Object.Methods
	if methods := c.enlargeMethods(own, level); !slices.Equal(methods, own) {
		return c.equate(v, NewObject(level, methods, NewVar(level)))
	}
	return c.equate(v, self)
}

func (c coercion) enlargeMethods(methods []Method, level Level) []Method {
	if c.inMethod {
		return methods
	}
	c.inMethod, methods = true, slices.Clone(methods)
	for i, m := range methods {
		if m.Type.Repr().Kind != Poly && hasVariant(m.Type, enlargeDepth) {
			methods[i].Type = NewVar(level)
			c.subtype(methods[i].Type, m.Type, enlargeDepth) // which holds, of a variable
		}
	}
	return methods
}

// HasCovariantSelf reports whether no public method of c takes self's type as an argument. Only then
// are the objects of all its subclasses subtypes of its own.
func (c *Class) HasCovariantSelf() bool {
	if c.Self == nil {
		return false
	}
	_, row := c.Self.AsObject().Methods()
	covariant := true
	Occurrences(c.Self, Covariant, func(v *Type,
		at Variance) {
		covariant = covariant && (v != row || at == Covariant)
	})
	Occurrences(NewTuple(Generic, c.Params...), Covariant,
		func(v *Type, _ Variance) { covariant = covariant && v != row })
	return covariant
}
