package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// Cells replaces a mutable box that is only read and written, such as most refs, by one assignable
// variable for each field. Numbers are held unboxed.
//
//	r = alloc_mutable 0                    r = new_cell 0
//	loop: set_field r, r.0 + 1      =>     loop: write_cell r, read_cell r + 1
//
// The box must not be passed, stored, returned, compared or patched, and must stay within one function,
// unless it is made only once: then its cells are global. A continuation is resumed at most once, so
// effects cannot tell a cell from a box. The row follows Inline, which removes most captures.
func Cells(p *ir.Program) {
	c := takeCensus(p)
	boxes := findLocalBoxes(p)
	replaceable := func(a ir.Atom) *localBox {
		if v, ok := a.(*ir.Var); ok {
			if box := boxes[v]; box != nil && box.replaceable(c.of(v), v) {
				return box
			}
		}
		return nil
	}
	var nodes []*ir.Expr
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		let, prim := primAt(*at)
		switch {
		case prim == nil:
		case makesMutable(prim) && replaceable(let.Vars[0]) != nil:
			boxes[let.Vars[0]].makeCells(p, let.Vars[0].Name)
			nodes = append(nodes, at)
		case accessesField(prim.Op) && replaceable(prim.Args[0]) != nil:
			nodes = append(nodes, at)
		}
	})
	for _, at := range slices.Backward(nodes) {
		replaceLet(p, at, func(b *ir.Builder, let *ir.Let) {
			prim := let.Op.(*ir.Prim)
			if makesMutable(prim) {
				boxes[let.Vars[0]].create(b, prim.Args)
			} else {
				boxes[prim.Args[0].(*ir.Var)].access(b, prim, let.Vars)
			}
		})
	}
}

// maxCells bounds the boxes that are taken apart.
const maxCells = 12

// A localBox is a mutable box and what is seen of its uses.
type localBox struct {
	home     stretch
	shapes   []*ir.Shape // of the fields
	accesses int32
	shared   bool // another function uses it
	cells    []*ir.Var
}

func makesMutable(prim *ir.Prim) bool {
	return (prim.Op == ir.AllocMutable || prim.Op == ir.AllocMutFloats) && len(prim.Args) <= maxCells
}

func accessesField(op ir.Primitive) bool {
	return op >= ir.Field && op <= ir.SetFloatField && op != ir.Patch
}

func findLocalBoxes(p *ir.Program) map[*ir.Var]*localBox {
	boxes := map[*ir.Var]*localBox{}
	walkStretches(&p.Main, once, func(at *ir.Expr, in stretch) {
		let, prim := primAt(*at)
		switch {
		case prim == nil:
		case makesMutable(prim):
			boxes[let.Vars[0]] = &localBox{home: in, shapes: fieldShapes(let.Vars[0], prim)}
		case accessesField(prim.Op) && isVar(prim.Args[0]):
			if box := boxes[prim.Args[0].(*ir.Var)]; box != nil && box.fits(prim) {
				box.accesses++
				box.shared = box.shared || in.function != box.home.function
			}
		}
	})
	return boxes
}

// fieldShapes gives what is true of each field of a mutable box for all its life. Its first
// content says little, as an empty list is an immediate, but a float is always a float.
func fieldShapes(box *ir.Var, alloc *ir.Prim) []*ir.Shape {
	shapes := make([]*ir.Shape, len(alloc.Args))
	for i, arg := range alloc.Args {
		switch first := ir.ShapeOf(arg); {
		case first.Rep() != ir.Value || first.Unboxed() != nil:
			shapes[i] = first
		case box.Shape.Kind == ir.KindTuple && len(box.Shape.Parts) == len(shapes):
			shapes[i] = box.Shape.Parts[i]
		default:
			shapes[i] = ir.Any
		}
	}
	return shapes
}

// fits reports whether an access suits the box. One that does not lies in an arm that cannot be
// taken, of a match on a GADT.
func (box *localBox) fits(access *ir.Prim) bool {
	flat := access.Op == ir.FloatField || access.Op == ir.MutableFloatField || access.Op == ir.SetFloatField
	return access.Index < len(box.shapes) && flat == (box.shapes[access.Index] == ir.RawDouble)
}

func (box *localBox) replaceable(use *usage, v *ir.Var) bool {
	if use.uses != box.accesses {
		return false
	}
	// A global keeps its content alive for ever, which only a module-level ref may do.
	holdsBoxes := slices.ContainsFunc(box.shapes, func(s *ir.Shape) bool {
		return s != ir.Imm && s.Rep() == ir.Value && s.Unboxed() == nil
	})
	return !box.shared || box.home == once && (v.Global || !holdsBoxes)
}

func (box *localBox) makeCells(p *ir.Program, name string) {
	for _, shape := range box.shapes {
		if raw := shape.Unboxed(); raw != nil {
			shape = raw
		}
		cell := p.NewVar(name, shape)
		cell.Cell, cell.Global = true, box.shared
		box.cells = append(box.cells, cell)
	}
}

// content returns a field's value as its cell holds it.
func (box *localBox) content(b *ir.Builder, field int, value ir.Atom) ir.Atom {
	if shape := box.shapes[field]; shape.Unboxed() != nil {
		return b.Unbox(shape, value)
	}
	return value
}

func (box *localBox) create(b *ir.Builder, fields []ir.Atom) {
	for i, cell := range box.cells {
		b.Let(&ir.Prim{Op: ir.NewCell, Args: []ir.Atom{box.content(b, i, fields[i])}}, cell)
	}
}

func (box *localBox) access(b *ir.Builder, prim *ir.Prim, results []*ir.Var) {
	cell, shape := box.cells[prim.Index], box.shapes[prim.Index]
	read := &ir.Prim{Op: ir.ReadCell, Args: []ir.Atom{cell}}
	switch {
	case len(results) == 0:
		b.Prim(ir.WriteCell, cell, box.content(b, prim.Index, prim.Args[1]))
	case shape.Unboxed() != nil:
		b.Let(&ir.Prim{Op: ir.Box, Args: []ir.Atom{b.Value(cell.Shape, read)}, Shape: shape}, results...)
	default:
		b.Let(read, results...)
	}
}
