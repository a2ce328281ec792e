package optimize

import "pocaml/internal/ir"

// FloatArrays makes the boxing explicit wherever an array is known to hold floats, so that it cancels
// against the unboxing of the arithmetic around it.
//
//	x = array.get<float> a, i      =>      r: f64 = floatarray.get a, i
//	                                       x = box<float> r
//
// Every array of floats is flat, so the test of its tag can go. The row follows Specialise, which finds
// most of these shapes, and comes before Fold, which does the cancelling.
func FloatArrays(p *ir.Program) {
	onFloats := func(e ir.Expr) bool {
		_, prim := primAt(e)
		return prim != nil && prim.Shape == ir.Float && onElements(prim.Op)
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

// onElements reports whether a primitive depends on whether an array is flat. Its Shape is the elements'.
func onElements(op ir.Primitive) bool {
	return op == ir.ArrayGet || op == ir.ArraySet || op == ir.AllocArray
}
