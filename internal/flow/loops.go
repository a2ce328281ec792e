// Package flow finds the code that a function's loops repeat.
//
// Nesting alone does not tell: what follows a loop often lies inside the body of its label, on a
// branch that never jumps back.
package flow

import (
	"slices"

	"pocaml/internal/ir"
)

// Walk calls visit for each node of one function's code, after the nodes that it leads to. With
// each come the loops that control can go back to from there, leaving out those that it reaches
// only by way of another one. A node with none runs at most once in a call of the function.
func Walk(body ir.Expr, visit func(e ir.Expr, loops []*ir.Label)) {
	w := walker{visit: visit, onward: map[*ir.Label][]*ir.Label{}}
	w.walk(body)
}

// Repeated returns the nodes of one function's code that a loop may run more than once.
func Repeated(body ir.Expr) map[ir.Expr]bool {
	repeated := map[ir.Expr]bool{}
	Walk(body, func(e ir.Expr, loops []*ir.Label) {
		if len(loops) > 0 {
			repeated[e] = true
		}
	})
	return repeated
}

type walker struct {
	visit  func(ir.Expr, []*ir.Label)
	onward map[*ir.Label][]*ir.Label // the loops that a jump to the label goes back to
}

func (w *walker) walk(e ir.Expr) (loops []*ir.Label) {
	switch e := e.(type) {
	case *ir.Let:
		loops = w.walk(e.Body)
	case *ir.LetRec:
		loops = w.walk(e.Body)
	case *ir.Join:
		w.onward[e.Label] = []*ir.Label{e.Label}
		inside := slices.Clone(w.walk(e.Label.Body))
		w.onward[e.Label] = slices.DeleteFunc(inside, func(l *ir.Label) bool { return l == e.Label })
		loops = w.walk(e.Body)
	case *ir.Jump:
		loops = w.onward[e.Label]
	case *ir.Switch:
		for _, c := range e.Cases {
			loops = union(loops, w.walk(c.Body))
		}
		if e.Default != nil {
			loops = union(loops, w.walk(e.Default))
		}
	case *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
	default:
		panic(ir.Unexpected(e))
	}
	w.visit(e, loops)
	return loops
}

func union(a, b []*ir.Label) []*ir.Label {
	for _, l := range b {
		if !slices.Contains(a, l) {
			a = append(slices.Clip(a), l)
		}
	}
	return a
}
