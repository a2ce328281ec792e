package parse

import (
	"pocaml/internal/ast"
	"pocaml/lex"
)

// typeItem = "type" [ "nonrec" ] typeDecl { "and" typeDecl } | "type" typeParams typePath "+=" extension
func (p *parser) typeItem(inSignature bool) ast.Item {
	defer p.leave(p.enter("a type definition"))
	start := p.pos
	item := &ast.TypeItem{}
	for item.Decls == nil || p.tok == lex.And {
		keyword := p.pos
		p.next()
		attrs := p.keywordAttributes()
		if item.Decls == nil {
			item.Nonrec = p.got(lex.Nonrec)
		}
		declStart := p.pos
		decl := &ast.TypeDecl{Params: p.typeParams()}
		if item.Decls == nil && (p.peek(1) == lex.PlusEqual || p.tok == lex.Upper && p.peek(1) == lex.Dot) {
			return p.extension(start, decl.Params)
		}
		decl.Name = p.name(lex.Lower, "a type name")
		if inSignature && p.got(lex.ColonEqual) {
			item.Substitute = true
			p.typeBody(decl)
		} else if p.got(lex.Equal) {
			p.typeBody(decl)
		}
		decl.Constraints = p.typeConstraints()
		decl.Loc = p.since(declStart)
		decl.Attrs = append(attrs, p.attributes(lex.LItemAttr)...)
		decl.Doc = p.doc(keyword)
		item.Decls = append(item.Decls, decl)
	}
	item.Loc = p.since(start)
	return item
}

// typeParams = [ typeParam | "(" typeParam { "," typeParam } ")" ]
func (p *parser) typeParams() []ast.TypeParam {
	switch opening := p.pos; p.tok {
	case lex.Quote, lex.Underscore, lex.Plus, lex.Minus, lex.Bang, lex.AddOp, lex.PrefixOp:
		return []ast.TypeParam{p.typeParam()}
	case lex.LParen:
		p.next()
		params := separated(p, lex.Comma, p.typeParam)
		p.close(opening)
		return params
	}
	return nil
}

// variances lists the marks of a type parameter. Only GADTs care about `!`.
var variances = map[string]ast.Variance{
	"+": ast.Covariant, "+!": ast.Covariant, "!+": ast.Covariant,
	"-": ast.Contravariant, "-!": ast.Contravariant, "!-": ast.Contravariant,
	"!": ast.Unmarked,
}

// typeParam = [ variance ] ( typeVariable | "_" )
func (p *parser) typeParam() (param ast.TypeParam) {
	if variance, ok := variances[p.text()]; ok && operators[p.tok] {
		param.Variance = variance
		p.next()
	}
	if p.tok == lex.Underscore {
		param.Name = p.take()
	} else {
		param.Name = p.typeVariable()
	}
	return param
}

// typeBody = [ "private" ] type | [ type "=" ] [ "private" ] ( constructors | fields | ".." )
func (p *parser) typeBody(decl *ast.TypeDecl) {
	decl.Private = p.got(lex.Private)
	if !p.atConstructors() && p.tok != lex.LBrace && p.tok != lex.DotDot {
		decl.Manifest = p.typ()
		if decl.Private || !p.got(lex.Equal) {
			return
		}
		decl.Private = p.got(lex.Private)
	}
	switch {
	case p.got(lex.DotDot):
		decl.Kind = ast.Extensible
	case p.tok == lex.LBrace:
		decl.Kind, decl.Fields = ast.Fields, p.fieldDecls()
	default:
		decl.Kind = ast.Variants
		if empty := p.got(lex.Bar) && !p.atConstructors() && p.tok != lex.Lower; !empty {
			decl.Constructors = separated(p, lex.Bar, func() *ast.ConstructorDecl { return p.constructorDecl(false) })
		}
	}
}

func (p *parser) atConstructors() bool {
	switch p.tok {
	case lex.Bar, lex.True, lex.False:
		return true
	case lex.Upper:
		return p.peek(1) != lex.Dot && !p.atFunctorInPath()
	case lex.LBracket:
		return p.peek(1) == lex.RBracket
	case lex.LParen:
		return p.peek(1) == lex.ColonColon || p.peek(1) == lex.RParen && !p.isPML()
	}
	return false
}

// typeConstraints = { "constraint" type "=" type }
func (p *parser) typeConstraints() []ast.TypeConstraint {
	var list []ast.TypeConstraint
	for p.got(lex.Constraint) {
		left := p.typ()
		p.want(lex.Equal)
		list = append(list, ast.TypeConstraint{Left: left, Right: p.typ()})
	}
	return list
}

// constructorDecl = constructor [ "of" ( fields | appliedType { "*" appliedType } ) | "=" upperPath ]
func (p *parser) constructorDecl(mayRebind bool) *ast.ConstructorDecl {
	start := p.pos
	c := &ast.ConstructorDecl{}
	var builtin bool
	if c.Name, builtin = p.builtinConstructor(); !builtin {
		c.Name = p.name(lex.Upper, "a constructor")
	}
	switch {
	case p.tok == lex.Colon:
		p.unsupported(p.here(), gadts).Hintf("an ordinary constructor is declared as `%s of ...`", c.Name.Text)
	case mayRebind && p.got(lex.Equal):
		c.Rebind = new(p.upperPath())
	case !p.got(lex.Of):
	case p.tok == lex.LBrace:
		c.Fields = p.fieldDecls()
	default:
		c.Args = separated(p, lex.Star, p.appliedType)
	}
	c.Loc = p.since(start)
	p.attributes(lex.LAttr)
	return c
}

// fields = "{" fieldDecl { ";" fieldDecl } [ ";" ] "}"
func (p *parser) fieldDecls() []*ast.FieldDecl {
	defer p.leave(p.enter(aRecordType))
	opening := p.pos
	p.next()
	fields := []*ast.FieldDecl{p.fieldDecl()}
	for p.got(lex.Semi) {
		if p.attributes(lex.LAttr); p.tok == lex.RBrace || p.atDefinition() {
			break
		}
		fields = append(fields, p.fieldDecl())
	}
	p.close(opening)
	return fields
}

// fieldDecl = [ "mutable" ] Lower ":" polyType
func (p *parser) fieldDecl() *ast.FieldDecl {
	start := p.pos
	f := &ast.FieldDecl{Mutable: p.got(lex.Mutable), Name: p.name(lex.Lower, "a field name")}
	p.want(lex.Colon)
	f.Type = p.polyType(false)
	f.Loc = p.since(start)
	return f
}

// extension = typePath "+=" [ "private" ] [ "|" ] constructorDecl { "|" constructorDecl }
func (p *parser) extension(start int, params []ast.TypeParam) ast.Item {
	item := &ast.ExtensionItem{Params: params, Path: p.typePath()}
	p.want(lex.PlusEqual)
	item.Private = p.got(lex.Private)
	p.got(lex.Bar)
	item.Constructors = separated(p, lex.Bar, func() *ast.ConstructorDecl { return p.constructorDecl(true) })
	item.Loc, item.Doc = p.finishItem(start)
	return item
}

// exceptionItem = "exception" constructorDecl
func (p *parser) exceptionItem() ast.Item {
	defer p.leave(p.enter("an exception definition"))
	start := p.pos
	p.next()
	p.keywordAttributes()
	item := &ast.ExceptionItem{Constructor: p.constructorDecl(true)}
	item.Loc, item.Doc = p.finishItem(start)
	return item
}
