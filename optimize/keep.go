package optimize

import (
	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// KeepGlobals makes every module-level value live to the end, as it does in OCaml, if the program
// can see a value die: through a weak array, an ephemeron or a finaliser.
//
//	let key = ref 0                         let key = ref 0; keep key
//	Weak.set w 0 (Some key)        =>       Weak.set w 0 (Some key)
//	Gc.full_major (); Weak.check w 0        Gc.full_major (); Weak.check w 0
//
// In any other program such a value goes once it is no longer needed. This comes first in the table,
// since Prune would drop a list that is there only to keep its items alive.
func KeepGlobals(p *ir.Program) {
	if !callsC(p, known.WatchesDeaths) {
		return
	}
	ir.Walk(&p.Main, func(at *ir.Expr) {
		var vars []*ir.Var
		var rest *ir.Expr
		switch e := (*at).(type) {
		case *ir.Let:
			vars, rest = e.Vars, &e.Body
		case *ir.Join:
			vars, rest = e.Label.Params, &e.Label.Body
		}
		for _, v := range vars {
			if v.Global && v.Shape.Rep() == ir.Value && v.Shape.Kind != ir.KindImm && !isInstance(*at) {
				insertBefore(p, rest, func(b *ir.Builder) {
					b.Value(ir.Imm, &ir.CCall{Name: known.KeepForEver, Args: []ir.Atom{v}, Effect: ir.Raises})
				})
			}
		}
	})
}

func isInstance(e ir.Expr) bool {
	let, ok := e.(*ir.Let)
	if ok {
		_, ok = let.Op.(*ir.Instance)
	}
	return ok
}
