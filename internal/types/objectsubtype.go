package types

// This file coerces object types. One is a subtype of another if it has at least the other's
// methods, each at a subtype.

// subtypeObjects is subtypeHeads for a target that is an object type.
func (c coercion) subtypeObjects(from, to *Type, depth int) bool {
	a, b := from.AsObject(), to.Head()
	methodsB, restB := b.Methods()
	level := max(from.Level, to.Level)
	switch {
	case from.Head().Kind == Var && restB == nil && depth > 0:
		return c.enlargeObject(from, to, depth)
	case a == nil:
		return c.equate(from, to)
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
		c.equate(from, NewObject(level, onlyB, NewVar(level)))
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

// enlargeObject makes the variable v the most general subtype of a closed object type that can be written.
func (c coercion) enlargeObject(v, to *Type, depth int) bool {
	level := max(v.Level, to.Level)
	if to.Kind == Named && to.Decl.Class != nil && to.Decl.Class.HasCovariantSelf() && !to.Decl.Class.Pending {
		class := c.ClassInstance(to.Decl.Class, level)
		c.equate(NewTuple(level, class.Params...), NewTuple(level, to.Args...))
		return c.equate(v, c.Hash(class, to.Decl, level))
	}
	wanted, _ := to.Head().Methods()
	var methods []Method
	for _, m := range wanted {
		if t := m.Type; depth > 1 && t.Repr().Kind != Poly && hasVariant(t, depth-1) {
			if m.Type = NewVar(level); !c.subtype(m.Type, t, depth-2) {
				return false
			}
		}
		methods = append(methods, m)
	}
	return c.equate(v, NewObject(level, methods, NewVar(level)))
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
