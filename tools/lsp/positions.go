package lsp

import (
	"bytes"
	"path/filepath"
	"sort"
	"strings"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/driver/cache"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// lines converts between the byte offsets of a text and the protocol's positions, which count
// UTF-16 units, and for which CR, LF and CRLF all end a line.
type lines struct {
	text   string
	hidden int // how many bytes at the start are the editor's alone
	starts []int

	// The last conversion, from which the next can go on: a generated file may be one long line.
	lastOffset, lastUnits int
}

func newLines(hidden, text string) *lines {
	l := &lines{text: hidden + text, hidden: len(hidden), starts: []int{0}}
	for i := range len(l.text) {
		if c := l.text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(l.text[i+1:], "\n") {
			l.starts = append(l.starts, i+1)
		}
	}
	return l
}

// offset moves a position that is past the end of a line, or of the text, back to that end.
func (l *lines) offset(p protocol.Position) int {
	if int(p.Line) >= len(l.starts) {
		return len(l.text) - l.hidden
	}
	start, units := l.starts[p.Line], int(p.Character)
	for i, r := range l.text[start:] {
		if units -= utf16.RuneLen(r); units < 0 || r == '\n' || r == '\r' {
			return max(0, start+i-l.hidden)
		}
	}
	return len(l.text) - l.hidden
}

func (l *lines) position(offset int32) protocol.Position {
	at := int(offset) + l.hidden
	line := sort.SearchInts(l.starts, at+1) - 1
	if l.lastOffset < l.starts[line] || l.lastOffset > at {
		l.lastOffset, l.lastUnits = l.starts[line], 0
	}
	for _, r := range l.text[l.lastOffset:at] {
		l.lastUnits += utf16.RuneLen(r)
	}
	l.lastOffset = at
	return protocol.Position{Line: protocol.UInteger(line), Character: protocol.UInteger(l.lastUnits)}
}

// linesOf counts a byte-order mark, which a source has lost, only if the editor has sent one.
func (s *server) linesOf(file *source.File) *lines {
	if s.lines[file] == nil {
		mark := "\uFEFF"
		if !bytes.HasPrefix(s.unsaved[file.Name], []byte(mark)) {
			mark = ""
		}
		s.lines[file] = newLines(mark, file.Text)
	}
	return s.lines[file]
}

func (s *server) rangeOf(at source.Span) protocol.Range {
	l := s.linesOf(at.File)
	return protocol.Range{Start: l.position(at.Start), End: l.position(at.End)}
}

func (s *server) locationOf(at source.Span) (protocol.Location, error) {
	path, err := s.pathOfFile(at.File)
	return protocol.Location{URI: s.uriOf(path), Range: s.rangeOf(at)}, err
}

// pathOfFile first copies a file of the library, which is inside the compiler, to the cache.
func (s *server) pathOfFile(file *source.File) (path string, err error) {
	if !file.Library || filepath.IsAbs(file.Name) {
		return file.Name, nil
	}
	if s.cache == nil {
		if s.cache, err = cache.Open(); err != nil {
			return "", err
		}
	}
	if s.copies[file] == "" {
		s.copies[file], err = s.cache.Show(filepath.Base(file.Name), []byte(file.Text))
	}
	return s.copies[file], err
}

func (s *server) workspaceEdit(edits []diag.Edit) *protocol.WorkspaceEdit {
	changes := map[protocol.DocumentUri][]protocol.TextEdit{}
	for _, edit := range edits {
		uri := s.uriOf(edit.Span.File.Name)
		changes[uri] = append(changes[uri], protocol.TextEdit{Range: s.rangeOf(edit.Span), NewText: edit.Text})
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}
