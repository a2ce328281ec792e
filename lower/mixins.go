package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file lets a class travel in a first-class module, where its heir cannot see its code.
//
// In a box a class is a function. Given (), it is new. Given a link, it takes the class's arguments
// and returns parts. The link is the heir's side of the bargain, a tuple of functions on self that
// reach the final members; the parts are the class's side, its own definitions. Both follow the order
// of the class type in the module's signature. What that hides is kept in a state of the class's own,
// which takes one slot of the object; so the methods of such an assembly take a pair of state and self.

// The fields of a link. A getter and a setter for each variable follow, and then the methods.
const (
	linkState = iota
	linkCopy
	linkMembers
)

// The fields of parts. The first value of each variable follows, and then the methods.
const (
	partsState = iota
	partsCopy
	partsStart
	partsMembers
)

func (g *gen) callLink(link ir.Atom, field int, result *ir.Shape, args ...ir.Atom) ir.Atom {
	return g.Value(result, &ir.Call{Callee: g.Field(ir.Other, link, field), Args: args})
}

// packClass returns a class as a box holds it, at the type that the signature gives it.
func (g *gen) packClass(b *binding, layout *types.Class, at source.Span) ir.Atom {
	return g.closure("class", anyShapes(1), ir.Any, func(g *gen, params []ir.Atom) {
		link := params[0]
		if !layout.Virtual {
			construct, inherit := g.target(), g.target()
			g.branch(g.Prim(ir.IsImm, link), construct, inherit)
			g.reach(construct)
			g.call(tail, b.atom, []ir.Atom{ir.Unit}, ir.Any)
			g.reach(inherit)
		}
		a := g.newAssembly("class", at)
		a.link, a.root.visible = link, layout
		for i, v := range layout.Variables {
			a.root.variables[v.Name] = &variableCell{new(objectSlot), linkMembers + 2*i}
		}
		for i, m := range layout.Methods {
			a.root.methods[m.Name] = &methodCell{linked: linkMembers + 2*len(layout.Variables) + i}
		}
		g.hosting(host{assembly: a, view: newView(a.root, layout)}, func() { g.deliver(tail, g.classValue(b)) })
	})
}

// onSelf returns the function of self that does what a method does with this.
func (g *gen) onSelf(m *method) ir.Atom {
	f, link := m.function(), m.part.link
	if link == nil {
		return f
	}
	return g.closure("", []*ir.Shape{ir.Other}, ir.Any, func(g *gen, self []ir.Atom) {
		this := g.block(ir.Other, 0, g.callLink(link, linkState, ir.Other, self[0]), self[0])
		g.call(tail, f, []ir.Atom{this}, ir.Any)
	})
}

// finishMixin returns the parts of an assembly that has a link.
func (g *gen) finishMixin(last *part, starters []*ir.Var) ir.Atom {
	start := g.helper(last, 0, func(g *gen, r *receiver, _ []ir.Atom) {
		for _, starter := range starters {
			g.Value(ir.Any, &ir.Call{Callee: starter, Args: []ir.Atom{r.this}})
		}
		g.deliver(tail, ir.Unit)
	})
	parts := []ir.Atom{partsCopy: last.duplicate.Var, partsStart: g.onSelf(start)}
	for _, v := range last.root.visible.Variables {
		s := last.root.variables[v.Name]
		parts = append(parts, g.firstValue(s.from, s.place))
	}
	for _, m := range last.root.visible.Methods {
		var code ir.Atom = ir.Unit
		if !m.Virtual {
			code = g.onSelf(last.root.methods[m.Name].definition)
		}
		parts = append(parts, code)
	}
	g.writeMethods(last.assembly)
	parts[partsState] = g.newState(last, ir.Unit)
	return g.block(ir.Other, 0, parts...)
}

// fromMixin is classValue for a class that came out of a box.
func (g *gen) fromMixin(code ir.Atom, layout *types.Class) ir.Atom {
	h := g.objects.host
	h.view = newView(h.view, layout)
	applied := func(g *gen, args []ir.Atom) ir.Atom {
		return g.part(h, func(p *part) {
			state, parts := p.newSlot(), p.newSlot()
			state.parts = parts
			args = append([]ir.Atom{g.newLink(p, layout, state)}, args...)
			made := g.Value(ir.Other, &ir.Call{Callee: code, Args: args})
			p.provide(parts, made)
			p.provide(state, g.Field(ir.Other, made, partsState))
			g.adopt(p, layout, made, parts)
		})
	}
	arrows, _ := types.Parameters(layout.Constructor)
	if len(arrows) == 0 {
		return applied(g, nil)
	}
	return g.closure("", anyShapes(len(arrows)), ir.Other, func(g *gen, args []ir.Atom) {
		g.deliver(tail, applied(g, args))
	})
}

func (g *gen) newLink(p *part, layout *types.Class, state *objectSlot) ir.Atom {
	var link []ir.Atom
	add := func(params int, write func(*gen, *receiver, []ir.Atom)) {
		link = append(link, g.onSelf(g.helper(p, params, write)))
	}
	add(0, func(g *gen, r *receiver, _ []ir.Atom) { g.deliver(tail, g.readSlot(r.state, state, ir.Other)) })
	add(0, func(g *gen, r *receiver, _ []ir.Atom) { g.deliver(tail, g.copyOf(r).self) })
	for _, v := range layout.Variables {
		cell := p.variable(v.Name)
		add(0, func(g *gen, r *receiver, _ []ir.Atom) { g.deliver(tail, g.readVariable(r, cell, ir.Any)) })
		add(1, func(g *gen, r *receiver, value []ir.Atom) {
			g.writeVariable(r, cell, value[0])
			g.deliver(tail, ir.Unit)
		})
	}
	for _, m := range layout.Methods {
		cell := p.view.method(m.Name)
		add(0, func(g *gen, r *receiver, _ []ir.Atom) { g.sendToSelf(tail, r, cell, nil, ir.Any) })
	}
	return g.block(ir.Other, 0, link...)
}

// adopt makes the parts that were made, and are kept in a slot, the members of p.
func (g *gen) adopt(p *part, layout *types.Class, made ir.Atom, parts *objectSlot) {
	calling := func(field int) *method {
		return g.helper(p, 0, func(g *gen, r *receiver, _ []ir.Atom) {
			g.call(tail, g.Field(ir.Other, g.readSlot(r.state, parts, ir.Other), field), []ir.Atom{r.self}, ir.Any)
		})
	}
	p.starters = append(p.starters, calling(partsStart))
	for i, v := range layout.Variables {
		if !v.Virtual {
			p.provide(p.variable(v.Name).objectSlot, g.Field(ir.Any, made, partsMembers+i))
		}
	}
	for i, m := range layout.Methods {
		if !m.Virtual {
			p.view.method(m.Name).definition = calling(partsMembers + len(layout.Variables) + i)
		}
	}
}

// packValue returns what a box holds for a value of its signature, whose types are read in s.
func (g *gen) packValue(b *binding, value *types.Value, s *scope) ir.Atom {
	if value.Class != nil {
		return g.packClass(b, value.Class, value.Span)
	}
	return g.valueOf(b, typ{Type: value.Type, scope: s}, value.Span)
}

// boxedClass returns the class of a binding for what packValue gave, or nil if that is no class.
func boxedClass(value *types.Value) *class {
	if value.Class == nil {
		return nil
	}
	return &class{boxed: value.Class}
}
