package optimize

import "pocaml/internal/ir"

// A region is a stretch of code that runs at most once each time that it is entered: a
// function's body or a loop's, without the functions and loops inside it.
type region struct {
	function *ir.Func // nil in Main
	loop     *ir.Label
}

// once is the region that runs once in the whole program.
var once region

// walkRegions is like ir.WalkAll, and also gives each node's region.
func walkRegions(at *ir.Expr, in region, visit func(*ir.Expr, region)) {
	for *at != nil {
		visit(at, in)
		switch e := (*at).(type) {
		case *ir.Let:
			at = &e.Body
		case *ir.LetRec:
			for _, f := range e.Funcs {
				walkRegions(&f.Body, region{function: f}, visit)
			}
			at = &e.Body
		case *ir.Join:
			walkRegions(&e.Body, in, visit)
			if at = &e.Label.Body; e.Label.Loop {
				in.loop = e.Label
			}
		case *ir.Switch:
			for i := range e.Cases {
				walkRegions(&e.Cases[i].Body, in, visit)
			}
			at = &e.Default
		default:
			return
		}
	}
}
