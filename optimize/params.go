package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// FlattenParams passes numbers unboxed, and small boxes as their fields, to labels and to functions that
// are only called directly. It drops parameters that are never used.
//
//	fun f(p): ... field.0 p ...          fun f(x, y): p = alloc x, y; ... field.0 p ...
//	f(q)                          =>     f(field.0 q, field.1 q)
//
// The sender reads the fields whether or not the receiver would have, so the shape must be true; and the
// receiver's box is a copy, so it must only be read, or be private, or be a number that nothing observes.
// An option, such as an optional argument, travels as a flag and its content (see options.go).
// The row ends a round, and the next Inline or Fold removes the boxes on both sides.
func FlattenParams(p *ir.Program) {
	b := surveyBoxes(p)
	receivers := findReceivers(p, b.census)
	plans := make([][]paramPlan, len(receivers))
	for i, r := range receivers {
		plans[i] = b.planParams(r)
	}
	// All senders first: the steps that rebuild a parameter must end up ahead of those that split it.
	for i, r := range receivers {
		if plans[i] != nil {
			r.send(p, plans[i])
		}
	}
	flags := map[ir.Atom]*ir.Var{}
	for i, r := range receivers {
		if plans[i] != nil {
			r.receive(p, plans[i], flags)
		}
	}
	answerFromFlags(p, flags)
}

// A receiver is a label or function all of whose senders are known.
type receiver struct {
	params   *[]*ir.Var
	body     *ir.Expr
	function bool
	senders  []sender
}

// A sender is a jump or a call.
type sender struct {
	at   *ir.Expr
	args *[]ir.Atom
}

func findReceivers(p *ir.Program, c *census) []*receiver {
	var all []*receiver
	index := map[any]*receiver{}
	add := func(key any, r *receiver) { all, index[key] = append(all, r), r }
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		switch e := (*at).(type) {
		case *ir.LetRec:
			for _, f := range e.Funcs {
				if !c.of(f.Var).escapes() {
					add(f, &receiver{params: &f.Params, body: &f.Body, function: true})
				}
			}
		case *ir.Join:
			add(e.Label, &receiver{params: &e.Label.Params, body: &e.Label.Body})
		case *ir.Jump:
			r := index[e.Label]
			r.senders = append(r.senders, sender{at, &e.Args})
		default:
			if r := index[calleeOf(e)]; r != nil {
				r.senders = append(r.senders, sender{at, &ir.CallOf(e).Args})
			}
		}
	})
	return all
}

// A paramPlan says what becomes of one parameter. With no field set, it stays.
type paramPlan struct {
	unused   bool
	layout   layout
	optional bool // the value may be an immediate instead
	unique   bool // the box that is built again from the parts
}

// maxParams is how many parameters a function may gain by splitting before they no longer fit in registers.
const maxParams = 8

// planParams returns a plan for each parameter, or nil if nothing changes.
func (b *boxes) planParams(r *receiver) []paramPlan {
	plans := make([]paramPlan, len(*r.params))
	count := len(plans)
	for i, param := range *r.params {
		var others []ir.Atom
		for _, s := range r.senders {
			if arg := (*s.args)[i]; arg != param {
				others = append(others, arg)
			}
		}
		// A recursive call or a loop that only hands the parameter back to itself does not use it.
		passedOn := int32(len(r.senders) - len(others))
		if b.of(param).uses == passedOn {
			plans[i].unused = true
			continue
		}
		if len(others) > 0 && !slices.ContainsFunc(others, func(a ir.Atom) bool { return ir.ShapeOf(a) != ir.Imm }) {
			param.Shape = ir.Imm
		}
		l := b.commonLayout(param, others)
		fits := !r.function || count+l.size-1 <= maxParams
		if l.size > 0 && fits && b.worthSplitting(r, param, l, others, passedOn) {
			plans[i].layout, count = l, count+l.size-1
			plans[i].unique = !l.isNumber() && slices.ContainsFunc(others, b.isUnique)
			continue
		}
		if l = b.optionLayout(param, others, passedOn); l.size > 0 && (!r.function || count+l.size <= maxParams) {
			plans[i], count = paramPlan{layout: l, optional: true}, count+l.size
		}
	}
	if !slices.ContainsFunc(plans, func(plan paramPlan) bool { return plan != paramPlan{} }) {
		return nil
	}
	return plans
}

// commonLayout returns the layout that a parameter has whichever value it gets.
func (b *boxes) commonLayout(param *ir.Var, values []ir.Atom) layout {
	if l := shapeLayout(param.Shape); l.size > 0 || len(values) == 0 {
		return l
	}
	l := b.layoutOf(values[0])
	for _, value := range values {
		if b.layoutOf(value) != l {
			return layout{}
		}
	}
	return l
}

func (b *boxes) worthSplitting(r *receiver, param *ir.Var, l layout, values []ir.Atom, passedOn int32) bool {
	use := b.of(param)
	onlyRead := use.uses == use.projections+passedOn
	someNew := slices.ContainsFunc(values, b.isNew)
	switch {
	case l.isNumber() && r.function:
		return use.projections > 0 || someNew
	case l.isNumber():
		return someNew || onlyRead
	case onlyRead:
		return someNew
	}
	// The box is built again where it is needed, and must still be the only one of its kind.
	return !r.function && passedOn == 0 && someNew && use.projections > 0 &&
		!slices.ContainsFunc(values, func(a ir.Atom) bool { return !b.isPrivate(a) })
}

func (r *receiver) send(p *ir.Program, plans []paramPlan) {
	for _, s := range r.senders {
		var args []ir.Atom
		insertBefore(p, s.at, func(b *ir.Builder) {
			for i, arg := range *s.args {
				if plan := plans[i]; plan.optional {
					args = append(args, plan.layout.splitOption(b, arg)...)
				} else if plan.layout.size > 0 {
					args = append(args, plan.layout.split(b, arg)...)
				} else if !plan.unused {
					args = append(args, arg)
				}
			}
		})
		*s.args = args
	}
}

func (r *receiver) receive(p *ir.Program, plans []paramPlan, flags map[ir.Atom]*ir.Var) {
	var params []*ir.Var
	insertBefore(p, r.body, func(b *ir.Builder) {
		for i, param := range *r.params {
			if plan := plans[i]; plan.layout.size > 0 {
				if plan.optional {
					flags[param] = p.NewVar("none", ir.Imm)
					params = append(params, flags[param])
				}
				parts := temporaries(p, plan.layout.parts(param.Shape))
				for _, part := range parts {
					part.Name = param.Name
				}
				b.Let(plan.layout.build(parts, plan.unique), param)
				params = append(params, parts...)
			} else if !plan.unused {
				params = append(params, param)
			}
		}
	})
	*r.params = params
}
