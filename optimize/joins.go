package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// A target is old code that waits until all the jumps to it are known: a label's body, or the
// code after a call that is being inlined.
type target struct {
	params []*ir.Var
	// start holds the code and its frame, and what is known where the Join stands.
	start   cursor
	join    *ir.Join
	entries []entry
	// firstInner is the least ID of a variable that is not in scope at the Join.
	firstInner int
}

// An entry is a jump that has been written, and that may still be replaced.
type entry struct {
	jump *ir.Jump
	place
}

// open writes a Join for the given old code, and returns its target. The Join is pruned later
// if no jump needs it.
func (s *simplifier) open(params []*ir.Var, code ir.Expr, c *cursor) *target {
	join := &ir.Join{Label: &ir.Label{Body: &ir.Unreachable{}}}
	t := &target{params: params, start: cursor{code, c.frame, c.place}, join: join, firstInner: s.program.VarLimit()}
	*c.hole, c.hole = join, &join.Body
	return t
}

func (sc *scope) declare(label *ir.Label, t *target) {
	if sc.labels == nil {
		sc.labels = map[*ir.Label]*target{}
	}
	sc.labels[label] = t
}

func (s *simplifier) join(old *ir.Join, c cursor) cursor {
	t := s.open(old.Label.Params, old.Label.Body, &c)
	c.declare(old.Label, t)
	c.code, t.join.Label.Loop = old.Body, old.Label.Loop
	s.run(c)
	if !old.Label.Loop || len(t.entries) == 0 {
		return s.close(t)
	}
	inside := t.start
	inside.hole, inside.loop = &t.join.Label.Body, t.join.Label
	t.join.Label.Params = s.fresh(t.params, inside)
	return inside
}

func (s *simplifier) jump(t *target, args []ir.Atom, from place) cursor {
	switch t.start.code.(type) {
	case *ir.Return, *ir.Jump, *ir.Unreachable:
		if !t.join.Label.Loop { // copying such code costs no more than jumping to it
			return s.enter(t, args, from)
		}
	}
	jump := &ir.Jump{Label: t.join.Label, Args: args}
	*from.hole, t.entries = jump, append(t.entries, entry{jump, from})
	return cursor{}
}

// enter goes on with a target's code in the place of a jump.
func (s *simplifier) enter(t *target, args []ir.Atom, from place) cursor {
	c := cursor{t.start.code, t.start.frame, from}
	for i, param := range t.params {
		s.alias(param, args[i], c)
	}
	return c
}

// close decides where a target's code goes, now that all its entries are known. Code never moves
// into a loop, where it would look hot and its variables could not be global.
func (s *simplifier) close(t *target) cursor {
	switch {
	case len(t.entries) == 0:
		return cursor{}
	case len(t.entries) == 1 && t.entries[0].loop == t.start.loop:
		return s.enter(t, t.entries[0].jump.Args, t.entries[0].place)
	case s.thread(t):
		return cursor{}
	}
	return s.share(t)
}

// share makes a target's code the body of its label. A parameter that always gets the same value
// is replaced by it.
func (s *simplifier) share(t *target) cursor {
	c, label := t.start, t.join.Label
	c.hole = &label.Body
	fixed := make([]bool, len(t.params))
	for i, param := range t.params {
		first := t.entries[0].jump.Args[i]
		v, variable := first.(*ir.Var)
		inScope := !variable || v.ID < t.firstInner
		fixed[i] = inScope && !slices.ContainsFunc(t.entries, func(e entry) bool { return e.jump.Args[i] != first })
		if fixed[i] {
			s.alias(param, first, c)
		}
	}
	label.Params = s.fresh(without(t.params, fixed), c)
	for _, e := range t.entries {
		e.jump.Args = without(e.jump.Args, fixed)
	}
	return c
}
