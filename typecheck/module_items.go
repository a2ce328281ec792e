package typecheck

import (
	"fmt"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks the items of structures and of signatures.

func (c modules) describeValue(v *types.Value, doc string, attrs ast.Attributes) {
	v.Doc = doc
	if c.prelude == nil && attrs.Find("pocaml_only") != nil {
		v.Vintage = types.Extra
	}
}

// structure checks items, which become the members of self.
func (c modules) structure(items []ast.Item, at source.Span, self *types.Module) *typed.Struct {
	defer c.env.Leave(c.env.Last)
	return c.members(items, at, self)
}

// signature is structure for the items of a signature, which run nothing.
func (c modules) signature(items []ast.Item, at source.Span, self *types.Module) {
	c.structure(items, at, self)
	if slices.ContainsFunc(items, func(item ast.Item) bool {
		named, ok := item.(*ast.ModuleTypeItem)
		return ok && named.Substitute
	}) {
		c.checkPackages(self, source.Span{})
	}
}

// members is structure, but leaves the members in scope.
func (c modules) members(items []ast.Item, at source.Span, self *types.Module) *typed.Struct {
	self.DefineSignature()
	c.env.Inside = append(c.env.Inside, self)
	body := &typed.Struct{ModuleNode: typed.ModuleNode{Span: at, Type: self}}
	c.recordScope(at)
	defer func(outer types.Vintage) { c.env.Vintage = outer }(c.env.Vintage)
	vintage := types.Original // of the items that have no mark
	for _, item := range items {
		if c.unit.Library {
			vintage = c.readVintage(item, vintage)
		}
		if c.log.Full() {
			self.Broken = true
			break
		}
		failures, delayed, calls := c.report.Failures(), len(c.delayed), len(c.calls)
		rest := item.Span().After().To(at)
		restore, finish := c.typeExprs.newVariables(), c.report.StartDefinition()
		body.Items = append(body.Items, c.item(item, rest)...)
		restore()
		finish()
		if c.report.Failures() == failures {
			c.measureCalls(calls)
		}
		if c.report.Failures() > failures {
			c.delayed, c.calls = c.delayed[:delayed], c.calls[:calls]
			c.report.MissingLet(item)
		}
		c.recordScope(rest)
	}
	c.checkHiddenTypes(body)
	c.env.Inside = c.env.Inside[:len(c.env.Inside)-1]
	return body
}

// item checks a definition or a specification. rest is the text that follows it.
func (c modules) item(item ast.Item, rest source.Span) []typed.Item {
	switch item := item.(type) {
	case *ast.ValueItem:
		return c.core.valueItem(item)
	case *ast.EvalItem:
		dropped := &ast.Binding{Loc: item.Loc, Pattern: &ast.AnyPattern{Loc: item.Loc}, Expr: item.Expr}
		return c.core.valueItem(&ast.ValueItem{Loc: item.Loc, Bindings: []*ast.Binding{dropped}})
	case *ast.ExternalItem:
		return []typed.Item{c.decls.external(item)}
	case *ast.ValItem:
		c.declareValue(&types.Value{Info: info(item.Name, item.Doc)}, item.Type, item.Attrs)
	case *ast.TypeItem:
		c.decls.typeItem(item)
	case *ast.ClassItem:
		return c.objects.classItem(item)
	case *ast.ExtensionItem:
		return c.decls.extensionItem(item)
	case *ast.ExceptionItem:
		if e := c.decls.exception(item); e != nil {
			c.export(e.Constructor)
			return []typed.Item{e}
		}
	case *ast.ModuleItem:
		m := c.moduleItem(item, c.self())
		if !m.Hidden {
			c.export(m.Type)
		}
		return []typed.Item{m}
	case *ast.RecModulesItem:
		return c.recursiveModules(item)
	case *ast.RecModuleDeclsItem:
		c.recursiveDecls(item)
	case *ast.ModuleDeclItem:
		c.moduleDecl(item)
	case *ast.ModuleTypeItem:
		c.moduleTypeItem(item)
	case *ast.OpenItem:
		if m := c.openItem(item, c.self()); m != nil {
			return []typed.Item{m}
		}
	case *ast.IncludeItem:
		if isUnasked(item.Attrs) {
			return c.derivedStructure(item)
		}
		own := c.unnamed(c.self())
		m := c.module(item.Module, own)
		include := c.include(m.Base().Type, m.Base().Type != own, item.Module.Span())
		include.Module = m
		return append([]typed.Item{include}, c.includeBesidePrelude(item.Module, m.Base().Type)...)
	case *ast.IncludeTypeItem:
		if isUnasked(item.Attrs) {
			c.derivedSignature(item)
			break
		}
		c.include(c.moduleType(item.Type, c.unnamed(c.self())), false, item.Type.Span())
	case *ast.AttributeItem:
		c.report.Attributes(ast.Attributes{item.Attr}, rest)
	case *ast.BadItem:
		c.badItem(item, rest)
	case *ast.Extension:
		c.report.UnknownExtension(item)
		c.self().Broken = true
		c.env.ExpectUnknownNames()
	case *ast.DirectiveItem:
		c.report.MisplacedDirective(item)
	default:
		panic(fmt.Sprintf("unknown item %T", item))
	}
	return nil
}

// badItem makes the most of a definition with a syntax error, for the editor,
// and sees that nothing that follows from it is reported.
func (c modules) badItem(item *ast.BadItem, rest source.Span) {
	c.report.Excuse()
	c.self().Broken = true
	var defined map[string]*types.Value
	if item.Partial != nil && c.Index != nil {
		defined = c.indexPartial(item, rest)
	}
	for _, name := range item.Names {
		c.report.ExcuseName(name.Text)
		if _, isType := item.Partial.(*ast.TypeItem); isType {
			c.report.ExcuseType(name.Text)
		}
		if v := defined[name.Text]; v != nil {
			c.env.Add(v, typed.Path{})
		} else if c.env.Find(types.Values, name.Text) != nil && name.Text != "" { // it may be hidden now
			c.env.Add(&types.Value{Info: info(name, ""), Type: types.NewVar(types.Generic), Broken: true}, typed.Path{})
		}
	}
}

// export makes an item a member of the current structure or signature.
func (c modules) export(item types.Item) {
	key, members := types.KeyOf(item), c.self().Signature()
	if old := members.Find(key.Space, key.Name); old != nil && key.Space != types.Values && !c.included[old] &&
		c.self().Role != types.Phrase {
		c.report.DefinedTwice(item, old)
	}
	if c.env.Vintage != types.Original {
		types.EachName(item, func(part types.Item) {
			part.About().Vintage, part.About().Replacement = c.env.Vintage, c.env.Replacement
		})
	}
	members.Add(item)
}

func (c modules) declareValue(v *types.Value, t ast.Type, attrs ast.Attributes) *typed.Ident {
	failures := c.report.Failures()
	v.Type = c.typeExprs.scheme(t)
	v.Broken = c.report.Failures() > failures
	ident := &typed.Ident{Name: v.Name, Span: v.Span, Type: v.Type}
	c.describeValue(v, v.Doc, attrs)
	c.define(v, ident)
	c.export(v)
	return ident
}

// moduleItem checks module M = ... A local module has no parent.
func (c modules) moduleItem(item *ast.ModuleItem, parent *types.Module) *typed.ModuleItem {
	c.report.Attributes(item.Attrs, item.Loc)
	m := &types.Module{Info: info(item.Name, item.Doc), Parent: parent, Level: c.level}
	body := c.module(item.Module, c.anchorModule(m, parent, m.Name))
	if _, isPath := body.(*typed.ModulePath); isPath {
		m.AliasOf(body.Base().Type)
	} else if body.Base().Type != m {
		m.SameAs(body.Base().Type)
	}
	c.anchorMembers(m, c.env.Anchors[parent], m.Name)
	ident := &typed.Ident{Name: m.Name, Span: m.Span}
	c.define(m, ident)
	return &typed.ModuleItem{Ident: ident, Module: body, Type: m, Hidden: m.Name == "_"}
}

func (c modules) moduleDecl(item *ast.ModuleDeclItem) {
	m := c.moduleType(item.Type, &types.Module{Info: info(item.Name, item.Doc), Parent: c.self(), Level: c.level})
	c.define(m, &typed.Ident{Name: m.Name, Span: m.Span})
	if _, alias := item.Type.(*ast.AliasModuleType); alias && !item.Substitute && m.Alias() == nil && !m.Broken {
		c.report.UnaliasableModule(item.Loc)
	}
	if item.Substitute || m.Name == "_" {
		m.Role = types.Unnamed
	} else {
		c.export(m)
	}
}

func (c modules) moduleTypeItem(item *ast.ModuleTypeItem) {
	t := &types.ModuleType{Info: info(item.Name, item.Doc), Owner: c.self(), Hidden: item.Substitute}
	if item.Type != nil {
		t.Def = c.moduleType(item.Type, c.unnamed(nil))
	}
	c.define(t, nil)
	if !item.Substitute {
		c.export(t)
	}
}

// openItem opens a module. If that has no name it is bound by the item returned.
func (c modules) openItem(item *ast.OpenItem, parent *types.Module) *typed.ModuleItem {
	m := c.module(item.Module, c.unnamed(parent))
	t := m.Base().Type
	c.requireStructure(t, item.Module.Span(), advice.Opened)
	if path, ok := m.(*typed.ModulePath); ok {
		c.env.Open(t, path.Path)
		c.openBesidePrelude(t)
		return nil
	}
	ident := &typed.Ident{Name: "Opened", Span: item.Module.Span()}
	c.env.Open(t, typed.Path{Root: ident})
	return &typed.ModuleItem{Ident: ident, Module: m, Type: t, Hidden: true}
}

func (c modules) requireStructure(m *types.Module, at source.Span, use advice.Use) {
	if !c.use(m, at, true) {
		c.env.ExpectUnknownNames()
	} else if m.Signature() == nil && !m.Broken {
		c.report.NotAStructure(m, at, use)
		c.env.ExpectUnknownNames()
	}
}

// include adds the members of m to the current structure or signature. With same,
// m has a path, and its types stay what they are.
func (c modules) include(m *types.Module, same bool, at source.Span) *typed.IncludeItem {
	c.requireStructure(m, at, advice.Included)
	include := &typed.IncludeItem{Types: c.self().Include(m, same, func(item, old types.Item) bool {
		if c.givesWay(item, old, ast.Name{Loc: at, Text: item.About().Name}) {
			return false
		}
		if _, isValue := old.(*types.Value); !isValue && !c.included[old] && c.self().Role != types.Phrase {
			c.report.HiddenByInclude(at, old)
		}
		return true
	})}
	for _, item := range include.Types {
		c.included[item] = true
		if d, ok := item.(*types.Decl); ok {
			d.Included = true
		}
		key := types.KeyOf(item)
		var ident *typed.Ident
		if key.Space != types.Types && key.Space != types.ModuleTypes {
			ident = &typed.Ident{Name: key.Name, Span: at}
			include.Members = append(include.Members, typed.Member{Space: key.Space, Ident: ident})
		}
		if v, ok := item.(*types.Value); ok {
			ident.Type = v.Type
		}
		c.env.AddAll(item, typed.Path{Root: ident}, false)
	}
	if m.Broken {
		c.self().Broken = true
		c.env.ExpectUnknownNames()
	}
	return include
}
