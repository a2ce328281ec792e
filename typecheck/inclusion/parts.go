package inclusion

import "pocaml/internal/types"

// This file compares constructors and fields.

func (x *Matcher) constructors(own, spec *types.Constructor, s *types.Subst) *Difference {
	params, specParams := own.Result.Repr().Args, spec.Result.Repr().Args
	switch {
	case own.Extension && !x.same(params, own.Result, specParams, spec.Result, s):
		return &Difference{Problem: OtherExtensible}
	case own.Inline != nil && spec.Inline != nil:
		return x.fields(own.Inline, spec.Inline, s)
	case own.Inline == nil && spec.Inline == nil && len(own.Args) == len(spec.Args) &&
		x.same(params, types.NewTuple(types.Generic, own.Args...), specParams,
			types.NewTuple(types.Generic, spec.Args...), s):
		return nil
	}
	return &Difference{Problem: OtherPart, Own: own, Required: spec}
}

func (x *Matcher) fields(d, spec *types.Decl, s *types.Subst) *Difference {
	if found := differentNames(d.Fields, spec.Fields); found != nil {
		return found
	}
	for i, own := range d.Fields {
		required := spec.Fields[i]
		if own.Mutable != required.Mutable || len(own.Vars) != len(required.Vars) ||
			!x.same(d.Params, own.Type, spec.Params, required.Type, s) {
			return &Difference{Problem: OtherPart, Own: own, Required: required}
		}
	}
	if d.Floats != spec.Floats {
		return &Difference{Problem: FlatFloats}
	}
	return nil
}
