package advice

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file holds the phrases that messages share.

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// count returns "no arguments", "1 argument" or "2 arguments".
func count(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return fmt.Sprintf("%d %s", n, plural(n, noun))
}

// listOf returns "`a`, `b` and `c`", cut short if it is long.
func listOf(names []string, conjunction string) string {
	const most = 8
	last := len(names) - 1
	switch {
	case last == 0:
		return "`" + names[0] + "`"
	case len(names) > most:
		return fmt.Sprintf("`%s` %s %d more", strings.Join(names[:most-1], "`, `"), conjunction, len(names)-most+1)
	}
	return fmt.Sprintf("`%s` %s `%s`", strings.Join(names[:last], "`, `"), conjunction, names[last])
}

func placeholders(n int) string { return "(" + strings.Repeat("_, ", n-1) + "_)" }

// excerpt returns the text at a place if it is short enough to quote, or else fallback.
func excerpt(at source.Span, fallback string) string {
	if text := at.Text(); text != "" && len(text) <= 32 && !strings.ContainsAny(text, "\n`") {
		return text
	}
	return fallback
}

// describe quotes an expression if it is short, or else returns fallback.
func describe(e ast.Node, fallback string) string {
	if v, ok := e.(*ast.Var); ok {
		return "`" + v.Path.String() + "`"
	}
	if text := excerpt(e.Span(), ""); text != "" {
		return "`" + text + "`"
	}
	return fallback
}

// firstLine returns as much of a span as lies on its first line.
func firstLine(at source.Span) source.Span {
	if i := strings.IndexByte(at.Text(), '\n'); i >= 0 {
		at.End = at.Start + int32(i)
	}
	return at
}

// noteDefinition points at where the user defined an item, and returns d.
func (r *Reporter) noteDefinition(d *diag.Diagnostic, item types.Item) *diag.Diagnostic {
	if about := item.About(); about.Span.IsUsers() {
		d.Notef(about.Span, "`%s` is defined here", about.Name)
	}
	return d
}

// nearest is diag.Nearest, except that an operator is no misspelling of a name.
func nearest(name string, candidates []string) string {
	if near := diag.Nearest(name, candidates); (types.ValueName(near) == near) == (types.ValueName(name) == name) {
		return near
	}
	return ""
}

// suggest hints at the candidate that a name may be a misspelling of, if there is one.
func suggest(d *diag.Diagnostic, name ast.Name, candidates []string) bool {
	near := nearest(name.Text, candidates)
	if near != "" {
		d.Hintf("did you mean `%s`?", near).Replace(name.Loc, near)
	}
	return near != ""
}

// suggestRec hints at adding rec to the let that starts a span.
func suggestRec(d *diag.Diagnostic, let source.Span) {
	d.Hintf("write `let rec`, so that the definition can use its own name")
	if i := strings.Index(firstLine(let).Text(), "let "); i >= 0 {
		at := int(let.Start) + i + len("let")
		d.Replace(let.File.Span(at, at), " rec")
	}
}

// wrap adds the fix that turns e into prefix e suffix, as one argument.
func wrap(d *diag.Diagnostic, e ast.Expr, prefix, suffix string) *diag.Diagnostic {
	at := e.Span()
	if prefix != "" {
		d.Replace(at.Before(), prefix)
	}
	if suffix != "" {
		d.Replace(at.After(), suffix)
	}
	return d
}

func uncapitalised(name string) string { return strings.ToLower(name[:1]) + name[1:] }

// textBefore returns a file up to a place, without the space that ends it.
func textBefore(at source.Span) string { return strings.TrimRight(at.File.Text[:at.Start], " \t\r\n") }

// textAfter returns a file from a place on, without the space that starts it.
func textAfter(at source.Span) string { return strings.TrimLeft(at.File.Text[at.End:], " \t\r\n") }

// touches reports whether b starts just where a ends.
func touches(a, b ast.Node) bool { return a.Span().End == b.Span().Start }

// ResultOf returns the part of e that gives its value.
func ResultOf(e ast.Expr) ast.Expr {
	for {
		switch inner := e.(type) {
		case *ast.Let:
			e = inner.Body
		case *ast.LetItem:
			e = inner.Body
		case *ast.Sequence:
			e = inner.Items[len(inner.Items)-1]
		default:
			return e
		}
	}
}
