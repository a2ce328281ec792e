package parse

import (
	"slices"
	"sort"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/lex"
)

// attributes parses any attributes that open with a kind of bracket.
func (p *parser) attributes(opener lex.Kind) ast.Attributes {
	var attrs ast.Attributes
	for p.tok == opener {
		attrs = append(attrs, p.attribute())
	}
	return attrs
}

// keywordAttributes parses what may follow a keyword, as in let[@inline].
func (p *parser) keywordAttributes() ast.Attributes {
	if p.tok == lex.Percent {
		p.unsupported(p.here(), extensions)
	}
	return p.attributes(lex.LAttr)
}

// attribute = open word { "." word } { any token, with brackets balanced } "]"
func (p *parser) attribute() ast.Attribute {
	defer p.leave(p.enter("an attribute"))
	opening := p.pos
	p.next()
	words := separated(p, lex.Dot, func() string {
		if p.tok.IsKeyword() {
			return p.take().Text
		}
		return p.identifier("the name of an attribute").Text
	})
	attr := ast.Attribute{Name: strings.TrimPrefix(strings.Join(words, "."), "ocaml.")}
	if p.peek(1) == lex.RBracket && (p.tok == lex.String || p.tok == lex.Lower || p.tok == lex.Int) {
		attr.Payload = p.text()
	}
	for depth := 0; p.tok != lex.EOF && p.tok != lex.Bad && (depth > 0 || p.tok != lex.RBracket); p.next() {
		if closerOf[p.tok] == lex.RBracket {
			depth++
		} else if p.tok == lex.RBracket {
			depth--
		}
	}
	p.close(opening)
	attr.Loc = p.since(opening)
	return attr
}

// attributed wraps e in those of its attributes that mean something.
func attributed(e ast.Expr, attrs ast.Attributes, at source.Span) ast.Expr {
	attrs = slices.DeleteFunc(attrs, func(a ast.Attribute) bool { return a.Name != "warning" && a.Name != "warnerror" })
	if len(attrs) == 0 {
		return e
	}
	return &ast.Attributed{Loc: at, Expr: e, Attrs: attrs}
}

// doc returns the documentation of the item that began at token start and has
// just been read: the comment right before it, or else the one right after it.
// A comment that touches two items goes to the first in an interface or the
// library, and to the second in a program, as their authors tend to mean.
func (p *parser) doc(start int) string {
	if len(p.docs) == 0 || p.pos <= start {
		return ""
	}
	firstWins := p.file.Library || p.file.Kind == source.MLI || p.kindAt(start) == lex.Val
	before := p.docsAfter(start - 1)
	if n := len(before); n > 0 && p.touch(before[n-1].End, p.tokens[start].Start) && before[n-1].Start != p.docTaken {
		return before[n-1].Text
	}
	after, end := p.docsAfter(p.pos-1), p.tokens[p.pos-1].End
	if len(after) == 0 || !p.touch(end, after[0].Start) {
		return ""
	}
	onOwnLine := strings.Contains(p.file.Text[end:after[0].Start], "\n")
	if !firstWins && onOwnLine && startsItem[p.tok] && p.touch(after[0].End, p.tokens[p.pos].Start) {
		return ""
	}
	p.docTaken = after[0].Start
	return after[0].Text
}

// docsAfter returns the documentation comments between token i and the next.
func (p *parser) docsAfter(i int) []lex.Doc {
	before := func(i int) int {
		if i < 0 {
			return 0
		}
		return sort.Search(len(p.docs), func(d int) bool { return p.docs[d].Start >= p.tokens[i].Start })
	}
	return p.docs[before(i):before(i+1)]
}

// touch reports whether no blank line lies between two offsets.
func (p *parser) touch(from, to int32) bool { return strings.Count(p.file.Text[from:to], "\n") <= 1 }
