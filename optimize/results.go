package optimize

import "pocaml/internal/ir"

// FlattenResults makes a function that is only called directly return a number unboxed, or a small new
// box as its fields.
//
//	fun f(): p = alloc a, b; return p          fun f(): return a, b
//	q = f()                             =>     x, y = f(); q = alloc x, y
//
// The caller's box is a copy, so the function's must be private: used for nothing else, and made anew
// for each return. All that it tail-calls must return the same way. A tail call of it from a function
// that returns boxes becomes a plain call; no tail call leads back, so that adds one frame at most. The
// row stands late in a round, when the calls that remain are those that were not worth inlining.
func FlattenResults(p *ir.Program) {
	r := &results{boxes: surveyBoxes(p), plans: map[*ir.Func]*resultPlan{}}
	all := functions(p)
	r.plan(all)
	r.rewrite(p, &p.Main, layout{})
	for _, f := range all {
		r.rewrite(p, &f.Body, r.layoutFor(f))
	}
	for _, f := range all {
		if l := r.layoutFor(f); l.size > 0 {
			f.Results = l.parts(f.Results[0])
		}
	}
}

type results struct {
	*boxes
	plans map[*ir.Func]*resultPlan
}

// A resultPlan starts with no layout, takes that of the first result found, and is boxed for
// good once two results differ.
type resultPlan struct {
	layout layout
	boxed  bool
	unique bool // the box that a caller builds from the parts
	// followers return what this function returns.
	followers []*resultPlan
}

// meet takes one more kind of result into account.
func (plan *resultPlan) meet(l layout) {
	if plan.boxed || l.size > 0 && l == plan.layout {
		return
	}
	if l.size == 0 || plan.layout.size > 0 {
		plan.boxed, l = true, layout{}
	}
	plan.layout = l
	for _, follower := range plan.followers {
		follower.meet(l)
	}
}

func (plan *resultPlan) markUnique() {
	if !plan.unique {
		plan.unique = true
		for _, follower := range plan.followers {
			follower.markUnique()
		}
	}
}

// maxResultWords is how many uniform results fit in registers beside the allocation pointer.
const maxResultWords = 2

func (r *results) plan(all []*ir.Func) {
	for _, f := range all {
		r.plans[f] = &resultPlan{}
	}
	own := make([][]layout, len(all))
	for i, f := range all {
		own[i] = r.ownResults(f)
	}
	for i, f := range all {
		if plan := r.plans[f]; plan.unique {
			for _, follower := range plan.followers {
				follower.markUnique()
			}
		}
		for _, l := range own[i] {
			if l.op == ir.Alloc && l.size > maxResultWords {
				l = layout{}
			}
			r.plans[f].meet(l)
		}
	}
	for _, f := range all {
		if plan := r.plans[f]; plan.layout.size == 0 {
			plan.meet(layout{})
		}
	}
}

// ownResults returns the layouts of what a function itself returns, and makes it follow the
// functions whose results it hands on.
func (r *results) ownResults(f *ir.Func) []layout {
	if use := r.of(f.Var); use.uses != use.calls || len(f.Results) != 1 || f.Results[0].Rep() != ir.Value {
		return []layout{{}}
	}
	var found []layout
	follow := func(callee *ir.Func) {
		if callee == nil {
			found = append(found, layout{})
		} else {
			r.plans[callee].followers = append(r.plans[callee].followers, r.plans[f])
		}
	}
	declared := shapeLayout(f.Results[0])
	handedOn := map[ir.Atom]*ir.Func{}
	ir.Walk(&f.Body, func(at *ir.Expr) {
		switch e := (*at).(type) {
		case *ir.TailCall:
			follow(e.Call.Known())
		case *ir.Let:
			if callee := calleeOf(e); callee != nil && len(e.Vars) == 1 {
				if use := r.of(e.Vars[0]); use.uses == use.projections+use.returns && !*r.strayed.of(e.Vars[0]) {
					handedOn[e.Vars[0]] = callee
				}
			}
		case *ir.Return:
			switch value, l := e.Values[0], r.layoutOf(e.Values[0]); {
			case declared.isNumber():
				found = append(found, declared)
			case l.isNumber() || r.isPrivate(value):
				found = append(found, l)
				r.plans[f].unique = r.plans[f].unique || !l.isNumber() && r.isUnique(value)
			default:
				follow(handedOn[value])
			}
		}
	})
	return found
}

func (r *results) layoutFor(f *ir.Func) layout {
	if f == nil {
		return layout{}
	}
	return r.plans[f].layout
}

// rewrite changes the returns and calls of a function whose own result has the given layout.
func (r *results) rewrite(p *ir.Program, body *ir.Expr, own layout) {
	affected := func(e ir.Expr) bool {
		_, returns := e.(*ir.Return)
		return returns && own.size > 0 || r.layoutFor(calleeOf(e)).size > 0
	}
	callAndBuild := func(b *ir.Builder, call *ir.Call, box *ir.Var) {
		l := r.layoutFor(call.Known())
		parts := temporaries(p, l.parts(call.Known().Results[0]))
		b.Let(call, parts...)
		b.Let(l.build(parts, r.plans[call.Known()].unique), box)
	}
	for _, at := range nodesOf(body, affected) {
		switch e := (*at).(type) {
		case *ir.Return:
			insertBefore(p, at, func(b *ir.Builder) { e.Values = own.split(b, e.Values[0]) })
		case *ir.Let:
			replaceLet(p, at, func(b *ir.Builder, let *ir.Let) { callAndBuild(b, let.Op.(*ir.Call), let.Vars[0]) })
		case *ir.TailCall:
			if own.size == 0 {
				b, box := &ir.Builder{Program: p, Hole: at, At: e.At}, p.NewVar("", ir.Any)
				callAndBuild(b, e.Call, box)
				b.End(&ir.Return{Values: []ir.Atom{box}})
			}
		}
	}
}
