package lex

import "strings"

// comment skips a comment, and keeps it if it is documentation. As in OCaml,
// comments nest, and a `*)` in a string inside one does not close it.
func (l *lexer) comment() {
	start := l.pos
	open := []int{start}
	openString := -1 // the first string inside that does not end on its line
	i := start + 2
	for len(open) > 0 && i < len(l.text) {
		switch c := l.text[i]; {
		case c == '(' && l.at(i+1) == '*':
			open = append(open, i)
			i += 2
		case c == '*' && l.at(i+1) == ')':
			open = open[:len(open)-1]
			i += 2
		case c == '"' || c == '{':
			end := l.skipStringInComment(i)
			if openString < 0 && (end == len(l.text) || strings.Contains(l.text[i:end], "\n")) {
				openString = i
			}
			i = end
		case c == '\'':
			i = l.skipCharInComment(i)
		case is(c, lower|upper):
			i = l.span(i, inName)
		default:
			i++
		}
	}
	if len(open) > 0 {
		l.unclosedComment(open, openString)
		return
	}
	l.pos = i
	if text := l.text[start:i]; len(text) > len("(***)") && text[2] == '*' && text[3] != '*' {
		l.docs = append(l.docs, Doc{int32(start), int32(i), strings.TrimSpace(text[3 : len(text)-2])})
	}
}

func (l *lexer) skipStringInComment(i int) int {
	if l.text[i] == '"' {
		if end := l.stringEnd(i); end >= 0 {
			return end
		}
		return len(l.text)
	}
	closer, body := l.quotedOpening(i)
	if closer == "" {
		return i + 1
	}
	if n := strings.Index(l.text[body:], closer); n >= 0 {
		return body + n + len(closer)
	}
	return len(l.text)
}

// skipCharInComment steps over '"' and '\"', so that they open no string.
func (l *lexer) skipCharInComment(i int) int {
	switch c := l.at(i + 1); {
	case c == '\'':
		return i + 2
	case c == '\\' && l.at(i+3) == '\'':
		return i + 4
	case c != '\\' && l.at(i+2) == '\'':
		return i + 3
	}
	return i + 1
}

func (l *lexer) unclosedComment(open []int, openString int) {
	start, innermost := open[0], open[len(open)-1]
	d := l.errorf(start, start+2, "this comment is never closed").Hintf("end it with `*)`")
	// (*) and (*.) look like operators in parentheses.
	operatorEnd := l.span(innermost+1, inOperator)
	switch {
	case l.at(operatorEnd) == ')':
		operator := l.text[innermost+1 : operatorEnd]
		d.Hintf("`(*` always opens a comment; write the operator with spaces, as `( %s )`", operator).
			Replace(l.file.Span(innermost+1, operatorEnd), " "+operator+" ")
	case openString >= 0:
		d.Notef(l.file.Span(openString, openString+1), "a string starts here, and hides the `*)` after it").
			Hintf("strings must be closed even inside a comment")
	}
	if innermost != start {
		d.Notef(l.file.Span(innermost, innermost+2), "comments nest, and this one is still open too")
	}
	l.abandon(start)
}
