package parse

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/lex"
)

// maxFailures is where the parser gives up on a file.
const maxFailures = 50

// fail gives up on the current definition and reports d, if it is the first
// thing wrong with it. It returns d either way, so that a hint can follow.
func (p *parser) fail(d *diag.Diagnostic) *diag.Diagnostic {
	if p.failed {
		return d
	}
	if !p.lexerComplained() {
		// The layout of a definition that has an error says little.
		start := p.tokens[p.item].Start
		p.diags = slices.DeleteFunc(p.diags, func(w *diag.Diagnostic) bool {
			return w.Code == misleadingIndentation && w.Span.Start >= start
		})
		p.diags.Add(d)
	}
	p.failed, p.tok = true, lex.EOF
	p.failures++
	return d
}

// lexerComplained reports whether a lexical error explains being stuck here.
func (p *parser) lexerComplained() bool {
	for i := p.pos; p.kindAt(i) != lex.EOF && (i == p.pos || !p.tokens[i].First); i++ {
		if p.kindAt(i) == lex.Bad {
			return true
		}
	}
	return false
}

// tooDeep gives up on the whole file.
func (p *parser) tooDeep(at source.Span) {
	p.failed = p.failed || p.overflowed
	p.fail(diag.Errorf(at, "this is nested more than %d levels deep, which is the limit", ast.MaxDepth)).
		Hintf("split it into several definitions")
	p.overflowed = true
}

// withinDepth drops an item whose tree is too deep. The counts in descend and
// lengthen are not enough, since chains may stand at each other's deep ends.
func (p *parser) withinDepth(start int, item ast.Item) ast.Item {
	// No token adds more than two levels.
	if item == nil || p.nesting > 0 || 2*(p.pos-start) < ast.MaxDepth {
		return item
	}
	var deepest ast.Node
	depth := 0
	var measure func(ast.Node)
	measure = func(n ast.Node) {
		if depth++; depth > ast.MaxDepth {
			deepest = n
		}
		if deepest == nil {
			ast.Children(n, measure)
		}
		depth--
	}
	if measure(item); deepest == nil {
		return item
	}
	p.tooDeep(deepest.Span().After())
	return nil
}

// recoverItem skips the rest of the failed definition that began at start.
func (p *parser) recoverItem(start int, partial ast.Item) ast.Item {
	resume := p.resume
	switch {
	case p.failures >= maxFailures || p.overflowed:
		resume = len(p.tokens) - 1
	case resume <= start:
		resume = p.nextDefinition(max(p.pos, start+1))
	case partial != nil: // it ran on into the definitions that come next
		partial = p.definitionBetween(start, resume)
	}
	p.failed, p.resume = false, 0
	p.seek(resume)
	return &ast.BadItem{Loc: p.since(start), Names: p.namesIn(start, resume), Partial: partial}
}

// definitionBetween parses a failed definition again, as if the file ended with it.
func (p *parser) definitionBetween(start, end int) ast.Item {
	if p.repeating {
		return nil
	}
	eof := lex.Token{First: true, Start: p.tokens[end].Start, End: p.tokens[end].Start}
	again := newParser(p.file)
	again.tokens, again.docs, again.item, again.repeating = append(p.tokens[:end:end], eof), p.docs, start, true
	again.seek(start)
	return again.withinDepth(start, again.definition(true))
}

// continuesExpr holds the tokens after which a `let` begins an expression.
var continuesExpr = setOf(lex.In, lex.Semi, lex.Equal, lex.Arrow, lex.Then, lex.Else, lex.Begin, lex.Do, lex.LParen,
	lex.Try)

// nextDefinition returns the index, at or after from, at which the current
// definition seems to be over.
func (p *parser) nextDefinition(from int) int {
	blocks := 0
	for i := p.item; ; i++ {
		t := &p.tokens[i]
		switch t.Kind {
		case lex.EOF:
			return i
		case lex.Begin, lex.Struct, lex.Sig, lex.Object:
			blocks++
		case lex.End:
			blocks--
		}
		closesModule := t.Kind == lex.End && p.nesting > 0 &&
			(blocks < 0 || t.First && t.Indent < p.tokens[p.item].Indent)
		if i >= from && (closesModule || t.Kind == lex.SemiSemi && blocks <= 0 ||
			p.looksLikeDefinition(i) && !p.mayBeLocal(i)) {
			return i
		}
	}
}

// mayBeLocal reports whether token i could be a local `let` in a function whose
// body is not indented.
func (p *parser) mayBeLocal(i int) bool {
	return p.kindAt(i) == lex.Let && continuesExpr[p.kindAt(i-1)] && p.touch(p.tokens[i-1].End, p.tokens[i].Start)
}

// looksLikeDefinition reports whether token i is laid out as the start of the
// definition after the current one.
func (p *parser) looksLikeDefinition(i int) bool {
	t := &p.tokens[i]
	return i > p.item && (startsItem[t.Kind] || t.Kind == lex.Hash && t.Indent == 0) && t.First &&
		t.Indent <= p.tokens[p.item].Indent
}

// atDefinition reports whether the current definition is plainly over.
func (p *parser) atDefinition() bool {
	return p.tok == lex.EOF || p.tok == lex.SemiSemi || p.tok != lex.Let && p.looksLikeDefinition(p.pos)
}

// namesIn guesses which names some unparsed tokens define: what comes between a
// `let` or `and` and its `=`, and every name of any other kind of definition.
func (p *parser) namesIn(from, to int) []ast.Name {
	var names []ast.Name
	isValue, inHead := p.kindAt(from) == lex.Let, true
	for i := from; i < to; i++ {
		switch t := &p.tokens[i]; {
		case t.Kind == lex.Let || t.Kind == lex.And:
			inHead = i == from || t.Kind == lex.And || p.looksLikeDefinition(i)
		case t.First && t.Indent <= p.tokens[from].Indent && p.looksLikeHead(i):
			inHead = true
			if stray := p.strayAt(i); stray.Name.Text != "" {
				names = append(names, stray.Name)
			}
		case t.Kind == lex.Equal && isValue:
			inHead = false
		case (inHead || !isValue) && (t.Kind == lex.Lower || t.Kind == lex.Upper || operators[t.Kind]):
			names = append(names, ast.Name{Loc: p.spanAt(i), Text: t.Text})
		}
	}
	return names
}
