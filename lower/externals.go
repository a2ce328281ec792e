package lower

import (
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// An external is a primitive, whose name starts with %, or a C function. Its declared type says
// which numbers it takes and gives unboxed.
type external struct {
	name     string
	span     source.Span
	declared typ
	params   []*ir.Shape
	result   *ir.Shape
	effect   ir.Effect       // of a C function
	identity observation     // of a C function
	raw      []bool          // of the user's C function: see typed.ExternalItem
	opened   []*types.Module // where show was named
}

func (g *gen) declareExternal(item *typed.ExternalItem) {
	if !g.scope.file.library {
		g.declareForeign(item)
		return
	}
	x := g.newExternal(item)
	if mark := item.Attrs.Find("identity"); mark != nil && mark.Payload == "deep" {
		x.identity = observesAll
	} else if mark != nil {
		x.identity = observesVariables
	}
	g.scope.idents[item.Ident] = &binding{external: x}
}

func (g *gen) newExternal(item *typed.ExternalItem) *external {
	x := &external{name: item.Primitive, span: item.Ident.Span, declared: g.typ(item.Ident.Type)}
	x.effect = effectOf(item.Attrs)
	t := item.Ident.Type.Repr()
	for ; t.Kind == types.Arrow; t = t.Args[1].Repr() {
		x.params = append(x.params, g.shape(t.Args[0]))
	}
	x.result = g.shape(t)
	return x
}

func effectOf(attrs ast.Attributes) ir.Effect {
	switch {
	case attrs.Find("pure") != nil:
		return ir.Reads
	case attrs.Find("noalloc") != nil:
		return ir.Writes
	}
	return ir.Raises
}

// changesOrder reports whether a direct use of x evaluates its arguments unlike a function's.
func (x *external) changesOrder() bool {
	return x.name == "%and" || x.name == "%or" || x.name == "%revapply" || x.name == "%apply"
}

// An operation is one use of an external with all its arguments.
type operation struct {
	*external
	args       []ir.Atom
	use        typ
	paramTypes []typ
	resultType typ
	shape      *ir.Shape // of the result here
}

// applyExternal writes the use of x at the type use.
func (g *gen) applyExternal(x *external, use typ, args []ir.Atom) ir.Atom {
	params, result := g.arrows(use, len(args))
	op := operation{x, args, use, params, result, g.shapeOf(result)}
	name, isPrimitive := strings.CutPrefix(x.name, "%")
	if !isPrimitive {
		return g.callC(op)
	}
	if value := g.expand(op); value != nil {
		return value
	}
	primitive, ok := ir.PrimitiveNamed(name)
	if !ok {
		g.abandon(x.span, "the primitive `%s` is not supported", x.name)
	}
	return g.primitive(primitive, op)
}

// rebox boxes a raw result. An int32 is computed in 64 bits, and wraps here.
func (g *gen) rebox(shape *ir.Shape, raw ir.Atom) ir.Atom {
	if shape == ir.Int32 {
		raw = g.Prim(ir.WordSext32, raw)
	}
	return g.Box(shape, raw)
}

// primitive writes a primitive of the IR, with the boxing that its signature calls for.
func (g *gen) primitive(p ir.Primitive, op operation) ir.Atom {
	info := p.Info()
	prim := &ir.Prim{Op: p}
	for i, arg := range op.args {
		switch info.Param(i) {
		case 0:
			continue // the () of a primitive that has no operands
		case 'f', 'w':
			arg = g.unbox(op.params[i], arg)
		}
		prim.Args = append(prim.Args, arg)
	}
	switch p {
	case ir.ArrayGet, ir.ArraySet:
		prim.Shape = g.elementShape(op.paramTypes[0])
	case ir.AllocArray, ir.Same, ir.NotSame, ir.Hash,
		ir.Compare, ir.Equal, ir.NotEqual, ir.Less, ir.LessEqual, ir.Greater, ir.GreaterEqual:
		prim.Shape = g.shapeOf(op.paramTypes[0])
	default:
	}
	switch info.Result {
	case "":
		g.Let(prim)
		return ir.Unit
	case "f", "w":
		return g.rebox(op.result, g.Value(ir.LetterShape(info.Result[0]), prim))
	case "i":
		return g.Value(ir.Imm, prim)
	}
	return g.Value(op.shape, prim)
}

// checked lists the primitives that test an operand first, each with the one that it then is.
var checked = map[string]ir.Primitive{
	"%array.get": ir.ArrayGet, "%array.set": ir.ArraySet,
	"%floatarray.get": ir.FloatArrayGet, "%floatarray.set": ir.FloatArraySet,
	"%string.get": ir.ByteGet, "%bytes.get": ir.ByteGet, "%bytes.set": ir.ByteSet,
	"%int.div": ir.IntDiv, "%int.mod": ir.IntMod, "%i64.div": ir.WordDiv, "%i64.mod": ir.WordMod,
}

func (g *gen) check(p ir.Primitive, op operation) {
	switch p {
	case ir.IntDiv, ir.IntMod:
		g.Prim(ir.CheckNonZero, op.args[1])
	case ir.WordDiv, ir.WordMod:
		g.Prim(ir.CheckNonZero, g.unbox(op.params[1], op.args[1]))
	case ir.ByteGet, ir.ByteSet:
		g.Prim(ir.CheckBound, g.Prim(ir.StringLength, op.args[0]), op.args[1])
	default:
		g.Prim(ir.CheckBound, g.Prim(ir.ArrayLength, op.args[0]), op.args[1])
	}
}

// expand writes a primitive that the IR does not have. It returns nil for any other.
func (g *gen) expand(op operation) ir.Atom {
	if p, ok := checked[op.name]; ok {
		g.check(p, op)
		return g.primitive(p, op)
	}
	args := op.args
	switch op.name {
	case "%identity":
		return g.cast(args[0], op.paramTypes[0], op.resultType)
	case "%ignore":
	case "%and":
		return g.Prim(ir.IntAnd, args...)
	case "%or":
		return g.Prim(ir.IntOr, args...)
	case "%raise":
		g.raise(args[0])
	case "%field0":
		return g.anyField(op, 0)
	case "%field1":
		return g.anyField(op, 1)
	case "%fst":
		return g.Field(op.shape, args[0], 0)
	case "%snd":
		return g.Field(op.shape, args[0], 1)
	case "%ref":
		return g.Value(op.shape, &ir.Prim{Op: ir.AllocMutable, Args: args})
	case "%deref":
		return g.load(ir.MutableField, op.shape, args[0], 0)
	case "%assign":
		g.store(ir.SetField, g.shapeOf(op.paramTypes[1]), args[0], 0, args[1])
	case "%incr":
		g.increment(ir.IntAdd, args[0])
	case "%decr":
		g.increment(ir.IntSub, args[0])
	case "%lazy.force":
		return g.force(args[0], op.shape)
	case "%lazy.make":
		return g.newLazy(lazyPending, args[0])
	case "%lazy.of_value":
		return g.newLazy(lazyForced, args[0])
	case "%loc.LOC_OF", "%loc.LINE_OF", "%loc.POS_OF", "%loc.FILE_OF", "%loc.MODULE_OF", "%loc.FUNCTION_OF":
		return g.withLocation(op.name, op.span, args[0])
	case "%show":
		return g.show(args[0], op.paramTypes[0].Type, op.opened)
	default:
		return g.bigarrayPrimitive(op)
	}
	return ir.Unit
}

// increment steps an int ref by one.
func (g *gen) increment(step ir.Primitive, ref ir.Atom) {
	g.store(ir.SetField, ir.Imm, ref, 0, g.Prim(step, g.load(ir.MutableField, ir.Imm, ref, 0), ir.Int(1)))
}
