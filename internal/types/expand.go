package types

import "slices"

// This file puts the arguments of a declared type in the place of its parameters.

// substitute copies the generic part of body to a level, with args for params.
func substitute(body *Type, params, args []*Type, level Level) *Type {
	var expansions int
	return (&substitution{level: level, expansions: &expansions}).apply(body, params, args)
}

type substitution struct {
	level    Level
	params   []*Type
	from, to []*Type

	expansions *int // that matching the arguments has needed so far
}

func (s *substitution) apply(body *Type, params, args []*Type) *Type {
	s.params = params
	// Looking into the arguments may expand them, so it is done only for a body that needs a part of one.
	constrained := slices.ContainsFunc(params, func(param *Type) bool { return param.Repr().Kind != Var })
	deep := constrained && s.leavesUnbound(body, map[*Type]bool{})
	for i, param := range params {
		if deep {
			s.bind(param, args[i])
		} else {
			s.from, s.to = append(s.from, param.Repr()), append(s.to, args[i])
		}
	}
	return s.copy(body)
}

const maxNestedExpansions = 100

// head is Type.Head, but gives up where expanding an argument needs that very expansion again.
func (s *substitution) head(t *Type) *Type {
	for t = t.Repr(); t.isAbbreviation() && *s.expansions < maxNestedExpansions; {
		*s.expansions++
		inner := &substitution{level: t.Level, expansions: s.expansions}
		t = inner.apply(t.Decl.Manifest, t.Decl.Params, t.Args).Repr()
	}
	if t.Equation() != nil {
		return t.Head()
	}
	return t
}

func (s *substitution) bind(param, arg *Type) {
	param = param.Repr()
	if slices.Contains(s.from, param) {
		return
	}
	s.from, s.to = append(s.from, param), append(s.to, arg)
	if param.Kind == Var {
		return
	}
	// Under a constraint, the parameter is a pattern for the argument.
	var wanted bool
	param.Children(func(child *Type) { wanted = wanted || s.leavesUnbound(child, map[*Type]bool{}) })
	if !wanted {
		return
	}
	if param, arg = s.head(param), s.head(arg); param.Kind == Object && !arg.isAbbreviation() && arg.AsObject() != nil {
		s.bindMethods(param, arg.AsObject())
	}
	if param.Kind != arg.Kind || len(param.Args) != len(arg.Args) {
		return
	}
	for i := range param.Args {
		s.bind(param.Args[i], arg.Args[i])
	}
	if param.Kind == Variant {
		for _, tag := range param.Row.Tags {
			if other := arg.Row.Find(tag.Name); tag.Arg != nil && other != nil && other.Arg != nil {
				s.bind(tag.Arg, other.Arg)
			}
		}
	}
}

func (s *substitution) copy(t *Type) *Type {
	t = t.Repr()
	if i := slices.Index(s.from, t); i >= 0 {
		return s.to[i]
	}
	// A named variable that is no parameter was a locally abstract type.
	if t.Level != Generic || t.Kind == Var && (s.level == Generic || t.Name != "") {
		return t
	}
	n := t.shallow(s.level)
	if t.mayBeCyclic() || t.Kind == Var || len(t.Args) > 0 && t.isAbbreviation() {
		s.from, s.to = append(s.from, t), append(s.to, n)
	}
	n.fill(t, s.copy)
	return n
}
