package lower

import (
	"strings"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// The library's externals name Pocaml's own primitives, and C functions that take numbers unboxed. The
// user's name OCaml's primitives, and C functions that follow OCaml's convention.

// ownPrimitives are those of OCaml's that depend on the types or the place of each use, by their
// arities. Each of the others is a value of the library under another name.
var ownPrimitives = map[string]int{"%identity": 1, "%field0": 1, "%field1": 1}

// declareForeign binds the name of an external in the user's code.
func (g *gen) declareForeign(item *typed.ExternalItem) {
	if value, ok := known.Primitive(item.Primitive); ok {
		l := g.lowerer
		g.scope.idents[item.Ident] = &binding{pending: func() *binding { return l.primitiveValue(item, value) }}
		return
	}
	x := g.newExternal(item)
	g.scope.idents[item.Ident] = &binding{external: x}
	arity, own := ownPrimitives[x.name]
	place, located := strings.CutPrefix(x.name, "%loc_")
	switch {
	case located:
		if x.name = "%loc." + place; len(x.params) == 1 {
			x.name += "_OF"
		}
	case own && arity != len(x.params):
		g.abandon(x.span, "the primitive `%s` takes %d argument, but `%s` is declared with %d",
			x.name, arity, item.Ident.Name, len(x.params))
	case own, strings.HasPrefix(x.name, "%caml_ba_"), strings.HasPrefix(x.name, "%caml_bigstring_"):
	case strings.HasPrefix(x.name, "%"):
		// Only a use is an error: a package may declare more than a program needs of it.
		l := g.lowerer
		g.scope.idents[item.Ident] = &binding{pending: func() *binding {
			l.abandon(x.span, "the primitive `%s` is not supported", x.name)
			return nil
		}}
	default:
		x.identity, x.raw = observesArguments, make([]bool, len(x.params)+1)
		copy(x.raw, item.Raw)
		if item.Native != "" {
			x.name = item.Native
		}
		if x.effect = ir.Raises; item.NoAlloc {
			x.effect = ir.Writes
		}
	}
}

// primitiveValue returns the value of the library that an external stands for. With too few
// parameters in its type, the program would take a function for the result.
func (l *lowerer) primitiveValue(item *typed.ExternalItem, value known.Value) *binding {
	module, name := known.Split(value)
	own := l.libraryModule(module).declared.Signature().Find(types.Values, name).(*types.Value)
	needed, _ := types.Parameters(own.Type)
	if declared, _ := types.Parameters(item.Ident.Type); len(declared) < len(needed) && item.Primitive[0] == '%' {
		l.abandon(item.Ident.Span, "`%s` is declared with too few parameters: the primitive `%s` has %d",
			item.Ident.Name, item.Primitive, len(needed))
	}
	return l.libraryValue(value)
}

// callC calls a C function.
func (g *gen) callC(op operation) ir.Atom {
	if op.raw != nil {
		g.program.Foreign[op.name] = op.span
	}
	call := &ir.CCall{Name: op.name, Effect: op.effect, Observes: g.observed(op)}
	for i, arg := range op.args {
		switch shape := op.params[i]; op.passing(i, shape) {
		case unboxed:
			arg = g.unbox(shape, arg)
		case untagged:
			arg = g.Prim(ir.WordOfInt, arg)
		case asValue:
		}
		call.Args = append(call.Args, arg)
	}
	switch op.passing(len(op.args), op.result) {
	case unboxed:
		return g.rebox(op.result, g.Value(op.result.Unboxed(), call))
	case untagged:
		return g.Prim(ir.WordToInt, g.Value(ir.RawWord, call))
	case asValue:
	}
	return g.Value(op.shape, call)
}

// A passing is how C takes an argument or gives a result.
type passing uint8

const (
	asValue passing = iota
	unboxed
	untagged
)

// passing says how the parameter at an index is passed. The result counts as one more.
func (x *external) passing(index int, shape *ir.Shape) passing {
	switch {
	case shape.Unboxed() != nil && (x.raw == nil || x.raw[index]):
		return unboxed
	case x.raw != nil && x.raw[index]:
		return untagged
	}
	return asValue
}

// anyField reads a field for %field0 or %field1, which OCaml uses for refs as well as for pairs.
func (g *gen) anyField(op operation, index int) ir.Atom {
	if g.head(op.paramTypes[0]).is(types.Tuple) {
		return g.Field(op.shape, op.args[0], index)
	}
	return g.load(ir.MutableField, op.shape, op.args[0], index)
}
