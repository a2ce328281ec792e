package parse

import (
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/lex"
)

// What messages call things, where a hint depends on it.
const (
	anExpression = "an expression"
	aPattern     = "a pattern"
	aType        = "a type"
	aRecord      = "a record"
	aRecordType  = "a record type"
	aModule      = "a module"
	aModuleType  = "a module type"
	aDefinition  = "a definition"
	aDeclaration = "a declaration"
)

var closerOf = [lex.KindCount]lex.Kind{
	lex.LParen: lex.RParen, lex.LBrace: lex.RBrace, lex.LArray: lex.RArray, lex.LBracket: lex.RBracket,
	lex.LAtMost: lex.RBracket, lex.LAtLeast: lex.RBracket, lex.LExtension: lex.RBracket,
	lex.LItemExtension: lex.RBracket, lex.LOverride: lex.ROverride,
	lex.LAttr: lex.RBracket, lex.LItemAttr: lex.RBracket, lex.LFloatingAttr: lex.RBracket,
	lex.Begin: lex.End, lex.Struct: lex.End, lex.Sig: lex.End, lex.Object: lex.End, lex.Do: lex.Done,
}

var closers = setOf(lex.RParen, lex.RBrace, lex.RArray, lex.RBracket, lex.ROverride, lex.End, lex.Done)

// expected reports that the current token is not what the grammar needs.
func (p *parser) expected(what string) *diag.Diagnostic {
	if d := p.otherCause(); d != nil {
		return d
	}
	return p.fail(p.withHint(p.mismatch(what), what))
}

// otherCause looks for a better account of being stuck than "expected". It also
// returns a diagnostic, which nobody will see, if the definition has already failed.
func (p *parser) otherCause() *diag.Diagnostic {
	switch {
	case p.failed:
		return new(diag.Diagnostic)
	case p.tok == lex.Quote && p.joined(p.pos) && strings.HasSuffix(p.spanAt(p.pos+1).Text(), "'"):
		return p.fail(lex.NotACharacter(p.here().To(p.spanAt(p.pos + 1))))
	case p.file.Kind != source.MLI && p.kindAt(p.opener) != lex.Sig && p.firstStray(p.pos) >= 0 &&
		(p.firstStray(p.pos) > p.item || p.tok == lex.Rec):
		return p.fail(diag.MissingLet(p.spanAt(p.firstStray(p.pos))))
	case p.atDefinition() || p.looksLikeDefinition(p.pos) || p.tok == lex.End && p.nesting > 0:
		return p.swallowedDefinition()
	}
	return nil
}

// mismatch words the plain form of a syntax error.
func (p *parser) mismatch(what string) *diag.Diagnostic {
	at, found := p.here(), p.describe(p.pos)
	over := p.pos > p.item && (p.tok == lex.EOF || p.looksLikeDefinition(p.pos))
	if over {
		at = p.spanAt(p.pos - 1).After()
		if p.tok != lex.EOF {
			found = "the next definition"
		}
	}
	justOpened := len(p.open) > 0 && p.open[len(p.open)-1].start == p.pos-1
	if p.pos > p.item && !justOpened && !strings.HasPrefix(what, "`") && p.kindAt(p.pos-1) > lex.OptLabel {
		what += " after " + p.describe(p.pos-1)
	}
	if len(p.open) == 0 {
		return diag.Errorf(at, "expected %s, but found %s", what, found)
	}
	within := p.open[len(p.open)-1]
	d := diag.Errorf(at, "expected %s in %s, but found %s", what, within.name, found)
	if start := p.spanAt(within.start); start.Line() != at.Line() && strings.HasPrefix(what, "`") {
		d.Notef(start, "it starts here")
	}
	return d
}

// describe names token i for a message.
func (p *parser) describe(i int) string {
	switch p.kindAt(i) {
	case lex.EOF:
		if p.phrase {
			return "the end of the input"
		}
		return "the end of the file"
	case lex.String:
		return "a string"
	case lex.Backquote:
		return "a backquote"
	}
	const longest = 40
	text := p.spanAt(i).Text()
	if len(text) > longest {
		text = text[:longest] + "..."
	}
	return "`" + text + "`"
}

// expectedName reports that the current token is not an identifier of a kind.
func (p *parser) expectedName(kind lex.Kind, what string) {
	found := p.tok
	d := p.expected(what)
	switch text := p.text(); {
	case kind == lex.Lower && found == lex.Upper:
		meant := strings.ToLower(text[:1]) + text[1:]
		d.Hintf("%s starts with a small letter: `%s`", what, meant).Replace(p.here(), meant)
	case kind == lex.Upper && found == lex.Lower && text[0] != '_':
		meant := strings.ToUpper(text[:1]) + text[1:]
		d.Hintf("%s starts with a capital letter: `%s`", what, meant).Replace(p.here(), meant)
	case d.Hint == "" && p.isMisusedKeyword(p.pos):
		hintReserved(d, text)
	}
}

// close consumes the partner of the bracket or keyword at index opening.
func (p *parser) close(opening int) {
	closer := closerOf[p.kindAt(opening)]
	if p.failed || p.got(closer) || p.otherCause() != nil {
		return
	}
	if p.closerAfter(opening) >= p.pos {
		p.expected("`" + closer.String() + "`")
		return
	}
	d := diag.Errorf(p.spanAt(opening), "this `%s` is never closed", p.kindAt(opening))
	if closers[p.tok] {
		d.Notef(p.here(), "expected `%s` before this `%s`", closer, p.tok)
	} else if last := p.spanAt(p.pos - 1); last.Line() != d.Span.Line() {
		d.Notef(last.After(), "expected `%s` by here", closer)
	}
	p.fail(d.Hintf("add the missing `%s`", closer))
}

// closerAfter returns the index of the token that balances the one at opening,
// or -1 if the definition ends first. Other kinds of bracket that were open
// already must outlast it: in [(1]; (2)] the `(` has no partner.
func (p *parser) closerAfter(opening int) int {
	closer := closerOf[p.kindAt(opening)]
	outer := 0
	for _, c := range p.open {
		if c.start < opening && closerOf[p.kindAt(c.start)] == closer {
			outer++
		}
	}
	depth, found := 0, -1
	for i, end := opening, p.nextDefinition(max(p.pos, opening+1)); i < end; i++ {
		if kind := p.kindAt(i); closerOf[kind] == closer {
			depth++
		} else if kind == closer {
			if depth--; depth == 0 && found < 0 {
				found = i
			}
			if depth == -outer {
				return found
			}
		}
	}
	return -1
}

// skipStrayEnding reports a `;` or an `in` that ends the line of a declaration, and
// goes on as if it were not there, so that what the item declares is not lost.
func (p *parser) skipStrayEnding(item ast.Item) {
	switch item.(type) {
	case *ast.TypeItem, *ast.ExceptionItem, *ast.ExtensionItem, *ast.OpenItem, *ast.ModuleItem, *ast.ModuleTypeItem,
		*ast.ValItem:
		if (p.tok == lex.Semi || p.tok == lex.In) && (p.kindAt(p.pos+1) == lex.EOF || startsItem[p.kindAt(p.pos+1)]) {
			p.diags.Add(diag.Errorf(p.here(), "expected the end of the definition, but found `%s`", p.tok)).
				Hintf("remove the `%s`", p.tok).Replace(p.here(), "")
			p.next()
		}
	}
}

// unexpectedAfterItem reports a token that can neither go on with an item nor
// start the next.
func (p *parser) unexpectedAfterItem(item ast.Item) {
	if p.otherCause() != nil {
		return
	}
	t := &p.tokens[p.pos]
	switch {
	case p.atExpr() && t.First && t.Indent <= p.tokens[p.item].Indent:
		p.expressionAmongDefinitions(p.pos)
	case p.tok == lex.Else:
		p.fail(p.withHint(diag.Errorf(p.here(), "this `else` has no `if` to belong to"), ""))
	case closers[p.tok]:
		d := diag.Errorf(p.here(), "this `%s` closes nothing", p.tok).Hintf("remove it, or add what it should close")
		p.hintMissingBegin(d, "")
		p.fail(d)
	default:
		d := diag.Errorf(p.here(), "expected the end of the definition, but found %s", p.describe(p.pos))
		if !p.hintTypeDefinition(d, item) {
			p.withHint(d, "")
		}
		p.fail(d)
	}
}
