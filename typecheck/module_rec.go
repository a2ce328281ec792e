package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks recursive modules. See Leroy, "A proposal for recursive modules in Objective
// Caml", 2003.
//
// Their signatures mention each other, so they are read three times, each time in the scope of what
// the reading before gave: for the names of their types, for the definitions, and to check those.

// A recursiveGroup is the signatures of one module rec.
type recursiveGroup struct {
	decls   []*ast.ModuleDeclItem
	idents  []*typed.Ident
	modules []*types.Module // the result, in which A.t in the text of B is the t of this A

	// The last reading, in which a module's own t and A.t still differ: the second is that of an assumed module.
	written, assumed []*types.Module
}

func (c modules) recursiveSignatures(decls []*ast.ModuleDeclItem) *recursiveGroup {
	g := &recursiveGroup{decls: decls}
	if c.cyclic == nil {
		c.cyclic = map[*types.Module]bool{}
	}
	for _, d := range decls {
		g.idents = append(g.idents, &typed.Ident{Name: d.Name.Text, Span: d.Name.Loc})
	}
	g.modules = c.brokenGroup(g)
	c.rehearse(func() { c.readSignatures(g) })
	g.modules = g.written
	for _, m := range g.modules {
		forgetDefinitions(m)
	}
	outline := g.modules
	if !c.rehearse(func() { c.readSignatures(g); c.tie(g) }) {
		g.modules = outline // the reading below meets the same error, and reports it
	}
	failures := c.report.Failures()
	c.readSignatures(g)
	if c.tie(g); c.report.Failures() == failures {
		c.checkRepetitions(g.modules)
	}
	if c.report.Failures() > failures {
		g.modules = c.brokenGroup(g)
	}
	for i, m := range g.modules {
		m.Recursion = types.FirstRecursive + types.Recursion(min(i, 1))
		c.define(m, g.idents[i])
	}
	return g
}

// checkRepetitions looks again at each type t = M.t = A | B. Constraints can make a signature in
// which that is false. No structure matches it, but a recursive module can be its own definition.
func (c modules) checkRepetitions(modules []*types.Module) {
	for _, m := range modules {
		m.EachMember(func(item types.Item) {
			if d, ok := item.(*types.Decl); ok && d.Manifest != nil && d.Manifest.Repr().Kind == types.Named &&
				d.Manifest.Repr().Decl.Kind == d.Kind {
				c.decls.checkRepetition(d)
			}
		})
	}
}

// rehearse runs a check that leaves no trace, and reports whether it found nothing wrong.
func (c modules) rehearse(check func()) bool {
	index, delayed, calls := c.Index, len(c.delayed), len(c.calls)
	c.Index = nil
	defer func() { c.Index, c.delayed, c.calls = index, c.delayed[:delayed], c.calls[:calls] }()
	return c.report.Rehearse(check)
}

// emptyGroup returns a module for each name of the group, with no type yet.
func (c modules) emptyGroup(g *recursiveGroup) (modules []*types.Module) {
	for _, d := range g.decls {
		modules = append(modules, &types.Module{Info: info(d.Name, d.Doc), Parent: c.self(), Level: c.level})
	}
	return modules
}

func (c modules) brokenGroup(g *recursiveGroup) []*types.Module {
	modules := c.emptyGroup(g)
	for _, m := range modules {
		m.Broken = true
	}
	return modules
}

// readSignatures translates the signatures, assuming what is known of the modules so far.
func (c modules) readSignatures(g *recursiveGroup) {
	defer c.env.Leave(c.env.Last)
	for i, m := range g.modules {
		c.env.Add(m, typed.Path{Root: g.idents[i]})
	}
	outer := c.env.Assumed
	c.env.Assumed = slices.Concat(outer, g.idents)
	g.assumed, g.written = g.modules, c.emptyGroup(g)
	for i, d := range g.decls {
		c.moduleType(d.Type, g.written[i])
	}
	c.env.Assumed = outer
}

// forgetDefinitions makes each type of m abstract. Only an abbreviation owes its injectivity to other types.
func forgetDefinitions(m *types.Module) {
	m.EachMember(func(item types.Item) {
		if d, ok := item.(*types.Decl); ok {
			old := *d
			*d = types.Decl{Info: d.Info, Owner: d.Owner, Level: d.Level, Params: slices.Clone(d.Params)}
			for i := range d.Params {
				d.Injective = append(d.Injective, old.Manifest == nil && old.IsInjective(i))
				d.Params[i], d.Variance = types.NewVar(types.Generic), append(d.Variance, types.Invariant)
			}
		}
	})
}

// tie makes the signatures refer to each other, where they referred to the assumed modules. That
// can close a cycle of abbreviations, also by way of a functor's result.
func (c modules) tie(g *recursiveGroup) {
	g.modules = c.emptyGroup(g)
	types.Rename(g.modules, g.written, g.assumed, g.modules, nil)
	c.checkEnding(g.modules)
}

// checkApplication refuses the result of a functor, or of with module, if the argument has closed such a cycle.
func (c modules) checkApplication(result *types.Module, at source.Span) {
	if c.cyclic != nil && (c.cyclic[result] || !c.rehearse(func() { c.checkEnding([]*types.Module{result}) })) {
		c.cyclic[result] = true
		c.report.CyclicApplication(at)
	}
}

// checkEnding checks the abbreviations of some modules, and those of the applications that they mention.
func (c modules) checkEnding(modules []*types.Module) {
	var group []*types.Decl
	seen := map[*types.Decl]bool{}
	add := func(d *types.Decl) {
		if d.Manifest != nil && !seen[d] {
			group, seen[d] = append(group, d), true
		}
	}
	addApplied := func(list ...*types.Type) {
		for _, use := range c.namedIn(list...) {
			if use.Decl.Owner.IsApplied() {
				add(use.Decl)
			}
			for refused := range c.cyclic { // by an earlier phrase, which left it standing for any type
				if use.Decl.Owner.Within(refused) {
					c.report.CyclicAbbreviation(use.Decl)
				}
			}
		}
	}
	for _, m := range modules {
		m.EachMember(func(item types.Item) {
			if d, ok := item.(*types.Decl); ok {
				add(d)
			}
			addApplied(types.TypesOf(item)...)
		})
	}
	for i := 0; i < len(group); i++ {
		if i == maxTiedTypes {
			c.report.CyclicAbbreviation(group[i])
			group[i].Manifest = types.NewVar(types.Generic)
			return
		}
		addApplied(group[i].Manifest)
	}
	c.decls.checkAbbreviations(group)
}

// maxTiedTypes ends type t = F(G(X)).t in the result of F itself, which has new types without end.
const maxTiedTypes = 5000

func (c modules) recursiveDecls(item *ast.RecModuleDeclsItem) {
	for _, m := range c.recursiveSignatures(item.Modules).modules {
		if m.Name != "_" {
			c.export(m)
		}
	}
}

func (c modules) recursiveModules(item *ast.RecModulesItem) []typed.Item {
	var decls []*ast.ModuleDeclItem
	var bodies []ast.Module
	for _, m := range item.Modules {
		sealed, ok := m.Module.(*ast.ConstraintModule)
		if !ok {
			c.report.RecursionNeedsSignature(m)
			c.self().Broken = true
			c.env.ExpectUnknownNames()
			return nil
		}
		c.report.Attributes(m.Attrs, m.Loc)
		decls = append(decls, &ast.ModuleDeclItem{Name: m.Name, Type: sealed.Type, Doc: m.Doc})
		bodies = append(bodies, sealed.Module)
	}
	failures := c.report.Failures()
	g := c.recursiveSignatures(decls)
	result := &typed.RecModulesItem{}
	actual, needs := make([]*types.Module, len(bodies)), make([]map[*typed.Ident]bool, len(bodies))
	for i, m := range g.modules {
		actual[i] = &types.Module{Info: m.Info, Level: c.level}
		var body typed.Module
		needs[i] = c.env.Watch(func() { body = c.recursiveBody(bodies[i], actual[i], m) })
		c.anchorMembers(actual[i], c.env.Anchors[c.self()], m.Name)
		sealed := &typed.Seal{ModuleNode: typed.ModuleNode{Span: bodies[i].Span(), Type: m}, Module: body}
		defined := &typed.ModuleItem{Ident: g.idents[i], Module: sealed, Type: m, Hidden: m.Name == "_"}
		if result.Modules = append(result.Modules, defined); !defined.Hidden {
			c.export(m)
		}
	}
	if c.report.Failures() == failures && c.checkBodies(g, actual, result.Modules) {
		c.schedule(result, needs)
	}
	return []typed.Item{result}
}

// recursiveBody checks the definition of a module, whose type it builds in actual.
//
// There a type t and the A.t that other modules see are one type. So each type that the body
// declares is made equal to its namesake in the signature, for just as long as the body is checked.
func (c modules) recursiveBody(e ast.Module, actual, declared *types.Module) typed.Module {
	equated := len(c.env.Equated)
	c.env.Anchors[actual] = declared
	body := c.module(e, actual)
	for _, d := range c.env.Equated[equated:] {
		d.Manifest = nil
	}
	c.env.Equated = c.env.Equated[:equated]
	if body.Base().Type != actual {
		actual.SameAs(body.Base().Type)
	}
	return body
}

// anchorModule says that inner is the module that a recursive signature knows as outer's member
// of a name or, if that is empty, as outer itself.
func (c modules) anchorModule(inner, outer *types.Module, name string) *types.Module {
	if declared := c.env.Anchors[outer]; declared != nil && name == "" {
		c.env.Anchors[inner] = declared
	} else if declared != nil {
		c.env.Anchors[inner], _ = declared.Signature().Find(types.Modules, name).(*types.Module)
	}
	return inner
}

// anchorMembers is anchorType for each type of m, which the signature outer has as a member of a name.
func (c modules) anchorMembers(m, outer *types.Module, name string) {
	if outer == nil || m.Alias() != nil {
		return
	}
	declared, _ := outer.Signature().Find(types.Modules, name).(*types.Module)
	for _, item := range m.Signature().Items() {
		if d, ok := item.(*types.Decl); ok {
			c.anchorType(d, declared)
		} else if inner, ok := item.(*types.Module); ok {
			c.anchorMembers(inner, declared, inner.Name)
		}
	}
}

// anchorType makes a new type equal to its namesake in a recursive signature, which may be nil.
func (c modules) anchorType(d *types.Decl, declared *types.Module) {
	if declared == nil || d.Manifest != nil {
		return
	}
	if namesake, ok := declared.Signature().Find(types.Types, d.Name).(*types.Decl); ok &&
		len(namesake.Params) == len(d.Params) {
		d.Manifest = types.NewNamed(types.Generic, namesake, d.Params...)
		c.env.Equated = append(c.env.Equated, d)
	}
}

// checkBodies reports whether each definition matches its signature.
//
// A definition knows the modules only by their signatures, where A.t may be abstract. To match, it
// must be read with A.t as A's definition has it, and that mentions the signatures again. So the
// definitions are put in the place of the signatures, over and over: once for each module is
// enough to follow any chain of abbreviations that ends.
func (c modules) checkBodies(g *recursiveGroup, actual []*types.Module, defined []*typed.ModuleItem) bool {
	earlier, unrolled := actual, actual
	for range actual {
		earlier, unrolled = unrolled, c.emptyGroup(g)
		types.Rename(unrolled, actual, g.modules, earlier, earlier)
	}
	for i, m := range defined {
		body := m.Module.(*typed.Seal).Module.Base()
		if body.Type == m.Type {
			continue // module rec A : S = A, which is how to define only types
		}
		found := c.matcherAt(body.Span).CheckUnder(unrolled[i], g.written[i], types.Renaming(g.assumed, earlier))
		if found != nil {
			c.report.NotIncluded(body.Span, advice.Sealing, found)
			return false
		}
	}
	return true
}

// schedule orders the evaluation of the modules, as OCaml does. A module that holds only functions
// can be used before it is ready, through stand-ins that raise. Each cycle needs one such module.
func (c modules) schedule(item *typed.RecModulesItem, needs []map[*typed.Ident]bool) {
	var path []*typed.ModuleItem
	done := map[*typed.ModuleItem]bool{}
	var visit func(i int) bool
	visit = func(i int) bool {
		m := item.Modules[i]
		if start := slices.Index(path, m); start >= 0 {
			c.report.UnsafeCycle(path[start:], withoutStandIn(m.Type))
			return false
		}
		switch {
		case done[m]:
		case withoutStandIn(m.Type) == nil:
			item.Patched = append(item.Patched, m)
		default:
			path = append(path, m)
			for j, other := range item.Modules {
				if needs[i][other.Ident] && !visit(j) {
					return false
				}
			}
			path, item.Strict = path[:len(path)-1], append(item.Strict, m)
		}
		done[m] = true
		return true
	}
	for i := 0; i < len(item.Modules) && visit(i); i++ {
	}
}

// withoutStandIn returns a part of m for which there can be no stand-in, or nil.
func withoutStandIn(m *types.Module) types.Item {
	if m.Signature() == nil {
		return m
	}
	for _, item := range m.Signature().RunTime() {
		switch item := item.(type) {
		case *types.Value:
			if item.Primitive == "" && item.Type.Head().Kind != types.Arrow && item.Type.Builtin() != types.Lazy {
				return item
			}
		case *types.Module:
			if inner := withoutStandIn(item); inner != nil && item.Alias() == nil {
				return inner
			}
		default:
			return item
		}
	}
	return nil
}
