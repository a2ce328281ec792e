// Package ast is the syntax tree of a source file.
//
// The tree follows OCaml's grammar, with little sugar removed: each node's
// comment says what it stands for. Every node has a span, Loc. Parentheses and
// begin ... end leave no node, but are part of the span of what they enclose.
// Where the parser met an error, it leaves a Bad node and has reported it.
//
// Lists, arrays, tuples and sequences are slices, however long. Nothing else
// nests deeper than MaxDepth, so a pass may recurse over the tree.
package ast

import (
	"strings"

	"pocaml/internal/source"
)

// MaxDepth bounds the nesting of a tree.
const MaxDepth = 25000

// Node is anything with a place in the source.
type Node interface {
	Span() source.Span
}

// File is an implementation (.ml, .pml), an interface (.mli) or a REPL phrase.
type File struct {
	Source *source.File
	Items  []Item
	// Generated is set if a pass wrote the tree, which may then name the
	// library's Internal_ modules.
	Generated bool
	// Attached holds the attributes of the nodes that have no Attrs: expressions,
	// patterns, modules, module types and class types.
	Attached map[Node]Attributes
	// Strays lists, in order, the lines that are laid out as definitions without their `let`,
	// but that parse as part of an expression.
	Strays []Stray
}

// Stray is the first token of such a line, and the name that it would define, if any.
type Stray struct {
	Loc  source.Span
	Name Name
}

// Span covers the whole file.
func (f *File) Span() source.Span { return f.Source.Span(0, len(f.Source.Text)) }

// Name is an identifier or operator as written, without parentheses, quote,
// backquote or tilde. An absent name has no Text.
type Name struct {
	Loc  source.Span
	Text string
}

// Path is a name and the modules that qualify it: M.N.x.
type Path struct {
	Modules []Qualifier
	Name    Name
	Args    []Path // of a functor that ends the path of a module in a signature: F(X)
}

// Qualifier is one module in a Path. In the path of a type or module type it
// may be a functor with its arguments: Set.Make(String).t.
type Qualifier struct {
	Name Name
	Args []Path
}

// Span covers the whole path.
func (p Path) Span() source.Span {
	at := p.Name.Loc
	if len(p.Modules) > 0 {
		at = p.Modules[0].Name.Loc.To(at)
	}
	if len(p.Args) > 0 && at.Valid() {
		at = at.To(p.Args[len(p.Args)-1].Span())
		at.End += int32(strings.IndexByte(at.File.Text[at.End:], ')') + 1)
	}
	return at
}

func (p Path) String() string {
	var b strings.Builder
	write := func(name Name, args []Path) {
		b.WriteString(name.Text)
		for _, arg := range args {
			b.WriteString("(" + arg.String() + ")")
		}
	}
	for _, m := range p.Modules {
		write(m.Name, m.Args)
		b.WriteByte('.')
	}
	write(p.Name, p.Args)
	return b.String()
}

// LabelKind says how an argument is passed.
type LabelKind uint8

// The kinds of label.
const (
	Positional LabelKind = iota
	Labelled             // ~name:
	Optional             // ?name:
)

// Label is the label of an argument, a parameter or an arrow type.
type Label struct {
	Kind LabelKind
	Name Name
}

// ConstKind is the type of a literal.
type ConstKind uint8

// The kinds of literal.
const (
	Int ConstKind = iota
	Int32
	Int64
	Nativeint
	Float
	Char
	String
)

// Const is the value of a literal, in range and with any minus sign applied.
type Const struct {
	Kind   ConstKind
	Int    int64 // the integer kinds and Char
	Float  float64
	String string // bytes, with escapes decoded
}
