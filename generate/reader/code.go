package reader

import (
	"regexp"
	"strings"

	"pocaml/internal/source"
)

var (
	character    = regexp.MustCompile(`(?s)^'(\\([0-9]{3}|x[0-9a-fA-F]{2}|o[0-7]{3}|.)|[^\\])'`)
	quotedString = regexp.MustCompile(`^\{(?:%%?[\w.']+[ \t]*)??([a-z_]*)\|`)
)

// Step goes over one piece of OCaml code: a string, character, comment or name, or else one byte.
// A brace or a `$` inside the first three thus means nothing.
func (r *Reader) Step() {
	if strings.HasPrefix(r.Rest(), "(*") {
		r.comment()
	} else {
		r.stepOverToken()
	}
}

func (r *Reader) stepOverToken() {
	switch rest := r.Rest(); {
	case rest == "":
	case rest[0] == '"':
		r.string()
	case rest[0] == '\'':
		r.Pos += max(1, len(character.FindString(rest)))
	case rest[0] == '{' && quotedString.MatchString(rest):
		opening := quotedString.FindStringSubmatch(rest)
		r.through(opening[0], "|"+opening[1]+"}", "string")
	default:
		r.Pos += max(1, len(r.Word()))
	}
}

func (r *Reader) string() {
	text := r.File.Text
	for i := r.Pos + 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			r.Pos = i + 1
			return
		}
	}
	r.unclosed(r.Pos, `"`, `"`, "string")
}

func (r *Reader) comment() {
	start := r.Pos
	for depth := 0; !r.AtEnd(); {
		switch {
		case strings.HasPrefix(r.Rest(), "(*"):
			depth++
			r.Pos += 2
		case strings.HasPrefix(r.Rest(), "*)"):
			r.Pos += 2
			if depth--; depth == 0 {
				return
			}
		default:
			r.stepOverToken()
		}
	}
	r.unclosed(start, "(*", "*)", "comment")
}

// through goes past the first closer after the opener that is here.
func (r *Reader) through(opener, closer, what string) {
	if n := strings.Index(r.Rest()[len(opener):], closer); n >= 0 {
		r.Pos += len(opener) + n + len(closer)
	} else {
		r.unclosed(r.Pos, opener, closer, what)
	}
}

func (r *Reader) unclosed(start int, opener, closer, what string) {
	r.Failf(r.File.Span(start, start+len(opener)), "this %s is never closed", what).Hintf("end it with `%s`", closer)
}

// Code consumes OCaml code between an opener, which must come next, and its closer, and returns
// what lies between them. The brackets that the closer could also close are counted.
func (r *Reader) Code(opener, closer string) source.Span {
	start := r.Pos
	if !r.Sees(opener) {
		r.Want(opener)
		return r.Since(start)
	}
	r.Pos += len(opener)
	for depth := 0; !r.AtEnd(); {
		before := r.Pos
		if depth == 0 && strings.HasPrefix(r.Rest(), closer) {
			r.Take(len(closer))
			return r.File.Span(start+len(opener), before)
		}
		r.Step()
		switch piece := r.File.Text[before:r.Pos]; piece {
		case closer:
			depth--
		case opener[:1]:
			if len(closer) == 1 {
				depth++
			}
		}
	}
	r.unclosed(start, opener, closer, "`"+opener+"`")
	return r.Since(start)
}

// Mentions returns the names that occur in some code.
func Mentions(code source.Span) map[string]bool {
	names := map[string]bool{}
	for r := Within(code); r.Pos < int(code.End); r.Step() {
		names[r.Word()] = true
	}
	return names
}
