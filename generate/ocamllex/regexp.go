package ocamllex

import (
	"slices"

	"pocaml/internal/source"
)

// eof is the symbol that follows the last byte of the input.
const (
	eof     = 256
	symbols = 257
)

// charset is a set of symbols.
type charset [5]uint64

func between(low, high int) (s charset) {
	for c := low; c <= high; c++ {
		s[c/64] |= 1 << (c % 64)
	}
	return s
}

var anyByte = between(0, 255)

func (s charset) has(c int) bool { return s[c/64]>>(c%64)&1 == 1 }

func (s charset) union(t charset) charset {
	for i := range s {
		s[i] |= t[i]
	}
	return s
}

func (s charset) minus(t charset) charset {
	for i := range s {
		s[i] &^= t[i]
	}
	return s
}

// ranges returns the runs of bytes in s, each as its first and last.
func (s charset) ranges() (runs [][2]int) {
	for c := range eof {
		if n := len(runs); s.has(c) && n > 0 && runs[n-1][1] == c-1 {
			runs[n-1][1] = c
		} else if s.has(c) {
			runs = append(runs, [2]int{c, c})
		}
	}
	return runs
}

type operator uint8

const (
	oneOf    operator = iota // one symbol of set
	sequence                 // parts in turn; with none, the empty string
	choice                   // any of parts
	repeat                   // parts[0], any number of times
	bind                     // parts[0] as name
)

// regexp is a regular expression. Named ones are shared, so it must not change once made.
type regexp struct {
	op    operator
	set   charset
	parts []*regexp
	name  source.Span

	size   int  // how many nodes it has when written out in full
	length int  // of whatever it matches, in bytes, or varies
	binds  bool // it has a bind
}

const varies = -1

func symbol(set charset) *regexp {
	if set.has(eof) {
		return &regexp{set: set, size: 1}
	}
	return &regexp{set: set, size: 1, length: 1}
}

func combine(op operator, parts ...*regexp) *regexp {
	r := &regexp{op: op, parts: parts, size: 1, binds: op == bind}
	for i, part := range parts {
		r.size += part.size
		r.binds = r.binds || part.binds
		switch {
		case op == repeat || part.length == varies || r.length == varies:
			r.length = varies
		case op != choice || i == 0:
			r.length += part.length
		case part.length != r.length:
			r.length = varies
		}
	}
	return r
}

func (r *regexp) isBytes() bool { return r.op == oneOf && r.length == 1 }

// either is a | b | ... A choice of sets is itself a set, which `#` may then subtract from.
func either(parts []*regexp) *regexp {
	if len(parts) == 1 {
		return parts[0]
	}
	if slices.ContainsFunc(parts, func(r *regexp) bool { return !r.isBytes() }) {
		return combine(choice, parts...)
	}
	var all charset
	for _, part := range parts {
		all = all.union(part.set)
	}
	return symbol(all)
}

// atLeastOnce is r+. As in ocamllex, only its last turn binds names.
func atLeastOnce(r *regexp) *regexp {
	return combine(sequence, combine(repeat, r.unbind(func(string) bool { return true })), r)
}

// as is r as name, which overrides any binding of that name inside r.
func (r *regexp) as(name source.Span) *regexp {
	bound := combine(bind, r.unbind(func(inner string) bool { return inner == name.Text() }))
	bound.name = name
	return bound
}

// unbind returns r without its bindings of some names.
func (r *regexp) unbind(drop func(name string) bool) *regexp {
	if !r.binds {
		return r
	}
	parts := make([]*regexp, len(r.parts))
	for i, part := range r.parts {
		parts[i] = part.unbind(drop)
	}
	if r.op == bind && drop(r.name.Text()) {
		return parts[0]
	}
	rebuilt := combine(r.op, parts...)
	rebuilt.name = r.name
	return rebuilt
}
