package lex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lookalike is a character that slides and word processors put in place of code.
type lookalike struct {
	name, meant string
}

var lookalikes = map[rune]lookalike{
	'“': {"a curly quote", `"`}, '”': {"a curly quote", `"`}, '„': {"a curly quote", `"`},
	'‘': {"a curly quote", "'"}, '’': {"a curly quote", "'"}, '′': {"a prime", "'"}, '´': {"an acute accent", "'"},
	'−': {"a Unicode minus sign", "-"}, '–': {"an en dash", "-"}, '—': {"an em dash", "-"},
	'‐': {"a Unicode hyphen", "-"}, '‑': {"a no-break hyphen", "-"},
	'→': {"an arrow", "->"}, '⟶': {"an arrow", "->"}, '⇒': {"an arrow", "->"}, '↦': {"an arrow", "->"},
	'←': {"an arrow", "<-"},
	'≤': {"a less-or-equal sign", "<="}, '≥': {"a greater-or-equal sign", ">="}, '≠': {"a not-equal sign", "<>"},
	'×': {"a multiplication sign", "*"}, '∗': {"a Unicode asterisk", "*"}, '÷': {"a division sign", "/"},
	'∧': {"a logical-and sign", "&&"}, '∨': {"a logical-or sign", "||"}, '¬': {"a not sign", "not "},
	'∣': {"a Unicode bar", "|"}, 'ˆ': {"a circumflex accent", "^"}, '∼': {"a Unicode tilde", "~"},
	'…': {"an ellipsis", ".."},
	'ﬁ': {"a ligature", "fi"}, 'ﬂ': {"a ligature", "fl"}, 'ﬀ': {"a ligature", "ff"},
	'\u037E': {"a Greek question mark", ";"}, '\u00A0': {"a no-break space", " "}, '\u202F': {"a no-break space", " "},
}

func lookalikeOf(r rune) (lookalike, bool) {
	const fullWidthOffset = '！' - '!'
	if known, ok := lookalikes[r]; ok {
		return known, true
	}
	switch {
	case '！' <= r && r <= '～':
		return lookalike{"a full-width character", string(r - fullWidthOffset)}, true
	case unicode.Is(unicode.Zs, r):
		return lookalike{"a Unicode space", " "}, true
	case unicode.Is(unicode.Cf, r):
		return lookalike{"an invisible character", ""}, true
	}
	return lookalike{}, false
}

// strayCharacter reports a character that no token starts with.
func (l *lexer) strayCharacter() {
	start := l.pos
	r, size := utf8.DecodeRuneInString(l.text[start:])
	l.pos += size
	code := fmt.Sprintf("U+%04X", r)
	if r == utf8.RuneError && size == 1 {
		r, code = rune(l.text[start]), fmt.Sprintf("byte 0x%02X", l.text[start]) // probably Latin-1
	}
	like, pasted := lookalikeOf(r)
	switch {
	case pasted && strings.TrimSpace(like.meant) == "":
		l.straySpace(start, code, like)
		return
	case pasted:
		d := l.errorf(start, l.pos, "`%c` is %s (%s), which is not part of the language", r, like.name, code).
			Hintf("type `%s` instead", strings.TrimSpace(like.meant)).Replace(l.file.Span(start, l.pos), like.meant)
		if from, to := l.closingQuote(like.meant); to > from {
			d.Hintf("type `%s` instead, at both ends", like.meant).Replace(l.file.Span(from, to), like.meant)
			l.pos = to
		}
	case unicode.IsLetter(r):
		l.errorf(start, l.pos, "`%c` (%s) cannot be part of a name", r, code).
			Hintf("names are made of ASCII and Western European letters, digits, `_` and `'`")
		for is(l.at(l.pos), inName) || l.at(l.pos) >= utf8.RuneSelf {
			l.pos++
		}
	case r == '\\' && l.closingQuoteAhead() >= 0:
		l.unopenedString(l.closingQuoteAhead())
		l.abandon(start)
		return
	case r == '\\':
		l.errorf(start, l.pos, "a backslash has no meaning outside a string or character").
			Hintf("a function is written `fun x -> ...`, and a line needs no mark to continue")
	case unicode.IsGraphic(r):
		l.errorf(start, l.pos, "`%c` (%s) can only appear in a string or a comment", r, code)
	default:
		l.errorf(start, l.pos, "the control character %s can only appear in a string or a comment", code)
	}
	l.emit(Bad, start, l.text[start:l.pos])
}

// straySpace reports a run of one kind of odd space, which separates tokens
// well enough for parsing to go on.
func (l *lexer) straySpace(start int, code string, like lookalike) {
	space, count := l.text[start:l.pos], 1
	for strings.HasPrefix(l.text[l.pos:], space) {
		l.pos += len(space)
		count++
	}
	d := l.errorf(start, l.pos, "there is %s (%s) here", like.name, code).Hintf("type an ordinary space instead").
		Replace(l.file.Span(start, l.pos), strings.Repeat(like.meant, count))
	if like.meant == "" {
		d.Hintf("delete it")
	}
	if l.first {
		l.indent += int32(count)
	}
}

// closingQuote finds, on this line, the partner of a curly quote just read.
func (l *lexer) closingQuote(quote string) (from, to int) {
	if quote != `"` && quote != "'" {
		return 0, 0
	}
	for i, r := range l.text[l.pos:] {
		if r == '\n' || quote == "'" && i > len(`\255`) {
			break
		}
		if string(r) == quote || lookalikes[r].meant == quote {
			return l.pos + i, l.pos + i + utf8.RuneLen(r)
		}
	}
	return 0, 0
}

// sniffLength is how much of a file decides whether it is text.
const sniffLength = 4096

// looksBinary reports whether text starts with more control bytes than a
// program would have in its strings.
func looksBinary(text string) bool {
	head, controls := text[:min(len(text), sniffLength)], 0
	for i := range len(head) {
		if c := head[i]; c < ' ' && !strings.ContainsRune("\t\n\r\f\x1b", rune(c)) {
			controls++
		}
	}
	return controls > 1 && controls*20 > len(head)
}

func looksLikeUTF16(text string) bool {
	return len(text) >= 6 && (text[0]|text[2]|text[4] == 0 && min(text[1], text[3], text[5]) >= '\n' ||
		text[1]|text[3]|text[5] == 0 && min(text[0], text[2], text[4]) >= '\n')
}
