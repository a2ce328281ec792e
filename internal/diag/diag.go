// Package diag describes errors and warnings as data, and renders them.
//
// A pass builds a Diagnostic and returns it; only Render decides how it looks.
// Messages start in lower case, have no final full stop, and put code between
// backquotes.
package diag

import (
	"cmp"
	"fmt"
	"slices"

	"pocaml/internal/source"
)

// Severity says whether a diagnostic stops the build.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

// Code names a kind of warning, as `[@warning "-8"]` or
// `[@warning "-partial-match"]` does. Errors have the zero Code, except for
// warnings that were made fatal.
type Code struct {
	Number int // OCaml's number, or 0 for a warning that only Pocaml has
	Name   string
}

// Diagnostic is one error or warning.
type Diagnostic struct {
	Severity Severity
	Code     Code
	Span     source.Span // zero when the message is about no particular place
	Message  string      // further lines, if any, are printed indented
	Notes    []Note
	Hint     string
	Fix      []Edit // what the hint says to do, when that is exact
}

// Note points at a second place that explains a diagnostic.
type Note struct {
	Span    source.Span // may be zero
	Message string
}

// Edit replaces the text of Span, which is empty for an insertion.
type Edit struct {
	Span source.Span
	Text string
}

// Errorf makes an error.
func Errorf(at source.Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)}
}

// Warningf makes a warning.
func Warningf(code Code, at source.Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Warning, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Notef adds a note and returns d.
func (d *Diagnostic) Notef(at source.Span, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{at, fmt.Sprintf(format, args...)})
	return d
}

// Hintf sets the hint and returns d.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hint = fmt.Sprintf(format, args...)
	return d
}

// Replace adds an edit to the fix and returns d.
func (d *Diagnostic) Replace(at source.Span, text string) *Diagnostic {
	d.Fix = append(d.Fix, Edit{at, text})
	return d
}

// List is the diagnostics of a run.
type List []*Diagnostic

// Add appends d and returns it, so that notes and a hint can follow.
func (l *List) Add(d *Diagnostic) *Diagnostic {
	*l = append(*l, d)
	return d
}

// HasErrors reports whether anything in l stops the build.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(d *Diagnostic) bool { return d.Severity == Error })
}

// Sort puts each file's diagnostics in source order. Files keep the order in
// which they first appear.
func (l List) Sort() {
	rank := map[*source.File]int{}
	for _, d := range l {
		if _, seen := rank[d.Span.File]; !seen {
			rank[d.Span.File] = len(rank)
		}
	}
	slices.SortStableFunc(l, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(rank[a.Span.File], rank[b.Span.File]), cmp.Compare(a.Span.Start, b.Span.Start))
	})
}
