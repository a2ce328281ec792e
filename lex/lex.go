// Package lex splits source text into tokens.
//
// Input: a decoded source file, holding any bytes at all.
// Output: its tokens in order, ending with one EOF, and its documentation
// comments. Each token knows its line's indentation, which the parser uses to
// explain mistakes and never to decide what a program means.
// Invariant: every Bad token comes with an error.
package lex

import (
	"strconv"
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// maxErrors is where the lexer gives up on a file that is plainly not a program.
const maxErrors = 50

const manyTokens = 100_000

type lexer struct {
	file   *source.File
	text   string
	pos    int
	first  bool  // no token yet on this line
	indent int32 // of this line
	tokens []Token
	docs   []Doc
	diags  diag.List
	errors int
}

// File returns the tokens and documentation comments of f.
func File(f *source.File) ([]Token, []Doc, diag.List) {
	l := &lexer{file: f, text: f.Text}
	if l.isSourceText() {
		l.tokens = make([]Token, 0, len(l.text)/4+1)
		if strings.HasPrefix(l.text, "#!") {
			l.skipLine()
		}
		l.startLine()
		for l.pos < len(l.text) && l.errors < maxErrors {
			l.next()
		}
		if l.errors > 0 {
			l.blameMissingQuote()
		}
	}
	if l.pos < len(l.text) {
		l.emit(Bad, l.pos, "")
	}
	l.first, l.indent = true, 0
	l.emit(EOF, l.pos, "")
	return l.tokens, l.docs, l.diags
}

// isSourceText refuses a file that is too large, or is not text.
func (l *lexer) isSourceText() bool {
	switch {
	case len(l.text) > source.MaxSize:
		l.errorf(0, 0, "this file is larger than the limit of %d MB", source.MaxSize>>20).
			Hintf("split it into modules, or read the data when the program runs")
	case looksLikeUTF16(l.text):
		l.errorf(0, 0, "this file seems to be UTF-16 without a byte-order mark").Hintf("save it as UTF-8")
	case looksBinary(l.text):
		l.errorf(0, 0, "this is a binary file, not source text")
	default:
		return true
	}
	return false
}

// next reads one token, or some space or a comment.
func (l *lexer) next() {
	start := l.pos
	switch c := l.text[start]; {
	case c == ' ' || c == '\t' || c == '\r' || c == '\f':
		l.pos++
	case c == '\n':
		l.pos++
		l.startLine()
	case l.word():
	case is(c, digit):
		l.number()
	case c == '"':
		l.string()
	case c == '\'':
		l.quote()
	case c == '(' && l.at(start+1) == '*':
		l.comment()
	case c == '{' && l.quotedString():
	case (c == '~' || c == '?') && l.label():
	case c == '\\' && l.rawName():
	case c == '#' && l.lineDirective():
	default:
		l.symbol()
	}
}

// startLine skips and measures the indentation of the line at l.pos.
func (l *lexer) startLine() {
	l.first, l.indent = true, 0
	for ; l.pos < len(l.text); l.pos++ {
		switch l.text[l.pos] {
		case ' ':
			l.indent++
		case '\t':
			l.indent += 8 - l.indent%8
		default:
			return
		}
	}
}

func (l *lexer) skipLine() {
	for l.pos < len(l.text) && l.text[l.pos] != '\n' {
		l.pos++
	}
}

// lineDirective skips the `# 12 "file.mll"` that code generators leave.
func (l *lexer) lineDirective() bool {
	if l.pos > 0 && l.text[l.pos-1] != '\n' {
		return false
	}
	number := l.span(l.pos+1, blank)
	if !is(l.at(number), digit) || l.at(l.span(l.span(number, digit), blank)) != '"' {
		return false
	}
	end := l.span(number, digit)
	if _, err := strconv.ParseInt(l.text[number:end], 10, 63); err != nil {
		l.diags.Add(diag.Warningf(diag.Code{Name: "not-ocaml"}, l.file.Span(number, end),
			"this line number does not fit in an `int`, so OCaml would refuse this"))
	}
	l.skipLine()
	return true
}

// symbol reads punctuation or an operator, taking the longest that fits.
func (l *lexer) symbol() {
	start, c := l.pos, l.text[l.pos]
	var kind Kind
	var end int
	switch {
	case c == '#':
		kind, end = HashOp, l.span(start, inOperator|hash)
	case c == '.' && is(l.at(start+1), afterDot):
		kind, end = DotOp, l.span(start, inOperator)
	case c == '|' && l.at(start+1) == ']', c == '>' && l.at(start+1) == '}':
		end = start + 2
	case c == '!' || c == '?' || c == '~':
		kind, end = PrefixOp, l.span(start, inOperator|hash)
	case c != '.' && c != ':' && is(c, inOperator):
		end = l.span(start, inOperator)
		kind = operatorKind(l.text[start:end])
	default:
		end = start + punctuationLength(l.text[start:])
	}
	if end == start {
		l.strayCharacter()
		return
	}
	l.pos = end
	if fixed, ok := reserved[l.text[start:end]]; ok {
		kind = fixed
	}
	l.emit(kind, start, l.text[start:end])
}

// punctuationLength measures the fixed symbol that text starts with, if any.
func punctuationLength(text string) int {
	switch text[0] {
	case '(', ')', ']', '}', ',', '`':
		return 1
	case '[', '{', ';', ':', '.':
		for n := min(len(text), len("[@@@")); n > 1; n-- {
			if _, ok := reserved[text[:n]]; ok {
				return n
			}
		}
		return 1
	}
	return 0
}

// operatorKind classes an infix operator by how it starts, which fixes its precedence.
func operatorKind(text string) Kind {
	switch text[0] {
	case '@', '^':
		return ConcatOp
	case '+', '-':
		return AddOp
	case '*', '/', '%':
		if strings.HasPrefix(text, "**") {
			return PowerOp
		}
		return MulOp
	}
	return CompareOp
}

// emit adds the token that runs from start to l.pos.
func (l *lexer) emit(kind Kind, start int, text string) {
	// Text so dense is rare. Growing once, to all that it could need, leaves no trail of copies.
	if len(l.tokens) == cap(l.tokens) && len(l.tokens) > manyTokens {
		l.tokens = append(make([]Token, 0, len(l.tokens)+len(l.text)-start+2), l.tokens...)
	}
	l.tokens = append(l.tokens, Token{kind, l.first, l.indent, int32(start), int32(l.pos), text})
	l.first = false
}

func (l *lexer) errorf(start, end int, format string, args ...any) *diag.Diagnostic {
	l.errors++
	return l.diags.Add(diag.Errorf(l.file.Span(start, end), format, args...))
}

// at returns the byte at an offset, or 0 past the end.
func (l *lexer) at(i int) byte {
	if i < len(l.text) {
		return l.text[i]
	}
	return 0
}

// span returns the end of the run of bytes of a class that starts at i.
func (l *lexer) span(i int, c class) int {
	for i < len(l.text) && is(l.text[i], c) {
		i++
	}
	return i
}

// class is a set of bytes.
type class uint16

const (
	lower class = 1 << iota
	upper
	digit
	hexDigit
	octalDigit
	binaryDigit
	underscore
	prime
	blank
	hash
	inOperator
	afterDot // may follow the dot of an index operator

	inName = lower | upper | digit | prime
)

var classes = func() (table [256]class) {
	for c, members := range map[class]string{
		lower: "abcdefghijklmnopqrstuvwxyz_", upper: "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
		digit: "0123456789", hexDigit: "0123456789abcdefABCDEF", octalDigit: "01234567", binaryDigit: "01",
		underscore: "_", prime: "'", blank: " \t", hash: "#",
		inOperator: "!$%&*+-./:<=>?@^|~", afterDot: "!$%&*+-/:=>?@^|",
	} {
		for i := range len(members) {
			table[members[i]] |= c
		}
	}
	return table
}()

func is(b byte, c class) bool { return classes[b]&c != 0 }
