package parse

import (
	"strings"
	"unicode/utf8"

	"pocaml/internal/diag"
	"pocaml/lex"
)

// This file finds mistakes that the grammar notices late, or never, by comparing
// what the program says with how it is indented.

// missingIn explains why the innermost open `let` has no `in`.
func (p *parser) missingIn() {
	if p.otherCause() != nil {
		return
	}
	let := p.open[len(p.open)-1].start
	over := p.atDefinition() || p.looksLikeDefinition(p.pos) || p.tok == lex.End && p.nesting > 0
	if !over && !closers[p.tok] && p.tok != lex.Let && p.tok != lex.Bar && p.firstOutdented(let) == p.pos &&
		!p.tokens[p.pos].First {
		p.expected("`in`")
		return
	}
	// An inner `let` that lacks its `in` takes that of the `let` around it.
	for i := let + 1; i < p.pos; i++ {
		if p.kindAt(i) == lex.Let && p.tokens[i].First && p.lacksIn(i) {
			let = i
			break
		}
	}
	d := diag.Errorf(p.spanAt(let), "this `%s` has no `in`", p.tokens[let].Text)
	body := p.firstOutdented(let)
	last := p.spanAt(body - 1)
	switch semicolon := p.firstSemicolon(let); {
	case body == p.pos && semicolon >= 0:
		d.Notef(p.spanAt(semicolon), "its value seems to end here").Hintf("write `in` in place of this `;`").
			Replace(p.spanAt(semicolon), " in")
	case body == p.pos && (over || !p.atExpr()):
		d.Hintf("a `let` inside an expression goes on with `in` and the code that uses the name")
	case p.kindAt(body-1) == lex.Semi:
		d.Notef(last, "its value seems to end here").Hintf("write `in` in place of this `;`").Replace(last, " in")
	default:
		d.Notef(last.After(), "its value seems to end here").Hintf("add `in` at the end of line %d", last.Line()).
			Replace(last.After(), " in")
	}
	p.fail(d)
}

// firstSemicolon returns the index of a `;` outside brackets that has more after it,
// on the line of the `let` at an index, or -1.
func (p *parser) firstSemicolon(let int) int {
	depth := 0
	for i := let + 1; i < p.pos-1 && !p.tokens[i].First; i++ {
		switch kind := p.kindAt(i); {
		case closerOf[kind] != lex.EOF:
			depth++
		case closers[kind]:
			depth--
		case kind == lex.Semi && depth == 0:
			return i
		}
	}
	return -1
}

// firstOutdented returns the first token read so far that starts a line no
// further right than the `let` at index let, and so looks like its body.
// If there is none it returns the current token.
func (p *parser) firstOutdented(let int) int {
	column := p.column(let)
	for i := let + 1; i < p.pos; i++ {
		t := &p.tokens[i]
		limit := column
		if !p.tokens[let].First && t.Indent < column {
			limit = p.tokens[let].Indent // the value may hang to the left of a `let` in mid-line
		}
		if t.First && t.Indent <= limit && (startsExpr[t.Kind] || t.Kind == lex.In) &&
			(!continuesExpr[p.kindAt(i-1)] || p.kindAt(i-1) == lex.Semi) {
			return i
		}
	}
	return p.pos
}

// lacksIn reports whether the `let` at an index reaches what looks like its body
// without passing an `in` of its own.
func (p *parser) lacksIn(let int) bool {
	open := 0
	for i := let; i < p.pos; i++ {
		t := &p.tokens[i]
		if i > let && t.First && t.Indent <= p.tokens[let].Indent && startsExpr[t.Kind] {
			return true
		}
		switch t.Kind {
		case lex.Let, lex.LetOp:
			open++
		case lex.In:
			if open--; open == 0 {
				return false
			}
		}
	}
	return false
}

// swallowedDefinition reports the first open `let` that is laid out as a
// definition, and became part of an expression because of the token before it.
func (p *parser) swallowedDefinition() *diag.Diagnostic {
	for _, c := range p.open {
		if c.name != aLet || !p.looksLikeDefinition(c.start) ||
			p.lacksIn(c.start) && p.mayBeLocal(c.start) && p.kindAt(c.start-1) != lex.Semi {
			continue
		}
		before := c.start - 1
		at := p.spanAt(before)
		var d *diag.Diagnostic
		switch opening := p.unclosedBefore(c.start); {
		case opening >= 0:
			d = diag.Errorf(p.spanAt(opening), "this `%s` is never closed", p.kindAt(opening)).
				Hintf("add the missing `%s`", closerOf[p.kindAt(opening)])
		case p.kindAt(before) == lex.Semi:
			d = diag.Errorf(at, "this `;` makes the next definition part of the expression before it").
				Hintf("remove the `;`: it goes between two expressions, not after the last").Replace(at, "")
		default:
			d = diag.Errorf(at.After(), "expected an expression after %s, but found the next definition",
				p.describe(before))
			if p.kindAt(before) == lex.In {
				d.Hintf("write the code that uses the name; or, to define it for the whole file, remove the `in`")
			}
		}
		p.fail(d.Notef(p.spanAt(c.start),
			"this looks like a new definition, but is read as a local `let` that has no `in`"))
		p.resume = c.start
		return d
	}
	return nil
}

func countMissingEnds(tokens []lex.Token) int {
	count := 0
	for i := range tokens {
		if kind := tokens[i].Kind; closerOf[kind] == lex.End {
			count++
		} else if kind == lex.End {
			count--
		}
	}
	return count
}

var followsEnd = setOf(lex.RParen, lex.Equal, lex.Colon, lex.With)

// atMissingEnd reports whether the innermost `struct` or `sig` looks finished,
// in a file that is known to lack an `end`.
func (p *parser) atMissingEnd() bool {
	if p.missingEnds <= 0 || p.tok == lex.EOF || p.tok == lex.End {
		return false
	}
	t, indent := &p.tokens[p.pos], p.tokens[p.opener].Indent
	first := &p.tokens[p.opener+1]
	return followsEnd[p.tok] || t.First && t.Indent <= indent && p.pos > p.opener+1 &&
		(!first.First || first.Indent > indent)
}

// reportMissingEnd goes on as if the `end` were there.
func (p *parser) reportMissingEnd() {
	p.missingEnds--
	last := p.spanAt(p.pos - 1).After()
	p.diags.Add(diag.Errorf(p.spanAt(p.opener), "this `%s` is never closed", p.kindAt(p.opener))).
		Notef(last, "expected `end` by here").Hintf("add the missing `end`").Replace(last, " end")
}

// hintMissingBegin looks for the `then` or `else` that a stray `end` is lined up with.
func (p *parser) hintMissingBegin(d *diag.Diagnostic, _ string) bool {
	if p.tok != lex.End || !p.tokens[p.pos].First {
		return false
	}
	lineEnd := p.pos - 1
	for i := lineEnd; i > p.item; i-- {
		if !p.tokens[i].First {
			continue
		}
		if p.tokens[i].Indent <= p.tokens[p.pos].Indent {
			if last := p.kindAt(lineEnd); last != lex.Then && last != lex.Else {
				return false
			}
			at := p.spanAt(lineEnd)
			d.Hintf("add `begin` at the end of line %d", at.Line()).Replace(at.After(), " begin")
			return true
		}
		lineEnd = i - 1
	}
	return false
}

// unclosedBefore returns the innermost bracket of this definition that is open
// at token end, or -1.
func (p *parser) unclosedBefore(end int) int {
	depth := 0
	for i := end - 1; i >= p.item; i-- {
		if kind := p.kindAt(i); closers[kind] {
			depth++
		} else if closerOf[kind] != lex.EOF {
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return -1
}

// expressionAmongDefinitions reports an expression, starting at an index, that
// follows a definition with no `;;` between them.
func (p *parser) expressionAmongDefinitions(start int) {
	at := p.spanAt(start)
	d := diag.Errorf(at, "expected a definition, but found an expression").
		Hintf("write `let () =` before it, or end the definition before it with `;;`").Replace(at.Before(), "let () = ")
	if p.tok == lex.In {
		d = diag.Errorf(p.here(), "a definition at the top level has no `in`")
		if previous := p.previousDefinition(start); previous >= 0 &&
			p.tokens[start].Indent > p.tokens[previous].Indent {
			last := p.spanAt(start - 1).After()
			d.Notef(last, "the definition before it ends here, so the `let` that follows starts a new one").
				Hintf("if both belong to one expression, join them with `;`")
		} else {
			d.Hintf("remove the `in`; or, to keep the name local, write `let () =` before this `let`")
			if p.lineStart() > start {
				p.hintMissingLet(d)
			}
		}
	}
	p.fail(d)
}

// previousDefinition returns the least indented `let` that starts a line before
// token i, taking the nearest, or -1.
func (p *parser) previousDefinition(i int) int {
	for j := i - 1; j >= 0; j-- {
		if t := &p.tokens[j]; t.First && t.Indent < p.tokens[i].Indent {
			if t.Kind == lex.Let {
				return j
			}
			break
		}
	}
	return -1
}

// column returns how far right token i stands, in the units of Token.Indent.
func (p *parser) column(i int) int32 {
	t := &p.tokens[i]
	if t.First {
		return t.Indent
	}
	const longest = 200 // further right, layout means nothing
	line := p.file.Text[max(0, t.Start-longest):t.Start]
	line = strings.TrimLeft(line[strings.LastIndexByte(line, '\n')+1:], " \t")
	return t.Indent + int32(utf8.RuneCountInString(line))
}
