package inclusion

import "pocaml/internal/types"

// This file compares classes, class types and private object types.

func (x *Matcher) classes(own, spec *types.Class, s *types.Subst) *Difference {
	if m := x.store.IncludesClass(own, spec.Map(s.Type), matchLevel); m != nil {
		return &Difference{Problem: OtherClass, Class: m}
	}
	return nil
}

// objectDecls is the part of Decls that concerns objects. Unless it is settled, the rest must follow.
func (x *Matcher) objectDecls(d, spec *types.Decl, s *types.Subst) (found *Difference, settled bool) {
	switch open := spec.OpenRow(); {
	case spec.Class != nil && d.Class == nil:
		return &Difference{Problem: NoClassType}, true
	case spec.Class != nil:
		found = x.classes(d.Class, spec.Class, s)
		return found, found != nil
	case open != nil:
		// The type may have more methods than are listed, so it is the one that must be an instance.
		own := types.NewTuple(types.Generic, d.Params...)
		required := types.NewTuple(types.Generic, spec.Params...)
		own = types.NewTuple(types.Generic, own, types.NewNamed(types.Generic, d, d.Params...))
		if !x.Generalizes(s.Type(types.NewTuple(types.Generic, required, open)), own) {
			return &Difference{Problem: OtherManifest, Own: d, Type: s.Type(open)}, true
		}
		return parameters(d, spec), true
	}
	return nil, false
}
