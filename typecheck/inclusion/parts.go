package inclusion

import (
	"slices"

	"pocaml/internal/types"
)

// This file compares constructors and fields.

func (x *Matcher) constructors(own, spec *types.Constructor, s *types.Subst) *Difference {
	different := &Difference{Problem: OtherPart, Own: own, Required: spec}
	switch {
	case own.Extension && types.Definition(own.Result) != types.Definition(s.Type(spec.Result)):
		return &Difference{Problem: OtherExtensible}
	case own.GADT != spec.GADT || (own.Inline == nil) != (spec.Inline == nil) || len(own.Args) != len(spec.Args):
		return different
	case own.Inline != nil && !own.GADT:
		return x.fields(own.Inline, spec.Inline, s)
	case own.Inline != nil && !slices.EqualFunc(own.Inline.Fields, spec.Inline.Fields, sameForm):
		return different
	}
	if a, b := scheme(own), s.Type(scheme(spec)); !x.Generalizes(a, b) || !x.Generalizes(b, a) {
		return different
	}
	return nil
}

// withinBounds reports whether d is one of the variant types that a private row could stand for.
func (x *Matcher) withinBounds(d, spec *types.Decl, s *types.Subst) bool {
	with := func(params []*types.Type, t *types.Type) *types.Type {
		return types.NewTuple(types.Generic, append(slices.Clip(params), t)...)
	}
	return x.Generalizes(s.Type(with(spec.Params, spec.Bounds())),
		with(d.Params, types.NewNamed(types.Generic, d, d.Params...)))
}

// scheme returns the indices and the arguments of a constructor as one type.
func scheme(c *types.Constructor) *types.Type {
	parts := slices.Clone(c.Result.Repr().Args)
	c.EachArgument(func(t *types.Type, _ *types.Field) { parts = append(parts, t) })
	return types.NewTuple(types.Generic, parts...)
}

// sameForm reports whether two fields differ in nothing but their types.
func sameForm(a, b *types.Field) bool {
	return a.Name == b.Name && a.Mutable == b.Mutable && a.Atomic == b.Atomic && len(a.Vars) == len(b.Vars)
}

func (x *Matcher) fields(d, spec *types.Decl, s *types.Subst) *Difference {
	if found := differentNames(d.Fields, spec.Fields); found != nil {
		return found
	}
	for i, own := range d.Fields {
		required := spec.Fields[i]
		if !sameForm(own, required) ||
			!x.same(d.Params, own.Type, spec.Params, required.Type, s) {
			return &Difference{Problem: OtherPart, Own: own, Required: required}
		}
	}
	if d.Floats != spec.Floats {
		return &Difference{Problem: FlatFloats}
	}
	return nil
}
