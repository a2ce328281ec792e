package parse

import (
	"pocaml/internal/ast"
	"pocaml/lex"
)

const aLet = "a `let`"

var startsParam = startsSimplePattern.with(lex.Label, lex.OptLabel, lex.Tilde, lex.Question)

// let = "let" ( bindings | moduleItem | openItem | exceptionItem ) "in" sequence
func (p *parser) let() ast.Expr {
	defer p.leave(p.enter(aLet))
	start := p.pos
	var item ast.Item
	switch p.peek(1) {
	case lex.Module:
		p.next()
		item = p.moduleItem(false)
	case lex.Open:
		p.next()
		item = p.openItem(false)
	case lex.Exception:
		p.next()
		item = p.exceptionItem()
	default:
		rec, bindings := p.bindings(false)
		return extended(p, start, p.letBody(start, rec, bindings))
	}
	body := p.in()
	return extended[ast.Expr](p, start, &ast.LetItem{Loc: p.spanAt(start).To(body.Span()), Item: item, Body: body})
}

func (p *parser) letBody(start int, rec bool, bindings []*ast.Binding) ast.Expr {
	body := p.in()
	return &ast.Let{Loc: p.spanAt(start).To(body.Span()), Rec: rec, Bindings: bindings, Body: body}
}

// in parses "in" sequence, for the innermost open construct, a let.
func (p *parser) in() ast.Expr {
	if !p.got(lex.In) {
		p.missingIn()
	}
	p.open[len(p.open)-1].name = "the body of a `let`"
	p.tail()
	return p.sequence()
}

// letOp = LetOp opBinding { AndOp opBinding } "in" sequence
func (p *parser) letOp() ast.Expr {
	defer p.leave(p.enter(aLet))
	start := p.pos
	e := &ast.LetOp{}
	for e.Ops == nil || p.tok == lex.AndOp {
		e.Ops = append(e.Ops, p.take())
		if p.tok == lex.Lower && (p.peek(1) == lex.In || p.peek(1) == lex.AndOp) {
			e.Bindings = append(e.Bindings, p.punnedBinding())
		} else {
			e.Bindings = append(e.Bindings, p.binding())
		}
	}
	e.Body = p.in()
	e.Loc = p.spanAt(start).To(e.Body.Span())
	return e
}

// punnedBinding reads the x of let* x in, which is short for x = x.
func (p *parser) punnedBinding() *ast.Binding {
	name := p.take()
	return &ast.Binding{Loc: name.Loc, Pattern: varPattern(name), Expr: variable(simplePath(name))}
}

// bindings = "let" [ "rec" ] binding { "and" binding }
func (p *parser) bindings(documented bool) (rec bool, list []*ast.Binding) {
	mayPun := p.peek(1) == lex.Percent
	for list == nil || p.tok == lex.And {
		keyword := p.pos
		p.next()
		attrs := p.keywordAttributes()
		if list == nil {
			rec = p.got(lex.Rec)
		}
		var b *ast.Binding
		if mayPun && p.tok == lex.Lower && (p.peek(1) == lex.In || p.peek(1) == lex.And) {
			b = p.punnedBinding()
		} else {
			b = p.binding()
		}
		b.Attrs = append(attrs, p.attributes(lex.LItemAttr)...)
		if documented {
			b.Doc = p.doc(keyword)
		}
		list = append(list, b)
	}
	return rec, list
}

// binding = valueName functionBinding
//
//	| pattern [ ":" polyType ] [ ":>" type ] "=" sequence
func (p *parser) binding() *ast.Binding {
	start := p.pos
	b := &ast.Binding{}
	named := p.atValueName()
	if p.atEffect() {
		b.Pattern = p.simplePattern() // a function called effect
	} else {
		b.Pattern = p.pattern()
	}
	_, isVar := b.Pattern.(*ast.VarPattern)
	if named && isVar && p.atParam() {
		b.Expr = p.functionBinding()
	} else {
		if p.got(lex.Colon) {
			b.Type = p.polyType(true)
		}
		var c constraint
		if p.got(lex.ColonGreater) {
			c, b.Type = constraint{b.Type, p.typ()}, nil
		}
		p.want(lex.Equal)
		value := p.sequence()
		b.Expr = c.around(value, value.Span())
	}
	b.Loc = p.spanAt(start).To(b.Expr.Span())
	if p.pos == start {
		b.Loc = p.since(start)
	}
	return b
}

// functionBinding = param { param } constraint "=" sequence
func (p *parser) functionBinding() *ast.Fun {
	start := p.pos
	f := &ast.Fun{Params: p.params()}
	c := p.constraint()
	p.want(lex.Equal)
	f.Body = p.sequence()
	if c.coercion == nil {
		f.Result = c.typ
	} else {
		f.Body = c.around(f.Body, f.Body.Span())
	}
	f.Loc = p.spanAt(start).To(f.Body.Span())
	return f
}

func (p *parser) atParam() bool { return startsParam[p.tok] || p.atPrefixMod() }

// params = { param | "(" "type" Lower { Lower } ")" }
func (p *parser) params() []*ast.Param {
	var params []*ast.Param
	for p.atParam() {
		if p.tok != lex.LParen || p.peek(1) != lex.Type {
			params = append(params, p.param())
			continue
		}
		opening := p.pos
		p.seek(opening + 2)
		for _, name := range p.typeNames() {
			params = append(params, &ast.Param{Loc: name.Loc, NewType: name})
		}
		p.close(opening)
	}
	return params
}

// typeNames = Lower { Lower }
func (p *parser) typeNames() []ast.Name {
	names := []ast.Name{p.name(lex.Lower, "a type name")}
	for p.tok == lex.Lower {
		names = append(names, p.take())
	}
	return names
}

// param = [ Label | OptLabel ] simplePattern | OptLabel "(" pattern paramTail
//
//	| ( "~" | "?" ) ( Lower | "(" Lower paramTail )
func (p *parser) param() *ast.Param {
	start := p.pos
	param := &ast.Param{}
	switch p.tok {
	case lex.Tilde, lex.Question:
		param.Label.Kind = p.labelKind()
		p.next()
		parenthesised := p.got(lex.LParen)
		param.Label.Name = p.name(lex.Lower, "a label")
		param.Pattern = varPattern(param.Label.Name)
		if parenthesised {
			p.paramTail(start+1, param)
		}
	case lex.Label, lex.OptLabel:
		param.Label = p.label()
		if param.Label.Kind == ast.Optional && p.tok == lex.LParen &&
			(startsPattern[p.peek(1)] || startsLabel[p.peek(1)]) {
			p.next()
			param.Pattern = p.pattern()
			p.paramTail(start+1, param)
		} else {
			param.Pattern = p.simplePattern()
		}
	default:
		param.Pattern = p.simplePattern()
	}
	param.Loc = p.since(start)
	return param
}

// paramTail = [ ":" type ] [ "=" sequence ] ")", with a default only if optional
func (p *parser) paramTail(opening int, param *ast.Param) {
	param.Pattern = p.constrainedPattern(opening+1, param.Pattern)
	if param.Label.Kind == ast.Optional && p.got(lex.Equal) {
		param.Default = p.sequence()
	}
	p.close(opening)
}
