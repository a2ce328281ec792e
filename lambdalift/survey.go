package lambdalift

import (
	"pocaml/internal/flow"
	"pocaml/internal/ir"
)

// survey finds the free variables of the functions in f's code, and how each function is used.
func (l *lifter) survey(f *function, body *ir.Expr) {
	ir.Walk(body, func(at *ir.Expr) {
		if call := ir.CallOf(*at); call != nil {
			call.Direct = call.Known() // while the callee has only its own parameters
			if call.Direct != nil {
				l.functions[call.Direct].calls++
			}
		}
		switch e := (*at).(type) {
		case *ir.Let:
			l.own(f, e.Vars...)
			if try, ok := e.Op.(*ir.Try); ok {
				try.Only = nil // only the optimiser reads it, and it must not be captured
				l.functions[try.Call.Direct].tried = true
			}
		case *ir.Join:
			l.own(f, e.Label.Params...)
		case *ir.LetRec:
			l.surveyGroup(f, e.Funcs)
		}
		ir.Operands(*at, func(a *ir.Atom) {
			if v, ok := (*a).(*ir.Var); ok && v.Global {
				l.users[v] = append(l.users[v], f)
			} else if ok {
				// It is free in every function from this one out to the one that binds it.
				for user := f; user != l.owners[v] && user.free.add(v); {
					user = user.parent
				}
			}
		})
		valueOperands(*at, func(a *ir.Atom) {
			if v, ok := (*a).(*ir.Var); ok && v.Func != nil {
				l.functions[v.Func].escapes = true
			}
		})
	})
}

func (l *lifter) surveyGroup(parent *function, group []*ir.Func) {
	for _, fn := range group {
		f := &function{Func: fn, parent: parent}
		parent.inner = append(parent.inner, f)
		l.functions[fn] = f
		l.own(parent, fn.Var)
		l.own(f, fn.Params...)
	}
	for _, fn := range group {
		l.survey(l.functions[fn], &fn.Body)
	}
}

func (l *lifter) own(f *function, vars ...*ir.Var) {
	for _, v := range vars {
		l.owners[v] = f
	}
}

// promote makes more of Main's captured variables Global, where that keeps nothing large alive
// for longer: what a Global function holds anyway, and numbers that are bound only once.
func (l *lifter) promote(main *function) {
	numbers := map[*ir.Var]bool{}
	flow.Walk(l.program.Main, func(e ir.Expr, loops []*ir.Label) {
		if let, ok := e.(*ir.Let); ok && len(loops) == 0 {
			for _, v := range let.Vars {
				numbers[v] = v.Shape == ir.Imm || v.Shape.Rep() != ir.Value || v.Shape.Unboxed() != nil
			}
		}
	})
	for _, f := range main.inner {
		for _, v := range f.free.list {
			if f.Var.Global || numbers[v] {
				l.makeGlobal(v)
			}
		}
	}
}

func (l *lifter) makeGlobal(v *ir.Var) {
	if v.Global {
		return
	}
	v.Global = true
	if v.Func != nil {
		for _, free := range l.functions[v.Func].free.list {
			l.makeGlobal(free)
		}
	}
}
