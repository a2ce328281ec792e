package parse

import (
	"reflect"
	"strconv"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/lex"
)

var indexBrackets = setOf(lex.LParen, lex.LBracket, lex.LBrace)

// simple = selection { HashOp selection | "#" Lower selectors }
func (p *parser) simple() ast.Expr {
	start := p.pos
	e := p.selectors(start, p.atom())
	for links := 0; ; p.lengthen(&links) {
		switch {
		case p.tok == lex.HashOp:
			op := p.take()
			rightStart := p.pos
			right := p.selectors(rightStart, p.atom())
			e = apply(p.since(start), ast.Infix, simplePath(op), e, right)
		case p.atHash():
			p.next()
			method := p.name(lex.Lower, "a method name")
			e = p.selectors(start, &ast.Send{Loc: p.since(start), Object: e, Method: method})
		default:
			return e
		}
	}
}

// selectors = { "." field | "." "(" sequence ")" | "." "[" sequence "]" | bigIndex | userIndex },
// after an e that began at start. With an atom for e, that is a selection.
func (p *parser) selectors(start int, e ast.Expr) ast.Expr {
	for links := 0; ; p.lengthen(&links) {
		switch {
		case p.tok == lex.DotOp:
			e = p.userIndex(start, e, nil)
		case !p.got(lex.Dot):
			return e
		case p.tok == lex.LParen || p.tok == lex.LBracket:
			e = p.index(start, e)
		case p.tok == lex.LBrace:
			e = p.bigIndex(start, e)
		default:
			modules := p.qualifiers()
			if p.tok == lex.Upper && p.peek(1) == lex.DotOp {
				e = p.userIndex(start, e, append(modules, ast.Qualifier{Name: p.take()}))
				continue
			}
			field := ast.Path{Modules: modules, Name: p.name(lex.Lower, "a field name")}
			e = &ast.Field{Loc: p.since(start), Record: e, Field: field}
		}
	}
}

// bigIndex = "{" sequence "}". It calls the `get` of the Bigarray module that has as
// many dimensions as there are indices.
func (p *parser) bigIndex(start int, target ast.Expr) ast.Expr {
	defer p.leave(p.enter("an index"))
	opening := p.pos
	p.next()
	indices := []ast.Expr{p.sequence()}
	p.close(opening)
	if tuple, ok := indices[0].(*ast.Tuple); ok && tuple.Labels == nil {
		indices = tuple.Items
	}
	module := "Array" + strconv.Itoa(len(indices))
	if len(indices) > 3 {
		module, indices = "Genarray", []ast.Expr{&ast.Array{Loc: p.since(opening), Items: indices}}
	}
	name := func(text string) ast.Name { return ast.Name{Loc: p.spanAt(opening), Text: text} }
	get := ast.Path{Modules: []ast.Qualifier{{Name: name("Bigarray")}, {Name: name(module)}}, Name: name("get")}
	return apply(p.since(start), ast.Indexing, get, append([]ast.Expr{target}, indices...)...)
}

func (p *parser) index(start int, target ast.Expr) ast.Expr {
	defer p.leave(p.enter("an index"))
	opening := p.pos
	e := &ast.Index{String: p.tok == lex.LBracket, Target: target}
	p.next()
	e.Index = p.sequence()
	p.close(opening)
	e.Loc = p.since(start)
	return e
}

// userIndex = DotOp open expr { ";" expr } close
func (p *parser) userIndex(start int, target ast.Expr, modules []ast.Qualifier) ast.Expr {
	defer p.leave(p.enter("an index"))
	op := p.take()
	opening := p.pos
	if !indexBrackets[p.tok] {
		p.expected("`(`, `[` or `{`")
		return target
	}
	op.Text += p.take().Text
	indices := []ast.Expr{p.expr()}
	for p.got(lex.Semi) && p.atExpr() {
		indices = append(indices, p.expr())
	}
	index := indices[0]
	if len(indices) > 1 {
		index = &ast.Array{Loc: p.since(opening + 1), Items: indices}
		op.Text += ";.."
	}
	op.Text += closerOf[p.kindAt(opening)].String()
	p.close(opening)
	return apply(p.since(start), ast.Indexing, ast.Path{Modules: modules, Name: op}, target, index)
}

// atom parses an expression that needs no parentheses around it.
func (p *parser) atom() ast.Expr {
	start := p.pos
	switch {
	case p.atValueName():
		name := p.valueName()
		return &ast.Var{Loc: p.since(start), Path: simplePath(name)}
	case literals[p.tok]:
		return &ast.Literal{Loc: p.spanAt(start), Value: p.constant()}
	}
	if name, ok := p.builtinConstructor(); ok {
		return &ast.Construct{Loc: name.Loc, Path: simplePath(name)}
	}
	switch p.tok {
	case lex.Upper:
		return p.qualified()
	case lex.Backquote:
		tag := p.tag()
		return &ast.Variant{Loc: p.since(start), Tag: tag}
	case lex.Bang, lex.PrefixOp:
		p.descend()
		defer p.ascend()
		op := p.take()
		operand := p.atom()
		return apply(p.since(start), ast.Prefix, simplePath(op), operand)
	case lex.LParen:
		return p.parenthesised()
	case lex.Begin:
		return p.block()
	case lex.LBracket:
		items := p.elements("a list")
		return &ast.List{Loc: p.since(start), Items: items}
	case lex.LArray:
		items := p.elements("an array")
		return &ast.Array{Loc: p.since(start), Items: items}
	case lex.LBrace:
		return p.record()
	case lex.LExtension:
		return p.extensionNode()
	case lex.LOverride:
		return p.override()
	case lex.Object:
		return extended[ast.Expr](p, start, p.object())
	case lex.New:
		p.next()
		attrs, class := p.keywordAttributes(), p.path(lex.Lower, "a class name")
		return extended(p, start, p.attributed(&ast.New{Loc: p.since(start), Class: class}, attrs, p.since(start)))
	}
	p.expected(anExpression)
	return &ast.BadExpr{Loc: p.since(start)}
}

// builtinConstructor consumes true, false, (), [] or (::), if one is here.
func (p *parser) builtinConstructor() (name ast.Name, ok bool) {
	start, length := p.pos, 0
	switch {
	case p.tok == lex.True || p.tok == lex.False:
		return p.take(), true
	case p.tok == lex.LParen && p.peek(1) == lex.RParen:
		name.Text, length = "()", 2
	case p.tok == lex.LBracket && p.peek(1) == lex.RBracket:
		name.Text, length = "[]", 2
	case p.tok == lex.LParen && p.peek(1) == lex.ColonColon && p.peek(2) == lex.RParen:
		name.Text, length = "::", 3
	default:
		return name, false
	}
	p.seek(start + length)
	name.Loc = p.since(start)
	return name, true
}

// qualified = upperPath [ "." ( valueName | "(::)" | bracketed ) ]
func (p *parser) qualified() ast.Expr {
	start := p.pos
	path := p.upperPath()
	if !p.got(lex.Dot) {
		return &ast.Construct{Loc: p.since(start), Path: path}
	}
	if p.tok == lex.LParen && p.peek(1) == lex.ColonColon {
		if name, ok := p.builtinConstructor(); ok {
			return &ast.Construct{Loc: p.since(start), Path: ast.Path{Modules: asQualifiers(path), Name: name}}
		}
	}
	if !p.atValueName() && (indexBrackets[p.tok] || p.tok == lex.LArray || p.tok == lex.LOverride) {
		open := &ast.OpenItem{Loc: path.Span(), Module: &ast.PathModule{Loc: path.Span(), Path: path}}
		body := p.atom()
		return &ast.LetItem{Loc: p.since(start), Item: open, Body: body}
	}
	name := p.valueName()
	return &ast.Var{Loc: p.since(start), Path: ast.Path{Modules: asQualifiers(path), Name: name}}
}

// parenthesised = "(" ( sequence [ constraint ] | "module" module [ ":" packageType ] ) ")"
func (p *parser) parenthesised() ast.Expr {
	defer p.leave(p.enter("parentheses"))
	opening := p.pos
	p.next()
	var e ast.Expr
	if p.got(lex.Module) {
		attrs, module := p.keywordAttributes(), p.module()
		e = &ast.Pack{Loc: p.since(opening + 1), Module: module}
		p.attach(e, attrs)
		if p.got(lex.Colon) {
			t := p.packageType()
			e = &ast.Constraint{Loc: p.since(opening + 1), Expr: e, Type: t}
		}
		e = extended(p, opening+1, e)
	} else {
		e = p.constrained(opening+1, p.sequence())
	}
	p.close(opening)
	return enclosed(e, p.since(opening))
}

// block = "begin" [ sequence ] "end"
func (p *parser) block() ast.Expr {
	defer p.leave(p.enter("`begin ... end`"))
	opening := p.pos
	p.next()
	attrs := p.keywordAttributes()
	var e ast.Expr
	if p.got(lex.End) {
		e = &ast.Construct{Path: builtinPath("()", p.since(opening))}
	} else {
		e = p.sequence()
		p.close(opening)
	}
	return extended(p, opening, p.attributed(enclosed(e, p.since(opening)), attrs, p.since(opening)))
}

// enclosed widens the span of a node to take in the brackets around it.
func enclosed[N ast.Node](n N, at source.Span) N {
	switch tuple := ast.Node(n).(type) {
	case *ast.Tuple:
		tuple.Bare = false
	case *ast.TuplePattern:
		tuple.Bare = false
	}
	// Every node's first field is its Loc.
	*reflect.ValueOf(n).Elem().Field(0).Addr().Interface().(*source.Span) = at
	return n
}

// constraint = [ ":" type ] [ ":>" type ]
type constraint struct {
	typ, coercion ast.Type
}

func (p *parser) constraint() (c constraint) {
	if p.got(lex.Colon) {
		c.typ = p.typ()
	}
	if p.got(lex.ColonGreater) {
		c.coercion = p.typ()
	}
	return c
}

func (c constraint) around(e ast.Expr, at source.Span) ast.Expr {
	switch {
	case c.coercion != nil:
		return &ast.Coerce{Loc: at, Expr: e, From: c.typ, To: c.coercion}
	case c.typ != nil:
		return &ast.Constraint{Loc: at, Expr: e, Type: c.typ}
	}
	return e
}

// constrained parses any constraint that follows e, which began at start.
func (p *parser) constrained(start int, e ast.Expr) ast.Expr {
	c := p.constraint()
	return c.around(e, p.since(start))
}

// elements = open [ expr { ";" expr } [ ";" ] ] close
func (p *parser) elements(name string) []ast.Expr {
	defer p.leave(p.enter(name))
	opening, closer := p.pos, closerOf[p.tok]
	p.next()
	items := semicolons(p, closer, p.expr)
	p.close(opening)
	return items
}

// record = "{" [ simple "with" ] field { ";" field } [ ";" ] "}"
func (p *parser) record() ast.Expr {
	defer p.leave(p.enter(aRecord))
	p.descend()
	defer p.ascend()
	opening := p.pos
	p.next()
	r := &ast.Record{}
	if startsSimple[p.tok] && !p.atField() {
		r.Base = p.simple()
		p.want(lex.With)
	}
	if r.Fields = semicolons(p, lex.RBrace, p.fieldValue); r.Fields == nil {
		p.expected("a field name")
	}
	p.close(opening)
	r.Loc = p.since(opening)
	return r
}

// atField tells the first field of a record from the e of { e with ... }.
func (p *parser) atField() bool {
	n := 0
	for p.peek(n) == lex.Upper && p.peek(n+1) == lex.Dot {
		n += 2
	}
	return p.peek(n) == lex.Lower && !continuesBase[p.peek(n+1)]
}

var continuesBase = setOf(lex.With, lex.Dot, lex.DotOp, lex.HashOp, lex.Hash)

// field = path constraint [ "=" expr ]
func (p *parser) fieldValue() ast.FieldValue {
	field := p.path(lex.Lower, "a field name")
	c := p.constraint()
	var value ast.Expr = variable(simplePath(field.Name))
	if p.got(lex.Equal) {
		value = p.expr()
	}
	return ast.FieldValue{Field: field, Value: c.around(value, value.Span())}
}
