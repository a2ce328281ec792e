package parse

import (
	"pocaml/internal/ast"
	"pocaml/lex"
)

// polyType = [ typeVariable { typeVariable } "." | "type" typeNames "." ] type
func (p *parser) polyType(mayBeAbstract bool) ast.Type {
	start := p.pos
	t := &ast.PolyType{}
	n := 0
	for p.peek(n) == lex.Quote {
		n += 2
	}
	switch {
	case mayBeAbstract && p.got(lex.Type):
		t.Abstract, t.Vars = true, p.typeNames()
	case n > 0 && p.peek(n) == lex.Dot:
		for p.tok == lex.Quote {
			t.Vars = append(t.Vars, p.typeVariable())
		}
	default:
		return p.typ()
	}
	p.want(lex.Dot)
	t.Body = p.typ()
	t.Loc = p.since(start)
	return t
}

// type = aliasType { attribute }
func (p *parser) typ() ast.Type {
	t := p.aliasType()
	p.attributes(lex.LAttr)
	return t
}

// aliasType = arrowType { "as" typeVariable }
func (p *parser) aliasType() ast.Type {
	start := p.pos
	t := p.arrowType()
	for p.got(lex.As) {
		name := p.typeVariable()
		t = &ast.AliasType{Loc: p.since(start), Type: t, Name: name}
	}
	return t
}

// arrowType = tupleType | [ [ "?" ] Lower ":" ] tupleType "->" arrowType
func (p *parser) arrowType() ast.Type {
	p.descend()
	defer p.ascend()
	start := p.pos
	var label ast.Label
	switch {
	case p.tok == lex.OptLabel:
		label = p.label()
	case p.got(lex.Question):
		label = ast.Label{Kind: ast.Optional, Name: p.name(lex.Lower, "a label")}
		p.want(lex.Colon)
	case p.tok == lex.Lower && p.peek(1) == lex.Colon:
		label = ast.Label{Kind: ast.Labelled, Name: p.take()}
		p.next()
	}
	param := p.tupleType()
	if p.tok != lex.Arrow && label.Kind == ast.Positional {
		return param
	}
	p.want(lex.Arrow)
	result := p.arrowType()
	return &ast.ArrowType{Loc: p.since(start), Label: label, Param: param, Result: result}
}

// tupleType = appliedType { "*" appliedType }
func (p *parser) tupleType() ast.Type {
	start := p.pos
	items := separated(p, lex.Star, p.appliedType)
	if len(items) == 1 {
		return items[0]
	}
	return &ast.TupleType{Loc: p.since(start), Items: items}
}

// appliedType = simpleType { typePath }
func (p *parser) appliedType() ast.Type {
	start := p.pos
	t := p.simpleType()
	// A name before a colon is the next field of a record that lacks its `;`.
	for p.tok == lex.Lower && p.peek(1) != lex.Colon || p.tok == lex.Upper && (p.peek(1) == lex.Dot || p.atFunctorInPath()) {
		t = p.namedType(start, t)
	}
	if p.tok == lex.Hash && !p.tokens[p.pos].First && p.tokens[p.pos].End == p.tokens[p.pos+1].Start && (p.peek(1) == lex.Lower || p.peek(1) == lex.Upper) {
		p.unsupported(p.here(), objects)
	}
	return t
}

func (p *parser) namedType(start int, args ...ast.Type) ast.Type {
	path := p.typePath()
	return &ast.NamedType{Loc: p.since(start), Path: path, Args: args}
}

func (p *parser) simpleType() ast.Type {
	start := p.pos
	switch p.tok {
	case lex.Quote:
		name := p.typeVariable()
		return &ast.VarType{Loc: name.Loc, Name: name}
	case lex.Underscore:
		return &ast.AnyType{Loc: p.take().Loc}
	case lex.Lower, lex.Upper:
		if p.atOpenType() {
			return p.openType()
		}
		return p.namedType(start)
	case lex.LParen:
		return p.parenthesisedType()
	case lex.LBracket, lex.LAtLeast, lex.LAtMost:
		return p.variantType()
	case lex.Less, lex.Hash:
		p.unsupported(p.here(), objects)
	}
	p.expected(aType)
	return &ast.BadType{Loc: p.since(start)}
}

var delimitsType = setOf(lex.LParen, lex.LBracket, lex.LAtLeast, lex.LAtMost)

func (p *parser) atOpenType() bool {
	n := 0
	for p.peek(n) == lex.Upper && p.peek(n+1) == lex.Dot {
		n += 2
	}
	return n > 0 && delimitsType[p.peek(n)]
}

// openType = upperPath "." ( parenthesisedType | variantType )
func (p *parser) openType() ast.Type {
	start := p.pos
	t := &ast.OpenType{Module: p.upperPath()}
	p.next()
	t.Type = p.simpleType()
	t.Loc = p.since(start)
	return t
}

// parenthesisedType = "(" type ")" | "(" type { "," type } ")" typePath | "(" "module" packageType ")"
func (p *parser) parenthesisedType() ast.Type {
	defer p.leave(p.enter(aType))
	opening := p.pos
	p.next()
	if p.isPML() && p.got(lex.RParen) {
		return &ast.NamedType{Loc: p.since(opening), Path: builtinPath("unit", p.since(opening))}
	}
	var items []ast.Type
	if p.got(lex.Module) {
		items = []ast.Type{p.packageType()}
	} else {
		items = separated(p, lex.Comma, p.typ)
	}
	p.close(opening)
	if len(items) == 1 {
		return enclosed(items[0], p.since(opening))
	}
	if p.tok != lex.Lower && p.tok != lex.Upper {
		p.expected("a type name").Hintf("the type of a tuple is written with stars, as in `int * string`")
	}
	return p.namedType(opening, items...)
}

// packageType = moduleTypePath [ "with" "type" path "=" type { "and" "type" path "=" type } ]
func (p *parser) packageType() ast.Type {
	start := p.pos
	t := &ast.PackageType{Path: p.moduleTypePath()}
	if p.got(lex.With) {
		t.Constraints = separated(p, lex.And, func() ast.PackageConstraint {
			p.want(lex.Type)
			path := p.path(lex.Lower, "a type name")
			p.want(lex.Equal)
			return ast.PackageConstraint{Path: path, Type: p.typ()}
		})
	}
	t.Loc = p.since(start)
	return t
}

// variantType = ( "[" | "[>" | "[<" ) [ "|" ] row { "|" row } [ ">" tag { tag } ] "]" | "[>" "]"
func (p *parser) variantType() ast.Type {
	defer p.leave(p.enter("a polymorphic variant type"))
	opening := p.pos
	t := &ast.VariantType{}
	switch p.tok {
	case lex.LAtLeast:
		t.Bound = ast.AtLeast
	case lex.LAtMost:
		t.Bound = ast.AtMost
	}
	p.next()
	if t.Bound != ast.AtLeast || p.tok != lex.RBracket {
		p.got(lex.Bar)
		t.Rows = separated(p, lex.Bar, p.row)
	}
	if t.Bound == ast.Exactly && len(t.Rows) == 1 && t.Rows[0].Inherit != nil && p.kindAt(opening+1) != lex.Bar {
		p.expected("`|`").Hintf("the type of a list is written `%s list`", t.Rows[0].Loc.Text())
	}
	if t.Bound == ast.AtMost && p.got(lex.Greater) {
		for t.Required == nil || p.tok == lex.Backquote {
			t.Required = append(t.Required, p.tag())
		}
	}
	p.close(opening)
	t.Loc = p.since(opening)
	return t
}

// row = tag [ "of" [ "&" ] type { "&" type } ] | type
func (p *parser) row() *ast.Row {
	start := p.pos
	row := &ast.Row{}
	if p.tok == lex.Backquote {
		row.Tag, row.Constant = p.tag(), true
		if p.got(lex.Of) {
			row.Constant = p.got(lex.Amp)
			row.Args = separated(p, lex.Amp, p.typ)
		}
		p.attributes(lex.LAttr)
	} else {
		row.Inherit = p.typ()
	}
	row.Loc = p.since(start)
	return row
}
