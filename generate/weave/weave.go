// Package weave makes syntax trees out of generated OCaml text with pieces of the user's in it.
//
// A generator builds a plain string. Where the user's text or tree belongs, it puts in the marks
// that a Loom gives it. Parse expands the marks, remembering where each piece came from, runs the
// ordinary parser, and then moves every span of the tree and of the errors to the user's file.
// Invariant: no span points at generated text. Copied text keeps its own place, and the rest takes
// that of the innermost At around it.
package weave

import (
	"fmt"
	"sort"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/parse"
)

// A mark is a zero byte, a letter, an index into Loom.spans and another zero byte. Generated text
// has no zero byte of its own, since Quote escapes it.
const (
	copyMark  = 'c'
	enterMark = 'e'
	leaveMark = 'l'
)

// A Loom remembers what the marks in one text stand for. The zero Loom is ready for use.
type Loom struct {
	spans []source.Span
	holes map[string]ast.Node
}

func (l *Loom) mark(kind byte, at source.Span) string {
	l.spans = append(l.spans, at)
	return fmt.Sprintf("\x00%c%d\x00", kind, len(l.spans)-1)
}

// Copy stands for the user's own text.
func (l *Loom) Copy(at source.Span) string {
	if !at.Valid() {
		return ""
	}
	return l.mark(copyMark, at)
}

// At returns generated text that takes the blame to a place.
func (l *Loom) At(at source.Span, text string) string {
	if !at.Valid() {
		return text
	}
	return l.mark(enterMark, at) + text + l.mark(leaveMark, at)
}

// Parenthesised puts the text that stands for some code in parentheses. They add nothing to its
// span, so a message about the whole expression points at just that. Blank code is ().
func (l *Loom) Parenthesised(code source.Span, text string) string {
	written := code.Text()
	code.Start += int32(len(written) - len(strings.TrimLeft(written, " \t\n")))
	code.End = code.Start + int32(len(strings.Trim(written, " \t\n")))
	return l.At(code.Before(), "( ") + text + l.At(code.After(), " )")
}

// Hole stands for an expression or a type that is already a tree. Each use gets a copy of it.
func (l *Loom) Hole(n ast.Node) string {
	if l.holes == nil {
		l.holes = map[string]ast.Node{}
	}
	name := "__hole_" + strconv.Itoa(len(l.holes))
	l.holes[name] = n
	return name
}

// Quote writes any bytes as a string literal.
func Quote(s string) string {
	out := append(make([]byte, 0, len(s)+2), '"')
	for _, c := range []byte(s) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			out = append(out, '\\', '0'+c/100, '0'+c/10%10, '0'+c%10)
		} else {
			out = append(out, c)
		}
	}
	return string(append(out, '"'))
}

// Table writes numbers as a string literal, little-endian, each in some bytes.
func Table(numbers []int, width int) string {
	packed := make([]byte, 0, width*len(numbers))
	for _, n := range numbers {
		for i := range width {
			packed = append(packed, byte(n>>(8*i)))
		}
	}
	return Quote(string(packed))
}

// piece is a stretch of the expanded text, up to the next piece.
type piece struct {
	start  int32
	origin source.Span
	copied bool
}

// pieces is the way back from an expanded text.
type pieces []piece

func (l *Loom) expand(text string, whole source.Span) (string, pieces) {
	var out strings.Builder
	var from pieces
	add := func(text string, origin source.Span, copied bool) {
		if text != "" {
			from = append(from, piece{int32(out.Len()), origin, copied})
			out.WriteString(text)
		}
	}
	blamed := []source.Span{whole}
	for i, part := range strings.Split(text+"\n", "\x00") {
		if i%2 == 0 {
			add(part, blamed[len(blamed)-1], false)
			continue
		}
		index, _ := strconv.Atoi(part[1:])
		switch at := l.spans[index]; part[0] {
		case copyMark:
			add(at.Text(), at, true)
		case enterMark:
			blamed = append(blamed, at)
		case leaveMark:
			blamed = blamed[:len(blamed)-1]
		}
	}
	return out.String(), from
}

func (ps pieces) at(offset int32) piece {
	return ps[max(0, sort.Search(len(ps), func(i int) bool { return ps[i].start > offset })-1)]
}

// origin returns the user's text that a span of the expanded text comes from.
func (ps pieces) origin(s source.Span) source.Span {
	first, last := ps.at(s.Start), ps.at(max(s.Start, s.End-1))
	from, to := first.origin, last.origin
	if first.copied {
		from.Start += s.Start - first.start
	}
	if last.copied {
		to.End = min(to.End, to.Start+s.End-last.start)
	}
	if to.File == from.File && to.End >= from.Start {
		from.End = to.End
	}
	return from
}

// Parse turns text into the items of a structure or, for source.MLI, of a signature. What no At
// covers is blamed on whole.
func (l *Loom) Parse(text string, kind source.Kind, whole source.Span) ([]ast.Item, diag.List) {
	expanded, from := l.expand(text, whole)
	woven := &source.File{Name: whole.File.Name, Kind: kind, Text: expanded}
	tree, problems := parse.File(woven)
	m := mover{woven: woven, from: from, holes: l.holes}
	m.tree(tree)
	for _, d := range problems {
		m.diagnostic(d)
	}
	return tree.Items, problems
}

// Module parses text as the whole implementation that f describes.
func (l *Loom) Module(text string, f *source.File) (*ast.File, diag.List) {
	items, problems := l.Parse(text, source.ML, f.Span(0, 0))
	return &ast.File{Source: f, Items: items, Generated: true}, problems
}

// Failed returns the tree of a file that could not be read. Whatever it may have been defining is
// spared further messages.
func Failed(f *source.File) *ast.File {
	return &ast.File{Source: f, Items: []ast.Item{&ast.BadItem{Loc: f.Span(0, 0)}}, Generated: true}
}
