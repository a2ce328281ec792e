package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// A layout is a module type together with what its names stand for.
type layout struct {
	*types.Module
	scope *scope
}

func (g *gen) layout(m *types.Module) layout { return layout{m, g.scope} }

func (l layout) part(m *types.Module) layout { return layout{m, l.scope} }

// given returns l in a scope where a path of the checker stands for a module.
func (l layout) given(path *types.Module, m *module) layout {
	s := newScope(l.scope, l.scope.file)
	s.modules[path] = &binding{module: m}
	return layout{l.Module, s}
}

func (l layout) abstract() bool { return l.Signature() == nil && l.Functor() == nil }

// concrete returns the definition of an abstract module type, if that is in sight. It is not if the
// module that defines it came out of a box. Such code can only pass the module on, so it leaves it packed.
func (l *lowerer) concrete(t layout) layout {
	for n := 0; n < maxExpansions && t.abstract() && t.Named() != nil; n++ {
		named := t.Named()
		definer := t.scope.includedFrom(named)
		if definer == nil {
			definer = l.moduleAt(named.Owner, t.scope)
		}
		if definer == nil || definer.declared == nil {
			break
		}
		defined, ok := definer.declared.Signature().Find(types.ModuleTypes, named.Name).(*types.ModuleType)
		if !ok {
			break
		}
		if defined.Def != nil {
			t = layout{defined.Def, definer.scope}
		} else if from := definer.scope.includedFrom(defined); from != nil {
			t = layout{t.Module, definer.scope}.given(named.Owner, from)
		} else {
			break
		}
	}
	return t
}

// pack makes a first-class module. A structure becomes a box with a field for each run-time member
// of its layout, and a functor becomes a function from one such value to another.
func (g *gen) pack(m *module, l layout, at source.Span) ir.Atom {
	if m.packed != nil {
		return m.packed.force().atom
	}
	if l = g.concrete(l); l.abstract() {
		g.abandon(at, "packing a module whose module type is abstract here is not supported")
	}
	if f := l.Functor(); f != nil {
		return g.closure("functor", []*ir.Shape{ir.Other}, ir.Other, func(g *gen, params []ir.Atom) {
			var arg *module
			if f.Param != nil {
				arg = g.unpack(params[0], l.part(f.Param), at)
			}
			g.deliver(tail, g.pack(m.apply(g, arg), l.part(f.Result), at))
		})
	}
	l = l.given(l.Module, m)
	var fields []ir.Atom
	for _, item := range l.Signature().RunTime() {
		b := m.member(types.KeyOf(item)).force()
		switch item := item.(type) {
		case *types.Value:
			fields = append(fields, g.packValue(b, item, l.scope))
		case *types.Module:
			fields = append(fields, g.pack(b.module, l.part(item), at))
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
func (g *gen) unpack(box ir.Atom, l layout, at source.Span) *module {
	if l = g.concrete(l); l.Signature() == nil {
		g.name(box, "module")
		return unpackFunctor(g.share(&binding{atom: box}), l, at)
	}
	m := &module{members: map[types.Key]*binding{}}
	l = l.given(l.Module, m)
	for i, item := range l.Signature().RunTime() {
		field, b := g.Field(ir.Other, box, i), &binding{}
		if value, ok := item.(*types.Value); ok {
			field.Shape, b.class = g.shapeOf(typ{Type: value.Type, scope: l.scope}), boxedClass(value)
		}
		if inner, ok := item.(*types.Module); ok {
			b.module = g.unpack(field, l.part(inner), at)
		} else {
			b.atom = field
			g.name(field, item.About().Name)
			g.share(b)
		}
		m.members[types.KeyOf(item)] = b
	}
	return m
}

// unpackFunctor returns the module in a box that holds no structure: a functor, or one of abstract type.
func unpackFunctor(box *binding, l layout, at source.Span) *module {
	f := l.Functor()
	if f == nil {
		return &module{packed: box}
	}
	return &module{apply: func(g *gen, arg *module) *module {
		var packed ir.Atom = ir.Unit
		result := l.part(f.Result)
		if f.Param != nil {
			packed, result = g.pack(arg, l.part(f.Param), at), result.given(f.Param, arg)
		}
		return g.unpack(g.Value(ir.Other, &ir.Call{Callee: box.force().atom, Args: []ir.Atom{packed}}), result, at)
	}}
}
