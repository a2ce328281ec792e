package codegen

import (
	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"

	"pocaml/internal/ir"
)

const (
	classBigarray class = "box/bigarray" // the description, which never changes
	classOutside  class = "outside"      // the items

	bigarrayData = 1 // the word of the box that holds the items' address
)

var bigTypes = [ir.BigFormats]types.Type{
	ir.BigInt8: types.I8, ir.BigInt16: types.I16, ir.BigInt32: types.I32, ir.BigInt64: types.I64,
	ir.BigFloat32: types.Float, ir.BigFloat64: types.Double,
	ir.BigInt16AtByte: types.I16, ir.BigInt32AtByte: types.I32, ir.BigInt64AtByte: types.I64,
}

// bigarray emits BigWord, BigLoad or BigStore.
//
// The items are freed once the box is unreachable, so their address must not be kept across a
// collection without it. That address is therefore loaded afresh for each access. LLVM still
// hoists the load out of a loop that only stores items, but never past a call that may collect.
func (e *emitter) bigarray(p *ir.Prim, args []operand) operand {
	box, offset := args[0], e.as(args[1], untagged)
	if p.Op == ir.BigWord {
		return e.load(untagged, e.index(box, types.I64, offset), classBigarray)
	}
	format := ir.BigFormat(p.Index)
	t, unit := bigTypes[format], bigTypes[format]
	if format >= ir.BigInt16AtByte {
		unit = types.I8
	}
	address := e.cast(e.index(e.field(pointer, box, bigarrayData, classBigarray), unit, offset), t)
	if p.Op == ir.BigStore {
		v := args[2].value
		switch t {
		case types.Double, types.I64:
		case types.Float:
			v = e.add(llvm.NewFPTrunc(v, t))
		default:
			v = e.add(llvm.NewTrunc(v, t))
		}
		e.store(v, address, classOutside).Align = 1
		return operand{}
	}
	switch v := e.loadBytes(t, address, classOutside); t {
	case types.Double:
		return e.made(v, double)
	case types.Float:
		return e.made(e.add(llvm.NewFPExt(v, types.Double)), double)
	case types.I64:
		return e.made(v, word)
	default:
		return e.made(e.add(llvm.NewZExt(v, types.I64)), word)
	}
}
