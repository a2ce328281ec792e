package lex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

var illegalBackslash = diag.Code{Number: 14, Name: "illegal-backslash"}

// number finds the end of an integer or float. The parser works out its value.
func (l *lexer) number() {
	start := l.pos
	kind, digits, exponent := Int, digit, byte('e')
	if l.text[start] == '0' {
		switch base, first := l.at(start+1)|0x20, l.at(start+2); {
		case base == 'x' && is(first, hexDigit):
			l.pos, digits, exponent = start+2, hexDigit, 'p'
		case base == 'o' && is(first, octalDigit):
			l.pos, digits, exponent = start+2, octalDigit, 0
		case base == 'b' && is(first, binaryDigit):
			l.pos, digits, exponent = start+2, binaryDigit, 0
		}
	}
	l.pos = l.span(l.pos, digits|underscore)
	if exponent != 0 && l.at(l.pos) == '.' {
		kind, l.pos = Float, l.span(l.pos+1, digits|underscore)
	}
	if l.at(l.pos)|0x20 == exponent {
		first := l.pos + 1
		if l.at(first) == '+' || l.at(first) == '-' {
			first++
		}
		if is(l.at(first), digit) {
			kind, l.pos = Float, l.span(first, digit|underscore)
		}
	}
	if kind == Int && strings.IndexByte("lLn", l.at(l.pos)) >= 0 {
		l.pos++
	}
	if is(l.at(l.pos), inName) {
		l.pos = l.span(l.pos, inName)
		l.errorf(start, l.pos, "`%s` is not a valid number", l.text[start:l.pos]).
			Hintf("a name cannot start with a digit, and a product needs its `*`")
		kind = Bad
	}
	l.emit(kind, start, l.text[start:l.pos])
}

// quote reads a character literal, or the quote of a type variable.
func (l *lexer) quote() {
	start := l.pos
	c := l.at(start + 1)
	if c == '\\' {
		value, end := l.escape(start + 1)
		if end > start+1 && l.at(end) == '\'' && l.at(start+2) != 'u' {
			l.pos = end + 1
			l.emit(Char, start, value)
			return
		}
	} else if c != '\'' && l.at(start+2) == '\'' {
		l.pos = start + 3
		l.emit(Char, start, l.text[start+1:start+2])
		return
	}
	// A type variable may follow. Even 'abc' is one, so only the parser can tell that a string was meant.
	if name, _ := l.name(start + 1); name != "" || c == ' ' || c == '\\' && l.at(start+2) == '#' {
		l.pos++
		l.emit(Quote, start, "'")
		return
	}
	l.badCharLiteral()
}

func (l *lexer) badCharLiteral() {
	start := l.pos
	line, _, _ := strings.Cut(l.text[start+1:], "\n")
	inside, _, closed := strings.Cut(line, "'")
	l.pos = start + 1
	if closed {
		l.pos += len(inside) + 1
	}
	switch {
	case !closed:
		l.errorf(start, l.pos, "this character literal is never closed")
		l.skipLine()
	case inside == "" && l.at(l.pos) == '\'':
		l.pos++
		l.errorf(start, l.pos, "a quote in a character literal needs a backslash").
			Hintf("write `'\\''`").Replace(l.file.Span(start, l.pos), `'\''`)
	case inside == `\`:
		l.errorf(start, l.pos, "a backslash in a character literal must be doubled").
			Hintf("write `'\\\\'`").Replace(l.file.Span(start, l.pos), `'\\'`)
	case strings.HasPrefix(inside, `\`):
		l.errorf(start, l.pos, "`%s` is not a character", l.text[start:l.pos]).Hintf("%s", escapesHint)
	default:
		l.errors++
		l.diags.Add(NotACharacter(l.file.Span(start, l.pos)))
	}
	l.emit(Bad, start, l.text[start:l.pos])
}

// NotACharacter reports the text at a span, which is in single quotes but is not one byte.
func NotACharacter(at source.Span) *diag.Diagnostic {
	inside := at.Text()[1 : at.End-at.Start-1]
	d := diag.Errorf(at, "single quotes hold exactly one byte, but here they hold %d", len(inside)).
		Hintf("a string goes between double quotes: `\"%s\"`", inside)
	if !strings.Contains(inside, `"`) {
		d.Replace(at, `"`+inside+`"`)
	}
	return d
}

const escapesHint = "the escapes are `\\\\ \\\" \\' \\n \\t \\r \\b`, " +
	"`\\065` in decimal, `\\x41`, `\\o101`, and in strings `\\u{3bb}`"

// escape decodes the escape whose backslash is at i. If there is no such escape
// it returns i as the end.
func (l *lexer) escape(i int) (value string, end int) {
	c := l.at(i + 1)
	if k := strings.IndexByte("\\\"' ntbr", c); k >= 0 {
		return "\\\"' \n\t\b\r"[k : k+1], i + 2
	}
	first, base := i+2, 16
	switch {
	case l.span(i+1, digit) >= i+4:
		first, end, base = i+1, i+4, 10
	case c == 'x' && l.span(first, hexDigit) >= i+4:
		end = i + 4
	case c == 'o' && l.span(first, octalDigit) >= i+5:
		end, base = i+5, 8
	case c == 'u' && l.at(first) == '{':
		return l.unicodeEscape(i)
	default:
		return "", i
	}
	code, err := strconv.ParseUint(l.text[first:end], base, 8)
	if err != nil {
		l.errorf(i, end, "`%s` is more than a byte can hold", l.text[i:end]).Hintf("character codes run from 0 to 255")
	}
	return string([]byte{byte(code)}), end
}

func (l *lexer) unicodeEscape(i int) (value string, end int) {
	first := i + len(`\u{`)
	end = l.span(first, hexDigit)
	if end == first || l.at(end) != '}' {
		return "", i
	}
	code, err := strconv.ParseInt(l.text[first:end], 16, 32)
	if err != nil || end-first > 6 || !utf8.ValidRune(rune(code)) {
		l.errorf(i, end+1, "`%s` is not a Unicode character", l.text[i:end+1])
	}
	return string(rune(code)), end + 1
}

func (l *lexer) string() {
	start := l.pos
	end := l.stringEnd(start)
	if end < 0 {
		l.unclosedString()
		return
	}
	l.pos = end
	l.emit(String, start, l.unescape(start+1, end-1))
}

// stringEnd returns the offset after the string that opens at start, or -1.
func (l *lexer) stringEnd(start int) int {
	for i := start + 1; i < len(l.text); i++ {
		switch l.text[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return -1
}

func (l *lexer) unescape(i, end int) string {
	if !strings.Contains(l.text[i:end], `\`) {
		return l.text[i:end]
	}
	var b strings.Builder
	var warning *diag.Diagnostic // one for the whole string
	for i < end {
		if l.text[i] != '\\' {
			b.WriteByte(l.text[i])
			i++
		} else if l.text[i+1] == '\n' {
			i = l.span(i+2, blank)
		} else if value, next := l.escape(i); next > i {
			b.WriteString(value)
			i = next
		} else {
			if warning == nil {
				_, size := utf8.DecodeRuneInString(l.text[i+1:])
				at := l.file.Span(i, i+1+size)
				warning = l.diags.Add(diag.Warningf(illegalBackslash, at,
					"`%s` is not an escape, so the backslash stays in the string", at.Text())).
					Hintf("write `\\\\` for a backslash")
			}
			warning.Replace(l.file.Span(i, i), `\`)
			b.WriteByte('\\')
			i++
		}
	}
	return b.String()
}

// isInsideOut reports whether t is a string that spans lines and ends at what looks like an opening quote.
func (l *lexer) isInsideOut(t Token) bool {
	written := l.text[t.Start:t.End]
	if t.Kind != String || written[0] != '"' || !strings.Contains(strings.ReplaceAll(written, "\\\n", ""), "\n") {
		return false
	}
	last := written[len(written)-2]
	return (is(last, blank) || last == '(' || last == '[') && !strings.ContainsRune("\r\n;)],", rune(l.at(int(t.End))))
}

// blameMissingQuote replaces the errors that come after a string that is plainly inside out.
// They are the only sign of it when a later '"' has made the number of quotes even again.
func (l *lexer) blameMissingQuote() {
	culprit := slices.IndexFunc(l.tokens, l.isInsideOut)
	if culprit < 0 || is(l.at(int(l.tokens[culprit].End)), blank) {
		return
	}
	if slices.ContainsFunc(l.diags, func(d *diag.Diagnostic) bool {
		return d.Severity == diag.Error && d.Span.Start >= l.tokens[culprit].End
	}) {
		l.unclosedString()
	}
}

// unclosedString reports a string that runs to the end of the file. One missing
// quote turns every later string inside out, so the culprit is usually earlier.
func (l *lexer) unclosedString() {
	start := l.pos
	if culprit := slices.IndexFunc(l.tokens, l.isInsideOut); culprit >= 0 {
		t := l.tokens[culprit]
		start, l.first, l.indent, l.tokens = int(t.Start), t.First, t.Indent, l.tokens[:culprit]
	}
	// If it is an opening quote that is missing, the start of the line is suspect too.
	lineStart := int32(strings.LastIndexByte(l.text[:start], '\n') + 1)
	l.diags = slices.DeleteFunc(l.diags, func(d *diag.Diagnostic) bool { return d.Span.Start >= lineStart })
	if l.looksLikeClosing(start) {
		l.unopenedString(start)
		l.abandon(start)
		return
	}
	d := l.errorf(start, start+1, "this string is never closed").Hintf("end it with `\"`")
	if line, _, _ := strings.Cut(l.text[start:], "\n"); strings.Contains(line, `\"`) {
		d.Hintf("`\\\"` is a quote inside the string; write `\\\\` for a backslash, and end the string with `\"`")
	}
	l.abandon(start)
}

// looksLikeClosing reports whether the quote at i touches a word before it, and nothing after it.
func (l *lexer) looksLikeClosing(i int) bool {
	return i > 0 && (is(l.text[i-1], inName) || strings.IndexByte(".!?:", l.text[i-1]) >= 0) &&
		strings.IndexByte("\x00\n );,]", l.at(i+1)) >= 0
}

// closingQuoteAhead returns the next quote on this line if an odd number are left there, or else -1.
// After a backslash outside any string, that shows where one should have been open.
func (l *lexer) closingQuoteAhead() int {
	line, _, _ := strings.Cut(l.text[l.pos-1:], "\n")
	line = strings.NewReplacer(`\\`, "  ", `\"`, "  ").Replace(line)
	if strings.Count(line, `"`)%2 == 0 {
		return -1
	}
	return l.pos - 1 + strings.IndexByte(line, '"')
}

func (l *lexer) unopenedString(quote int) {
	l.errorf(quote, quote+1, "this `\"` seems to end a string that was never opened").
		Hintf("put a `\"` where the string starts")
}

// abandon makes the rest of the file, from start, one Bad token.
func (l *lexer) abandon(start int) {
	l.pos = len(l.text)
	l.emit(Bad, start, "")
}

// quotedString reads {id|...|id}, if one opens at l.pos. In {%name id|...|id} the name
// is a token of its own.
func (l *lexer) quotedString() bool {
	start := l.pos
	closer, body := l.quotedOpening(start)
	if closer == "" {
		return false
	}
	value, _, closed := strings.Cut(l.text[body:], closer)
	if !closed {
		l.errorf(start, body, "this string is never closed").Hintf("end it with `%s`", closer)
		l.abandon(start)
		return true
	}
	if nameStart, nameEnd := l.extensionName(start); nameEnd > nameStart {
		l.pos = nameEnd
		l.emit(reserved["["+l.text[start+1:nameStart]], start, l.text[nameStart:nameEnd])
		start = nameEnd
	}
	l.pos = body + len(value) + len(closer)
	l.emit(String, start, value)
	return true
}

// quotedOpening returns what closes the quoted string that opens at start, and
// where its text begins. The closer is empty if none opens there.
func (l *lexer) quotedOpening(start int) (closer string, body int) {
	first := start + 1
	if nameStart, nameEnd := l.extensionName(start); nameEnd > nameStart {
		first = l.span(nameEnd, blank)
	}
	id, bar := l.name(first)
	if l.at(bar) != '|' || strings.ContainsFunc(id, func(r rune) bool { return r != '_' && !unicode.IsLower(r) }) {
		return "", 0
	}
	return "|" + l.text[first:bar] + "}", bar + 1
}

// extensionName finds the name in a {%name or {%%name at start. It is empty if there is none.
func (l *lexer) extensionName(start int) (from, to int) {
	if l.at(start+1) != '%' {
		return 0, 0
	}
	if from = start + 2; l.at(from) == '%' {
		from++
	}
	for _, to = l.name(from); to > from && l.at(to) == '.'; {
		_, to = l.name(to + 1)
	}
	return from, to
}
