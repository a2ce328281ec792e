package parse

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/lex"
)

// classItem = "class" [ "type" ] classDecl { "and" classDecl }
// classDecl = [ "virtual" ] [ "[" typeParam { "," typeParam } "]" ] Lower
//
//	( classBinding | ( ":" | "=" ) classType )
func (p *parser) classItem(inSignature bool) ast.Item {
	defer p.leave(p.enter("a class definition"))
	start := p.pos
	item := &ast.ClassItem{TypeOnly: p.peek(1) == lex.Type}
	if item.TypeOnly {
		p.next()
	}
	for keyword := start; item.Decls == nil || p.tok == lex.And; keyword = p.pos {
		p.next()
		decl := &ast.ClassDecl{Attrs: p.keywordAttributes()}
		declStart := p.pos
		decl.Virtual = p.got(lex.Virtual)
		decl.Params = bracketed(p, p.typeParam)
		decl.Name = p.name(lex.Lower, "a class name")
		switch {
		case item.TypeOnly:
			p.want(lex.Equal)
			decl.Type = p.classBodyType()
		case inSignature:
			p.want(lex.Colon)
			decl.Type = p.classType()
		default:
			decl.Class = p.classBinding()
		}
		decl.Loc = p.since(declStart)
		_, decl.Doc = p.finishItem(keyword, &decl.Attrs)
		item.Decls = append(item.Decls, decl)
	}
	item.Loc = p.since(start)
	return item
}

// bracketed parses [ "[" one { "," one } "]" ].
func bracketed[T any](p *parser, one func() T) []T {
	opening := p.pos
	if !p.got(lex.LBracket) {
		return nil
	}
	list := separated(p, lex.Comma, one)
	p.close(opening)
	return list
}

// classBinding = { param } [ ":" classType ] "=" class
func (p *parser) classBinding() ast.Expr {
	start := p.pos
	params := p.classParams()
	var result ast.ClassType
	if p.got(lex.Colon) {
		result = p.classType()
	}
	p.want(lex.Equal)
	body := p.class()
	if result != nil {
		body = &ast.ClassConstraint{Loc: result.Span().To(body.Span()), Class: body, Type: result}
	}
	if params == nil {
		return body
	}
	return &ast.Fun{Loc: p.since(start), Params: params, Body: body}
}

func (p *parser) classParams() []*ast.Param {
	var params []*ast.Param
	for p.atParam() {
		params = append(params, p.param())
	}
	return params
}

// class = "fun" param { param } "->" class | ( bindings | "let" openItem ) "in" class | simpleClass { argument }
func (p *parser) class() ast.Expr {
	p.descend()
	defer p.ascend()
	start := p.pos
	switch {
	case p.got(lex.Fun):
		attrs := p.attributes(lex.LAttr)
		c := &ast.Fun{Params: p.classParams()}
		if c.Params == nil {
			p.expected("a parameter")
		}
		p.want(lex.Arrow)
		c.Body = p.class()
		c.Loc = p.since(start)
		p.attach(c, attrs)
		return c
	case p.tok == lex.Let && p.peek(1) == lex.Open:
		c := &ast.LetItem{Item: p.classOpen(), Body: p.class()}
		c.Loc = p.since(start)
		return c
	case p.tok == lex.Let:
		c := &ast.Let{}
		c.Rec, c.Bindings = p.bindings(false)
		p.want(lex.In)
		c.Body = p.class()
		c.Loc = p.since(start)
		return c
	}
	c := p.simpleClass()
	if args := p.arguments(); args != nil {
		c = &ast.Apply{Loc: p.since(start), Fn: c, Args: args}
	}
	return withAttributes(p, c)
}

// classOpen = "let" "open" [ "!" ] modulePath "in"
func (p *parser) classOpen() *ast.OpenItem {
	p.next()
	open := p.openItem(true)
	p.want(lex.In)
	return open
}

// simpleClass = object | "(" class [ ":" classType ] ")" | [ "[" type { "," type } "]" ] path
func (p *parser) simpleClass() ast.Expr {
	start := p.pos
	switch p.tok {
	case lex.Object:
		body := p.object()
		body.OfClass = true
		return body
	case lex.LExtension:
		return p.extensionNode()
	case lex.LParen:
		p.next()
		c := p.class()
		if p.got(lex.Colon) {
			c = &ast.ClassConstraint{Class: c, Type: p.classType()}
		}
		p.close(start)
		return enclosed(c, p.since(start))
	}
	c := &ast.ClassPath{Args: bracketed(p, p.typ), Path: p.path(lex.Lower, "a class")}
	c.Loc = p.since(start)
	return c
}

// classType = [ label ] tupleType "->" classType | classBodyType
func (p *parser) classType() ast.ClassType {
	p.descend()
	defer p.ascend()
	start := p.pos
	if p.tok == lex.Object || p.tok == lex.Let || p.atClassArguments() {
		return p.classBodyType()
	}
	// A name is the type of a class, unless an arrow shows it to be that of a parameter.
	label, param := p.arrowLabel(), p.tupleType()
	if p.tok != lex.Arrow && label.Kind == ast.Positional {
		switch t := param.(type) {
		case *ast.Extension:
			return withAttributes(p, t)
		case *ast.NamedType:
			if t.Args == nil {
				return withAttributes(p, &ast.PathClassType{Loc: t.Loc, Path: t.Path})
			}
		}
	}
	if p.want(lex.Arrow); p.failed {
		return &ast.ObjectClassType{Loc: p.since(start)}
	}
	result := p.classType()
	return &ast.ArrowClassType{Loc: p.since(start), Label: label, Param: param, Result: result}
}

// atClassArguments tells the [int] of [int] c from a polymorphic variant type, which has
// a tag or a `|` directly inside its brackets.
func (p *parser) atClassArguments() bool {
	if p.tok != lex.LBracket {
		return false
	}
	for n, depth := 1, 1; depth > 0 && p.peek(n) != lex.EOF; n++ {
		switch kind := p.peek(n); {
		case closerOf[kind] == lex.RBracket:
			depth++
		case kind == lex.RBracket:
			depth--
		case depth == 1 && (kind == lex.Bar || kind == lex.Backquote):
			return false
		}
	}
	return true
}

// classBodyType = "object" [ "(" type ")" ] members "end" | classOpen classBodyType
//
//	| [ "[" type { "," type } "]" ] typePath
func (p *parser) classBodyType() ast.ClassType {
	p.descend()
	defer p.ascend()
	start := p.pos
	switch {
	case p.tok == lex.LExtension:
		return withAttributes(p, p.extensionNode())
	case p.tok == lex.Let && p.peek(1) == lex.Open:
		t := &ast.OpenClassType{Open: p.classOpen(), Body: p.classBodyType()}
		t.Loc = p.since(start)
		return t
	case p.tok == lex.Object:
		defer p.leave(p.enter("a class type"))
		p.next()
		t := &ast.ObjectClassType{}
		p.attach(t, p.attributes(lex.LAttr))
		if opening := p.pos; p.got(lex.LParen) {
			t.Self = p.typ()
			p.close(opening)
		}
		t.Members = p.members(true)
		p.close(start)
		t.Loc = p.since(start)
		return withAttributes(p, t)
	}
	t := &ast.PathClassType{Args: bracketed(p, p.typ)}
	t.Path = ast.Path{Modules: p.typeQualifiers(), Name: p.name(lex.Lower, "a class type")}
	t.Loc = p.since(start)
	return withAttributes(p, t)
}

// object = "object" [ "(" pattern [ ":" type ] ")" ] members "end"
func (p *parser) object() *ast.Object {
	defer p.leave(p.enter("an object"))
	opening := p.pos
	p.next()
	o := &ast.Object{}
	p.attach(o, p.keywordAttributes())
	if p.tok == lex.LParen {
		o.Self = p.parenthesisedPattern()
	}
	p.objects++
	o.Members = p.members(false)
	p.objects--
	p.close(opening)
	o.Loc = p.since(opening)
	return o
}

// members parses those of an object or, if inType, those of a class type.
func (p *parser) members(inType bool) []ast.Member {
	var members []ast.Member
	for {
		switch start := p.pos; {
		case p.tok == lex.Inherit:
			members = append(members, p.inherit(inType))
		case p.tok == lex.Val:
			members = append(members, p.variableMember(inType))
		case p.tok == lex.Method:
			members = append(members, p.methodMember(inType))
		case p.got(lex.Constraint):
			m := &ast.ConstraintMember{Attrs: p.attributes(lex.LAttr), Left: p.typ()}
			p.want(lex.Equal)
			m.Right = p.typ()
			m.Loc, _ = p.finishItem(start, &m.Attrs)
			members = append(members, m)
		case !inType && p.got(lex.Initializer):
			m := &ast.InitializerMember{Attrs: p.attributes(lex.LAttr), Body: p.sequence()}
			m.Loc, _ = p.finishItem(start, &m.Attrs)
			members = append(members, m)
		case p.tok == lex.LFloatingAttr:
			members = append(members, p.attributeItem())
		case p.tok == lex.LItemExtension:
			members = append(members, p.itemExtension())
		default:
			return members
		}
	}
}

// inherit = "inherit" ( [ "!" ] class [ "as" Lower ] | classBodyType )
func (p *parser) inherit(inType bool) ast.Member {
	start := p.pos
	p.next()
	if inType {
		m := &ast.InheritTypeMember{Attrs: p.attributes(lex.LAttr), Type: p.classBodyType()}
		m.Loc, _ = p.finishItem(start, &m.Attrs)
		return m
	}
	m := &ast.InheritMember{Override: p.got(lex.Bang), Attrs: p.attributes(lex.LAttr), Class: p.class()}
	if p.got(lex.As) {
		m.As = p.name(lex.Lower, "a name")
	}
	m.Loc, _ = p.finishItem(start, &m.Attrs)
	return m
}

// modifiers = [ other ] [ "virtual" ], in either order. What overrides cannot be virtual.
func (p *parser) modifiers(other lex.Kind, overrides bool) (hasOther, virtual bool) {
	hasOther = p.got(other)
	virtual = !overrides && p.got(lex.Virtual)
	return hasOther || p.got(other), virtual
}

// variableMember = "val" [ "!" ] modifiers Lower ( ":" type | constraint "=" sequence )
func (p *parser) variableMember(inType bool) ast.Member {
	defer p.leave(p.enter("an instance variable"))
	start := p.pos
	p.next()
	m := &ast.VariableMember{Override: !inType && p.got(lex.Bang), Attrs: p.attributes(lex.LAttr)}
	m.Mutable, m.Virtual = p.modifiers(lex.Mutable, m.Override)
	m.Name = p.name(lex.Lower, "a name")
	if inType || m.Virtual {
		p.want(lex.Colon)
		m.Type = p.typ()
	} else {
		c := p.constraint()
		p.want(lex.Equal)
		value := p.sequence()
		m.Value = c.around(value, value.Span())
	}
	m.Loc, m.Doc = p.finishItem(start, &m.Attrs)
	return m
}

// methodMember = "method" [ "!" ] modifiers Lower ( ":" polyType [ "=" sequence ] | [ functionBinding ] )
func (p *parser) methodMember(inType bool) ast.Member {
	defer p.leave(p.enter("a method"))
	start := p.pos
	p.next()
	m := &ast.MethodMember{Override: !inType && p.got(lex.Bang), Attrs: p.attributes(lex.LAttr)}
	m.Private, m.Virtual = p.modifiers(lex.Private, m.Override)
	m.Name = p.name(lex.Lower, "a method name")
	switch {
	case inType || m.Virtual:
		p.want(lex.Colon)
		m.Type = p.polyType(false)
	case p.atParam():
		m.Body = p.functionBinding()
	default:
		if p.got(lex.Colon) {
			m.Type = p.polyType(true)
		}
		p.want(lex.Equal)
		m.Body = p.sequence()
	}
	m.Loc, m.Doc = p.finishItem(start, &m.Attrs)
	return m
}

// override = "{<" [ Lower [ "=" expr ] { ";" Lower [ "=" expr ] } [ ";" ] ] ">}"
func (p *parser) override() ast.Expr {
	defer p.leave(p.enter("a copy of an object"))
	opening := p.pos
	p.next()
	fields := semicolons(p, lex.ROverride, func() ast.FieldValue {
		name := simplePath(p.name(lex.Lower, "an instance variable"))
		if p.got(lex.Equal) {
			return ast.FieldValue{Field: name, Value: p.expr()}
		}
		return ast.FieldValue{Field: name, Value: variable(name)}
	})
	p.close(opening)
	return &ast.Override{Loc: p.since(opening), Fields: fields}
}

// objectType = "<" { methodType ";" } [ methodType | ".." ] ">"
// methodType = Lower ":" polyType | type
func (p *parser) objectType() ast.Type {
	defer p.leave(p.enter("an object type"))
	opening := p.pos
	p.next()
	t := &ast.ObjectType{}
	for more := true; more && p.tok != lex.Greater; {
		if t.Open = p.got(lex.DotDot); t.Open {
			break
		}
		start := p.pos
		m := &ast.MethodType{}
		if p.tok == lex.Lower && p.peek(1) == lex.Colon {
			m.Name = p.take()
			p.next()
			m.Type = p.quantified(p.aliasType)
		} else {
			m.Type = p.appliedType()
		}
		m.Loc = p.since(start)
		m.Attrs = p.attributes(lex.LAttr)
		more = p.got(lex.Semi)
		m.Attrs = append(m.Attrs, p.attributes(lex.LAttr)...)
		t.Methods = append(t.Methods, m)
	}
	p.want(lex.Greater)
	t.Loc = p.since(opening)
	return t
}

// atHash reports whether the current token is the `#` of a method or a class. One that
// opens a line of the top level, as in #use "file", ends the item before it instead.
func (p *parser) atHash() bool {
	loadsFile := p.tokens[p.pos].First && p.atDirective() && p.peek(2) == lex.String &&
		slices.Contains([]string{"use", "require", "load"}, p.tokens[p.pos+1].Text)
	return p.tok == lex.Hash && !loadsFile
}
