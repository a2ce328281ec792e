// Package parse turns source text into a syntax tree, by recursive descent.
//
// Input: a source file, holding any bytes at all.
// Output: a tree, never nil, and the file's lexical and syntax errors.
// Invariants: a definition with a syntax error earns one message and becomes an
// ast.BadItem, and parsing goes on at the next definition; no tree is deeper than
// ast.MaxDepth.
//
// After an error the parser sees only the end of the file, so every method
// winds up by itself and returns as much of its node as it had. The loop over
// definitions then finds a place to go on from (recover.go).
package parse

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/lex"
)

// File parses an implementation or, if f is an .mli file, an interface.
func File(f *source.File) (*ast.File, diag.List) { return parse(f, false) }

// Phrase parses input to the REPL: an implementation that may use any directive.
func Phrase(f *source.File) (*ast.File, diag.List) { return parse(f, true) }

// PhraseEnd returns the offset just after the first `;;` of text that is not in
// a string, a comment or a structure, or -1 if there is none yet.
func PhraseEnd(text string) int {
	tokens, _, _ := lex.File(&source.File{Text: text})
	var open []lex.Kind // the keywords that still lack their end
	for i, t := range tokens {
		switch t.Kind {
		case lex.Struct, lex.Sig, lex.Begin, lex.Object:
			open = append(open, t.Kind)
		case lex.End:
			open = open[:max(0, len(open)-1)]
		case lex.SemiSemi:
			// A second ;; is the way out of a structure that was never closed.
			if len(open) == 0 || !slices.Contains([]lex.Kind{lex.Struct, lex.Sig}, open[len(open)-1]) ||
				tokens[i-1].Kind == lex.SemiSemi {
				return int(t.End)
			}
		}
	}
	return -1
}

func parse(f *source.File, phrase bool) (*ast.File, diag.List) {
	p := newParser(f)
	p.phrase = phrase
	p.tokens, p.docs, p.diags = lex.File(f)
	p.missingEnds = countMissingEnds(p.tokens)
	p.seek(0)
	file := &ast.File{Source: f, Items: p.items(f.Kind == source.MLI), Attached: p.attached}
	file.Strays = p.strays
	p.diags.Sort()
	return file, p.diags
}

func newParser(f *source.File) *parser {
	return &parser{file: f, armIndent: noArm, docTaken: -1, attached: map[ast.Node]ast.Attributes{}}
}

type parser struct {
	file   *source.File
	phrase bool
	tokens []lex.Token
	docs   []lex.Doc
	diags  diag.List

	attached map[ast.Node]ast.Attributes
	strays   []ast.Stray

	pos    int      // index of the current token
	tok    lex.Kind // its kind, or EOF once the definition has failed
	failed bool
	resume int // where to go on after the failure, if the error knows; else 0

	open        []construct // what is being parsed, outermost first
	item        int         // index of the first token of the innermost definition
	nesting     int         // how many struct or sig are open
	opener      int         // index of the innermost of those
	missingEnds int         // how many more blocks the file opens than it closes
	depth       int
	objects     int   // how many are open
	armIndent   int32 // of the `|` of the arm whose body could end here
	failures    int   // definitions that have failed so far
	overflowed  bool  // the limit on depth has been reported
	repeating   bool  // this parser only recovers a part of what another has read
	docTaken    int32 // start of the last comment that documented the item before it
}

// construct is something whose start has been read but not its end.
type construct struct {
	name      string // as a message calls it: "an `if`"
	start     int    // index of its first token
	armIndent int32  // to restore when it ends
}

// enter records that the current token starts a construct. Use it as
// defer p.leave(p.enter(name)).
func (p *parser) enter(name string) int {
	p.open = append(p.open, construct{name, p.pos, p.armIndent})
	p.armIndent = noArm
	return len(p.open) - 1
}

func (p *parser) leave(entered int) {
	p.armIndent = p.open[entered].armIndent
	p.open = p.open[:entered]
}

// descend counts a level of recursion; the caller defers p.ascend.
func (p *parser) descend() {
	if p.depth++; p.depth > ast.MaxDepth {
		p.tooDeep(p.here())
	}
}

func (p *parser) ascend() { p.depth-- }

// lengthen counts a turn of a loop that wraps what it has read so far, as for a + b + c,
// so that a chain which is too long is given up before its tree takes all memory.
func (p *parser) lengthen(links *int) {
	if *links++; *links > ast.MaxDepth {
		p.tooDeep(p.here())
	}
}

func (p *parser) seek(pos int) {
	p.pos, p.tok = pos, p.tokens[pos].Kind
}

func (p *parser) next() {
	if p.tok != lex.EOF {
		p.seek(p.pos + 1)
	}
}

// peek returns the kind of the token n places ahead.
func (p *parser) peek(n int) lex.Kind {
	if p.failed {
		return lex.EOF
	}
	return p.kindAt(p.pos + n)
}

func (p *parser) kindAt(i int) lex.Kind {
	if i < 0 || i >= len(p.tokens) {
		return lex.EOF
	}
	return p.tokens[i].Kind
}

// got consumes the current token if it is of a kind.
func (p *parser) got(kind lex.Kind) bool {
	if p.tok != kind {
		return false
	}
	p.next()
	return true
}

// want consumes a token that must be there.
func (p *parser) want(kind lex.Kind) {
	if !p.got(kind) {
		p.expected("`" + kind.String() + "`")
	}
}

// take consumes the current token and returns it as a name.
func (p *parser) take() ast.Name {
	name := ast.Name{Loc: p.here(), Text: p.text()}
	p.next()
	return name
}

func (p *parser) text() string { return p.tokens[p.pos].Text }

func (p *parser) spanAt(i int) source.Span {
	return source.Span{File: p.file, Start: p.tokens[i].Start, End: p.tokens[i].End}
}

func (p *parser) here() source.Span { return p.spanAt(p.pos) }

// since returns the span of the tokens consumed from index start on. If there
// are none, it is the empty span after the last token consumed.
func (p *parser) since(start int) source.Span {
	if start >= p.pos {
		return p.spanAt(max(p.pos-1, 0)).After()
	}
	return p.spanAt(start).To(p.spanAt(p.pos - 1))
}

// separated parses one or more of something.
func separated[T any](p *parser, separator lex.Kind, one func() T) []T {
	list := []T{one()}
	for p.got(separator) {
		list = append(list, one())
	}
	return list
}

// semicolons parses what stands before a closing bracket: none or more of
// something, with semicolons between and perhaps after.
func semicolons[T any](p *parser, closer lex.Kind, one func() T) []T {
	var list []T
	for p.tok != closer && !p.atDefinition() {
		list = append(list, one())
		if !p.got(lex.Semi) {
			break
		}
	}
	return list
}

// kinds is a set of token kinds.
type kinds [lex.KindCount]bool

func setOf(members ...lex.Kind) *kinds { return new(kinds).with(members...) }

func (s *kinds) with(members ...lex.Kind) *kinds {
	larger := *s
	for _, k := range members {
		larger[k] = true
	}
	return &larger
}
