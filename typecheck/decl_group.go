package typecheck

import (
	"slices"

	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file checks what concerns a whole group of type declarations: that its abbreviations end
// and repeat themselves, and that its constraints hold.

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
	allEnd := func(list []*types.Type) bool {
		return !slices.ContainsFunc(list, func(t *types.Type) bool { return !ends(t) })
	}
	visit = func(d *types.Decl) {
		if state[d] != unseen || d.Manifest == nil {
			return
		}
		state[d] = open
		switch {
		case !ends(d.Manifest) || !allEnd(d.Params):
			c.report.CyclicAbbreviation(d)
		case !c.regular(d, d.Manifest, nil) || c.insideItsParameters(d):
			c.report.IrregularAbbreviation(d)
		case !c.store.Measure(d):
			c.report.TooLarge(d.Span)
		default:
			state[d] = closed
			return
		}
		d.Manifest, state[d] = types.NewVar(types.Generic), closed
		for i := range d.Params {
			d.Params[i] = types.NewVar(types.Generic)
		}
	}
	ends = func(t *types.Type) bool {
		switch t = t.Repr(); {
		case t.Kind == types.Named && t.Decl.Manifest != nil:
			visit(t.Decl)
			return state[t.Decl] != open && (!c.mentions(t.Args, state) || ends(t.Expand()))
		case t.Kind == types.Named, t.Kind == types.Arrow, t.Kind == types.Tuple, t.Kind == types.Package:
			return allEnd(t.Args)
		}
		return true // a type may contain itself under a polymorphic variant or an object
	}
	for _, d := range group {
		visit(d)
	}
	for _, d := range group {
		others := slices.DeleteFunc(slices.Clone(group), func(other *types.Decl) bool { return other == d })
		if d.Manifest != nil && len(d.Params) > 0 && !c.regular(d, d.Manifest, others) {
			c.report.IrregularGroup(d)
			return
		}
	}
}

// mentions reports whether an abbreviation of the group occurs in some types.
func (c decls) mentions(list []*types.Type, group map[*types.Decl]int) (found bool) {
	c.store.Walk(types.NewTuple(types.Generic, list...), func(t *types.Type) {
		found = found || group[t.Decl] != 0 && t.Decl.Manifest != nil
	})
	return found
}

// namedIn returns the declared types that occur in some types.
func (c *checker) namedIn(list ...*types.Type) (uses []*types.Type) {
	c.store.Walk(types.NewTuple(types.Generic, list...), func(t *types.Type) {
		if t.Kind == types.Named {
			uses = append(uses, t)
		}
	})
	return uses
}

// regular reports whether t uses the abbreviation d only with d's own parameters. It looks through
// each of some other abbreviations, once.
func (c decls) regular(d *types.Decl, t *types.Type, others []*types.Decl) bool {
	for pending := c.namedIn(t); len(pending) > 0; pending = pending[1:] {
		use := pending[0]
		if i := slices.Index(others, use.Decl); i >= 0 && use.Decl.Manifest != nil {
			others = slices.Delete(others, i, i+1)
			pending = append(pending, c.namedIn(use.Decl.Apply(use.Decl.Manifest, use.Args))...)
		} else if use.Decl == d && !d.Constrained() && !areParameters(use.Args, d.Params) {
			return false
		}
	}
	return true
}

// insideItsParameters reports whether a constraint on d's parameters has d applied to itself.
func (c decls) insideItsParameters(d *types.Decl) bool {
	return slices.ContainsFunc(c.namedIn(d.Params...), func(use *types.Type) bool {
		return use.Decl == d && slices.ContainsFunc(use.Args, func(arg *types.Type) bool {
			return arg.Repr().Kind == types.Named && arg.Repr().Decl == d
		})
	})
}

// areParameters reports whether args are just the parameters, in order.
func areParameters(args, params []*types.Type) bool {
	return slices.EqualFunc(args, params, func(a, b *types.Type) bool { return a.Repr() == b.Repr() })
}

// constrain makes the arguments of a type fit its constraints. While a group is being declared,
// what it says of itself cannot be told yet, and is left to checkConstraints.
func (c decls) constrain(d *types.Decl, args []*types.Type, at source.Span) {
	if !d.Constrained() || slices.Contains(c.env.Group, d) {
		return
	}
	for i, param := range c.store.Instances(c.level, d.Params...) {
		unfinished := slices.ContainsFunc(c.namedIn(args[i]), func(t *types.Type) bool {
			return slices.Contains(c.env.Group, t.Decl)
		})
		if !unfinished || c.store.Unifiable(param, args[i]) {
			c.typeExprs.equateTypes(at, param, args[i])
		}
	}
}

// checkConstraints checks each use of a constrained type in a group that is now complete.
func (c decls) checkConstraints(group []*types.Decl) {
	for _, d := range group {
		for _, use := range c.namedIn(withManifest(d)...) {
			params := types.NewTuple(types.Generic, use.Decl.Params...)
			if !use.Decl.Constrained() || c.matcher().Generalizes(params, types.NewTuple(types.Generic, use.Args...)) {
				continue
			}
			// A variable inside a parameter would stand for any type at all.
			harmless := !slices.ContainsFunc(use.Decl.Params, func(param *types.Type) bool {
				return param.Repr().Kind != types.Var && len(c.store.Variables(param)) > 0
			})
			c.report.BrokenConstraint(d, use, harmless && slices.Contains(group, use.Decl))
			break
		}
	}
}
