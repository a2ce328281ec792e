package diag

import (
	"fmt"
	"github.com/rivo/uniseg"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pocaml/internal/source"
)

const (
	tabWidth = 4
	maxLines = 4   // of a longer span, only the first two lines and the last are shown
	maxBytes = 160 // of a longer line, only the part around the span is shown
)

// excerpt shows the lines of a span with the span underlined.
func (r *renderer) excerpt(at source.Span, tint string) {
	// An empty span at the very start stands for the whole file.
	if !at.Valid() || at.End == 0 {
		return
	}
	first := at.Line()
	last := max(first, at.File.LineOf(int(at.End)-1))
	gutter := len(strconv.Itoa(last)) + 2
	for n := first; n <= last; n++ {
		if last-first >= maxLines && n == first+2 {
			r.WriteString(r.paint(blue, fmt.Sprintf("%*s", gutter+1, "...")) + "\n")
			n = last
		}
		line, offset := at.File.Line(n), at.File.LineStart(n)
		from, to := min(int(at.Start)-offset, len(line)), min(int(at.End)-offset, len(line))
		if n > first {
			from = min(to, len(line)-len(strings.TrimLeft(line, " \t")))
		}
		shown, column, width := layOut(line, from, max(from, to))
		r.WriteString(strings.TrimRight(r.paint(blue, fmt.Sprintf("%*d |", gutter, n))+" "+shown, " ") + "\n")
		if width > 0 || n == first {
			carets := r.paint(tint, strings.Repeat("^", max(width, 1)))
			r.WriteString(r.paint(blue, fmt.Sprintf("%*s |", gutter, "")) + " " + strings.Repeat(" ",
				column) + carets + "\n")
		}
	}
}

// layOut returns a line as it is shown, and the terminal column and width that
// line[from:to] has there.
func layOut(line string, from, to int) (shown string, column, width int) {
	before, inside, after := line[:from], line[from:to], line[to:]
	if len(line) > maxBytes {
		if len(before) > maxBytes/4 {
			before = "..." + before[characterStart(before, len(before)-maxBytes/4):]
		}
		if len(inside) > maxBytes/2 {
			inside, after = inside[:characterStart(inside, maxBytes/2)], "..."
		} else if len(after) > maxBytes/4 {
			after = after[:characterStart(after, maxBytes/4)] + "..."
		}
	}
	before, column = expandTabs(before, 0)
	inside, end := expandTabs(inside, column)
	after, _ = expandTabs(after, end)
	return before + inside + after, column, end - column
}

// characterStart moves i back to the start of the character that it is in.
func characterStart(s string, i int) int {
	for n := 1; n < utf8.UTFMax && !utf8.RuneStart(s[i]); n++ {
		if i > 0 {
			i--
		}
	}
	return i
}

// expandTabs makes text printable from a column, and returns where it ends.
func expandTabs(text string, column int) (string, int) {
	var b strings.Builder
	for i, part := range strings.Split(text, "\t") {
		part = printable(part)
		if i > 0 {
			part = strings.Repeat(" ", tabWidth-column%tabWidth) + part
		}
		b.WriteString(part)
		column += uniseg.StringWidth(part)
	}
	return b.String(), column
}

// printable spells out whatever a terminal would obey, hide or garble: control
// characters, marks that reorder text, and bytes that are not UTF-8.
func printable(text string) string {
	const joiner = '\u200D' // holds an emoji together
	var b strings.Builder
	for i, c := range text {
		switch {
		case c == '\t':
			b.WriteByte(' ')
		case c < utf8.RuneSelf && unicode.IsControl(c), c == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			fmt.Fprintf(&b, `\x%02X`, text[i])
		case c != joiner && unicode.In(c, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp):
			fmt.Fprintf(&b, `\u{%X}`, c)
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}
