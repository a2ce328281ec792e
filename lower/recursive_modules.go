package lower

import (
	"maps"

	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// Recursive modules are tied as OCaml ties them, since a program can tell. Those that hold only
// functions and lazy values start as stand-ins, whose members raise Undefined_recursive_module. Each
// function calls through a ref, which is set once the real module is there. Only the code before that
// pays for the ref: from then on the module's name stands for the real one.

func (g *gen) recursiveModules(item *typed.RecModulesItem) {
	g.objects.tying++
	defer func() { g.objects.tying-- }()
	patches := make([]func(*module) *module, len(item.Patched))
	for i, m := range item.Patched {
		b := &binding{}
		b.module, patches[i] = g.standInModule(m.Type, m.Module.Base().Span)
		g.scope.idents[m.Ident], g.scope.modules[m.Type] = b, b
	}
	for _, m := range item.Strict {
		g.moduleItem(m)
	}
	for i, m := range item.Patched {
		g.moduleItem(m)
		b := g.scope.idents[m.Ident]
		b.module = patches[i](b.module)
	}
}

// isStandIn reports whether a module's name will come to stand for something else.
func (g *gen) isStandIn(id *typed.Ident) bool {
	b := g.scope.ident(id)
	return b != nil && b.module != nil && b.module.standIn
}

// standInModule makes a stand-in for the module written at a span, and returns it with the function
// that points it at the real one. That function returns what the module's name stands for from then on.
func (g *gen) standInModule(t *types.Module, at source.Span) (*module, func(*module) *module) {
	undefined := g.closure("undefined", []*ir.Shape{ir.Any}, ir.Any, func(g *gen, _ []ir.Atom) {
		g.raiseLocated("Undefined_recursive_module", at)
	})
	m := &module{members: map[types.Key]*binding{}, standIn: true}
	var patches []func(real *module)
	for _, item := range g.concrete(g.layout(t)).Signature().RunTime() {
		key := types.KeyOf(item)
		b, patch := g.standInMember(item, undefined, at)
		m.members[key] = b
		patches = append(patches, func(real *module) {
			if defined := real.member(key).force(); defined != b { // module rec M : S = M defines nothing
				real.members[key] = patch(defined)
			}
		})
	}
	return m, func(real *module) *module {
		tied := *real // which may be another module's too
		tied.members, tied.standIn = maps.Clone(real.members), false
		for _, patch := range patches {
			patch(&tied)
		}
		return &tied
	}
}

// standInMember is like standInModule, for one member.
func (g *gen) standInMember(item types.Item, undefined ir.Atom, at source.Span) (*binding, func(*binding) *binding) {
	unchanged := func(b *binding) *binding { return b }
	if inner, ok := item.(*types.Module); ok {
		if alias := inner.Alias(); alias != nil {
			if m := g.moduleAt(alias, g.scope); m != nil {
				return &binding{module: m}, unchanged
			}
		}
		m, patch := g.standInModule(inner, at)
		return &binding{module: m}, func(real *binding) *binding { return &binding{module: patch(real.module)} }
	}
	value := item.(*types.Value)
	real := func(b *binding) ir.Atom { return g.packValue(b, value, g.scope) }
	if value.Type.Builtin() == types.Lazy {
		lazy := g.newLazy(lazyPending, undefined)
		g.name(lazy, value.Name)
		return g.share(&binding{atom: lazy}), func(b *binding) *binding {
			content := real(b)
			force := g.closure("lazy", []*ir.Shape{ir.Imm}, ir.Any, func(g *gen, _ []ir.Atom) {
				g.deliver(tail, g.force(content, ir.Any))
			})
			g.store(ir.SetField, ir.Other, lazy, lazyContent, force)
			g.store(ir.SetField, ir.Imm, lazy, lazyState, lazyPending) // in case it is being forced
			return b
		}
	}
	if primitive, ok := known.Primitive(value.Primitive); ok { // an external needs no initialising
		return g.libraryValue(primitive), unchanged
	}
	f, ref := g.forwarder(1, undefined)
	g.name(f, value.Name)
	b := &binding{atom: f, forwards: g.share(&binding{atom: ref}), class: boxedClass(value)}
	return g.share(b), func(defined *binding) *binding {
		escaped := b.escaped
		g.store(ir.SetField, ir.Other, ref, 0, real(defined))
		if b.class != nil || !escaped && defined.forwards == nil {
			return defined
		}
		// Under OCaml the stand-in stays the module's member, and == can now tell. Calls still go direct.
		return &binding{pending: func() *binding {
			member := *defined.force()
			member.asValue = b
			return &member
		}}
	}
}
