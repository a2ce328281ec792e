package lower

import (
	"math"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

func literal(c ast.Const) ir.Atom {
	switch c.Kind {
	case ast.Float:
		return &ir.Boxed{Shape: ir.Float, Raw: ir.Double(math.Float64bits(c.Float))}
	case ast.String:
		return &ir.String{Text: c.String}
	case ast.Int32:
		return &ir.Boxed{Shape: ir.Int32, Raw: ir.Word(c.Int)}
	case ast.Int64:
		return &ir.Boxed{Shape: ir.Int64, Raw: ir.Word(c.Int)}
	case ast.Nativeint:
		return &ir.Boxed{Shape: ir.Nativeint, Raw: ir.Word(c.Int)}
	default:
		return ir.Int(c.Int)
	}
}

func isVariable(a ir.Atom) bool {
	_, ok := a.(*ir.Var)
	return ok
}

// block makes an immutable box, which is static if all its fields are constants.
func (g *gen) block(shape *ir.Shape, tag int, fields ...ir.Atom) ir.Atom {
	if !slices.ContainsFunc(fields, isVariable) {
		return g.merged(&ir.Block{Tag: tag, Fields: fields})
	}
	return g.Value(shape, &ir.Prim{Op: ir.Alloc, Args: fields, Index: tag})
}

// unbox returns the raw number in a boxed one.
func (g *gen) unbox(shape *ir.Shape, box ir.Atom) ir.Atom {
	if constant, ok := box.(*ir.Boxed); ok && constant.Shape == shape {
		return constant.Raw
	}
	return g.Unbox(shape, box)
}

func (g *gen) construct(e *typed.Construct) ir.Atom {
	c := e.Constructor
	var prefix []ir.Atom // an extension's box starts with its constructor
	if c.Extension {
		prefix = []ir.Atom{g.lookup(e.Path, types.Constructors).atom}
	}
	switch {
	case len(e.Args) == 0 && c.Extension:
		return prefix[0]
	case c.Decl.IsUnboxed() && c.Inline == nil:
		return g.value(e.Args[0])
	case len(e.Args) == 0:
		return ir.Int(c.Tag)
	case c.Inline == nil:
		return g.block(g.shape(e.Type), c.Tag, append(prefix, g.operands(e.Args)...)...)
	}
	if record, ok := e.Args[0].(*typed.Record); ok {
		return g.record(record, prefix)
	}
	return g.value(e.Args[0])
}

func (g *gen) variant(e *typed.Variant) ir.Atom {
	hash := ir.Int(types.TagHash(e.Tag))
	if e.Arg == nil {
		return hash
	}
	return g.block(ir.Other, 0, hash, g.value(e.Arg))
}

// hasPrefix reports whether the boxes of a record type start with an extension constructor.
func hasPrefix(d *types.Decl) bool { return d.InlineOf != nil && d.InlineOf.Extension }

func recordTag(d *types.Decl) int {
	if d.InlineOf == nil {
		return 0
	}
	return d.InlineOf.Tag
}

func hasMutableField(d *types.Decl) bool {
	return slices.ContainsFunc(d.Fields, func(f *types.Field) bool { return f.Mutable })
}

// slot returns the index of a field in its box.
func slot(f *types.Field) int {
	if hasPrefix(f.Decl) {
		return f.Index + 1
	}
	return f.Index
}

// record builds a record. That of an extension has its constructor as prefix.
func (g *gen) record(e *typed.Record, prefix []ir.Atom) ir.Atom {
	var from ir.Atom
	if e.From != nil {
		from = g.value(e.From)
		if prefix == nil && hasPrefix(e.Decl) {
			prefix = []ir.Atom{g.Field(ir.Other, from, 0)}
		}
	}
	if e.Decl.IsUnboxed() {
		return g.value(e.Fields[0])
	}
	shape := g.shape(e.Type)
	fields := make([]ir.Atom, len(e.Fields))
	g.inOrder(len(fields), func(i int) {
		switch {
		case e.Fields[i] != nil:
			fields[i] = g.value(e.Fields[i])
		case shape.Kind == ir.KindTuple:
			fields[i] = g.readField(from, e.Decl.Fields[i], shape.Parts[i])
		default:
			fields[i] = g.readField(from, e.Decl.Fields[i], ir.Any)
		}
	})
	switch {
	case e.Decl.Floats:
		return g.floatRecord(fields, hasMutableField(e.Decl))
	case hasMutableField(e.Decl):
		return g.Value(shape, &ir.Prim{Op: ir.AllocMutable, Args: append(prefix, fields...), Index: recordTag(e.Decl)})
	}
	return g.block(shape, recordTag(e.Decl), append(prefix, fields...)...)
}

func (g *gen) floatRecord(fields []ir.Atom, mutable bool) ir.Atom {
	static := &ir.FloatBlock{}
	for i := range fields {
		fields[i] = g.unbox(ir.Float, fields[i])
		if constant, ok := fields[i].(ir.Double); ok {
			static.Fields = append(static.Fields, constant)
		}
	}
	switch {
	case mutable:
		return g.Value(ir.Other, &ir.Prim{Op: ir.AllocMutFloats, Args: fields})
	case len(static.Fields) == len(fields):
		return g.merged(static)
	}
	return g.Value(ir.Other, &ir.Prim{Op: ir.AllocFloats, Args: fields})
}

// accessOf returns the primitive that reads a field, or Cast if the record is just that field.
func accessOf(f *types.Field) ir.Primitive {
	switch {
	case f.Decl.IsUnboxed():
		return ir.Cast
	case f.Decl.Floats && f.Mutable:
		return ir.MutableFloatField
	case f.Decl.Floats:
		return ir.FloatField
	case f.Mutable:
		return ir.MutableField
	}
	return ir.Field
}

func (g *gen) readField(record ir.Atom, f *types.Field, shape *ir.Shape) ir.Atom {
	if f.Decl.IsUnboxed() {
		return record
	}
	if f.Atomic {
		return g.atomically(known.AtomicGetField, shape, record, ir.Int(slot(f)))
	}
	if f.Decl.Floats {
		return g.Box(ir.Float, g.load(accessOf(f), ir.RawDouble, record, f.Index))
	}
	return g.load(accessOf(f), shape, record, slot(f))
}

func (g *gen) setField(e *typed.SetField) {
	args := g.operands([]typed.Expr{e.Record, e.Value})
	if e.Field.Atomic {
		g.atomically(known.AtomicExchangeField, ir.Any, args[0], ir.Int(slot(e.Field)), args[1])
		return
	}
	if e.Field.Decl.Floats {
		g.store(ir.SetFloatField, nil, args[0], e.Field.Index, g.unbox(ir.Float, args[1]))
		return
	}
	g.store(ir.SetField, g.shape(e.Value.Base().Type), args[0], slot(e.Field), args[1])
}

// atomically reads or writes a field through the runtime, so that no access is dropped or moved.
func (g *gen) atomically(function string, result *ir.Shape, args ...ir.Atom) ir.Atom {
	return g.Value(result, &ir.CCall{Name: function, Args: args, Effect: ir.Writes})
}

// load reads a field with the given primitive.
func (g *gen) load(op ir.Primitive, shape *ir.Shape, box ir.Atom, index int) ir.Atom {
	return g.Value(shape, &ir.Prim{Op: op, Args: []ir.Atom{box}, Index: index})
}

// store writes a value of the given shape to a field with the given primitive.
func (g *gen) store(op ir.Primitive, shape *ir.Shape, box ir.Atom, index int, value ir.Atom) {
	g.Let(&ir.Prim{Op: op, Args: []ir.Atom{box, value}, Index: index, Shape: shape})
}

// The tag of a lazy value, its fields, and two of its states.
const (
	lazyTag     = 246
	lazyState   = 0
	lazyContent = 1

	lazyForced  ir.Int = 0
	lazyPending ir.Int = 1
)

func (g *gen) newLazy(state, content ir.Atom) ir.Atom {
	return g.Value(ir.Other, &ir.Prim{Op: ir.AllocLazy, Args: []ir.Atom{state, content}})
}

func (g *gen) lazy(e *typed.Lazy) ir.Atom {
	if _, isFunction := e.Body.(*typed.Fun); isFunction || trivial(e.Body) {
		return g.newLazy(lazyForced, g.value(e.Body))
	}
	return g.newLazy(lazyPending, g.thunk("lazy", e.Body))
}

// force returns the content of a lazy value, which has the given shape. Under OCaml one that has been
// forced may be its bare content, so that is what Marshal and Obj.magic can give.
func (g *gen) force(lazy ir.Atom, shape *ir.Shape) ir.Atom {
	return g.joined(shape, func(to *target) {
		bare, boxed, proper, forced, pending := g.target(), g.target(), g.target(), g.target(), g.target()
		g.branch(g.Prim(ir.IsImm, lazy), bare, boxed)
		g.reach(boxed)
		g.switchTo(g.Prim(ir.Tag, lazy), []exit{{lazyTag, proper}}, bare)
		g.reach(proper)
		g.switchTo(g.load(ir.MutableField, ir.Imm, lazy, lazyState), []exit{{int64(lazyForced), forced}}, pending)
		g.reach(forced)
		g.deliver(to, g.load(ir.MutableField, shape, lazy, lazyContent))
		g.reach(pending)
		g.deliver(to, g.callLibrary(known.LazyForce, nil, shape, lazy))
		g.reach(bare)
		g.deliver(to, g.load(ir.Cast, shape, lazy, 0))
	})
}
