package optimize

import "pocaml/internal/ir"

// A stretch is code that runs at most once each time that it is entered: a
// function's body or a loop's, without the functions and loops inside it.
type stretch struct {
	function *ir.Func // nil in Main
	loop     *ir.Label
}

// once is the stretch that runs once in the whole program.
var once stretch

// walkStretches is like ir.WalkAll, and also gives each node's stretch.
func walkStretches(at *ir.Expr, in stretch, visit func(*ir.Expr, stretch)) {
	for *at != nil {
		visit(at, in)
		switch e := (*at).(type) {
		case *ir.Let:
			at = &e.Body
		case *ir.LetRec:
			for _, f := range e.Funcs {
				walkStretches(&f.Body, stretch{function: f}, visit)
			}
			at = &e.Body
		case *ir.Join:
			walkStretches(&e.Body, in, visit)
			if at = &e.Label.Body; e.Label.Loop {
				in.loop = e.Label
			}
		case *ir.Switch:
			for i := range e.Cases {
				walkStretches(&e.Cases[i].Body, in, visit)
			}
			at = &e.Default
		case *ir.Jump, *ir.Return, *ir.TailCall, *ir.Raise, *ir.Unreachable:
			return
		default:
			panic(ir.Unexpected(e))
		}
	}
}
