// Package source holds source files and places in them.
//
// A place is a Span: a file and two byte offsets into its decoded text. Lines
// and columns are worked out only when someone asks for them.
package source

import (
	"cmp"
	"path/filepath"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// Kind says which dialect a file is written in.
type Kind uint8

// The kinds of source file.
const (
	ML  Kind = iota // OCaml
	PML             // OCaml with the differences of the Pocaml report
	MLI             // an interface
)

// KindOf tells a file's kind from its name, whatever the case of the
// extension. Anything unknown is read as OCaml.
func KindOf(name string) Kind {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".pml":
		return PML
	case ".mli":
		return MLI
	}
	return ML
}

// File is the text of one source file. It does not change once it is parsed,
// and may then be shared between goroutines.
type File struct {
	Name    string // as the user wrote it; messages print this
	Short   string // relative to the main file's folder, if that is known
	Kind    Kind
	Library bool   // the prelude or a module of stdlib/
	Text    string // UTF-8, apart from stray bytes in strings and comments

	once       sync.Once
	lineStarts []int32
}

// New makes a file from bytes as an editor saved them: see Decode.
func New(name string, kind Kind, saved []byte) *File {
	return &File{Name: name, Kind: kind, Text: Decode(saved)}
}

// RuntimeName is what a compiled program calls f. It does not depend on the
// folder from which the program was built.
func (f *File) RuntimeName() string { return cmp.Or(f.Short, f.Name) }

// Span returns the place of Text[start:end].
func (f *File) Span(start, end int) Span {
	return Span{File: f, Start: int32(start), End: int32(end)}
}

// Position is a place as people count it. Both numbers start at 1, and a
// column is a character, not a byte.
type Position struct {
	Line, Column int
}

// Position returns the line and column of a byte offset.
func (f *File) Position(offset int) Position {
	offset = max(0, min(offset, len(f.Text)))
	line := f.LineOf(offset)
	return Position{line, 1 + utf8.RuneCountInString(f.Text[f.LineStart(line):offset])}
}

// LineOf returns the number of the line that holds a byte offset.
func (f *File) LineOf(offset int) int {
	starts := f.lines()
	return max(1, sort.Search(len(starts), func(i int) bool { return int(starts[i]) > offset }))
}

// LineCount counts the lines, including the empty one after a final newline.
func (f *File) LineCount() int { return len(f.lines()) }

// LineStart returns the offset at which a line begins, or the end of the text
// for a line past the last.
func (f *File) LineStart(line int) int {
	starts := f.lines()
	if line > len(starts) {
		return len(f.Text)
	}
	return int(starts[max(line, 1)-1])
}

// Line returns the text of a line without its line ending.
func (f *File) Line(line int) string {
	return strings.TrimRight(f.Text[f.LineStart(line):f.LineStart(line+1)], "\r\n")
}

func (f *File) lines() []int32 {
	f.once.Do(func() {
		f.lineStarts = append(make([]int32, 0, strings.Count(f.Text, "\n")+1), 0)
		for i := range len(f.Text) {
			if f.Text[i] == '\n' {
				f.lineStarts = append(f.lineStarts, int32(i+1))
			}
		}
	})
	return f.lineStarts
}
