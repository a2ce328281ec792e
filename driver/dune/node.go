package dune

import (
	"slices"

	"pocaml/internal/source"
)

// A Node is an atom, a string or a list. Its methods take nil for a field that is absent.
type Node struct {
	Span  source.Span
	Kind  Kind
	Text  string  // of an atom or a string, with escapes decoded and variables as they are written
	Parts []Part  // the same, cut at its variables
	Items []*Node // of a list
}

// Kind tells the three kinds of node apart.
type Kind uint8

// The kinds of node.
const (
	Atom Kind = iota
	Quoted
	List
)

// A Part is plain text, or a variable.
type Part struct {
	Text     string
	Variable *Variable
}

// A Variable is %{Name} or %{Name:Argument}.
type Variable struct {
	Span           source.Span
	Name, Argument string
}

// Is reports whether n is a given atom.
func (n *Node) Is(atom string) bool { return n != nil && n.Kind == Atom && n.Text == atom }

// Head returns the atom that a list starts with, or "".
func (n *Node) Head() string {
	if n == nil || len(n.Items) == 0 || n.Items[0].Kind != Atom {
		return ""
	}
	return n.Items[0].Text
}

// HeadSpan returns the place of a list's first item, or else of the whole node.
func (n *Node) HeadSpan() source.Span {
	if len(n.Items) == 0 {
		return n.Span
	}
	return n.Items[0].Span
}

// Args returns the items of a list after its head.
func (n *Node) Args() []*Node {
	if n == nil || len(n.Items) == 0 {
		return nil
	}
	return n.Items[1:]
}

// Arg returns the first of the Args, or nil.
func (n *Node) Arg() *Node {
	if args := n.Args(); len(args) > 0 {
		return args[0]
	}
	return nil
}

// Word returns the text of the first of the Args, or "".
func (n *Node) Word() string {
	if arg := n.Arg(); arg != nil {
		return arg.Text
	}
	return ""
}

// Words returns the text of each of the Args.
func (n *Node) Words() (words []string) {
	for _, arg := range n.Args() {
		words = append(words, arg.Text)
	}
	return words
}

// Field returns the first of the Args that is a list with one of some heads, or nil.
func (n *Node) Field(names ...string) *Node {
	for _, arg := range n.Args() {
		if slices.Contains(names, arg.Head()) {
			return arg
		}
	}
	return nil
}

// Fields returns all the Args that are lists with a given head.
func (n *Node) Fields(name string) []*Node {
	return slices.DeleteFunc(slices.Clone(n.Args()), func(arg *Node) bool { return arg.Head() != name })
}

// Walk calls visit on n and on everything inside it.
func (n *Node) Walk(visit func(*Node)) {
	if n == nil {
		return
	}
	visit(n)
	for _, item := range n.Items {
		item.Walk(visit)
	}
}
