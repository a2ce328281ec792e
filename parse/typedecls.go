package parse

import (
	"strings"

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
		if item.Decls == nil && (p.peek(1) == lex.PlusEqual || p.atQualifier()) {
			return p.extension(start, decl.Params, attrs)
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

// variances lists the marks of a type parameter.
var variances = map[string]ast.Variance{
	"+": ast.Covariant, "+!": ast.Covariant, "!+": ast.Covariant,
	"-": ast.Contravariant, "-!": ast.Contravariant, "!-": ast.Contravariant,
	"!": ast.Unmarked,
}

// typeParam = [ variance ] ( typeVariable | "_" )
func (p *parser) typeParam() (param ast.TypeParam) {
	for marks := ""; operators[p.tok]; p.next() {
		marks += p.text()
		variance, ok := variances[marks]
		if !ok {
			break
		}
		param.Variance, param.Injective = variance, strings.Contains(marks, "!")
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
			decl.Constructors = p.constructorDecls(false)
		}
	}
}

func (p *parser) atConstructors() bool {
	switch p.tok {
	case lex.Bar, lex.True, lex.False:
		return true
	case lex.Upper:
		return !p.atQualifier()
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

func (p *parser) constructorDecls(mayRebind bool) []*ast.ConstructorDecl {
	return separated(p, lex.Bar, func() *ast.ConstructorDecl { return p.constructorDecl(mayRebind) })
}

// constructorDecl = constructor [ "of" constructorArguments | "=" constructorPath
//
//	| ":" [ typeVariables "." ] [ constructorArguments "->" ] appliedType ]
func (p *parser) constructorDecl(mayRebind bool) *ast.ConstructorDecl {
	start := p.pos
	c := &ast.ConstructorDecl{Name: p.constructorName()}
	switch {
	case p.got(lex.Colon):
		c.Vars = p.typeVariables()
		if p.constructorArguments(c); len(c.Args) == 1 && p.tok != lex.Arrow {
			c.Args, c.Result = nil, c.Args[0]
			break
		}
		if !p.got(lex.Arrow) {
			p.expected("`->`").Hintf("an ordinary constructor is declared as `%s of ...`", c.Name.Text)
		}
		c.Result = p.appliedType()
	case mayRebind && p.got(lex.Equal):
		c.Rebind = new(p.constructorPath())
	case p.got(lex.Of):
		p.constructorArguments(c)
	}
	c.Loc = p.since(start)
	return withAttributes(p, c)
}

// constructorArguments = fields | appliedType { "*" appliedType }
func (p *parser) constructorArguments(c *ast.ConstructorDecl) {
	if p.tok == lex.LBrace {
		c.Fields = p.fieldDecls()
	} else {
		c.Args = separated(p, lex.Star, p.appliedType)
	}
}

// fields = "{" fieldDecl { ";" fieldDecl } [ ";" ] "}"
func (p *parser) fieldDecls() []*ast.FieldDecl {
	defer p.leave(p.enter(aRecordType))
	opening := p.pos
	p.next()
	fields := []*ast.FieldDecl{p.fieldDecl()}
	for p.got(lex.Semi) {
		if withAttributes(p, fields[len(fields)-1]); p.tok == lex.RBrace || p.atDefinition() {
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
	f.Type = p.quantified(p.aliasType)
	f.Loc = p.since(start)
	return withAttributes(p, f)
}

// extension = typePath "+=" [ "private" ] [ "|" ] constructorDecl { "|" constructorDecl }
func (p *parser) extension(start int, params []ast.TypeParam, attrs ast.Attributes) ast.Item {
	item := &ast.ExtensionItem{Params: params, Path: p.typePath(), Attrs: attrs}
	p.want(lex.PlusEqual)
	item.Private = p.got(lex.Private)
	p.got(lex.Bar)
	item.Constructors = p.constructorDecls(true)
	item.Loc, item.Doc = p.finishItem(start, &item.Attrs)
	return item
}

// exceptionItem = "exception" constructorDecl
func (p *parser) exceptionItem() ast.Item {
	defer p.leave(p.enter("an exception definition"))
	start := p.pos
	p.next()
	item := &ast.ExceptionItem{Attrs: p.keywordAttributes(), Constructor: p.constructorDecl(true)}
	item.Loc, item.Doc = p.finishItem(start, &item.Attrs)
	return item
}
