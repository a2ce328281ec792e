package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// This file checks what concerns a whole group of type declarations: that its
// abbreviations end, and how each type varies with its parameters.

// checkAbbreviations refuses abbreviations that are cyclic, irregular or too
// large. One that is refused then stands for any type.
func (c decls) checkAbbreviations(group []*types.Decl) {
	const unseen, open, closed = 1, 2, 3
	state := map[*types.Decl]int{}
	for _, d := range group {
		state[d] = unseen
	}
	var visit func(*types.Decl)
	var ends func(*types.Type) bool
	visit = func(d *types.Decl) {
		if state[d] != unseen || d.Manifest == nil {
			return
		}
		state[d] = open
		switch {
		case !ends(d.Manifest):
			c.report.CyclicAbbreviation(d)
		case !c.regular(d):
			c.report.IrregularAbbreviation(d)
		case !c.store.Measure(d):
			c.report.TooLarge(d.Span)
		default:
			state[d] = closed
			return
		}
		d.Manifest, state[d] = types.NewVar(types.Generic), closed
	}
	ends = func(t *types.Type) bool {
		if t = t.Repr(); t.Kind != types.Named || t.Decl.Manifest == nil {
			return !slices.ContainsFunc(t.Args, func(arg *types.Type) bool { return !ends(arg) })
		}
		visit(t.Decl)
		return state[t.Decl] != open && (!c.mentions(t.Args, state) || ends(t.Expand()))
	}
	for _, d := range group {
		visit(d)
	}
}

// mentions reports whether an abbreviation of the group occurs in some types.
func (c decls) mentions(list []*types.Type, group map[*types.Decl]int) (found bool) {
	c.store.Walk(types.NewTuple(types.Generic, list...), func(t *types.Type) {
		found = found || group[t.Decl] != 0 && t.Decl.Manifest != nil
	})
	return found
}

// regular reports whether an abbreviation only uses itself with its own parameters.
func (c decls) regular(d *types.Decl) bool {
	ok := true
	c.store.Walk(d.Manifest, func(t *types.Type) {
		if t.Decl == d && !d.Constrained() {
			ok = ok && slices.EqualFunc(t.Args, d.Params, func(a, b *types.Type) bool { return a.Repr() == b.Repr() })
		}
	})
	return ok
}

var declaredVariance = [...]types.Variance{
	ast.Unmarked: types.Invariant, ast.Covariant: types.Covariant, ast.Contravariant: types.Contravariant,
}

// inferVariance finds the least variances that fit the definitions, and checks
// the marks against them. The slices are updated in place, since inline records
// share them.
func (c decls) inferVariance(syntax []*ast.TypeDecl, group []*types.Decl) {
	for i, d := range group {
		opaque := d.Private || d.Manifest == nil && (d.Kind == types.Abstract || d.Kind == types.Extensible)
		for j, param := range syntax[i].Params {
			switch {
			case opaque && (param.Variance != ast.Unmarked || d.Kind == types.Abstract || d.Kind == types.Extensible),
				d.Constrained():
				d.Variance[j] = declaredVariance[param.Variance]
			default:
				d.Variance[j] = 0
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, d := range group {
			changed = len(d.Params) > 0 && widenVariance(d) || changed
		}
	}
	for i, d := range group {
		for j, param := range syntax[i].Params {
			if d.Private && d.Variance[j] == 0 {
				d.Variance[j] = types.Invariant // a phantom parameter must not be coerced away
			}
			if d.Variance[j]&^declaredVariance[param.Variance] != 0 && !d.Constrained() {
				c.report.WrongVariance(param)
			}
		}
	}
}

// widenVariance adds what one look at d's definition shows, and reports whether that was new.
func widenVariance(d *types.Decl) (changed bool) {
	note := func(v *types.Type, at types.Variance) {
		for i, param := range d.Params {
			var needed types.Variance
			if param = param.Repr(); param == v {
				needed = at
			} else if param.Kind != types.Var { // a constraint may have put v inside it
				types.Occurrences(param, types.Covariant, func(inner *types.Type, _ types.Variance) {
					if inner == v {
						needed = types.Invariant
					}
				})
			}
			if needed&^d.Variance[i] != 0 {
				d.Variance[i] |= needed
				changed = true
			}
		}
	}
	if d.Manifest != nil {
		types.Occurrences(d.Manifest, types.Covariant, note)
	}
	d.EachPart(func(t *types.Type, field *types.Field) {
		if field != nil && field.Mutable {
			types.Occurrences(t, types.Invariant, note)
		} else {
			types.Occurrences(t, types.Covariant, note)
		}
	})
	return changed
}
