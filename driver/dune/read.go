// Package dune reads dune files, and the small languages inside them.
//
// Input: the text of a dune or dune-project file.
// Output: its stanzas as trees of Nodes, each with its place, checked against the stanzas and
// fields that dune has. Sets, conditions and globs are evaluated on request. What a stanza means
// for a build is package project's business: nothing here looks at the disk.
package dune

import (
	"strconv"
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// maxDepth bounds the nesting of lists, so that whoever walks a tree may recurse.
const maxDepth = 500

type reader struct {
	file    *source.File
	text    string
	at      int
	problem *diag.Diagnostic // the first, which ends the reading
}

// Read returns the s-expressions of a file, or else its first mistake.
func Read(file *source.File) ([]*Node, *diag.Diagnostic) {
	r := &reader{file: file, text: file.Text}
	const script = "(* -*- tuareg -*- *)"
	if strings.HasPrefix(r.text, script) {
		return nil, diag.Errorf(file.Span(0, len(script)), "a dune file that is an OCaml script is not supported").
			Hintf("write out the stanzas that it prints")
	}
	nodes := r.items(0)
	if r.at < len(r.text) {
		r.fail(r.at, r.at+1, "this `)` closes nothing")
	}
	if r.problem != nil {
		return nil, r.problem
	}
	return nodes, nil
}

func (r *reader) fail(start, end int, format string, args ...any) {
	if r.problem == nil {
		r.problem = diag.Errorf(r.file.Span(start, min(end, len(r.text))), format, args...)
	}
	r.at = len(r.text)
}

func (r *reader) sees(prefix string) bool { return strings.HasPrefix(r.text[r.at:], prefix) }

// items = { atom | string | "(" items ")" }, with blanks and `;` comments between them
func (r *reader) items(depth int) (nodes []*Node) {
	for r.at < len(r.text) {
		switch r.text[r.at] {
		case ' ', '\t', '\n', '\r', '\f':
			r.at++
		case ';':
			comment, _, _ := strings.Cut(r.text[r.at:], "\n")
			r.at += len(comment)
		case ')':
			return nodes
		case '(':
			nodes = append(nodes, r.list(depth+1))
		case '"':
			nodes = append(nodes, r.quoted())
		default:
			nodes = append(nodes, r.atom())
		}
	}
	return nodes
}

func (r *reader) list(depth int) *Node {
	start := r.at
	if r.at++; depth > maxDepth {
		r.fail(start, start+1, "lists may be nested at most %d deep", maxDepth)
	}
	n := &Node{Kind: List, Items: r.items(depth)}
	if r.at == len(r.text) {
		r.fail(start, start+1, "this `(` is never closed")
	} else {
		r.at++
	}
	n.Span = r.file.Span(start, r.at)
	return n
}

// A word collects the text and the variables of an atom or a string.
type word struct {
	parts []Part
	text  []byte // since the last variable
}

func (w *word) endText() {
	if len(w.text) > 0 {
		w.parts, w.text = append(w.parts, Part{Text: string(w.text)}), nil
	}
}

func (r *reader) finish(w *word, kind Kind, start int) *Node {
	w.endText()
	n := &Node{Span: r.file.Span(start, r.at), Kind: kind, Parts: w.parts}
	var text strings.Builder
	for _, part := range w.parts {
		text.WriteString(part.Text)
	}
	n.Text = text.String()
	return n
}

func (r *reader) atom() *Node {
	var w word
	start := r.at
	for r.at < len(r.text) && !strings.ContainsRune(" \t\n\r\f();\"", rune(r.text[r.at])) {
		if c := r.text[r.at]; c < ' ' || c == 0x7f {
			r.fail(r.at, r.at+1, "a control character cannot stand outside a string")
		} else {
			r.character(&w)
		}
	}
	return r.finish(&w, Atom, start)
}

// character reads one byte, or a whole variable: "%{" name [ ":" argument ] "}"
func (r *reader) character(w *word) {
	if !r.sees("%{") {
		w.text = append(w.text, r.text[r.at])
		r.at++
		return
	}
	length := strings.IndexAny(r.text[r.at:], "}\n\"")
	if length < 0 || r.text[r.at+length] != '}' {
		r.fail(r.at, r.at+2, "this `%%{` is never closed")
		return
	}
	at := r.file.Span(r.at, r.at+length+1)
	name, argument, _ := strings.Cut(r.text[r.at+2:r.at+length], ":")
	if name == "" {
		r.fail(r.at, int(at.End), "this variable has no name")
		return
	}
	w.endText()
	w.parts = append(w.parts, Part{Text: at.Text(), Variable: &Variable{at, name, argument}})
	r.at = int(at.End)
}

func (r *reader) atBlock() bool { return r.sees(`"\|`) || r.sees(`"\>`) }

func (r *reader) quoted() *Node {
	if r.atBlock() {
		return r.block()
	}
	var w word
	start := r.at
	for r.at++; r.at < len(r.text) && !r.sees(`"`); {
		r.stringCharacter(&w)
	}
	if r.at == len(r.text) {
		r.fail(start, start+1, "this string is never closed")
	} else {
		r.at++
	}
	return r.finish(&w, Quoted, start)
}

// block reads lines that each start with "\| or "\>. Only the first kind has escapes and variables.
func (r *reader) block() *Node {
	var w word
	start := r.at
	for {
		raw := r.text[r.at+2] == '>'
		if r.at += 3; r.sees(" ") {
			r.at++
		}
		for r.at < len(r.text) && !r.sees("\n") {
			if raw {
				w.text = append(w.text, r.text[r.at])
				r.at++
			} else {
				r.stringCharacter(&w)
			}
		}
		end := r.at
		if r.sees("\n") {
			w.text = append(w.text, '\n')
			r.at++
		}
		if r.skipIndentation(); !r.atBlock() {
			r.at = end
			return r.finish(&w, Quoted, start)
		}
	}
}

func (r *reader) skipIndentation() {
	r.at = len(r.text) - len(strings.TrimLeft(r.text[r.at:], " \t"))
}

var escapes = map[byte]byte{'n': '\n', 'r': '\r', 'b': '\b', 't': '\t', '\\': '\\', '"': '"', '\'': '\'', '%': '%'}

func (r *reader) stringCharacter(w *word) {
	if !r.sees(`\`) || r.at+1 == len(r.text) {
		r.character(w)
		return
	}
	next := r.text[r.at+1]
	if c, ok := escapes[next]; ok {
		w.text = append(w.text, c)
		r.at += 2
		return
	}
	if next == '\n' {
		r.at += 2
		r.skipIndentation()
		return
	}
	const length = len(`\123`)
	digits, base := r.text[r.at+1:min(r.at+length, len(r.text))], 10
	whole := len(digits) == length-1
	if next == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(digits, base, 8)
	if err != nil || !whole {
		r.fail(r.at, r.at+2, "this is not an escape sequence")
		return
	}
	w.text = append(w.text, byte(code))
	r.at += length
}
