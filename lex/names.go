package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Besides ASCII, a name may have the letters of Latin-9. An accented one may be saved as one
// character or as a letter and a combining mark; both spell the same name.

// accented gives, for each combining mark, the letters that take it and what they become.
var accented = map[rune]struct{ plain, marked string }{
	'\u0300': {"AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
	'\u0301': {"AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"},
	'\u0302': {"AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
	'\u0303': {"ANOano", "ÃÑÕãñõ"},
	'\u0308': {"AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"},
	'\u030A': {"Aa", "Åå"},
	'\u030C': {"SZsz", "ŠŽšž"},
	'\u0327': {"Cc", "Çç"},
}

// letter returns the character of a name that stands at i, and the offset after it,
// which is i if there is none.
func (l *lexer) letter(i int) (r rune, end int) {
	c := l.at(i)
	if c >= utf8.RuneSelf {
		r, size := utf8.DecodeRuneInString(l.text[i:])
		if 'À' <= r && r <= 'ÿ' && unicode.IsLetter(r) || strings.ContainsRune("ŒœŠšŸŽžẞ", r) {
			return r, i + size
		}
		return 0, i
	}
	if !is(c, inName) {
		return 0, i
	}
	if l.at(i+1) >= utf8.RuneSelf {
		mark, size := utf8.DecodeRuneInString(l.text[i+1:])
		if k := strings.IndexByte(accented[mark].plain, c); k >= 0 {
			return []rune(accented[mark].marked)[k], i + 1 + size
		}
	}
	return rune(c), i + 1
}

// name returns the name that starts at i, which is empty if none does, and the offset after it.
func (l *lexer) name(i int) (text string, end int) {
	if is(l.at(i), digit|prime) {
		return "", i
	}
	if end = l.span(i, inName); l.at(end) < utf8.RuneSelf {
		return l.text[i:end], end
	}
	var b strings.Builder
	for {
		r, next := l.letter(i)
		if next == i {
			return b.String(), i
		}
		b.WriteRune(r)
		i = next
	}
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// lowerName is like name, for one that has no capital. After `\#` it is raw: even a
// keyword is then a name.
func (l *lexer) lowerName(i int) (text string, end int, raw bool) {
	if raw = l.at(i) == '\\' && l.at(i+1) == '#'; raw {
		i += len(`\#`)
	}
	if text, end = l.name(i); isCapitalised(text) {
		text = ""
	}
	return text, end, raw
}

// word reads a name or a keyword, if one starts here.
func (l *lexer) word() bool {
	start := l.pos
	text, end := l.name(start)
	if text == "" {
		return false
	}
	l.pos = end
	if isCapitalised(text) {
		l.emit(Upper, start, text)
		return true
	}
	kind, ok := reserved[text]
	switch {
	case !ok:
		kind = Lower
	case (kind == Let || kind == And) && strings.IndexByte("$&*+-/<=>@^|", l.at(l.pos)) >= 0:
		l.pos = l.span(l.pos+1, afterDot)
		text = l.text[start:l.pos]
		if kind == Let {
			kind = LetOp
		} else {
			kind = AndOp
		}
	}
	l.emit(kind, start, text)
	return true
}

// rawName = "\#" name
func (l *lexer) rawName() bool {
	start := l.pos
	text, end, _ := l.lowerName(start)
	if text != "" {
		l.pos = end
		l.emit(Lower, start, text)
	}
	return text != ""
}

// label = ( "~" | "?" ) name ":"
func (l *lexer) label() bool {
	start := l.pos
	name, end, raw := l.lowerName(start + 1)
	if name == "" || l.at(end) != ':' {
		return false
	}
	kind := Label
	if l.text[start] == '?' {
		kind = OptLabel
	}
	if _, keyword := reserved[name]; keyword && !raw && name != "_" {
		l.errorf(start+1, end, "`%s` is a reserved word, and cannot be a label", name).
			Hintf("choose another name, such as `%s_`", name)
		kind = Bad
	}
	l.pos = end + 1
	l.emit(kind, start, name)
	return true
}
