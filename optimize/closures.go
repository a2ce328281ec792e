package optimize

import (
	"math"
	"slices"

	"pocaml/internal/ir"
)

// keepClosures gives each function that == may see as many closures as it has under OCaml, whatever
// later rows learn about it: one for the whole run if it uses no local variable, and otherwise a new
// one each time that its definition runs.
func keepClosures(p *ir.Program, cs *classes) {
	observed := func(v *ir.Var) bool { return cs.ofVar(v).has(observedFunction) }
	asValue := usedAsValues(p)
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if rec, ok := (*at).(*ir.LetRec); ok && rec.Funcs[0].Wraps != nil && observed(rec.Funcs[0].Var) {
			// Each mention of a library function has a wrapper of its own, but they are one function.
			wrapper := rec.Funcs[0]
			wrapper.Var.Func = nil
			same := &ir.Instance{Of: wrapper.Wraps, Shapes: make([]*ir.Shape, len(wrapper.Wraps.Func.TypeParams))}
			*at, *asValue.of(wrapper.Var) = &ir.Let{Vars: []*ir.Var{wrapper.Var}, Op: same, Body: rec.Body}, true
		}
		if let, ok := (*at).(*ir.Let); ok {
			// The copies that Specialise makes for each shape would differ.
			if instance, ok := let.Op.(*ir.Instance); ok && *asValue.of(let.Vars[0]) && observed(let.Vars[0]) {
				instance.Shapes = slices.Repeat([]*ir.Shape{ir.Any}, len(instance.Shapes))
				*asValue.of(instance.Of) = true
			}
		}
	})
	k := &closureKeeper{matters: func(f *ir.Func) bool { return *asValue.of(f.Var) && observed(f.Var) }}
	k.code(&p.Main, 0)
}

// usedAsValues marks the variables that are used other than by being called.
func usedAsValues(p *ir.Program) *table[bool] {
	var used table[bool]
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		if let, ok := (*at).(*ir.Let); ok {
			if _, instance := let.Op.(*ir.Instance); instance {
				return
			}
		}
		call := ir.CallOf(*at)
		ir.Operands(*at, func(a *ir.Atom) {
			if v, ok := (*a).(*ir.Var); ok && (call == nil || a != &call.Callee) {
				*used.of(v) = true
			}
		})
	})
	return &used
}

type closureKeeper struct {
	matters func(*ir.Func) bool
	// depths holds how many functions enclose each variable's binding. A group's own names count as
	// lying inside it.
	depths  table[int]
	hoisted []*ir.Func
}

// code visits code that lies inside depth functions. It returns the least depth of the local
// variables that it uses, or depth if that is less.
func (k *closureKeeper) code(body *ir.Expr, depth int) (least int) {
	least = depth
	bind := func(vars []*ir.Var) {
		for _, v := range vars {
			*k.depths.of(v) = depth
		}
	}
	ir.Walk(body, func(at *ir.Expr) {
		for rec, ok := (*at).(*ir.LetRec); ok; rec, ok = (*at).(*ir.LetRec) {
			used, hoisted := k.group(rec, depth)
			if least = min(least, used); !hoisted {
				return
			}
			*at = rec.Body
		}
		ir.Operands(*at, func(a *ir.Atom) {
			if v, ok := (*a).(*ir.Var); ok && !v.Global {
				least = min(least, *k.depths.of(v))
			}
		})
		switch e := (*at).(type) {
		case *ir.Let:
			bind(e.Vars)
		case *ir.Join:
			bind(e.Label.Params)
		}
	})
	return least
}

// group deals with functions that are defined at some depth. Those that use no local variable move
// to the top level, since inlining the function around them would copy them.
func (k *closureKeeper) group(rec *ir.LetRec, depth int) (least int, hoisted bool) {
	for _, f := range rec.Funcs {
		*k.depths.of(f.Var) = depth + 1
		for _, param := range f.Params {
			*k.depths.of(param) = depth + 1
		}
	}
	least = depth + 1
	for _, f := range rec.Funcs {
		least = min(least, k.code(&f.Body, depth+1))
	}
	closed := least > depth && !rec.Funcs[0].Captures
	hoisted = closed && depth > 0 && slices.ContainsFunc(rec.Funcs, k.matters)
	for _, f := range rec.Funcs {
		*k.depths.of(f.Var), f.Unique = depth, !closed && k.matters(f)
		if hoisted {
			*k.depths.of(f.Var) = math.MaxInt // it is no longer a local variable of any function
		}
	}
	switch {
	case hoisted:
		k.hoisted = append(k.hoisted, rec.Funcs...)
	case depth == 0:
		rec.Funcs, k.hoisted = append(rec.Funcs, k.hoisted...), nil
	}
	return least, hoisted
}
