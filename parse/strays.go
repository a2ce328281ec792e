package parse

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/lex"
)

// This file finds definitions that lack their `let`. Such a line often parses, as more arguments for
// the line before it and a comparison, so it is only noted. It is blamed if its item has any error.

var headTokens = startsSimplePattern.with(lex.Label, lex.OptLabel, lex.Tilde, lex.Question, lex.Colon, lex.Quote,
	lex.Arrow)

// firstStray returns the first line of the current item, up to index end, that is as far left as
// the item itself, if that reads as a definition without its keyword. Otherwise it returns -1.
func (p *parser) firstStray(end int) int {
	for i := p.item; i <= end && p.kindAt(i) != lex.EOF; i++ {
		t := &p.tokens[i]
		switch {
		case !t.First || t.Indent > p.tokens[p.item].Indent || p.phrase:
		case p.looksLikeHead(i) && (i == p.item || !continuesExpr[p.kindAt(i-1)] || p.kindAt(i-1) == lex.Semi):
			return i
		case i > p.item && (startsExpr[t.Kind] || startsItem[t.Kind]):
			return -1 // the layout says nothing, or the item is over
		}
	}
	return -1
}

// looksLikeHead reports whether the line that starts at index i has a name and parameters before an `=`.
func (p *parser) looksLikeHead(i int) bool {
	if slices.Contains(foreignDefiners, p.tokens[i].Text) && p.kindAt(i+1) == lex.Lower {
		return false // there is a better hint
	}
	start, depth := i, 0
	if p.kindAt(i) == lex.Rec {
		i++
	}
	if p.kindAt(i) != lex.Lower && (p.kindAt(i) != lex.LParen ||
		p.kindAt(i+1) != lex.RParen && !operators[p.kindAt(i+1)]) {
		return false
	}
	for ; i == start || !p.tokens[i].First; i++ {
		switch kind := p.kindAt(i); {
		case closerOf[kind] != lex.EOF:
			depth++
		case closers[kind]:
			depth--
		case depth > 0:
		case literals[kind] || !headTokens[kind] || kind == lex.Minus || kind == lex.Plus:
			return kind == lex.Equal
		}
	}
	return false
}

func (p *parser) noteStray(item ast.Item) {
	switch item.(type) {
	case *ast.ValueItem, *ast.EvalItem:
		if i := p.firstStray(p.pos - 1); i >= 0 && !p.failed && p.followsStrays(i) {
			p.strays = append(p.strays, p.strayAt(i))
		}
	}
}

// followsStrays keeps the list in order, since the items of a local module come before the one around them.
func (p *parser) followsStrays(i int) bool {
	return len(p.strays) == 0 || p.strays[len(p.strays)-1].Loc.Start < p.tokens[i].Start
}

func (p *parser) strayAt(i int) ast.Stray {
	stray := ast.Stray{Loc: p.spanAt(i)}
	if p.kindAt(i) == lex.Rec {
		i++
	}
	if p.kindAt(i) == lex.LParen {
		i++
	}
	if p.kindAt(i) != lex.RParen {
		stray.Name = ast.Name{Loc: p.spanAt(i), Text: p.tokens[i].Text}
	}
	return stray
}
