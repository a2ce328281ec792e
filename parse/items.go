package parse

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/lex"
)

// startsItem holds the tokens that can begin a definition or a declaration.
var startsItem = setOf(lex.Let, lex.Type, lex.Exception, lex.Module, lex.Open, lex.Include, lex.External,
	lex.Val, lex.Class, lex.LFloatingAttr, lex.LItemExtension)

// nestedItems = ( "struct" | "sig" ) items "end", for the node that will hold them.
func (p *parser) nestedItems(holder ast.Node, inSignature bool) []ast.Item {
	opening, outerItem, outerOpen, outerOpener, failures := p.pos, p.item, p.open, p.opener, p.failures
	p.next()
	p.attach(holder, p.attributes(lex.LAttr))
	p.nesting++
	p.opener = opening
	p.open = p.open[len(p.open):] // a message need not look past the definition
	items := p.items(inSignature)
	p.nesting--
	p.item, p.open = outerItem, outerOpen
	defer func() { p.opener = outerOpener }()
	if p.atMissingEnd() {
		p.reportMissingEnd()
		return items
	}
	// After an error inside, a missing `end` has probably just been skipped.
	if p.tok == lex.End || p.failures == failures {
		p.close(opening)
	}
	return items
}

// items = [ sequence ] { item | ";;" [ sequence ] }
func (p *parser) items(inSignature bool) []ast.Item {
	var items []ast.Item
	mayBeExpr := true
	for !p.atEndOfItems() {
		if p.got(lex.SemiSemi) {
			mayBeExpr = true
			continue
		}
		start := p.pos
		p.item = start
		item := p.oneItem(inSignature, mayBeExpr)
		_, isDirective := item.(*ast.DirectiveItem)
		p.skipStrayEnding(item)
		if !p.atEndOfItems() && !startsItem[p.tok] && p.tok != lex.SemiSemi && !p.atDirective() {
			p.unexpectedAfterItem(item)
		}
		p.noteStray(item)
		item = p.withinDepth(start, item)
		mayBeExpr = p.failed || isDirective
		if p.failed {
			item = p.recoverItem(start, item)
		}
		items = append(items, item)
	}
	return items
}

func (p *parser) atEndOfItems() bool {
	return p.tok == lex.EOF || p.nesting > 0 && (p.tok == lex.End || p.atMissingEnd())
}

// oneItem parses an item, and returns nil if it cannot even tell its kind.
func (p *parser) oneItem(inSignature, mayBeExpr bool) ast.Item {
	start := p.pos
	if !inSignature {
		item := p.definition(mayBeExpr)
		if _, isExpr := item.(*ast.EvalItem); isExpr {
			p.attach(item, p.attributes(lex.LItemAttr))
			return item
		}
		return extended(p, start, item)
	}
	item := extended(p, start, p.declaration())
	if e, ok := item.(*ast.Extension); ok && p.kindAt(start) != lex.LItemExtension {
		e.Content.Kind = ast.SignaturePayload
	}
	return item
}

// definition parses an item of a structure.
func (p *parser) definition(mayBeExpr bool) ast.Item {
	switch {
	case p.tok == lex.Let && p.peek(1) != lex.Module && p.peek(1) != lex.Open && p.peek(1) != lex.Exception:
		return p.valueItem(mayBeExpr)
	case p.atExpr():
		if !mayBeExpr {
			p.expressionAmongDefinitions(p.pos)
		}
		return evalItem(p.sequence())
	case p.tok == lex.Module && p.peek(1) != lex.Type:
		return p.moduleItems()
	case p.atDirective():
		return p.directive()
	}
	return p.commonItem(false)
}

// declaration parses an item of a signature.
func (p *parser) declaration() ast.Item {
	switch {
	case p.tok == lex.Val:
		return p.valItem()
	case p.tok == lex.Module && p.peek(1) != lex.Type:
		return p.moduleDecls()
	}
	return p.commonItem(true)
}

// commonItem parses an item that structures and signatures both have.
func (p *parser) commonItem(inSignature bool) ast.Item {
	switch p.tok {
	case lex.Type:
		return p.typeItem(inSignature)
	case lex.Exception:
		return p.exceptionItem()
	case lex.External:
		return p.externalItem()
	case lex.Module:
		return p.moduleTypeItem(inSignature)
	case lex.Open:
		return p.openItem(inSignature)
	case lex.Include:
		return p.includeItem(inSignature)
	case lex.LFloatingAttr:
		return p.attributeItem()
	case lex.LItemExtension:
		return p.itemExtension()
	case lex.Class:
		return p.classItem(inSignature)
	}
	if inSignature {
		p.expected(aDeclaration)
	} else {
		p.expected(aDefinition)
	}
	return nil
}

func (p *parser) attributeItem() *ast.AttributeItem {
	attr := p.attribute()
	return &ast.AttributeItem{Loc: attr.Loc, Attr: attr}
}

func evalItem(e ast.Expr) ast.Item { return &ast.EvalItem{Loc: e.Span(), Expr: e} }

// valueItem = bindings, unless an "in" shows that they begin an expression.
func (p *parser) valueItem(mayBeExpr bool) ast.Item {
	defer p.leave(p.enter(aDefinition))
	start := p.pos
	rec, bindings := p.bindings(true)
	item := &ast.ValueItem{Loc: p.since(start), Rec: rec, Bindings: bindings}
	if p.tok != lex.In {
		return item
	}
	if !mayBeExpr {
		p.expressionAmongDefinitions(start)
		return item
	}
	return evalItem(extended(p, start, p.letBody(start, rec, bindings)))
}

// finishItem adds an item's closing attributes to attrs, and returns its span and documentation.
func (p *parser) finishItem(start int, attrs *ast.Attributes) (source.Span, string) {
	*attrs = append(*attrs, p.attributes(lex.LItemAttr)...)
	return p.since(start), p.doc(start)
}

// valueDescription = ( "val" | "external" ) valueName ":" polyType
func (p *parser) valueDescription() (ast.Name, ast.Type, ast.Attributes) {
	p.next()
	attrs := p.keywordAttributes()
	name := p.valueName()
	p.want(lex.Colon)
	return name, p.polyType(false), attrs
}

func (p *parser) valItem() ast.Item {
	defer p.leave(p.enter("a `val`"))
	start := p.pos
	item := &ast.ValItem{}
	item.Name, item.Type, item.Attrs = p.valueDescription()
	item.Loc, item.Doc = p.finishItem(start, &item.Attrs)
	return item
}

// externalItem = valueDescription "=" String { String }
func (p *parser) externalItem() ast.Item {
	defer p.leave(p.enter("an `external`"))
	start := p.pos
	item := &ast.ExternalItem{}
	item.Name, item.Type, item.Attrs = p.valueDescription()
	p.want(lex.Equal)
	item.Primitive = p.name(lex.String, "the name of a primitive").Text
	for p.tok == lex.String {
		item.More = append(item.More, p.take().Text)
	}
	item.Loc, item.Doc = p.finishItem(start, &item.Attrs)
	return item
}

func (p *parser) atDirective() bool {
	return p.tok == lex.Hash && p.nesting == 0 && p.peek(1) == lex.Lower && p.joined(p.pos)
}

// directive = "#" Lower [ String | Int | "true" | "false" | qualifiers name ]
func (p *parser) directive() ast.Item {
	start := p.pos
	p.next()
	d := &ast.DirectiveItem{Name: p.take()}
	switch name := d.Name.Text; {
	case name == "use" || name == "mod_use" || name == "load" || name == "directory":
		d.Arg = p.name(lex.String, "a file name in double quotes")
	case name == "require":
		d.Arg = p.name(lex.String, "a package's name in double quotes")
	case name == "thread":
	case !p.phrase:
		p.fail(diag.Errorf(p.since(start), "`#%s` is not supported in a file", name)).
			Hintf("a file may have `#use`, `#mod_use`, `#require`, `#load` and `#directory`")
	case literals[p.tok] || p.tok == lex.True || p.tok == lex.False:
		d.Arg = p.take()
	case p.tok == lex.Upper || p.atValueName():
		path := ast.Path{Modules: p.qualifiers()}
		if p.tok == lex.Upper {
			path.Name = p.take()
		} else {
			path.Name = p.valueName()
		}
		d.Arg = ast.Name{Loc: path.Span(), Text: path.String()}
	}
	d.Loc = p.since(start)
	return d
}
