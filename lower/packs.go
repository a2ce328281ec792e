package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// pack makes a first-class module. A structure becomes a box with a field for each run-time member
// of layout, and a functor becomes a function from one such value to another.
func (g *gen) pack(m *module, layout *types.Module, at source.Span) ir.Atom {
	if f := layout.Functor(); f != nil {
		return g.closure("functor", []*ir.Shape{ir.Other}, ir.Other, func(g *gen, params []ir.Atom) {
			var arg *module
			if f.Param != nil {
				arg = g.unpack(params[0], f.Param, at)
			}
			g.deliver(tail, g.pack(m.apply(g, arg), f.Result, at))
		})
	}
	var fields []ir.Atom
	for _, item := range g.packedMembers(layout, at) {
		b := m.member(types.KeyOf(item)).force()
		switch item := item.(type) {
		case *types.Value:
			fields = append(fields, g.reference(b, g.typ(item.Type)))
		case *types.Module:
			fields = append(fields, g.pack(b.module, item, at))
		default:
			fields = append(fields, b.atom)
		}
	}
	if len(fields) == 0 {
		return ir.Unit
	}
	return g.block(ir.Other, 0, fields...)
}

// unpack is the inverse of pack. It reads every field, and the optimiser drops the unused reads.
func (g *gen) unpack(box ir.Atom, layout *types.Module, at source.Span) *module {
	if f := layout.Functor(); f != nil {
		g.name(box, "functor")
		code := g.share(&binding{atom: box})
		return &module{apply: func(g *gen, arg *module) *module {
			var packed ir.Atom = ir.Unit
			if f.Param != nil {
				packed = g.pack(arg, f.Param, at)
			}
			return g.unpack(g.Value(ir.Other, &ir.Call{Callee: code.force().atom, Args: []ir.Atom{packed}}), f.Result, at)
		}}
	}
	m := &module{members: map[types.Key]*binding{}}
	for i, item := range g.packedMembers(layout, at) {
		field, b := g.Field(ir.Other, box, i), &binding{}
		if value, ok := item.(*types.Value); ok {
			field.Shape = g.shape(value.Type)
		}
		if inner, ok := item.(*types.Module); ok {
			b.module = g.unpack(field, inner, at)
		} else {
			b.atom = field
			g.name(field, item.About().Name)
			g.share(b)
		}
		m.members[types.KeyOf(item)] = b
	}
	return m
}

func (g *gen) packedMembers(layout *types.Module, at source.Span) []types.Item {
	if layout.Signature() == nil {
		g.abandon(at, "a first-class module that has an abstract module type is not supported")
	}
	return layout.Signature().RunTime()
}
