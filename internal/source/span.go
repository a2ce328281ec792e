package source

import "fmt"

// Span is the text File.Text[Start:End]. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int32
}

// Valid reports whether s lies in a file.
func (s Span) Valid() bool { return s.File != nil }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, max(s.End, last.End)} }

// Before returns the empty span at the start of s, where a fix can insert text.
func (s Span) Before() Span { return Span{s.File, s.Start, s.Start} }

// After returns the empty span at the end of s.
func (s Span) After() Span { return Span{s.File, s.End, s.End} }

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool {
	return s.File == inner.File && s.Start <= inner.Start && inner.End <= s.End
}

// Text returns the source text that s covers.
func (s Span) Text() string {
	if !s.Valid() {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}

// Position returns the line and column at which s starts.
func (s Span) Position() Position {
	if !s.Valid() {
		return Position{}
	}
	return s.File.Position(int(s.Start))
}

// Line returns the line on which s starts. It is cheaper than Position.
func (s Span) Line() int {
	if !s.Valid() {
		return 0
	}
	return s.File.LineOf(int(s.Start))
}

// String returns FILE:LINE:COL.
func (s Span) String() string {
	if !s.Valid() {
		return "-"
	}
	at := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.File.Name, at.Line, at.Column)
}

// GoString returns LINE:COL-LINE:COL, which keeps dumps of trees short and free
// of file names.
func (s Span) GoString() string {
	if !s.Valid() {
		return "-"
	}
	from, to := s.Position(), s.File.Position(int(s.End))
	return fmt.Sprintf("%d:%d-%d:%d", from.Line, from.Column, to.Line, to.Column)
}

// IsUsers reports whether a span lies in a file that is not the library's.
func (s Span) IsUsers() bool { return s.Valid() && !s.File.Library }
