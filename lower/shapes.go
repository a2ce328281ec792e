package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/types"
)

// wideTuple is the most fields whose own parts are worth describing.
const wideTuple = 8

// A shapeKey names the shape of a declared type without parameters, down to some depth.
type shapeKey struct {
	decl  *types.Decl
	depth int
}

// shape returns the shape of a type of the code being lowered.
func (g *gen) shape(t *types.Type) *ir.Shape { return g.shapeOf(g.typ(t)) }

func (l *lowerer) shapeOf(t typ) *ir.Shape { return l.shapeToDepth(t, ir.MaxShapeDepth) }

func (l *lowerer) shapesOf(ts []typ) []*ir.Shape {
	shapes := make([]*ir.Shape, len(ts))
	for i, t := range ts {
		shapes[i] = l.shapeOf(t)
	}
	return shapes
}

func (l *lowerer) shapeToDepth(t typ, depth int) *ir.Shape {
	h := l.head(t)
	if h.Type == nil {
		return ir.Any
	}
	if len(l.equations) > 0 && l.equations[unknownIn(h)] != nil {
		return l.equations[unknownIn(h)]
	}
	switch h.Kind {
	case types.Var, types.Rigid:
		if param := h.scope.param(h.Type); param != nil {
			return param
		}
		return ir.Any
	case types.Tuple:
		return l.tupleShape(h.Args, h.part, depth)
	case types.Arrow:
		return ir.Function
	case types.Variant:
		if h.Row.Closed && !slices.ContainsFunc(h.Row.Tags, func(tag types.Tag) bool { return tag.Arg != nil }) {
			return ir.Imm
		}
		return ir.Other
	case types.Named:
		if shape := builtinShapes[h.decl.Builtin]; shape != nil {
			return shape
		}
		if len(h.Args) > 0 || len(l.equations) > 0 {
			return l.declaredShape(h, depth)
		}
		key := shapeKey{h.decl, depth}
		if h.where.shapes[key] == nil {
			h.where.shapes[key] = l.declaredShape(h, depth)
		}
		return h.where.shapes[key]
	default:
		return ir.Other
	}
}

var builtinShapes = map[types.Builtin]*ir.Shape{
	types.Int: ir.Imm, types.Char: ir.Imm, types.Bool: ir.Imm, types.Unit: ir.Imm,
	types.String: ir.Str, types.Bytes: ir.Str,
	types.Float: ir.Float, types.Int32: ir.Int32, types.Int64: ir.Int64, types.Nativeint: ir.Nativeint,
	types.List: ir.Other, types.Option: ir.Other, types.Exn: ir.Other, types.Lazy: ir.Other, types.Format6: ir.Other,
	types.FloatArray: ir.Array(ir.Float),
}

func (l *lowerer) declaredShape(h head, depth int) *ir.Shape {
	switch d := h.decl; {
	case isArray(d) && depth > 0:
		return ir.Array(l.shapeToDepth(h.part(h.Args[0]), depth-1))
	case opaque(d):
		return ir.Any
	case d.Kind == types.Sum && d.Constants == len(d.Constructors):
		return ir.Imm
	case d.Kind == types.Sum && len(d.Constructors) == 1 && d.Constructors[0].Inline == nil:
		return l.tupleShape(d.Constructors[0].Args, h.inside, depth)
	case d.Kind == types.Record && !d.Floats && d.InlineOf == nil:
		fields := make([]*types.Type, len(d.Fields))
		for i, field := range d.Fields {
			fields[i] = field.Type
		}
		return l.tupleShape(fields, h.inside, depth)
	}
	return ir.Other
}

func (l *lowerer) tupleShape(fields []*types.Type, read func(*types.Type) typ, depth int) *ir.Shape {
	if depth == 0 {
		return ir.Other
	}
	if len(fields) > wideTuple {
		depth = 1
	}
	parts := make([]*ir.Shape, len(fields))
	for i, field := range fields {
		parts[i] = l.shapeToDepth(read(field), depth-1)
	}
	return ir.Tuple(parts...)
}

// isArray reports whether a type is array or iarray, which are alike at run time.
func isArray(d *types.Decl) bool { return d.Builtin == types.Array || d.Builtin == types.Iarray }

// elementShape returns the shape of the elements of an array type.
func (l *lowerer) elementShape(array typ) *ir.Shape {
	switch h := l.head(array); {
	case !h.is(types.Named):
	case isArray(h.decl):
		return l.shapeOf(h.part(h.Args[0]))
	case h.decl.Builtin == types.FloatArray:
		return ir.Float
	}
	return ir.Any
}
