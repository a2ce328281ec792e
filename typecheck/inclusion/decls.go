package inclusion

import (
	"slices"

	"pocaml/internal/types"
)

// This file compares declarations of types.

// same reports whether two parts of declarations are equal, given their parameters.
func (x *Matcher) same(
	params []*types.Type, t *types.Type, specParams []*types.Type, spec *types.Type, s *types.Subst,
) bool {
	with := func(params []*types.Type, t *types.Type) *types.Type {
		return types.NewTuple(types.Generic, append(slices.Clip(params), t)...)
	}
	return x.Generalizes(with(params, t), s.Type(with(specParams, spec)))
}

// Decls returns how a declared type differs from what is required, or nil.
func (x *Matcher) Decls(d, spec *types.Decl, s *types.Subst) *Difference {
	if len(d.Params) != len(spec.Params) {
		return &Difference{Problem: OtherArity, Own: d, Required: spec}
	}
	own := types.NewNamed(types.Generic, d, d.Params...)
	if d.Manifest != nil && d.Manifest.Repr().Level != types.Generic && !d.Private {
		own = d.Manifest // a first-class module's, which may be the very variable that it is compared with
	}
	equals := func(t *types.Type) bool { return x.same(d.Params, t, spec.Params, spec.Manifest, s) }
	if found, settled := x.objectDecls(d, spec, s); settled {
		return found
	}
	if spec.IsPrivateRow() && !x.withinBounds(d, spec, s) ||
		!spec.IsPrivateRow() && spec.Manifest != nil && !equals(own) && (!spec.Private || !equals(own.Underlying())) {
		return &Difference{Problem: OtherManifest, Own: d, Type: s.Type(spec.Manifest)}
	}
	if found := parameters(d, spec); found != nil {
		return found
	}
	ownParams, specParams := types.NewTuple(types.Generic, d.Params...), types.NewTuple(types.Generic, spec.Params...)
	switch {
	case !d.Constrained() && !spec.Constrained():
	case !x.Generalizes(ownParams, s.Type(specParams)):
		return &Difference{Problem: OtherConstraints}
	case !x.Generalizes(s.Type(specParams), ownParams):
		if found := x.harmless(OtherConstraints, d, spec); found != nil {
			return found
		}
	}
	if spec.Kind == types.Abstract && spec.Manifest == nil && types.ImmediacyOf(own) < spec.Immediacy {
		return x.harmless(NotImmediate, d, spec)
	}
	if spec.Kind == types.Abstract {
		return nil
	}
	if d.Kind == types.Abstract && types.Definition(own) != nil && len(own.Head().Args) == len(d.Params) {
		d = types.Definition(own)
	}
	return x.Definitions(d, spec, s)
}

// parameters checks the marks of a specification that has no definition to bear them out.
func parameters(d, spec *types.Decl) *Difference {
	abstract := spec.Kind == types.Abstract && (spec.Manifest == nil || spec.Private)
	open := spec.Kind == types.Extensible && spec.Manifest == nil
	for i, variance := range d.Variance {
		switch {
		// Whoever extends an open type must keep to its real variance.
		case (abstract || open) && variance&^spec.Variance[i] != 0,
			open && !spec.Private && variance != spec.Variance[i]:
			return &Difference{Problem: OtherVariance}
		case abstract && spec.Manifest == nil && spec.IsInjective(i) && !d.IsInjective(i):
			return &Difference{Problem: OtherInjectivity}
		}
	}
	return nil
}

// Definitions compares the constructors or fields of two types with as many parameters.
func (x *Matcher) Definitions(d, spec *types.Decl, s *types.Subst) *Difference {
	x.observer.Parts(d, spec)
	switch {
	case d.Kind != spec.Kind:
		return &Difference{Problem: OtherKind, Own: d, Required: spec}
	case d.Private && !spec.Private:
		return &Difference{Problem: Private}
	}
	if found := differentNames(d.Constructors, spec.Constructors); found != nil {
		return found
	}
	for i, constructor := range d.Constructors {
		if found := x.constructors(constructor, spec.Constructors[i], s); found != nil {
			return found
		}
	}
	if found := x.fields(d, spec, s); found != nil {
		return found
	}
	if d.IsUnboxed() != spec.IsUnboxed() {
		if found := x.harmless(OtherBoxing, d, spec); found != nil {
			return found
		}
	}
	types.StoreAlike(d, spec)
	return nil
}

func differentNames[T types.Item](own, required []T) *Difference {
	for i := range max(len(own), len(required)) {
		switch {
		case i >= len(own):
			return &Difference{Problem: ExtraPart, Own: required[i]}
		case i >= len(required):
			return &Difference{Problem: ExtraPart, Own: own[i]}
		case own[i].About().Name != required[i].About().Name:
			return &Difference{Problem: OtherName, Own: own[i], Required: required[i], Index: i}
		}
	}
	return nil
}
