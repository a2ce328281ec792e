package parse

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/lex"
)

// module = "functor" functorParams "->" module | simpleModule { "(" ... ")" }
func (p *parser) module() ast.Module {
	p.descend()
	defer p.ascend()
	start := p.pos
	if p.got(lex.Functor) {
		attrs, params := p.attributes(lex.LAttr), p.functorParams(true)
		p.want(lex.Arrow)
		m := p.functorOver(start, params, p.module())
		p.attach(m, attrs)
		return m
	}
	m := withAttributes(p, p.simpleModule())
	for links := 0; p.tok == lex.LParen; p.lengthen(&links) {
		app := &ast.ApplyModule{Functor: m}
		if p.peek(1) == lex.RParen {
			p.seek(p.pos + 2)
		} else {
			app.Arg = p.parenthesisedModule()
		}
		app.Loc = p.since(start)
		m = withAttributes(p, app)
	}
	return m
}

func (p *parser) functorOver(start int, params []ast.FunctorParam, body ast.Module) ast.Module {
	for _, param := range slices.Backward(params) {
		body = &ast.FunctorModule{Loc: p.since(start), Param: param, Body: body}
	}
	return body
}

// functorParams = { "(" [ moduleBinder ":" moduleType ] ")" }
func (p *parser) functorParams(required bool) []ast.FunctorParam {
	if required && p.tok != lex.LParen {
		p.expected("a parameter such as `(X : S)`")
	}
	var params []ast.FunctorParam
	for p.tok == lex.LParen {
		opening := p.pos
		p.next()
		var param ast.FunctorParam
		if p.tok != lex.RParen {
			param.Name = p.moduleBinder()
			p.want(lex.Colon)
			param.Type = p.moduleType()
		}
		p.close(opening)
		params = append(params, param)
	}
	return params
}

// simpleModule = upperPath | "struct" items "end" | parenthesisedModule
func (p *parser) simpleModule() ast.Module {
	start := p.pos
	switch p.tok {
	case lex.Struct:
		m := &ast.StructModule{}
		m.Items = p.nestedItems(m, false)
		m.Loc = p.since(start)
		return m
	case lex.LExtension:
		return p.extensionNode()
	case lex.LParen:
		return p.parenthesisedModule()
	case lex.Upper, lex.Lower:
	default:
		p.expected(aModule)
	}
	path := p.upperPath()
	return &ast.PathModule{Loc: p.since(start), Path: path}
}

// parenthesisedModule = "(" ( module [ ":" moduleType ] | "val" expr [ ":" packageType ] [ ":>" packageType ] ) ")"
func (p *parser) parenthesisedModule() ast.Module {
	opening := p.pos
	p.next()
	var m ast.Module
	if p.got(lex.Val) {
		attrs, value := p.attributes(lex.LAttr), p.expr()
		var c constraint
		if p.got(lex.Colon) {
			c.typ = p.packageType()
		}
		if p.got(lex.ColonGreater) {
			c.coercion = p.packageType()
		}
		m = &ast.UnpackModule{Expr: c.around(value, p.since(opening+2))}
		p.attach(m, attrs)
	} else if m = p.module(); p.got(lex.Colon) {
		m = &ast.ConstraintModule{Module: m, Type: p.moduleType()}
	}
	p.close(opening)
	return enclosed(m, p.since(opening))
}

// moduleType = "functor" functorParams "->" moduleType | constrainedType [ "->" moduleType ]
func (p *parser) moduleType() ast.ModuleType {
	p.descend()
	defer p.ascend()
	start := p.pos
	atParams := p.tok == lex.LParen && (p.peek(1) == lex.RParen || p.peek(2) == lex.Colon)
	if atParams || p.got(lex.Functor) {
		attrs, params := p.attributes(lex.LAttr), p.functorParams(true)
		p.want(lex.Arrow)
		t := p.functorTypeOver(start, params, p.moduleType())
		p.attach(t, attrs)
		return t
	}
	t := withAttributes(p, p.simpleModuleType())
	for links := 0; p.got(lex.With); p.lengthen(&links) {
		constraints := []*ast.With{p.with()}
		// In module rec, an `and` may start the next module instead.
		for p.tok == lex.And && p.peek(1) != lex.Upper && p.peek(1) != lex.Underscore && p.peek(1) != lex.LAttr {
			p.next()
			constraints = append(constraints, p.with())
		}
		t = withAttributes(p, &ast.WithModuleType{Loc: p.since(start), Type: t, Constraints: constraints})
	}
	if p.got(lex.Arrow) {
		unnamed := ast.FunctorParam{Name: ast.Name{Loc: t.Span().Before(), Text: "_"}, Type: t}
		return p.functorTypeOver(start, []ast.FunctorParam{unnamed}, p.moduleType())
	}
	return t
}

func (p *parser) functorTypeOver(start int, params []ast.FunctorParam, result ast.ModuleType) ast.ModuleType {
	for _, param := range slices.Backward(params) {
		result = &ast.FunctorType{Loc: p.since(start), Param: param, Result: result}
	}
	return result
}

// simpleModuleType = moduleTypePath | "sig" items "end" | "module" "type" "of" module | "(" moduleType ")"
func (p *parser) simpleModuleType() ast.ModuleType {
	start := p.pos
	switch p.tok {
	case lex.Sig:
		t := &ast.SigModuleType{}
		t.Items = p.nestedItems(t, true)
		t.Loc = p.since(start)
		return t
	case lex.LExtension:
		return p.extensionNode()
	case lex.Module:
		p.next()
		p.want(lex.Type)
		p.want(lex.Of)
		attrs, m := p.attributes(lex.LAttr), p.module()
		t := &ast.TypeOfModuleType{Loc: p.since(start), Module: m}
		p.attach(t, attrs)
		return t
	case lex.LParen:
		p.next()
		t := p.moduleType()
		p.close(start)
		return enclosed(t, p.since(start))
	case lex.Upper, lex.Lower:
	default:
		p.expected(aModuleType)
	}
	path := p.moduleTypePath()
	return &ast.PathModuleType{Loc: p.since(start), Path: path}
}

// with = "type" typeParams path eq [ "private" ] type | "module" upperPath eq modulePath
//
//	| "module" "type" moduleTypePath eq moduleType
func (p *parser) with() *ast.With {
	start := p.pos
	w := &ast.With{}
	eq := func() {
		if w.Substitute = p.got(lex.ColonEqual); !w.Substitute {
			p.want(lex.Equal)
		}
	}
	switch {
	case !p.got(lex.Module):
		if !p.got(lex.Type) {
			p.expected("`type` or `module`")
		}
		w.Type = &ast.TypeDecl{Params: p.typeParams()}
		w.Path = p.path(lex.Lower, "a type name")
		eq()
		w.Type.Name, w.Type.Private, w.Type.Manifest = w.Path.Name, p.got(lex.Private), p.aliasType()
		w.Type.Constraints = p.typeConstraints()
		w.Type.Loc = p.since(start)
	case p.got(lex.Type):
		w.Path = p.moduleTypePath()
		eq()
		w.ModuleType = p.moduleType()
	default:
		w.Path = p.upperPath()
		eq()
		w.Module = new(p.modulePath())
	}
	w.Loc = p.since(start)
	return w
}

// moduleHead = ( "module" | "and" ) moduleBinder, with a "rec" between them if rec is set.
func (p *parser) moduleHead(rec bool) (ast.Name, ast.Attributes) {
	p.next()
	attrs := p.keywordAttributes()
	if rec {
		p.want(lex.Rec)
	}
	return p.moduleBinder(), attrs
}

// atRecModules reports whether the current `module` is followed by `rec`.
func (p *parser) atRecModules() bool {
	n := 1
	if p.peek(n) == lex.Percent {
		for n += 2; p.peek(n) == lex.Dot; {
			n += 2
		}
	}
	for depth := 0; p.peek(n) == lex.LAttr || depth > 0 && p.peek(n) != lex.EOF; n++ {
		if closerOf[p.peek(n)] == lex.RBracket {
			depth++
		} else if p.peek(n) == lex.RBracket {
			depth--
		}
	}
	return p.peek(n) == lex.Rec
}

// recursively parses "module" "rec" one { "and" one }.
func recursively[T any](p *parser, one func(rec bool) T) []T {
	list := []T{one(true)}
	for p.tok == lex.And {
		list = append(list, one(false))
	}
	return list
}

func (p *parser) moduleItems() ast.Item {
	start := p.pos
	if !p.atRecModules() {
		return p.moduleItem(false)
	}
	modules := recursively(p, p.moduleItem)
	return &ast.RecModulesItem{Loc: p.since(start), Modules: modules}
}

func (p *parser) moduleDecls() ast.Item {
	start := p.pos
	if !p.atRecModules() {
		return p.moduleDecl(false)
	}
	modules := recursively(p, p.moduleDecl)
	return &ast.RecModuleDeclsItem{Loc: p.since(start), Modules: modules}
}

// moduleItem = moduleHead functorParams [ ":" moduleType ] "=" module
func (p *parser) moduleItem(rec bool) *ast.ModuleItem {
	defer p.leave(p.enter("a module definition"))
	start := p.pos
	item := &ast.ModuleItem{}
	item.Name, item.Attrs = p.moduleHead(rec)
	paramsStart := p.pos
	params := p.functorParams(false)
	var result ast.ModuleType
	if p.got(lex.Colon) {
		result = p.moduleType()
	}
	p.want(lex.Equal)
	body := p.module()
	if result != nil {
		body = &ast.ConstraintModule{Loc: result.Span().To(body.Span()), Module: body, Type: result}
	}
	item.Module = p.functorOver(paramsStart, params, body)
	item.Loc, item.Doc = p.finishItem(start, &item.Attrs)
	return item
}

// moduleDecl = moduleHead ( functorParams ":" moduleType | ( "=" | ":=" ) modulePath )
func (p *parser) moduleDecl(rec bool) *ast.ModuleDeclItem {
	defer p.leave(p.enter("a module declaration"))
	start := p.pos
	item := &ast.ModuleDeclItem{}
	item.Name, item.Attrs = p.moduleHead(rec)
	if item.Substitute = p.got(lex.ColonEqual); item.Substitute || p.got(lex.Equal) {
		path := p.modulePath()
		item.Type = &ast.AliasModuleType{Loc: path.Span(), Path: path}
	} else {
		paramsStart := p.pos
		params := p.functorParams(false)
		p.want(lex.Colon)
		item.Type = p.functorTypeOver(paramsStart, params, p.moduleType())
	}
	item.Loc, item.Doc = p.finishItem(start, &item.Attrs)
	return item
}

// moduleTypeItem = "module" "type" name [ ( "=" | ":=" ) moduleType ]
func (p *parser) moduleTypeItem(inSignature bool) ast.Item {
	defer p.leave(p.enter("a module type definition"))
	start := p.pos
	p.seek(start + 2)
	item := &ast.ModuleTypeItem{Attrs: p.keywordAttributes(), Name: p.identifier("the name of a module type")}
	if item.Substitute = inSignature && p.got(lex.ColonEqual); item.Substitute || p.got(lex.Equal) {
		item.Type = p.moduleType()
	}
	item.Loc, item.Doc = p.finishItem(start, &item.Attrs)
	return item
}

// openItem = "open" [ "!" ] module
func (p *parser) openItem(inSignature bool) *ast.OpenItem {
	defer p.leave(p.enter("an `open`"))
	start := p.pos
	p.next()
	item := &ast.OpenItem{Override: p.got(lex.Bang), Attrs: p.keywordAttributes()}
	if inSignature {
		path := p.modulePath()
		item.Module = &ast.PathModule{Loc: path.Span(), Path: path}
	} else {
		item.Module = p.module()
	}
	item.Loc, _ = p.finishItem(start, &item.Attrs)
	return item
}

// includeItem = "include" ( module | moduleType )
func (p *parser) includeItem(inSignature bool) ast.Item {
	defer p.leave(p.enter("an `include`"))
	start := p.pos
	p.next()
	if inSignature {
		item := &ast.IncludeTypeItem{Attrs: p.keywordAttributes(), Type: p.moduleType()}
		item.Loc, _ = p.finishItem(start, &item.Attrs)
		return item
	}
	item := &ast.IncludeItem{Attrs: p.keywordAttributes(), Module: p.module()}
	item.Loc, _ = p.finishItem(start, &item.Attrs)
	return item
}
