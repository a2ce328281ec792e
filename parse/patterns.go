package parse

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/lex"
)

var (
	startsSimplePattern = literals.with(lex.Lower, lex.Upper, lex.Underscore, lex.True, lex.False, lex.Backquote,
		lex.Hash, lex.LParen, lex.LBracket, lex.LArray, lex.LBrace, lex.Minus, lex.Plus, lex.LExtension)
	startsPattern = startsSimplePattern.with(lex.Lazy, lex.Exception)
)

// How tightly the operators of patterns bind.
const (
	aliasLevel = iota + 1
	orLevel
	tupleLevel
	consLevel
)

var patternLevels = [lex.KindCount]int{
	lex.As: aliasLevel, lex.Bar: orLevel, lex.Comma: tupleLevel, lex.ColonColon: consLevel, lex.LAttr: consLevel,
}

func varPattern(name ast.Name) *ast.VarPattern { return &ast.VarPattern{Loc: name.Loc, Name: name} }

func (p *parser) pattern() ast.Pattern { return p.patternAt(aliasLevel) }

// patternAt parses a pattern whose operators bind at least as tightly as loosest.
func (p *parser) patternAt(loosest int) ast.Pattern {
	start := p.pos
	var left ast.Pattern
	if startsLabel[p.tok] && loosest <= tupleLevel {
		left = p.tuplePattern(start, nil)
	} else {
		left = p.appliedPattern()
	}
	p.descend()
	defer p.ascend()
	for links := 0; patternLevels[p.tok] >= loosest; p.lengthen(&links) {
		switch p.tok {
		case lex.As:
			p.next()
			name := p.valueName()
			left = &ast.AliasPattern{Loc: p.since(start), Pattern: left, Name: name}
		case lex.Bar:
			alternatives := []ast.Pattern{left}
			for p.got(lex.Bar) {
				alternatives = append(alternatives, p.patternAt(orLevel+1))
			}
			left = &ast.OrPattern{Loc: p.since(start), Alternatives: alternatives}
		case lex.Comma:
			left = p.tuplePattern(start, left)
		case lex.ColonColon:
			op := simplePath(p.take())
			pair := &ast.TuplePattern{Items: []ast.Pattern{left, p.patternAt(consLevel)}}
			pair.Loc = p.since(start)
			left = &ast.ConstructPattern{Loc: pair.Loc, Path: op, Arg: pair}
		default:
			withAttributes(p, left)
		}
	}
	return left
}

// tuplePattern = item { "," item } "," ( item | ".." ), where an item is a pattern or a
// labelled parameter. The first is given if it has been read.
func (p *parser) tuplePattern(start int, first ast.Pattern) ast.Pattern {
	p.descend()
	defer p.ascend()
	t := &ast.TuplePattern{Bare: true}
	if first != nil {
		t.Items = append(t.Items, first)
	}
	for t.Items == nil || !t.Open && p.got(lex.Comma) {
		switch {
		case startsLabel[p.tok]:
			param := p.param()
			t.Labels = append(padded(t.Labels, len(t.Items)), param.Label.Name)
			t.Items = append(t.Items, param.Pattern)
		case p.got(lex.DotDot):
			t.Open = true
		default:
			t.Items = append(t.Items, p.patternAt(tupleLevel+1))
		}
	}
	if len(t.Items) == 1 && !t.Open {
		p.labelOutOfPlace(start)
	}
	if t.Labels != nil {
		t.Labels = padded(t.Labels, len(t.Items))
	}
	t.Loc = p.since(start)
	return t
}

// atEffect reports whether `effect` is a keyword here. It is an ordinary name unless a
// pattern follows it, which no other pattern allows.
func (p *parser) atEffect() bool {
	return p.tok == lex.Lower && p.here().Text() == "effect" && startsPattern[p.peek(1)]
}

// appliedPattern = [ constructor [ "(" "type" typeNames ")" ] | tag | "exception" ] appliedPattern
//
//	| [ "lazy" ] simplePattern | "effect" appliedPattern "," simplePattern
func (p *parser) appliedPattern() ast.Pattern {
	p.descend()
	defer p.ascend()
	start := p.pos
	switch {
	case p.got(lex.Exception):
		attrs, inner := p.keywordAttributes(), p.appliedPattern()
		p.attach(inner, attrs)
		return extended[ast.Pattern](p, start, &ast.ExceptionPattern{Loc: p.since(start), Pattern: inner})
	case p.got(lex.Lazy):
		attrs, inner := p.keywordAttributes(), p.simplePattern()
		p.attach(inner, attrs)
		return extended[ast.Pattern](p, start, &ast.LazyPattern{Loc: p.since(start), Pattern: inner})
	case p.atEffect():
		p.next()
		effect := p.appliedPattern()
		if !p.got(lex.Comma) {
			p.expected("`,`").Hintf("an effect's pattern also names the continuation: `effect E, k -> ...`")
		}
		continuation := p.simplePattern()
		return &ast.EffectPattern{Loc: p.since(start), Effect: effect, Continuation: continuation}
	}
	takesOne := p.tok == lex.Upper || p.tok == lex.Backquote || p.tok == lex.LParen && p.peek(1) == lex.ColonColon
	head := p.simplePattern()
	if !takesOne || !startsPattern[p.tok] {
		return head
	}
	switch c := head.(type) {
	case *ast.ConstructPattern:
		if opening := p.pos; p.tok == lex.LParen && p.peek(1) == lex.Type {
			p.seek(opening + 2)
			c.Existentials = p.typeNames()
			p.close(opening)
		}
		c.Arg = p.appliedPattern()
		c.Loc = p.since(start)
	case *ast.VariantPattern:
		c.Arg = p.appliedPattern()
		c.Loc = p.since(start)
	}
	return head
}

// simplePattern parses a pattern that needs no parentheses around it.
func (p *parser) simplePattern() ast.Pattern {
	start := p.pos
	switch {
	case p.atValueName():
		name := p.valueName()
		return &ast.VarPattern{Loc: p.since(start), Name: name}
	case literals[p.tok], (p.tok == lex.Minus || p.tok == lex.Plus) && (p.peek(1) == lex.Int || p.peek(1) == lex.Float):
		return p.literalPattern()
	}
	if name, ok := p.builtinConstructor(); ok {
		return &ast.ConstructPattern{Loc: name.Loc, Path: simplePath(name)}
	}
	switch p.tok {
	case lex.Underscore:
		return &ast.AnyPattern{Loc: p.take().Loc}
	case lex.Upper:
		return p.qualifiedPattern()
	case lex.Backquote:
		tag := p.tag()
		return &ast.VariantPattern{Loc: p.since(start), Tag: tag}
	case lex.Hash:
		p.next()
		path := p.typePath()
		return &ast.TagsPattern{Loc: p.since(start), Type: path}
	case lex.LParen:
		return p.parenthesisedPattern()
	case lex.LBracket:
		items := p.elementPatterns("a list pattern")
		return &ast.ListPattern{Loc: p.since(start), Items: items}
	case lex.LArray:
		items := p.elementPatterns("an array pattern")
		return &ast.ArrayPattern{Loc: p.since(start), Items: items}
	case lex.LBrace:
		return p.recordPattern()
	case lex.LExtension:
		return p.extensionNode()
	}
	p.expected(aPattern)
	return &ast.BadPattern{Loc: p.since(start)}
}

// literalPattern = [ "-" | "+" ] literal | Char ".." Char
func (p *parser) literalPattern() ast.Pattern {
	start, sign := p.pos, p.tok
	if !literals[sign] {
		p.next()
	}
	value := p.constant()
	if !literals[sign] {
		value, _ = signed(sign, value)
	}
	// The first dot of 1..9 has gone into a float.
	if p.tok != lex.DotDot && (p.tok != lex.Dot || value.Kind != ast.Float) {
		return &ast.LiteralPattern{Loc: p.since(start), Value: value}
	}
	if value.Kind != ast.Char || p.peek(1) != lex.Char {
		p.fail(diag.Errorf(p.here(), "only characters can form a range")).
			Hintf("test other values with a guard, as in `n when 1 <= n && n <= 9`")
		return &ast.BadPattern{Loc: p.since(start)}
	}
	p.next()
	a, b := byte(value.Int), byte(p.constant().Int)
	return &ast.RangePattern{Loc: p.since(start), Low: min(a, b), High: max(a, b)}
}

// qualifiedPattern = upperPath [ "." bracketed ]
func (p *parser) qualifiedPattern() ast.Pattern {
	start := p.pos
	path := p.upperPath()
	if !p.got(lex.Dot) {
		return &ast.ConstructPattern{Loc: p.since(start), Path: path}
	}
	if p.tok == lex.LParen && p.peek(1) == lex.ColonColon {
		name := p.constructorName()
		return &ast.ConstructPattern{Loc: p.since(start), Path: ast.Path{Modules: asQualifiers(path), Name: name}}
	}
	if !indexBrackets[p.tok] && p.tok != lex.LArray {
		if d := p.expected("a constructor"); p.kindAt(p.pos) == lex.Lower {
			d.Hintf("a pattern cannot name a value; compare in a guard, as in `x when x = %s.%s`", path, p.text())
		}
	}
	inner := p.simplePattern()
	return &ast.OpenPattern{Loc: p.since(start), Module: path, Pattern: inner}
}

// parenthesisedPattern = "(" ( pattern [ ":" type ] | "module" moduleBinder [ ":" packageType ] ) ")"
func (p *parser) parenthesisedPattern() ast.Pattern {
	defer p.leave(p.enter(aPattern))
	opening := p.pos
	p.next()
	var inner ast.Pattern
	if p.got(lex.Module) {
		attrs, name := p.keywordAttributes(), p.moduleBinder()
		inner = &ast.UnpackPattern{Loc: p.since(opening + 1), Name: name}
		p.attach(inner, attrs)
		if p.got(lex.Colon) {
			t := p.packageType()
			inner = &ast.ConstraintPattern{Loc: p.since(opening + 1), Pattern: inner, Type: t}
		}
		inner = extended(p, opening+1, inner)
	} else {
		inner = p.constrainedPattern(opening+1, p.pattern())
	}
	p.close(opening)
	return enclosed(inner, p.since(opening))
}

// constrainedPattern parses any ":" type after a pattern that began at start.
func (p *parser) constrainedPattern(start int, inner ast.Pattern) ast.Pattern {
	if !p.got(lex.Colon) {
		return inner
	}
	t := p.typ()
	return &ast.ConstraintPattern{Loc: p.since(start), Pattern: inner, Type: t}
}

func (p *parser) elementPatterns(name string) []ast.Pattern {
	defer p.leave(p.enter(name))
	opening, closer := p.pos, closerOf[p.tok]
	p.next()
	items := semicolons(p, closer, p.pattern)
	p.close(opening)
	return items
}

// recordPattern = "{" fieldPattern { ";" fieldPattern } [ ";" "_" ] [ ";" ] "}"
func (p *parser) recordPattern() ast.Pattern {
	defer p.leave(p.enter("a record pattern"))
	opening := p.pos
	p.next()
	r := &ast.RecordPattern{Fields: []ast.FieldPattern{p.fieldPattern()}}
	for p.got(lex.Semi) && p.tok != lex.RBrace && !r.Open {
		if r.Open = p.got(lex.Underscore); !r.Open {
			r.Fields = append(r.Fields, p.fieldPattern())
		}
	}
	p.close(opening)
	r.Loc = p.since(opening)
	return r
}

// fieldPattern = path [ ":" type ] [ "=" pattern ]
func (p *parser) fieldPattern() ast.FieldPattern {
	field := p.path(lex.Lower, "a field name")
	var t ast.Type
	if p.got(lex.Colon) {
		t = p.typ()
	}
	var inner ast.Pattern = varPattern(field.Name)
	if p.got(lex.Equal) {
		inner = p.pattern()
	}
	if t != nil {
		inner = &ast.ConstraintPattern{Loc: inner.Span(), Pattern: inner, Type: t}
	}
	return ast.FieldPattern{Field: field, Pattern: inner}
}
