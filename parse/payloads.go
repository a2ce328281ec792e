package parse

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/lex"
)

// This file reads attributes and extension nodes, and what they hold.

// attributes parses any attributes that open with a kind of bracket.
func (p *parser) attributes(opener lex.Kind) ast.Attributes {
	var attrs ast.Attributes
	for p.tok == opener {
		attrs = append(attrs, p.attribute())
	}
	return attrs
}

// keywordAttributes parses what may follow a keyword, as in let%ext[@inline]. It only
// skips the name of an extension, which extended looks up when the construct is complete.
func (p *parser) keywordAttributes() ast.Attributes {
	if p.got(lex.Percent) {
		p.dottedName("the name of an extension")
	}
	return p.attributes(lex.LAttr)
}

// dottedName = word { "." word }
func (p *parser) dottedName(what string) ast.Name {
	start := p.pos
	words := separated(p, lex.Dot, func() string {
		if p.tok.IsKeyword() {
			return p.take().Text
		}
		return p.identifier(what).Text
	})
	return ast.Name{Loc: p.since(start), Text: strings.TrimPrefix(strings.Join(words, "."), "ocaml.")}
}

// attribute = open dottedName payload "]"
func (p *parser) attribute() ast.Attribute {
	defer p.leave(p.enter("an attribute"))
	opening := p.pos
	p.next()
	attr := ast.Attribute{Name: p.dottedName("the name of an attribute").Text}
	if p.peek(1) == lex.RBracket && (p.tok == lex.String || p.tok == lex.Lower || p.tok == lex.Int) {
		attr.Payload = p.text()
	}
	attr.Content = p.lenientPayload()
	p.close(opening)
	attr.Loc = p.since(opening)
	return attr
}

// lenientPayload parses a payload or, failing that, skips any tokens whose brackets
// balance. OCaml is stricter, but programs that Pocaml has built must go on building.
func (p *parser) lenientPayload() ast.Payload {
	before := *p
	p.diags = nil
	payload := p.payload()
	if p.overflowed || p.tok == lex.RBracket && p.failures == before.failures && !p.diags.HasErrors() {
		p.diags = append(before.diags, p.diags...)
		return payload
	}
	*p = before
	for depth := 0; p.tok != lex.EOF && p.tok != lex.Bad && (depth > 0 || p.tok != lex.RBracket); p.next() {
		if closerOf[p.tok] == lex.RBracket {
			depth++
		} else if p.tok == lex.RBracket {
			depth--
		}
	}
	return ast.Payload{Kind: ast.MalformedPayload}
}

// payload = items | ":" ( items | type ) | "?" pattern [ "when" sequence ]
func (p *parser) payload() (payload ast.Payload) {
	p.descend()
	defer p.ascend()
	p.objects++ // a preprocessor may give x <- e a meaning
	switch {
	case p.got(lex.Question):
		payload.Kind, payload.Pattern = ast.PatternPayload, p.pattern()
		if p.got(lex.When) {
			payload.Guard = p.sequence()
		}
	case !p.got(lex.Colon):
		payload.Items = p.payloadItems(false)
	case startsItem[p.tok] || p.tok == lex.RBracket || p.tok == lex.SemiSemi:
		payload.Kind, payload.Items = ast.SignaturePayload, p.payloadItems(true)
	default:
		payload.Kind, payload.Type = ast.TypePayload, p.typ()
	}
	p.objects--
	return payload
}

// payloadItems is like items, but an error in one is the error of the definition around them.
func (p *parser) payloadItems(inSignature bool) []ast.Item {
	var items []ast.Item
	for mayBeExpr := true; p.tok != lex.RBracket && p.tok != lex.EOF; {
		switch {
		case p.got(lex.SemiSemi):
			mayBeExpr = true
		case !mayBeExpr && !startsItem[p.tok]:
			return items
		default:
			if item := p.oneItem(inSignature, mayBeExpr); item != nil {
				items = append(items, item)
			}
			mayBeExpr = false
		}
	}
	return items
}

// extensionNode = ( "[%" | "[%%" ) dottedName payload "]" | ( "{%" | "{%%" ) dottedName quotedString
func (p *parser) extensionNode() *ast.Extension {
	defer p.leave(p.enter("an extension node"))
	opening := p.pos
	e := &ast.Extension{}
	if p.file.Text[p.tokens[opening].Start] == '{' {
		e.Name = p.take()
		e.Name.Text = strings.TrimPrefix(e.Name.Text, "ocaml.")
		e.Content.Items = []ast.Item{evalItem(p.atom())}
	} else {
		p.next()
		e.Name, e.Content = p.dottedName("the name of an extension"), p.payload()
		p.close(opening)
	}
	e.Loc = p.since(opening)
	return e
}

// itemExtension = extensionNode { attribute }
func (p *parser) itemExtension() *ast.Extension {
	e := p.extensionNode()
	e.Attrs = p.attributes(lex.LItemAttr)
	return e
}

// secondKeywords may come between the first keyword of a construct and its %name.
var secondKeywords = setOf(lex.Module, lex.Open, lex.Exception, lex.Type, lex.Bang)

// extended returns n, which has been read from the keyword at index start, or the
// extension node around it if the keyword has a %name.
func extended[N ast.Node](p *parser, start int, n N) N {
	percent := start + 1
	for percent < p.pos && secondKeywords[p.kindAt(percent)] {
		percent++
	}
	if p.failed || percent >= p.pos || p.kindAt(percent) != lex.Percent {
		return n
	}
	end := p.pos
	p.seek(percent + 1)
	e := &ast.Extension{Name: p.dottedName("the name of an extension")}
	p.seek(end)
	e.Loc = p.since(start)
	switch inner := ast.Node(n).(type) {
	case ast.Expr:
		e.Content.Items = []ast.Item{evalItem(inner)}
	case ast.Pattern:
		e.Content = ast.Payload{Kind: ast.PatternPayload, Pattern: inner}
	case ast.Type:
		e.Content = ast.Payload{Kind: ast.TypePayload, Type: inner}
	case ast.Item:
		e.Content.Items = []ast.Item{inner}
	}
	return ast.Node(e).(N)
}

// attach gives attributes to a node.
func (p *parser) attach(n ast.Node, attrs ast.Attributes) {
	if attrs == nil {
		return
	}
	if own := ast.AttributesOf(n); own != nil {
		*own = append(*own, attrs...)
	} else {
		p.attached[n] = append(p.attached[n], attrs...)
	}
}

// withAttributes parses the attributes that follow n, and gives them to it.
func withAttributes[N ast.Node](p *parser, n N) N {
	p.attach(n, p.attributes(lex.LAttr))
	return n
}

// attributed gives attributes to e, and wraps it in those that govern warnings.
func (p *parser) attributed(e ast.Expr, attrs ast.Attributes, at source.Span) ast.Expr {
	isWarning := func(a ast.Attribute) bool { return a.Name == "warning" || a.Name == "warnerror" }
	if slices.ContainsFunc(attrs, isWarning) {
		return &ast.Attributed{Loc: at, Expr: e, Attrs: attrs}
	}
	p.attach(e, attrs)
	return e
}
