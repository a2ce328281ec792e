package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/types"
)

// This file finds how each type of a group varies with its parameters, and which parameters can
// be read back from it. Both are least fixed points, since the types may mention each other.

var declaredVariance = [...]types.Variance{
	ast.Unmarked: types.Invariant, ast.Covariant: types.Covariant, ast.Contravariant: types.Contravariant,
}

// inferVariance finds the least variances that fit the definitions, and checks the marks against
// them. The slices are updated in place, since inline records share them.
func (c decls) inferVariance(syntax []*ast.TypeDecl, group []*types.Decl) {
	for i, d := range group {
		assumeMarks(syntax[i], d)
	}
	for changed := true; changed; {
		changed = false
		for _, d := range group {
			changed = len(d.Params) > 0 && widenVariance(d) || changed
		}
	}
	widened := false
	for i, d := range group {
		c.checkMarks(syntax[i], d)
		widened = c.checkInnerVariables(syntax[i], d) || widened
	}
	for widened {
		widened = slices.ContainsFunc(group, widenVariance)
	}
}

// assumeMarks starts from the marks where no definition shows more, and elsewhere from nothing.
func assumeMarks(syntax *ast.TypeDecl, d *types.Decl) {
	undefined := d.Kind == types.Abstract || d.Kind == types.Extensible
	opaque := d.Private || d.Manifest == nil && undefined
	d.Injective = make([]bool, len(d.Params))
	for i, param := range syntax.Params {
		d.Variance[i], d.Injective[i] = 0, param.Injective && d.Manifest == nil
		if opaque && (param.Variance != ast.Unmarked || undefined) || d.Params[i].Repr().Kind != types.Var ||
			d.HasGADT() {
			d.Variance[i] = declaredVariance[param.Variance]
		}
	}
}

// eachOccurrence calls f on each variable of d's definition, with the variance of its position.
func eachOccurrence(d *types.Decl, f func(*types.Type, types.Variance)) {
	if d.Manifest != nil {
		types.Occurrences(d.Manifest, types.Covariant, f)
	}
	d.EachPart(func(t *types.Type, field *types.Field) {
		if field != nil && field.Mutable {
			types.Occurrences(t, types.Invariant, f)
		} else {
			types.Occurrences(t, types.Covariant, f)
		}
	})
}

// widenVariance adds what one look at d's definition shows, and reports whether that was new.
func widenVariance(d *types.Decl) (changed bool) {
	eachOccurrence(d, func(v *types.Type, at types.Variance) {
		for i, param := range d.Params {
			if param.Repr() == v && at&^d.Variance[i] != 0 {
				d.Variance[i], changed = d.Variance[i]|at, true
			}
		}
	})
	if d.Manifest == nil {
		return changed
	}
	readable := map[*types.Type]bool{}
	types.Determined(d.Manifest, types.Covariant, func(v *types.Type, _ types.Variance) { readable[v] = true })
	for i, param := range d.Params {
		all := true // a constraint may have put several variables in one parameter
		types.Occurrences(param, types.Covariant, func(v *types.Type, _ types.Variance) { all = all && readable[v] })
		if all && !d.Injective[i] {
			d.Injective[i], changed = true, true
		}
	}
	return changed
}

func (c decls) checkMarks(syntax *ast.TypeDecl, d *types.Decl) {
	for i, param := range syntax.Params {
		if d.Private && d.Variance[i] == 0 {
			d.Variance[i] = types.Invariant // a phantom parameter must not be coerced away
		}
		switch {
		case d.Variance[i]&^declaredVariance[param.Variance] == 0:
		case d.Constrained():
			c.report.VarianceIgnored(param)
		default:
			c.report.WrongVariance(param)
		}
		if param.Injective && !d.IsInjective(i) {
			c.report.InjectivityIgnored(param)
		}
	}
}

// checkInnerVariables looks at the variables that a constraint has put inside a parameter, such as
// 'b under constraint 'a = 'b list. The arguments of an instance must say what each is, and their
// marks must allow for how the definition uses it. It reports whether it had to drop a mark.
func (c decls) checkInnerVariables(syntax *ast.TypeDecl, d *types.Decl) (widened bool) {
	if !d.Constrained() {
		return false
	}
	allowed := map[*types.Type]types.Variance{}
	for i, param := range d.Params {
		types.Determined(param, d.Variance[i], func(v *types.Type, at types.Variance) { allowed[v] |= at })
	}
	eachOccurrence(d, func(v *types.Type, at types.Variance) {
		variance, readable := allowed[v]
		for i, param := range d.Params {
			if at&^variance == 0 || !slices.Contains(c.store.Variables(param), v) {
				continue
			}
			if !readable {
				c.report.NotDeducible(syntax, v)
				allowed[v] = types.Invariant
				return
			}
			if d.Variance[i] != types.Invariant {
				c.report.VarianceIgnored(syntax.Params[i])
				d.Variance[i], widened = types.Invariant, true
			}
		}
	})
	return widened
}
