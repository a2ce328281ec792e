package optimize

import (
	"slices"

	"pocaml/internal/ir"
)

// A layout describes an immutable box that can travel as its separate parts. The zero layout
// describes none.
type layout struct {
	op     ir.Primitive // Box, Alloc or AllocFloats
	number *ir.Shape    // for Box
	tag    int
	size   int
}

// maxParts bounds the boxes that travel in registers.
const maxParts = 4

func (l layout) isNumber() bool { return l.number != nil }

// parts returns the shapes of the parts of a box whose own shape is given.
func (l layout) parts(whole *ir.Shape) []*ir.Shape {
	switch {
	case l.isNumber():
		return []*ir.Shape{l.number.Unboxed()}
	case l.op == ir.AllocFloats:
		return slices.Repeat([]*ir.Shape{ir.RawDouble}, l.size)
	case whole.Kind == ir.KindTuple && len(whole.Parts) == l.size:
		return slices.Clone(whole.Parts)
	}
	return slices.Repeat([]*ir.Shape{ir.Any}, l.size)
}

// split emits the reading of a box's parts.
func (l layout) split(b *ir.Builder, box ir.Atom) []ir.Atom {
	if l.isNumber() {
		return []ir.Atom{b.Unbox(l.number, box)}
	}
	read := ir.Field
	if l.op == ir.AllocFloats {
		read = ir.FloatField
	}
	parts := make([]ir.Atom, l.size)
	for i, shape := range l.parts(ir.ShapeOf(box)) {
		parts[i] = b.Value(shape, &ir.Prim{Op: read, Args: []ir.Atom{box}, Index: i})
	}
	return parts
}

// build returns the step that makes the box from its parts.
func (l layout) build(parts []*ir.Var, unique bool) ir.Op {
	return &ir.Prim{Op: l.op, Args: atoms(parts), Index: l.tag, Shape: l.number, Unique: unique}
}

// boxes knows the layouts of a program's values.
type boxes struct {
	*census
	defs *definitions
	// homes holds the stretch of each step's result, and strayed marks those that another one uses.
	homes    table[stretch]
	strayed  table[bool]
	mentions map[ir.Atom]int // of each static box
}

func surveyBoxes(p *ir.Program) *boxes {
	b := &boxes{census: takeCensus(p), defs: findDefinitions(p), mentions: map[ir.Atom]int{}}
	walkStretches(&p.Main, once, func(at *ir.Expr, in stretch) {
		ir.Operands(*at, func(a *ir.Atom) {
			if v, ok := (*a).(*ir.Var); ok && *b.homes.of(v) != in {
				*b.strayed.of(v) = true
			}
			b.mention(*a)
		})
		if let, ok := (*at).(*ir.Let); ok && len(let.Vars) == 1 {
			*b.homes.of(let.Vars[0]) = in
		}
	})
	return b
}

func (b *boxes) mention(a ir.Atom) {
	switch box := a.(type) {
	case *ir.FloatBlock:
		b.mentions[a]++
	case *ir.Block:
		if b.mentions[a]++; b.mentions[a] == 1 {
			for _, field := range box.Fields {
				b.mention(field)
			}
		}
	}
}

// layoutOf returns the layout that a value is certain to have.
func (b *boxes) layoutOf(a ir.Atom) layout {
	l := shapeLayout(ir.ShapeOf(a))
	switch box := a.(type) {
	case *ir.Block:
		l = layout{op: ir.Alloc, tag: box.Tag, size: len(box.Fields)}
	case *ir.FloatBlock:
		l = layout{op: ir.AllocFloats, size: len(box.Fields)}
	case *ir.Var:
		if built := b.defs.prim(box); built != nil && (built.Op == ir.Alloc || built.Op == ir.AllocFloats) {
			l = layout{op: built.Op, tag: built.Index, size: len(built.Args)}
		}
	}
	if l.size == 0 || l.size > maxParts {
		return layout{}
	}
	return l
}

// shapeLayout returns the layout of all values of a shape. It may be a mutable record's, and so
// holds only for a value whose mutable fields are never looked at.
func shapeLayout(shape *ir.Shape) layout {
	switch {
	case shape.Unboxed() != nil:
		return layout{op: ir.Box, number: shape, size: 1}
	case shape.Kind == ir.KindTuple && len(shape.Parts) <= maxParts:
		return layout{op: ir.Alloc, size: len(shape.Parts)}
	}
	return layout{}
}

func makesImmutable(prim *ir.Prim) bool {
	return prim.Op == ir.Box || prim.Op == ir.Alloc || prim.Op == ir.AllocFloats
}

// isNew reports whether a value is a box allocated in sight, which splitting may save.
func (b *boxes) isNew(a ir.Atom) bool {
	built := b.defs.prim(a)
	return built != nil && makesImmutable(built)
}

// isUnique reports whether the program may tell a box that is built in sight from a copy.
func (b *boxes) isUnique(a ir.Atom) bool {
	switch box := a.(type) {
	case *ir.Block:
		return box.Unique
	case *ir.FloatBlock:
		return box.Unique
	default:
		return b.isNew(a) && b.defs.prim(a).Unique
	}
}

// isPrivate reports whether a copy of an immutable box may take its place. It must have just one use.
// For a new box, that must run no more often than the allocation does; a static one must not be Unique.
func (b *boxes) isPrivate(a ir.Atom) bool {
	if v, ok := a.(*ir.Var); ok {
		return b.isNew(v) && b.of(v).uses == 1 && !*b.strayed.of(v)
	}
	return b.mentions[a] == 1 && !b.isUnique(a)
}
