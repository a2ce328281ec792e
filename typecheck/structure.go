package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks the items of structures and of signatures.

// structure checks items, which become the members of self.
func (c *checker) structure(items []ast.Item, at source.Span, self *types.Module) *typed.Struct {
	defer c.env.leave(c.env.last)
	return c.members(items, at, self)
}

// signature is structure for the items of a signature, which run nothing.
func (c *checker) signature(items []ast.Item, at source.Span, self *types.Module) {
	c.structure(items, at, self)
}

// members is structure, but leaves the members in scope.
func (c *checker) members(items []ast.Item, at source.Span, self *types.Module) *typed.Struct {
	self.DefineSignature()
	c.inside = append(c.inside, self)
	body := &typed.Struct{ModuleNode: typed.ModuleNode{Span: at, Type: self}}
	c.recordScope(at)
	for _, item := range items {
		failures, delayed, calls := c.failures, len(c.delayed), len(c.calls)
		rest := item.Span().After().To(at)
		restore, givenUp := c.newVariables(), c.givenUp
		body.Items = append(body.Items, c.item(item, rest)...)
		restore()
		c.givenUp = givenUp
		if c.failures == failures {
			c.measureCalls(calls)
		}
		if c.failures > failures {
			c.delayed, c.calls = c.delayed[:delayed], c.calls[:calls]
		}
		c.recordScope(rest)
	}
	c.inside = c.inside[:len(c.inside)-1]
	return body
}

// item checks a definition or a specification. rest is the text that follows it.
func (c *checker) item(item ast.Item, rest source.Span) []typed.Item {
	switch item := item.(type) {
	case *ast.ValueItem:
		return c.valueItem(item)
	case *ast.EvalItem:
		dropped := &ast.Binding{Loc: item.Loc, Pattern: &ast.AnyPattern{Loc: item.Loc}, Expr: item.Expr}
		return c.valueItem(&ast.ValueItem{Loc: item.Loc, Bindings: []*ast.Binding{dropped}})
	case *ast.ExternalItem:
		ident := c.declareValue(&types.Value{Info: info(item.Name, item.Doc), Primitive: item.Primitive}, item.Type, item.Attrs)
		return []typed.Item{&typed.ExternalItem{Ident: ident, Primitive: item.Primitive, Attrs: item.Attrs}}
	case *ast.ValItem:
		c.declareValue(&types.Value{Info: info(item.Name, item.Doc)}, item.Type, item.Attrs)
	case *ast.TypeItem:
		c.typeItem(item)
	case *ast.ExtensionItem:
		return c.extensionItem(item)
	case *ast.ExceptionItem:
		if e := c.exception(item); e != nil {
			c.export(e.Constructor)
			return []typed.Item{e}
		}
	case *ast.ModuleItem:
		m := c.moduleItem(item, c.self())
		if !m.Hidden {
			c.export(m.Type)
		}
		return []typed.Item{m}
	case *ast.ModuleDeclItem:
		c.moduleDecl(item)
	case *ast.ModuleTypeItem:
		c.moduleTypeItem(item)
	case *ast.OpenItem:
		if m := c.openItem(item, c.self()); m != nil {
			return []typed.Item{m}
		}
	case *ast.IncludeItem:
		own := c.unnamed(c.self())
		m := c.module(item.Module, own)
		include := c.include(m.Base().Type, m.Base().Type != own, item.Module.Span())
		include.Module = m
		return []typed.Item{include}
	case *ast.IncludeTypeItem:
		c.include(c.moduleType(item.Type, c.unnamed(c.self())), false, item.Type.Span())
	case *ast.AttributeItem:
		c.attributes(ast.Attributes{item.Attr}, rest)
	case *ast.BadItem:
		c.badItem(item, rest)
	case *ast.DirectiveItem:
		c.errorf(item.Loc, "the directive `#%s` cannot be used here", item.Name.Text)
	}
	return nil
}

// badItem makes the most of a definition with a syntax error, for the editor,
// and sees that nothing that follows from it is reported.
func (c *checker) badItem(item *ast.BadItem, rest source.Span) {
	c.excuse()
	c.self().Broken = true
	var defined map[string]*types.Value
	if item.Partial != nil && c.Index != nil {
		defined = c.indexPartial(item, rest)
	}
	for _, name := range item.Names {
		c.excused[name.Text] = true
		if _, isType := item.Partial.(*ast.TypeItem); isType {
			c.unread[name.Text] = true
		}
		if v := defined[name.Text]; v != nil {
			c.env.add(v, typed.Path{})
		} else if c.env.find(types.Values, name.Text) != nil && name.Text != "" { // it may be hidden now
			c.env.add(&types.Value{Info: info(name, ""), Type: types.NewVar(types.Generic), Broken: true}, typed.Path{})
		}
	}
}

// define brings an item into scope. ident is what it is at run time, if anything.
func (c *checker) define(item types.Item, ident *typed.Ident) *binding {
	c.env.addAll(item, typed.Path{Root: ident}, false)
	c.recordDefinition(item)
	return c.env.table[types.KeyOf(item)]
}

// export makes an item a member of the current structure or signature.
func (c *checker) export(item types.Item) {
	key, members := types.KeyOf(item), c.self().Signature()
	if old := members.Find(key.Space, key.Name); old != nil && key.Space != types.Values && !c.included[old] && c.self().Role != types.Phrase {
		c.errorf(item.About().Span, "the %v `%s` is defined twice in this module", key.Space, key.Name).
			Notef(old.About().Span, "this is the first definition").Hintf("only values can be defined again: rename one of the two")
	}
	members.Add(item)
}

func (c *checker) declareValue(v *types.Value, t ast.Type, attrs ast.Attributes) *typed.Ident {
	failures := c.failures
	v.Type = c.scheme(t)
	v.Broken = c.failures > failures
	ident := &typed.Ident{Name: v.Name, Span: v.Span, Type: v.Type}
	c.describeValue(v, v.Doc, attrs)
	c.define(v, ident)
	c.export(v)
	return ident
}

// moduleItem checks module M = ... A local module has no parent.
func (c *checker) moduleItem(item *ast.ModuleItem, parent *types.Module) *typed.ModuleItem {
	c.attributes(item.Attrs, item.Loc)
	m := &types.Module{Info: info(item.Name, item.Doc), Parent: parent, Level: c.level}
	body := c.module(item.Module, m)
	if _, isPath := body.(*typed.ModulePath); isPath {
		m.AliasOf(body.Base().Type)
	} else if body.Base().Type != m {
		m.SameAs(body.Base().Type)
	}
	ident := &typed.Ident{Name: m.Name, Span: m.Span}
	c.define(m, ident)
	return &typed.ModuleItem{Ident: ident, Module: body, Type: m, Hidden: m.Name == "_"}
}

func (c *checker) moduleDecl(item *ast.ModuleDeclItem) {
	m := c.moduleType(item.Type, &types.Module{Info: info(item.Name, item.Doc), Parent: c.self(), Level: c.level})
	c.define(m, &typed.Ident{Name: m.Name, Span: m.Span})
	if item.Substitute || m.Name == "_" {
		m.Role = types.Unnamed
	} else {
		c.export(m)
	}
}

func (c *checker) moduleTypeItem(item *ast.ModuleTypeItem) {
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
func (c *checker) openItem(item *ast.OpenItem, parent *types.Module) *typed.ModuleItem {
	m := c.module(item.Module, c.unnamed(parent))
	t := m.Base().Type
	c.requireStructure(t, item.Module.Span(), "opened")
	if path, ok := m.(*typed.ModulePath); ok {
		c.open(t, path.Path)
		return nil
	}
	ident := &typed.Ident{Name: "Opened", Span: item.Module.Span()}
	c.open(t, typed.Path{Root: ident})
	return &typed.ModuleItem{Ident: ident, Module: m, Type: t, Hidden: true}
}

func (c *checker) requireStructure(m *types.Module, at source.Span, verb string) {
	switch {
	case m.Signature() != nil || m.Broken:
		return
	case m.Functor() != nil:
		c.errorf(at, "this is a functor, so it cannot be %s", verb).Hintf("apply it to a module first")
	default:
		c.errorf(at, "this has an abstract module type, so it cannot be %s", verb)
	}
	c.expectUnknownNames()
}

// include adds the members of m to the current structure or signature. With same,
// m has a path, and its types stay what they are.
func (c *checker) include(m *types.Module, same bool, at source.Span) *typed.IncludeItem {
	c.requireStructure(m, at, "included")
	include := &typed.IncludeItem{Types: c.self().Include(m, same)}
	for _, item := range include.Types {
		c.included[item] = true
		key := types.KeyOf(item)
		var ident *typed.Ident
		if key.Space != types.Types && key.Space != types.ModuleTypes {
			ident = &typed.Ident{Name: key.Name, Span: at}
			include.Members = append(include.Members, typed.Member{Space: key.Space, Ident: ident})
		}
		if v, ok := item.(*types.Value); ok {
			ident.Type = v.Type
		}
		c.env.addAll(item, typed.Path{Root: ident}, false)
	}
	if m.Broken {
		c.self().Broken = true
		c.expectUnknownNames()
	}
	return include
}

// letItem checks a local module, open or exception. The level rises so that
// local types cannot leave the body.
func (c *checker) letItem(e *ast.LetItem, w want) typed.Expr {
	defer c.env.leave(c.env.last)
	c.level++
	defer func() { c.level-- }()
	defer c.setApplicative(false)()
	var item typed.Item
	switch syntax := e.Item.(type) {
	case *ast.ModuleItem:
		item = c.moduleItem(syntax, nil)
	case *ast.OpenItem:
		if m := c.openItem(syntax, nil); m != nil {
			item = m
		}
	case *ast.ExceptionItem:
		if exception := c.exception(syntax); exception != nil {
			item = exception
		}
	default:
		c.excuse()
		c.expectUnknownNames()
	}
	c.recordScope(e.Body.Span())
	body := c.expr(e.Body, w)
	if item == nil {
		return body
	}
	return &typed.LetItem{Node: typed.Node{Span: e.Loc, Type: w.t}, Item: item, Body: body}
}
