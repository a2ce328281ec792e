package parse

import (
	"sort"
	"strings"

	"pocaml/internal/source"
	"pocaml/lex"
)

// doc returns the documentation of the item that began at token start and has
// just been read: the comment right before it, or else the one right after it.
// A comment that touches two items goes to the first in an interface or the
// library, and to the second in a program, as their authors tend to mean.
func (p *parser) doc(start int) string {
	if len(p.docs) == 0 || p.pos <= start {
		return ""
	}
	firstWins := p.file.Library || p.file.Kind == source.MLI || p.kindAt(start) == lex.Val
	before := p.docsAfter(start - 1)
	if n := len(before); n > 0 && p.touch(before[n-1].End, p.tokens[start].Start) && before[n-1].Start != p.docTaken {
		return before[n-1].Text
	}
	after, end := p.docsAfter(p.pos-1), p.tokens[p.pos-1].End
	if len(after) == 0 || !p.touch(end, after[0].Start) {
		return ""
	}
	onOwnLine := strings.Contains(p.file.Text[end:after[0].Start], "\n")
	if !firstWins && onOwnLine && startsItem[p.tok] && p.touch(after[0].End, p.tokens[p.pos].Start) {
		return ""
	}
	p.docTaken = after[0].Start
	return after[0].Text
}

// docsAfter returns the documentation comments between token i and the next.
func (p *parser) docsAfter(i int) []lex.Doc {
	before := func(i int) int {
		if i < 0 {
			return 0
		}
		return sort.Search(len(p.docs), func(d int) bool { return p.docs[d].Start >= p.tokens[i].Start })
	}
	return p.docs[before(i):before(i+1)]
}

// touch reports whether no blank line lies between two offsets.
func (p *parser) touch(from, to int32) bool { return strings.Count(p.file.Text[from:to], "\n") <= 1 }
