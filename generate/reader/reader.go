// Package reader has what the readers of .mll and .mly files share: a cursor over the text that
// knows names, literals and comments, and can step over OCaml code without parsing it.
//
// Only the first error counts. After it the cursor stands at the end of the file, so every loop
// over the input winds up by itself.
package reader

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/lex"
)

// maxDepth bounds the nesting of what is read, so that no input exhausts the stack.
const maxDepth = 1000

// A Reader is a place in a file. Between tokens it stands at the start of the next one.
type Reader struct {
	File      *source.File
	Pos       int
	Err       *diag.Diagnostic
	cComments bool
	end       int // of the last token taken
	depth     int
}

// New returns a reader at the first token of f. With cComments, /* */ and // are comments too.
func New(f *source.File, cComments bool) *Reader {
	r := &Reader{File: f, cComments: cComments}
	if len(f.Text) > source.MaxSize {
		r.Failf(f.Span(0, 0), "this file is larger than the limit of %d MB", source.MaxSize>>20)
	}
	r.Take(0)
	return r
}

// Within returns a reader at the very start of a span, for going through its code with Step.
func Within(code source.Span) *Reader { return &Reader{File: code.File, Pos: int(code.Start)} }

// Failf records an error, unless there is one already, and gives up on the rest of the file.
func (r *Reader) Failf(at source.Span, format string, args ...any) *diag.Diagnostic {
	d := diag.Errorf(at, format, args...)
	if r.Err == nil {
		r.Err = d
	}
	r.Pos = len(r.File.Text)
	return d
}

// Expected fails at the next token.
func (r *Reader) Expected(what string) *diag.Diagnostic {
	at, found := r.File.Span(r.end, r.end), "the end of the file"
	if !r.AtEnd() {
		_, size := utf8.DecodeRuneInString(r.Rest())
		at = r.File.Span(r.Pos, r.Pos+max(size, len(r.Word())))
		found = fmt.Sprintf("`%s`", at.Text())
	}
	return r.Failf(at, "expected %s, but found %s", what, found)
}

// Nest counts a level of recursion, and returns the function that ends it.
func (r *Reader) Nest() func() {
	if r.depth++; r.depth > maxDepth {
		r.Failf(r.File.Span(r.Pos, r.Pos), "this is nested more than %d deep", maxDepth)
	}
	return func() { r.depth-- }
}

// Rest returns the text that is left.
func (r *Reader) Rest() string { return r.File.Text[r.Pos:] }

// AtEnd reports whether nothing is left.
func (r *Reader) AtEnd() bool { return r.Pos >= len(r.File.Text) }

// Since returns the span from an offset to the end of the last token taken.
func (r *Reader) Since(start int) source.Span { return r.File.Span(start, max(start, r.end)) }

// Take consumes a token of n bytes, and the blanks and comments after it.
func (r *Reader) Take(n int) source.Span {
	taken := r.File.Span(r.Pos, r.Pos+n)
	r.Pos += n
	r.end = r.Pos
	for r.skipBlank() {
	}
	return taken
}

// Sees reports whether a symbol or a whole word comes next.
func (r *Reader) Sees(token string) bool {
	rest, found := strings.CutPrefix(r.Rest(), token)
	return found && (rest == "" || !inName(token[len(token)-1]) || !inName(rest[0]))
}

// Got consumes a symbol or word if it comes next.
func (r *Reader) Got(token string) bool {
	found := r.Sees(token)
	if found {
		r.Take(len(token))
	}
	return found
}

// Want consumes a symbol or word that must come next.
func (r *Reader) Want(token string) {
	if !r.Got(token) {
		r.Expected("`" + token + "`")
	}
}

// Word returns the name that comes next, or "", without consuming it.
func (r *Reader) Word() string {
	rest, n := r.Rest(), 0
	if rest == "" || rest[0] == '\'' || '0' <= rest[0] && rest[0] <= '9' {
		return ""
	}
	for n < len(rest) && inName(rest[n]) {
		n++
	}
	return rest[:n]
}

// Name consumes a name that must come next.
func (r *Reader) Name(what string) source.Span {
	if r.Word() == "" {
		r.Expected(what)
	}
	return r.Take(len(r.Word()))
}

func inName(c byte) bool {
	return c == '_' || c == '\'' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// IsVariable reports whether OCaml takes a name as that of a value.
func IsVariable(name string) bool {
	tokens, _, _ := lex.File(&source.File{Text: name})
	return len(tokens) == 2 && tokens[0].Kind == lex.Lower
}

// Literal consumes the string or character that starts here, and returns its value.
func (r *Reader) Literal() string {
	start := r.Pos
	r.Step()
	if r.Err != nil {
		return ""
	}
	at := r.File.Span(start, r.Pos)
	if at.Text() == "'''" { // OCaml wants a backslash there, but ocamllex does not
		r.Take(0)
		return "'"
	}
	tokens, _, problems := lex.File(&source.File{Text: at.Text()})
	if kind := tokens[0].Kind; problems.HasErrors() || kind != lex.String && kind != lex.Char {
		r.Failf(at, "this is not a well-formed character or string").
			Hintf("a character is written as `'a'`, `'\\n'` or `'\\065'`, and a string as `\"abc\"`")
		return ""
	}
	r.Take(0)
	return tokens[0].Text
}

var lineDirective = regexp.MustCompile(`^#[ \t]*\d+[ \t]*("[^\n]*)?\n`)

// skipBlank steps over one blank or comment, if there is one.
func (r *Reader) skipBlank() bool {
	switch rest := r.Rest(); {
	case rest == "":
		return false
	case strings.IndexByte(" \t\r\n\f", rest[0]) >= 0:
		r.Pos++
	case strings.HasPrefix(rest, "(*"):
		r.comment()
	case r.cComments && strings.HasPrefix(rest, "/*"):
		r.through("/*", "*/", "comment")
	case r.cComments && strings.HasPrefix(rest, "//"),
		rest[0] == '#' && (r.Pos == 0 || r.File.Text[r.Pos-1] == '\n') && lineDirective.MatchString(rest):
		line, _, _ := strings.Cut(rest, "\n")
		r.Pos += len(line)
	default:
		return false
	}
	return true
}
