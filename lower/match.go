package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
)

// Match compilation. The arms are the rows of a table whose columns are the parts of the value. Take a
// part that the first row tests, and branch on it. Each branch keeps the rows that agree with what was
// found, with the parts inside it as new columns, and goes on likewise until the first row has nothing
// left to test. The result is a decision tree, which tests nothing twice:
//
//	match a, b with                  if a is []: 1
//	| [], _ -> 1            =>       else if b is []: 2
//	| _, [] -> 2                     else: 3
//	| _ :: _, _ :: _ -> 3
//
// A row that does not care about the part being tested has to be copied into every branch, so a tree
// can be exponentially large. Copies are therefore paid for out of a budget that is proportional to
// the size of the patterns. When it runs out, the rows are split in two instead, and a failure in the
// first part jumps to the code for the second. That may repeat a test but copies nothing, so the code
// is linear in the source.
//
// See Maranget, "Compiling pattern matching to good decision trees", for the trees, and Le Fessant
// and Maranget, "Optimizing pattern matching", for the splitting.

// The budget for copies, in tests: so many for each test in the source, and a few more.
const (
	copiesPerTest = 2
	spareCopies   = 16
)

// A matcher writes the tests of one match.
type matcher struct {
	*gen
	budget   int
	refining bool          // some arm has a constructor of a GADT
	loaded   []*occurrence // those read on the way to the code being written, oldest first
}

// An outcome is where a row leads once it has matched: an arm, or the rest of a row.
type outcome struct {
	names []typed.Pattern // those that bind the values passed to body
	guard typed.Expr
	body  *target
}

func (g *gen) match(to *target, e *typed.Match) {
	choose := func(g *gen, to *target, subject *occurrence) {
		g.arms(to, subject, e.Arms, g.matchFailure(e.Arms, e.Exhaustive, e.Span))
	}
	switch {
	case len(e.Effects) > 0:
		g.handle(to, e, e.Scrutinee, e.Handlers, e.Effects, func(g *gen, v ir.Atom) { choose(g, tail, g.subject(v)) })
	case len(e.Handlers) > 0:
		g.try(to, e.Scrutinee, e.Handlers, func(result ir.Atom) { choose(g, to, g.subject(result)) })
	default:
		choose(g, to, g.scrutinee(e.Scrutinee, true))
	}
}

// matchFailure returns what writes the code for when no arm matches, or nil if that cannot happen. Even
// exhaustive arms can all fail if they test something mutable: after a split it is read again, and a
// guard, a lazy pattern or another thread may have changed it.
func (g *gen) matchFailure(arms []*typed.Arm, exhaustive bool, span source.Span) func() {
	if exhaustive && !slices.ContainsFunc(arms, func(arm *typed.Arm) bool { return readsState(arm.Pattern) }) {
		return nil
	}
	return func() { g.raiseLocated("Match_failure", span) }
}

// arms ends the code by matching subject, and sending the value of the chosen arm to a destination.
// The code for when no arm matches is written by failure, which is nil if that cannot happen.
func (g *gen) arms(to *target, subject *occurrence, arms []*typed.Arm, failure func()) {
	for i, o := range g.decide(subject, arms, failure) {
		if g.arrive(o) {
			outer := g.assume(arms[i].Pattern)
			g.into(to, arms[i].Body)
			g.suppose(outer)
		}
	}
}

// destructure binds the names of a pattern, and goes on.
func (g *gen) destructure(subject *occurrence, p typed.Pattern, exhaustive bool, span source.Span) {
	if name, ok := p.(*typed.VarPattern); ok && subject.value != nil {
		g.bind(name.Ident, subject.value)
		return
	}
	arms := []*typed.Arm{{Pattern: p}}
	g.arrive(g.decide(subject, arms, g.matchFailure(arms, exhaustive, span))[0])
}

// decide writes all the tests and guards. It returns an outcome for each arm, still to be entered.
func (g *gen) decide(subject *occurrence, arms []*typed.Arm, failure func()) []*outcome {
	var fail *target
	if failure != nil {
		fail = g.target()
	}
	m := &matcher{gen: g, budget: spareCopies}
	m.refining = slices.ContainsFunc(arms, func(arm *typed.Arm) bool { return refinesTypes(arm.Pattern) })
	outcomes, rows := make([]*outcome, len(arms)), make([]row, len(arms))
	for i, arm := range arms {
		outcomes[i] = g.newOutcome(arm.Pattern, arm.Guard)
		rows[i].outcome = outcomes[i]
		m.add(&rows[i], subject, arm.Pattern)
		m.budget += copiesPerTest * rows[i].weight()
	}
	m.compile(rows, fail)
	if fail != nil && g.reach(fail) {
		failure()
	}
	return outcomes
}

func (g *gen) newOutcome(p typed.Pattern, guard typed.Expr) *outcome {
	o := &outcome{names: binders(p, nil), guard: guard, body: g.target()}
	for _, name := range o.names {
		o.body.params = append(o.body.params, g.shape(name.Base().Type))
	}
	return o
}

// arrive goes on writing at an outcome, with its names bound. It reports whether it can be reached.
func (g *gen) arrive(o *outcome) bool {
	values, reached := g.enter(o.body)
	g.bindAll(o.names, values)
	return reached
}

func (g *gen) bindAll(names []typed.Pattern, values []ir.Atom) {
	for i, name := range names {
		if p, ok := name.(*typed.UnpackPattern); ok {
			g.scope.idents[p.Ident] = &binding{module: g.unpack(values[i], g.layout(p.Layout), p.Span)}
		} else {
			g.bind(boundBy(name), values[i])
		}
	}
}

// compile ends the code by choosing the first of rows that matches. If none does it goes to fail,
// which is nil if that cannot happen.
func (m *matcher) compile(rows []row, fail *target) {
	defer m.forget(len(m.loaded))
	for len(rows) > 0 {
		if len(rows[0].tests) == 0 {
			if !m.accept(rows[0]) {
				return
			}
			rows = rows[1:]
			continue
		}
		on := mostNeeded(rows)
		m.read(on)
		c, taken := m.partition(on, rows)
		if taken == len(rows) {
			m.test(c, fail)
			return
		}
		rest := m.target()
		if taken > 0 {
			m.test(c, rest)
		} else {
			taken = 1
			m.alone(rows[0], on, rest)
		}
		if !m.reach(rest) {
			return
		}
		rows = rows[taken:]
	}
	m.fail(fail)
}

func (m *matcher) fail(fail *target) {
	if fail == nil {
		m.end(&ir.Unreachable{})
	} else {
		m.jump(fail)
	}
}

// accept goes to the outcome of a row that has matched. It reports whether a guard can refuse, and
// if so goes on writing there.
func (m *matcher) accept(r row) (refused bool) {
	o := r.outcome
	values := make([]ir.Atom, len(o.names))
	for i, name := range o.names {
		values[i] = m.read(r.bound.find(boundBy(name)))
	}
	if o.guard == nil {
		m.jump(o.body, values...)
		return false
	}
	m.bindAll(o.names, values)
	yes, no := m.target(), m.target()
	m.condition(o.guard, yes, no)
	m.reach(yes)
	m.jump(o.body, values...)
	return m.reach(no)
}

// mostNeeded returns the part that the first row tests, and most of the rows right after it do too.
func mostNeeded(rows []row) *occurrence {
	best, most := rows[0].tests[0].on, 0
	if len(rows[0].tests) == 1 {
		return best
	}
	for _, t := range rows[0].tests {
		n := 1
		for n < len(rows) && rows[n].find(t.on) >= 0 {
			n++
		}
		if n > most {
			best, most = t.on, n
		}
		if _, forces := t.pattern.(*typed.LazyPattern); forces {
			return rows[0].tests[0].on // forcing has effects, so these tests keep their order
		}
		if t.refines {
			break // until it has passed, the later tests may be for values of another type
		}
	}
	return best
}

// test branches on a column, and compiles the rows that are left in each branch.
func (m *matcher) test(c *column, fail *target) {
	defer m.forget(len(m.loaded))
	for _, b := range c.branches {
		b.entry = m.target()
	}
	otherwise := fail
	if c.complete() {
		otherwise = nil
	} else if len(c.others) > 0 {
		otherwise = m.target()
	}
	m.dispatch(c, otherwise)
	for _, b := range c.branches {
		if m.reach(b.entry) {
			m.compile(b.rows, fail)
		}
	}
	if otherwise != nil && otherwise != fail && m.reach(otherwise) {
		m.compile(c.others, fail)
	}
}

// alone compiles a row whose test of on would cost too much among other rows. An or-pattern is
// matched by itself, and its alternatives meet again before the rest of the row.
func (m *matcher) alone(r row, on *occurrence, fail *target) {
	at := r.find(on)
	or, ok := r.tests[at].pattern.(*typed.OrPattern)
	if !ok {
		m.compile([]row{r}, fail)
		return
	}
	matched := m.newOutcome(or, nil)
	alternatives := make([]row, len(or.Alternatives))
	for i, p := range or.Alternatives {
		alternatives[i].outcome = matched
		m.add(&alternatives[i], on, p)
	}
	m.compile(alternatives, fail)

	values, _ := m.enter(matched.body)
	rest := r.without(at)
	for i, name := range matched.names {
		rest.bind(boundBy(name), m.subject(values[i]))
	}
	m.compile([]row{rest}, fail)
}
