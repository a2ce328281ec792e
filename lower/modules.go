package lower

import (
	"fmt"
	"strings"

	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// A module is the value of a module expression: a structure or a functor. A signature hides
// nothing here, which is how shapes see through abstract types.
type module struct {
	members map[types.Key]*binding
	// declared has the types of a structure, to be read in scope. It is nil if the module came
	// out of a box.
	declared *types.Module
	scope    *scope

	// apply writes the code of a functor's application. A generative one is given nil.
	apply func(g *gen, arg *module) *module
	// results remembers applications, for types such as Set.Make(String).t.
	results map[*module]*module

	standIn bool // for a recursive module that is not yet there

	// packed is set instead if the module came out of a box, and its module type is abstract.
	packed *binding
}

func (m *module) member(key types.Key) *binding {
	b := m.members[key]
	if b == nil {
		panic(fmt.Sprintf("a module has no %s %s, though its type does", key.Space, key.Name))
	}
	return b
}

// userUnit lowers one of the user's files.
func (g *gen) userUnit(unit *typed.Unit, main bool) {
	name := unit.LinkName
	s := newScope(g.root, &file{name: name, main: main, leftToRight: unit.Source.Kind == source.PML})
	g.context = context{scope: s, path: name, prefix: name + ".", owner: name, global: true}
	b := &binding{module: g.structure(unit.Body)}
	g.root.idents[unit.Ident], g.root.modules[unit.Type] = b, b
}

// module evaluates a module expression, and writes the code that initialises it.
func (g *gen) module(e typed.Module) *module {
	defer g.relocate(g.locate(e.Base().Span))
	var m *module
	switch e := e.(type) {
	case *typed.ModulePath:
		return g.lookup(e.Path, types.Modules).module
	case *typed.Struct:
		return g.structure(e)
	case *typed.Functor:
		m = g.functor(e)
	case *typed.Seal:
		m = g.module(e.Module)
	case *typed.ModuleApply:
		m = g.applyFunctor(e)
	case *typed.Unpack:
		m = g.unpack(g.initialiser(e.Expr, ""), g.layout(e.Type), e.Span)
	default:
		panic(fmt.Sprintf("unexpected module %T at %s", e, e.Base().Span))
	}
	g.scope.modules[e.Base().Type] = &binding{module: m}
	return m
}

func (g *gen) anonymousModule(e typed.Module) *module {
	prefix := g.prefix
	g.prefix = ""
	m := g.module(e)
	g.prefix = prefix
	return m
}

func (g *gen) functor(e *typed.Functor) *module {
	outer, path, owner, prefix := g.scope, g.path, g.owner, ""
	if e.Param != nil && g.prefix != "" {
		prefix = strings.TrimSuffix(g.prefix, ".") + "(" + e.Param.Name + ")."
	}
	return &module{apply: func(g *gen, arg *module) *module {
		caller, at := g.context, g.At
		g.scope, g.path, g.owner, g.prefix = newScope(outer, outer.file), path, owner, prefix
		if e.Param != nil {
			b := &binding{module: arg}
			g.scope.idents[e.Param], g.scope.modules[e.Type.Functor().Param] = b, b
		}
		result := g.module(e.Body)
		g.context, g.At = caller, at
		return result
	}}
}

func (g *gen) applyFunctor(e *typed.ModuleApply) *module {
	defer g.spend(e.Span)()
	if e.Arg == nil {
		return g.module(e.Functor).apply(g, nil)
	}
	arg := g.anonymousModule(e.Arg)
	f := g.module(e.Functor)
	result := f.apply(g, arg)
	if f.results == nil {
		f.results = map[*module]*module{}
	}
	f.results[arg] = result
	return result
}

func (g *gen) structure(e *typed.Struct) *module {
	m := &module{members: map[types.Key]*binding{}, declared: e.Type, scope: g.scope}
	g.scope.modules[e.Type] = &binding{module: m}
	outer := g.shelf
	if g.scope.file.library && outer == nil {
		g.shelf = g.newShelf()
	}
	for _, item := range e.Items {
		for _, member := range g.item(item) {
			m.members[types.Key{Space: member.Space, Name: member.Ident.Name}] = g.scope.idents[member.Ident]
		}
	}
	g.shelf = outer
	return m
}

// item lowers a definition, and returns the members that it adds to its structure.
func (g *gen) item(item typed.Item) (members []typed.Member) {
	if g.global && g.shelf == nil {
		g.hoistBefore(item)
		defer g.hoistBefore(nil)
	}
	switch item := item.(type) {
	case *typed.ClassItem:
		members = g.classItem(item)
	case *typed.ValueItem:
		var ids []*typed.Ident
		for _, b := range item.Bindings {
			typed.Bound(b.Pattern, func(id *typed.Ident) {
				ids, members = append(ids, id), append(members, typed.Member{Space: types.Values, Ident: id})
			})
		}
		g.define(ids, func(g *gen) { g.let(item.Rec, item.Bindings, source.Span{}) })
	case *typed.ExternalItem:
		g.define([]*typed.Ident{item.Ident}, func(g *gen) { g.declareExternal(item) })
		members = []typed.Member{{Space: types.Values, Ident: item.Ident}}
	case *typed.ExtensionItem:
		g.define([]*typed.Ident{item.Ident}, func(g *gen) { g.extension(item) })
		members = []typed.Member{{Space: types.Constructors, Ident: item.Ident}}
	case *typed.ModuleItem:
		g.define([]*typed.Ident{item.Ident}, func(g *gen) { g.moduleItem(item) })
		g.scope.modules[item.Type] = g.scope.idents[item.Ident]
		if !item.Hidden {
			members = []typed.Member{{Space: types.Modules, Ident: item.Ident}}
		}
	case *typed.RecModulesItem:
		var ids []*typed.Ident
		for _, m := range item.Modules {
			if ids = append(ids, m.Ident); !m.Hidden {
				members = append(members, typed.Member{Space: types.Modules, Ident: m.Ident})
			}
		}
		g.define(ids, func(g *gen) { g.recursiveModules(item) })
	case *typed.IncludeItem:
		g.include(item)
		members = item.Members
	default:
		panic(fmt.Sprintf("unexpected item %T", item))
	}
	return members
}

func (g *gen) moduleItem(item *typed.ModuleItem) {
	if alias, ok := item.Module.(*typed.ModulePath); ok && !g.isStandIn(alias.Path.Root) {
		// An alias is followed anew at each use. What it names may never be lowered, or only later.
		here := &gen{lowerer: g.lowerer, context: g.context}
		b := &binding{pending: func() *binding { return here.lookup(alias.Path, types.Modules) }}
		g.scope.idents[item.Ident], g.scope.modules[item.Type] = b, b
		return
	}
	outer := g.context
	if name := item.Ident.Name; !item.Hidden {
		g.path, g.owner = g.path+"."+name, g.owner+"."+name
		if g.prefix != "" {
			g.prefix += name + "."
		}
	}
	b := &binding{module: g.module(item.Module)}
	g.context = outer
	g.scope.idents[item.Ident], g.scope.modules[item.Type] = b, b
}

func (g *gen) include(item *typed.IncludeItem) {
	m := g.anonymousModule(item.Module)
	for _, member := range item.Members {
		g.scope.idents[member.Ident] = m.member(types.Key{Space: member.Space, Name: member.Ident.Name})
	}
	for _, added := range item.Types {
		switch added := added.(type) {
		case *types.Decl, *types.ModuleType:
			g.scope.included[added] = m
		case *types.Module:
			g.scope.modules[added] = m.member(types.KeyOf(added))
		}
	}
}
