package parse

import (
	"pocaml/internal/ast"
	"pocaml/lex"
)

// polyType = [ typeVariables "." | "type" typeNames "." ] type
func (p *parser) polyType(mayBeAbstract bool) ast.Type {
	start := p.pos
	if !mayBeAbstract || !p.got(lex.Type) {
		return p.quantified(p.typ)
	}
	t := &ast.PolyType{Abstract: true, Vars: p.typeNames()}
	p.want(lex.Dot)
	t.Body = p.typ()
	t.Loc = p.since(start)
	return t
}

// quantified = [ typeVariables "." ] body
func (p *parser) quantified(body func() ast.Type) ast.Type {
	start := p.pos
	vars, t := p.typeVariables(), body()
	if vars == nil {
		return t
	}
	return &ast.PolyType{Loc: p.since(start), Vars: vars, Body: t}
}

// typeVariables reads 'a 'b . if that is here, with its dot.
func (p *parser) typeVariables() []ast.Name {
	n := 0
	for p.peek(n) == lex.Quote {
		n += 2
	}
	if n == 0 || p.peek(n) != lex.Dot {
		return nil
	}
	var vars []ast.Name
	for p.tok == lex.Quote {
		vars = append(vars, p.typeVariable())
	}
	p.want(lex.Dot)
	return vars
}

// type = aliasType { attribute }
func (p *parser) typ() ast.Type { return withAttributes(p, p.aliasType()) }

// aliasType = arrowType { "as" typeVariable }
func (p *parser) aliasType() ast.Type {
	start := p.pos
	t := p.arrowType()
	for links := 0; p.got(lex.As); p.lengthen(&links) {
		name := p.typeVariable()
		t = &ast.AliasType{Loc: p.since(start), Type: t, Name: name}
	}
	return t
}

// arrowType = tupleType | arrowLabel tupleType "->" arrowType
func (p *parser) arrowType() ast.Type {
	p.descend()
	defer p.ascend()
	start := p.pos
	label := p.arrowLabel()
	first := p.pos
	param := p.tupleType()
	if p.tok != lex.Arrow && label.Kind == ast.Positional {
		return param
	}
	// With no arrow after it, the label in x:a * b belongs to the first item.
	if t, ok := param.(*ast.TupleType); ok && p.tok != lex.Arrow && label.Kind == ast.Labelled &&
		t.Items[0].Span().Start == p.tokens[first].Start {
		t.Loc, t.Labels = p.since(start), padded(t.Labels, len(t.Items))
		t.Labels[0] = label.Name
		return t
	}
	p.want(lex.Arrow)
	result := p.arrowType()
	return &ast.ArrowType{Loc: p.since(start), Label: label, Param: param, Result: result}
}

// arrowLabel = [ [ "?" ] Lower ":" ]
func (p *parser) arrowLabel() (label ast.Label) {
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
	return label
}

// tupleType = appliedType { "*" [ Lower ":" ] appliedType }
func (p *parser) tupleType() ast.Type {
	start := p.pos
	first := p.appliedType()
	if p.tok != lex.Star {
		return first
	}
	t := &ast.TupleType{Items: []ast.Type{first}}
	for p.got(lex.Star) {
		if p.tok == lex.Lower && p.peek(1) == lex.Colon {
			t.Labels = append(padded(t.Labels, len(t.Items)), p.take())
			p.next()
		}
		t.Items = append(t.Items, p.appliedType())
	}
	if t.Labels != nil {
		t.Labels = padded(t.Labels, len(t.Items))
	}
	t.Loc = p.since(start)
	return t
}

// appliedType = simpleType { [ "#" ] typePath }
func (p *parser) appliedType() ast.Type {
	start := p.pos
	t := p.simpleType()
	// A name before a colon is the next field of a record that lacks its `;`.
	for links := 0; p.tok == lex.Lower && p.peek(1) != lex.Colon || p.atQualifier() || p.atHash(); p.lengthen(&links) {
		t = p.namedType(start, t)
	}
	return t
}

func (p *parser) namedType(start int, args ...ast.Type) ast.Type {
	isClass, path := p.got(lex.Hash), p.typePath()
	if isClass {
		return &ast.HashType{Loc: p.since(start), Path: path, Args: args}
	}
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
	case lex.Lower, lex.Upper, lex.Hash:
		if p.atOpenType() {
			return p.openType()
		}
		return p.namedType(start)
	case lex.LParen:
		return p.parenthesisedType()
	case lex.LBracket, lex.LAtLeast, lex.LAtMost:
		return p.variantType()
	case lex.Less:
		return p.objectType()
	case lex.LExtension:
		return p.extensionNode()
	}
	p.expected(aType)
	return &ast.BadType{Loc: p.since(start)}
}

var delimitsType = setOf(lex.LParen, lex.LBracket, lex.LAtLeast, lex.LAtMost, lex.Less, lex.LExtension)

func (p *parser) atOpenType() bool {
	n := 0
	for p.peek(n) == lex.Upper && p.peek(n+1) == lex.Dot {
		n += 2
	}
	return n > 0 && delimitsType[p.peek(n)]
}

// openType = upperPath "." ( parenthesisedType | variantType | objectType )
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
		attrs, t := p.keywordAttributes(), p.packageType()
		p.attach(t, attrs)
		items = []ast.Type{extended(p, opening+1, t)}
	} else {
		items = separated(p, lex.Comma, p.typ)
	}
	p.close(opening)
	if len(items) == 1 {
		return enclosed(items[0], p.since(opening))
	}
	if p.tok != lex.Lower && p.tok != lex.Upper && p.tok != lex.Hash {
		p.expected("a type name").Hintf("the type of a tuple is written with stars, as in `int * string`")
	}
	return p.namedType(opening, items...)
}

// packageType = moduleTypePath [ "with" "type" path "=" type { "and" "type" path "=" type } ]
func (p *parser) packageType() ast.Type {
	p.descend()
	defer p.ascend()
	start := p.pos
	if p.got(lex.LParen) {
		t := p.packageType()
		p.close(start)
		return withAttributes(p, enclosed(t, p.since(start)))
	}
	t := &ast.PackageType{Path: p.moduleTypePath()}
	if withAttributes(p, t); p.got(lex.With) {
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
			row.Args = separated(p, lex.Amp, p.aliasType)
		}
		row.Attrs = p.attributes(lex.LAttr)
	} else {
		row.Inherit = p.typ()
	}
	row.Loc = p.since(start)
	return row
}
