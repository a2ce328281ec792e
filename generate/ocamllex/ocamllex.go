// Package ocamllex turns a lexer's description into a module.
//
// Input: an .mll file, holding any bytes at all.
// Output: a syntax tree, never nil, whose spans point into that file, and its errors.
// Invariant: the lexer leaves the lexbuf as ocamllex's would, and asks for input when that would.
//
// read.go reads the file, automaton.go makes each rule's automaton, bindings.go finds what `as`
// binds, and emit.go writes the code, which runs on stdlib/internal_lexer.ml.
package ocamllex

import (
	"pocaml/generate/weave"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// File returns the module that f describes.
func File(f *source.File) (*ast.File, diag.List) {
	l, problem := read(f)
	if problem != nil {
		return weave.Failed(f), diag.List{problem}
	}
	e := &emitter{budget: codedPerFile, sets: map[charset]string{}}
	text, problem := e.lexer(l)
	if problem != nil {
		return weave.Failed(f), diag.List{problem}
	}
	return e.Module(text, f)
}

// lexer is an .mll file. A part that is absent has the zero span.
type lexer struct {
	header, refill, trailer source.Span
	rules                   []*rule
}

// rule is name params = parse clauses.
type rule struct {
	name     source.Span
	params   []source.Span
	shortest bool
	clauses  []clause
}

type clause struct {
	pattern *regexp
	action  source.Span
}
