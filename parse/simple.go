package parse

import (
	"reflect"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/lex"
)

var indexBrackets = setOf(lex.LParen, lex.LBracket, lex.LBrace)

// simple = selection { HashOp selection }
func (p *parser) simple() ast.Expr {
	start := p.pos
	e := p.selection()
	for p.tok == lex.HashOp {
		op := p.take()
		right := p.selection()
		e = apply(p.since(start), ast.Infix, simplePath(op), e, right)
	}
	if p.tok == lex.Hash && !p.tokens[p.pos].First && p.peek(1) == lex.Lower && p.tokens[p.pos].End == p.tokens[p.pos+1].Start {
		p.unsupported(p.here(), objects)
	}
	return e
}

// selection = atom { "." field | "." "(" sequence ")" | "." "[" sequence "]" | userIndex }
func (p *parser) selection() ast.Expr {
	start := p.pos
	e := p.atom()
	for {
		switch {
		case p.tok == lex.DotOp:
			e = p.userIndex(start, e, nil)
		case !p.got(lex.Dot):
			return e
		case p.tok == lex.LParen || p.tok == lex.LBracket:
			e = p.index(start, e)
		case p.tok == lex.LBrace:
			p.unsupported(p.here(), "`Bigarray` and its `a.{i}`").Hintf("an array is indexed as `a.(i)`")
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
	if !p.atValueName() && (indexBrackets[p.tok] || p.tok == lex.LArray) {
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
		p.keywordAttributes()
		module := p.module()
		e = &ast.Pack{Loc: p.since(opening + 1), Module: module}
		if p.got(lex.Colon) {
			e = &ast.Constraint{Expr: e, Type: p.packageType()}
		}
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
	if p.got(lex.End) {
		return &ast.Construct{Loc: p.since(opening), Path: builtinPath("()", p.since(opening))}
	}
	e := p.sequence()
	p.close(opening)
	return attributed(enclosed(e, p.since(opening)), attrs, p.since(opening))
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
	if p.tok == lex.Less {
		p.unsupported(p.spanAt(opening), objects)
	}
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
	after := p.peek(n + 1)
	return p.peek(n) == lex.Lower && after != lex.With && after != lex.Dot && after != lex.DotOp && after != lex.HashOp
}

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
