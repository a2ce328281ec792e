package lower

import (
	"strconv"
	"strings"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/types"
)

// A Bigarray's type names its kind and its layout, so an access can usually be compiled for just
// those. With a : (float, float32_elt, c_layout) Array2.t,
//
//	a.{i, j}    =>    get_float32 a (c_offset2 true a i j)
//
// The functions are those of stdlib/internal_bigarray.mli, which the optimiser inlines.

func (g *gen) callBigarrays(name string, result *ir.Shape, args ...ir.Atom) ir.Atom {
	return g.callLibrary(known.Value(string(known.Bigarrays)+"."+name), nil, result, args...)
}

// bigarrayKinds gives the shape of the items of each kind, by its type's name without _elt.
var bigarrayKinds = map[string]*ir.Shape{
	"float16": ir.Float, "float32": ir.Float, "float64": ir.Float, "complex32": ir.Other, "complex64": ir.Other,
	"int8_signed": ir.Imm, "int8_unsigned": ir.Imm, "int16_signed": ir.Imm, "int16_unsigned": ir.Imm,
	"int": ir.Imm, "int32": ir.Int32, "int64": ir.Int64, "nativeint": ir.Nativeint,
}

// bigarrayPrimitive writes a primitive on Bigarrays, under OCaml's name for it or, for the bare
// loads and stores, under ours. It returns nil for any other primitive.
func (g *gen) bigarrayPrimitive(op operation) ir.Atom {
	if name, ok := strings.CutPrefix(op.name, "%caml_ba_"); ok {
		return g.bigarrayAccess(name, op)
	}
	if name, ok := strings.CutPrefix(op.name, "%caml_bigstring_"); ok {
		name, unchecked := strings.CutSuffix(name, "u")
		switch name {
		case "get16", "get32", "get64", "set16", "set32", "set64":
			args := append([]ir.Atom{checkedFlag(unchecked)}, op.args...)
			return g.callBigarrays(name[:3]+"_wide"+name[3:], op.shape, args...)
		}
		return nil
	}
	for format := range ir.BigFormats {
		switch op.name {
		case "%bigarray.load." + format.String():
			load := &ir.Prim{Op: ir.BigLoad, Index: int(format), Args: op.args}
			return g.rebox(op.result, g.Value(op.result.Unboxed(), load))
		case "%bigarray.store." + format.String():
			args := []ir.Atom{op.args[0], op.args[1], g.unbox(op.params[2], op.args[2])}
			g.Let(&ir.Prim{Op: ir.BigStore, Index: int(format), Args: args})
			return ir.Unit
		}
	}
	return nil
}

func checkedFlag(unchecked bool) ir.Atom {
	if unchecked {
		return ir.Int(0)
	}
	return ir.Int(1)
}

// bigarrayAccess writes dim_R, ref_R or set_R, the last two perhaps after unsafe_. R is the rank,
// or n for an array of indices.
func (g *gen) bigarrayAccess(name string, op operation) ir.Atom {
	name, unchecked := strings.CutPrefix(name, "unsafe_")
	verb, rank, _ := strings.Cut(name, "_")
	indices, err := strconv.Atoi(rank)
	if rank == "n" {
		indices, err = 1, nil
	}
	arity := map[string]int{"dim": 1, "ref": 1 + indices, "set": 2 + indices}[verb]
	if err != nil || indices < 1 || indices > 3 || arity != len(op.args) {
		return nil
	}
	array := op.args[0]
	if verb == "dim" {
		return g.callBigarrays("dim", ir.Imm, array, ir.Int(int64(indices-1)))
	}
	var offset ir.Atom
	if rank == "n" {
		offset = g.callBigarrays(verb+"_offset", ir.Imm, array, op.args[1])
	} else {
		args := append([]ir.Atom{checkedFlag(unchecked)}, op.args[:1+indices]...)
		layout := g.bigarrayMarker(op.paramTypes[0], 2, "_layout")
		offset = g.callBigarrays(layout+"_offset"+rank, ir.Imm, args...)
	}
	kind, item := g.bigarrayKind(op, verb == "ref")
	if verb == "ref" {
		return g.reshaped(g.callBigarrays("get_"+kind, item, array, offset), op.shape)
	}
	return g.callBigarrays("set_"+kind, ir.Imm, array, offset, g.reshaped(op.args[arity-1], item))
}

// kindsOfItem names the functions for an array whose items' type is known, but not their form in memory.
var kindsOfItem = map[*ir.Shape]string{
	ir.Float: "any_float", ir.Imm: "any_int", ir.Int32: "int32", ir.Int64: "int64", ir.Nativeint: "nativeint",
}

// bigarrayKind returns the name in the functions that read or write the array, and the shape of their items.
func (g *gen) bigarrayKind(op operation, reading bool) (string, *ir.Shape) {
	if kind := g.bigarrayMarker(op.paramTypes[0], 1, "_elt"); kind != "any" {
		return kind, bigarrayKinds[kind]
	}
	item := op.shape
	if !reading {
		item = g.shapeOf(op.paramTypes[len(op.args)-1])
	}
	if kind, ok := kindsOfItem[item]; ok {
		return kind, item
	}
	return "any", ir.Any
}

// reshaped gives an item another shape, where a type variable stands for it on one side.
func (g *gen) reshaped(item ir.Atom, shape *ir.Shape) ir.Atom {
	if ir.ShapeOf(item) == shape {
		return item
	}
	return g.Value(shape, &ir.Prim{Op: ir.Cast, Args: []ir.Atom{item}})
}

// bigarrayMarker returns the name, without its suffix, of the library's type that is a Bigarray
// type's argument at index i. It returns "any" if that is not known.
func (g *gen) bigarrayMarker(array typ, i int, suffix string) string {
	h := g.head(array)
	if !h.is(types.Named) || len(h.Args) != 3 {
		return "any"
	}
	marker := g.head(h.part(h.Args[i]))
	if !marker.is(types.Named) || !marker.decl.Span.Valid() || !marker.decl.Span.File.Library {
		return "any"
	}
	if name, ok := strings.CutSuffix(marker.decl.Name, suffix); ok {
		return name
	}
	return "any"
}
