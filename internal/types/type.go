// Package types represents types, type declarations and the types of modules,
// with the operations on them: unification, generalisation, substitution and
// printing.
//
// A type is a graph. Unification links nodes, so always look at a node through
// Repr, or through Head to see past abbreviations too. Cycles pass only through
// polymorphic variants and objects, or abbreviations of them. A named type points straight
// at its declaration, so no environment is needed to interpret a type.
//
// Each node has a level: the depth of the let at which it may be generalised. A
// node's level is never below those of its children. A type scheme is a type
// whose quantified variables, and the nodes above them, are at level Generic;
// such nodes never change, and only copies of them are unified.
package types

import (
	"math"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// Level is the depth of nested lets and local modules.
type Level int32

// Generic is the level of the quantified part of a type scheme.
const Generic Level = math.MaxInt32

// Kind says which fields of a Type mean something.
type Kind uint8

// The kinds of type.
const (
	Var     Kind = iota // Name is the user's name for it, if any
	Rigid               // a variable that equals only itself, while its scope is being checked
	Arrow               // Args[0] -> Args[1], with Label; an optional parameter has type _ option
	Tuple               // Args, perhaps with Labels
	Named               // Args Decl
	Variant             // a polymorphic variant: Row
	Package             // a first-class module: Package, and in Args the types that it constrains
	Object              // an object: Object
	Poly                // a polymorphic method: Args[0], for any Args[1:]
	Univar              // a variable that a Poly binds, with Name
)

// Type is a node of a type.
type Type struct {
	Kind    Kind
	passing ast.LabelKind
	Guessed bool  // an arrow that only a call has made, so that its label's place is not known to be right
	rank    uint8 // bounds the length of the chains of links that end here
	Level   Level
	mark    uint32 // for traversals: see Store.visit
	size    int32  // valid while mark is that of Store.size
	Name    string
	Args    []*Type
	Decl    *Decl
	Row     *Row
	Object  *ObjectRow
	Package *PackageType
	Origin  source.Span // where a variable was written or solved, or another node first solved one, for messages

	ambivalent *Equation // the innermost one that the node was unified by

	link *Type // the node that this one was unified with
	copy *Type // set only during an instantiation
}

// Label is the label of an arrow. A positional one has no name.
type Label struct {
	Kind ast.LabelKind
	Name string
}

// String returns ~name, ?name or nothing.
func (l Label) String() string {
	return [...]string{ast.Positional: "", ast.Labelled: "~", ast.Optional: "?"}[l.Kind] + l.Name
}

// Label returns the label of an arrow.
func (t *Type) Label() Label { return Label{t.passing, t.Name} }

// PackageType is the S with type t = _ and ... of a first-class module.
type PackageType struct {
	Type  *ModuleType
	Names []string // sorted dotted paths, one for each of the node's Args
}

// NewVar returns a fresh variable.
func NewVar(level Level) *Type { return &Type{Level: level} }

// NewArrow returns label:param -> result.
func NewArrow(level Level, label Label, param, result *Type) *Type {
	return &Type{Kind: Arrow, Level: level, passing: label.Kind, Name: label.Name, Args: []*Type{param, result}}
}

// NewTuple returns the product of items.
func NewTuple(level Level, items ...*Type) *Type {
	return &Type{Kind: Tuple, Level: level, Args: items}
}

// SetLabels labels the items of a new tuple, and returns it. An item without a label has "".
func (t *Type) SetLabels(labels []string) *Type {
	if slices.ContainsFunc(labels, func(label string) bool { return label != "" }) {
		t.Name = strings.Join(labels, ",")
	}
	return t
}

// Labels returns the label of each item of a tuple, or "" where it has none.
func (t *Type) Labels() []string {
	if t.Name == "" {
		return make([]string, len(t.Args))
	}
	return strings.Split(t.Name, ",")
}

// NewNamed returns a declared type applied to arguments.
func NewNamed(level Level, decl *Decl, args ...*Type) *Type {
	return noted(&Type{Kind: Named, Level: level, Decl: decl, Args: args})
}

// Repr returns the node that stands for t after unification.
func (t *Type) Repr() *Type {
	for t.link != nil {
		t = t.link
	}
	return t
}

// Head is Repr with the outermost abbreviations expanded, other than private ones,
// and with the equations that are in force applied.
func (t *Type) Head() *Type {
	t = t.unabbreviated()
	for t.Equation() != nil {
		t = t.rewrite().unabbreviated()
	}
	return t
}

func (t *Type) unabbreviated() *Type {
	t = t.Repr()
	for t.isAbbreviation() {
		t = t.Expand()
	}
	return t
}

// Underlying is what t is at run time: private abbreviations are expanded too, but no equation is applied.
func (t *Type) Underlying() *Type {
	t = t.Repr()
	for t.Kind == Named && t.Decl.Manifest != nil {
		t = t.Expand()
	}
	return t
}

// Expand replaces a named type that has a manifest by that manifest.
func (t *Type) Expand() *Type {
	return substitute(t.Decl.Manifest, t.Decl.Params, t.Args, t.Level).Repr()
}

func (t *Type) isAbbreviation() bool {
	return t.Kind == Named && t.Decl.Manifest != nil && (!t.Decl.Private || t.Decl.Kind != Abstract)
}

// Builtin says which predefined type t is, if any.
func (t *Type) Builtin() Builtin {
	if head := t.Head(); head.Kind == Named {
		return head.Decl.Builtin
	}
	return NotBuiltin
}

// Children calls f on each type directly inside t, which must be its own Repr.
func (t *Type) Children(f func(*Type)) {
	for _, arg := range t.Args {
		f(arg)
	}
	if t.Kind == Object {
		t.Object.each(f)
	}
	if t.Kind != Variant {
		return
	}
	for _, tag := range t.Row.Tags {
		if tag.Arg != nil {
			f(tag.Arg)
		}
		for _, also := range tag.Also {
			f(also)
		}
	}
	if t.Row.Name != nil {
		f(t.Row.Name)
	}
}

// Flexible reports whether unification can still refine the node t itself.
func (t *Type) Flexible() bool {
	return t.Kind == Var || t.Kind == Variant && !t.Row.Exact() && !t.Row.Fixed
}

// shallow returns a new node like t at a level, with the children still to fill in.
func (t *Type) shallow(level Level) *Type {
	n := &Type{Kind: t.Kind, passing: t.passing, Guessed: t.Guessed, Level: level, Decl: t.Decl, Package: t.Package}
	if t.Kind != Var {
		n.Name = t.Name
	}
	if t.ambivalent != nil && t.ambivalent.Level <= level {
		n.ambivalent = t.ambivalent
	}
	return noted(n)
}

// fill gives n the children of t, mapped through f.
func (n *Type) fill(t *Type, f func(*Type) *Type) {
	if len(t.Args) > 0 {
		args := make([]*Type, len(t.Args))
		for i, arg := range t.Args {
			args[i] = f(arg)
		}
		n.Args = args
	}
	if t.Kind == Variant {
		n.Row = t.Row.mapTypes(f)
	}
	if t.Kind == Object {
		n.Object = t.Object.mapTypes(f)
	}
}

// LabelOf returns the label that was written.
func LabelOf(l ast.Label) Label { return Label{Kind: l.Kind, Name: l.Name.Text} }

// Parameters returns the arrows of a function type, and what is left after them.
func Parameters(t *Type) (arrows []*Type, result *Type) {
	for head := t.Head(); head.Kind == Arrow; head = t.Head() {
		arrows, t = append(arrows, head), head.Args[1]
	}
	return arrows, t
}

// Definition returns the record, sum or extensible type that t is known to be, or nil.
func Definition(t *Type) *Decl {
	if head := t.Head(); head.Kind == Named && head.Decl.Kind != Abstract {
		return head.Decl
	}
	return nil
}
