package optimize

import "pocaml/internal/ir"

// FloatArrays makes the boxing explicit wherever an array is known to hold floats, so that it
// cancels against the unboxing of the arithmetic around it.
func FloatArrays(p *ir.Program) {
	onFloats := func(e ir.Expr) bool {
		_, prim := primAt(e)
		return prim != nil && prim.Shape == ir.Float && (prim.Op == ir.ArrayGet || prim.Op == ir.ArraySet || prim.Op == ir.AllocArray)
	}
	for _, at := range allNodes(p, onFloats) {
		replaceLet(p, at, func(b *ir.Builder, let *ir.Let) {
			switch prim := let.Op.(*ir.Prim); prim.Op {
			case ir.ArrayGet:
				raw := b.Prim(ir.FloatArrayGet, prim.Args...)
				b.Let(&ir.Prim{Op: ir.Box, Args: []ir.Atom{raw}, Shape: ir.Float, Unique: prim.Unique}, let.Vars...)
			case ir.ArraySet:
				b.Prim(ir.FloatArraySet, prim.Args[0], prim.Args[1], b.Unbox(ir.Float, prim.Args[2]))
			default:
				raws := mapAtoms(prim.Args, func(a ir.Atom) ir.Atom { return b.Unbox(ir.Float, a) })
				b.Let(&ir.Prim{Op: ir.AllocMutFloats, Args: raws}, let.Vars...)
			}
		})
	}
}
