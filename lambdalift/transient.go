package lambdalift

import (
	"slices"

	"pocaml/internal/ir"
)

// releaseGlobals takes out of static storage the module-level values that only short-lived
// closures hold. It reports whether there were any, after which the survey is out of date.
//
//	let s = Seq.memoize numbers             s = Seq.memoize numbers
//	let evens () = filter s          =>     evens = closure filter [s]
//	let () = Seq.iter print evens           Seq.iter print evens
//
// As a static closure, evens would read s from a root, which keeps every item of the stream. Now s
// goes when the closure does. This is always safe: promote puts back what a static function needs.
func (l *lifter) releaseGlobals(main *function) (released bool) {
	t := transience{l, main, map[*ir.Var]bool{}}
	var chosen []*ir.Var
	for v, users := range l.users {
		if v.Func == nil && !v.Cell && v.Shape.MayHoldBoxes() && slices.ContainsFunc(users, inClosure) && t.holds(v) {
			chosen = append(chosen, v)
		}
	}
	for _, f := range main.inner {
		holdsBoxes := slices.ContainsFunc(f.free.list, func(v *ir.Var) bool { return v.Shape.MayHoldBoxes() })
		if f.Var.Global && f.escapes && holdsBoxes && t.holds(f.Var) {
			chosen = append(chosen, f.Var)
		}
	}
	for _, v := range chosen {
		t.release(v)
	}
	return len(chosen) > 0
}

func inClosure(f *function) bool { return f.parent != nil && (f.escapes || inClosure(f.parent)) }

// transience finds the globals that no lasting or busy code names.
type transience struct {
	*lifter
	main  *function
	known map[*ir.Var]bool
}

func (t transience) holds(v *ir.Var) bool {
	if answer, ok := t.known[v]; ok {
		return answer
	}
	t.known[v] = false // a function that names itself is a loop
	answer := t.owners[v] == t.main && (v.Func == nil || t.functions[v.Func].calls <= 1)
	for _, user := range t.users[v] {
		closures := 0
		for f := user; f != t.main && answer; f = f.parent {
			if f.escapes {
				closures++ // one inside another is made again and again, and would grow
			}
			answer = closures <= 1 && (!f.Var.Global || t.holds(f.Var))
		}
	}
	t.known[v] = answer
	return answer
}

// release makes v local, and with it each global function that leads to it.
func (t transience) release(v *ir.Var) {
	if !v.Global {
		return
	}
	v.Global = false
	for _, user := range t.users[v] {
		for f := user; f != t.main; f = f.parent {
			t.release(f.Var)
		}
	}
}
