package diag

import (
	"fmt"
	"io"
	"strings"

	"pocaml/internal/source"
)

// Select Graphic Rendition codes.
const (
	bold   = "1"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	blue   = "1;34"
	cyan   = "1;36"
)

// Render writes diagnostics for a person to read, with a blank line between
// them. Nothing from the source or a message reaches w as a control character.
// There is nowhere to report a failure to write messages, so it is ignored.
func Render(w io.Writer, list List, colour bool) {
	r := renderer{colour: colour}
	for i, d := range list {
		if i > 0 {
			r.WriteByte('\n')
		}
		r.diagnostic(d)
	}
	_, _ = io.WriteString(w, r.String())
}

// String returns d as Render writes it without colour.
func (d *Diagnostic) String() string {
	var r renderer
	r.diagnostic(d)
	return r.String()
}

type renderer struct {
	strings.Builder
	colour bool
}

func (r *renderer) diagnostic(d *Diagnostic) {
	tint := red
	if d.Severity == Warning {
		tint = yellow
	}
	headline, details, _ := strings.Cut(d.Message, "\n")
	if d.Code.Name != "" {
		headline += " [" + d.Code.Name + "]"
	}
	r.heading(d.Span, d.Severity.String(), tint)
	r.WriteString(r.paint(bold, printable(headline)) + "\n")
	r.indented(details)
	r.excerpt(d.Span, tint)
	for _, note := range d.Notes {
		r.heading(note.Span, "note", cyan)
		r.text(note.Message)
		r.excerpt(note.Span, cyan)
	}
	if d.Hint != "" {
		r.heading(source.Span{}, "hint", green)
		r.text(d.Hint)
	}
}

func (r *renderer) heading(at source.Span, label, tint string) {
	if at.Valid() {
		r.WriteString(r.paint(bold, printable(at.String())+":") + " ")
	}
	r.WriteString(r.paint(tint, label+":") + " ")
}

// text finishes a heading's line, and indents any further lines.
func (r *renderer) text(message string) {
	first, rest, _ := strings.Cut(message, "\n")
	r.WriteString(printable(first) + "\n")
	r.indented(rest)
}

func (r *renderer) indented(lines string) {
	for line := range strings.Lines(lines) {
		r.WriteString("  " + printable(strings.TrimSuffix(line, "\n")) + "\n")
	}
}

func (r *renderer) paint(tint, text string) string {
	if !r.colour {
		return text
	}
	return fmt.Sprintf("\x1b[%sm%s\x1b[0m", tint, text)
}
