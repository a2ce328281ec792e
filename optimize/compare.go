package optimize

import (
	"slices"
	"strings"

	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// Comparisons replaces structural comparison and hashing at a known shape by the operation for that
// shape. Tuples and records get a function that goes through their fields in order.
//
//	less<imm> a, b                      int.lt a, b
//	equal<tuple(imm, string)> p, q  =>  fun equal(x, y): x.0 == y.0 && string_equal(x.1, y.1)
//	                                    equal(p, q)
//
// Each form gives the runtime's answer, for a NaN too, and visits fields in the runtime's order, so it
// raises on the same function. It follows Specialise, and what it makes is then inlined like any code.
func Comparisons(p *ir.Program) {
	c := &comparisons{program: p, made: map[string]*ir.Func{}}
	testOnlyEquality(p)
	structural := func(e ir.Expr) bool {
		_, prim := primAt(e)
		return prim != nil && isStructural(prim.Op)
	}
	for _, at := range allNodes(p, structural) {
		replaceLet(p, at, func(b *ir.Builder, let *ir.Let) {
			prim := let.Op.(*ir.Prim)
			if prim.Op == ir.Hash {
				b.Let(hashOf(prim), let.Vars...)
			} else {
				b.Let(c.comparison(b, prim.Op, prim.Shape, prim.Args[0], prim.Args[1]), let.Vars...)
			}
		})
	}
	p.Main = &ir.LetRec{Funcs: c.funcs, Body: p.Main}
}

func isStructural(op ir.Primitive) bool { return op >= ir.Compare && op <= ir.Hash }

// testOnlyEquality turns `compare a b = 0` into the quicker `a = b` where the two agree.
func testOnlyEquality(p *ir.Program) {
	c := takeCensus(p)
	ir.WalkAll(&p.Main, func(at *ir.Expr) {
		let, order := primAt(*at)
		if order == nil || order.Op != ir.Compare || !plainData(order.Shape) || c.of(let.Vars[0]).uses != 1 {
			return
		}
		next, test := primAt(let.Body)
		equality := test != nil && (test.Op == ir.Equal || test.Op == ir.NotEqual)
		if equality && test.Args[0] == let.Vars[0] && test.Args[1] == ir.Int(0) {
			test.Args, test.Shape, *at = order.Args, order.Shape, next
		}
	})
}

// plainData reports whether a shape can hold no NaN and no function.
func plainData(shape *ir.Shape) bool {
	if shape.Kind == ir.KindTuple {
		return !slices.ContainsFunc(shape.Parts, func(part *ir.Shape) bool { return !plainData(part) })
	}
	return shape == ir.Imm || shape == ir.Str
}

func hashOf(prim *ir.Prim) ir.Op {
	switch prim.Shape {
	case ir.Imm:
		return &ir.CCall{Name: known.HashInt, Args: prim.Args, Effect: ir.Pure}
	case ir.Str:
		return &ir.CCall{Name: known.HashString, Args: prim.Args, Effect: ir.Reads}
	}
	return prim
}

// scalarOps gives, for each structural operation, its form on immediates, floats and words.
var scalarOps = map[ir.Primitive]struct{ imm, float, word ir.Primitive }{
	ir.Compare:      {ir.IntCompare, ir.FloatCompare, ir.WordCompare},
	ir.Equal:        {ir.Same, ir.FloatEq, ir.WordEq},
	ir.NotEqual:     {ir.NotSame, ir.FloatNe, ir.WordNe},
	ir.Less:         {ir.IntLt, ir.FloatLt, ir.WordLt},
	ir.LessEqual:    {ir.IntLe, ir.FloatLe, ir.WordLe},
	ir.Greater:      {ir.IntGt, ir.FloatGt, ir.WordGt},
	ir.GreaterEqual: {ir.IntGe, ir.FloatGe, ir.WordGe},
}

// maxComparedFields bounds the tuples that get their own code; the runtime compares wider ones.
const maxComparedFields = 8

type comparisons struct {
	program *ir.Program
	funcs   []*ir.Func
	made    map[string]*ir.Func
}

// comparison emits the steps that lead up to comparing x with y, and returns the last step.
func (c *comparisons) comparison(b *ir.Builder, op ir.Primitive, shape *ir.Shape, x, y ir.Atom) ir.Op {
	forms, pair := scalarOps[op], []ir.Atom{x, y}
	smallTuple := shape.Kind == ir.KindTuple && len(shape.Parts) > 0 && len(shape.Parts) <= maxComparedFields
	switch {
	case shape == ir.Imm:
		return &ir.Prim{Op: forms.imm, Args: pair}
	case shape == ir.Float:
		return &ir.Prim{Op: forms.float, Args: []ir.Atom{b.Unbox(shape, x), b.Unbox(shape, y)}}
	case shape.Unboxed() != nil:
		return &ir.Prim{Op: forms.word, Args: []ir.Atom{b.Unbox(shape, x), b.Unbox(shape, y)}}
	case shape != ir.Str && !smallTuple:
		return &ir.Prim{Op: op, Args: pair, Shape: shape}
	case op == ir.NotEqual:
		return &ir.Prim{Op: ir.Not, Args: []ir.Atom{b.Value(ir.Imm, c.comparison(b, ir.Equal, shape, x, y))}}
	case shape != ir.Str:
		return &ir.Call{Callee: c.tupleFunction(op, shape).Var, Args: pair}
	case op == ir.Equal:
		return &ir.CCall{Name: known.StringEqual, Args: pair, Effect: ir.Reads}
	}
	order := &ir.CCall{Name: known.StringCompare, Args: pair, Effect: ir.Reads}
	if op == ir.Compare {
		return order
	}
	return &ir.Prim{Op: forms.imm, Args: []ir.Atom{b.Value(ir.Imm, order), ir.Int(0)}}
}

func (c *comparisons) tupleFunction(op ir.Primitive, shape *ir.Shape) *ir.Func {
	var key strings.Builder
	key.WriteString(op.String())
	writeKey(&key, shape)
	if f, ok := c.made[key.String()]; ok {
		return f
	}
	x, y := c.program.NewVar("x", shape), c.program.NewVar("y", shape)
	f := ir.NewFunc(c.program.NewVar(op.String(), ir.Other), []*ir.Var{x, y}, ir.Imm)
	f.Var.Global, f.Library = true, true
	c.made[key.String()], c.funcs = f, append(c.funcs, f)

	b := &ir.Builder{Program: c.program, Hole: &f.Body}
	for i, part := range shape.Parts {
		left, right := b.Field(part, x, i), b.Field(part, y, i)
		answer := func(b *ir.Builder, op ir.Primitive) ir.Atom {
			return b.Value(ir.Imm, c.comparison(b, op, part, left, right))
		}
		var result ir.Atom
		var differ *ir.Builder
		switch {
		case i == len(shape.Parts)-1:
			result, differ = answer(b, op), b
		case op == ir.Compare:
			result = answer(b, op)
			b, differ = b.If(b.Prim(ir.Same, result, ir.Int(0)))
		case op == ir.Equal:
			b, differ = b.If(answer(b, op))
			result = ir.False
		default: // a NaN differs from everything and is neither less nor greater, so it gives false
			b, differ = b.If(answer(b, ir.Equal))
			result = answer(differ, op)
		}
		differ.End(&ir.Return{Values: []ir.Atom{result}})
	}
	return f
}
