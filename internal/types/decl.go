package types

import (
	"slices"

	"pocaml/internal/source"
)

// Item is something with a name: a *Value, *Decl, *Constructor, *Field, *Module
// or *ModuleType.
type Item interface {
	About() *Info
}

// Info is what every Item has.
type Info struct {
	Name string
	Span source.Span // of the name where it is defined; zero if predefined
	Doc  string

	Vintage     Vintage
	Replacement string // advice for those who use a Removed name
}

// Vintage says whether a name of the library's is one that programs have not always had to reckon
// with. Such a name is kept from hiding what they meant by it.
type Vintage uint8

// The vintages, with the attribute that marks each.
const (
	Original Vintage = iota
	Added            // [@@added]: OCaml 5.2 has it, but Pocaml's first library did not
	Since53          // [@@since "5.3"]
	Since54          // [@@since "5.4"]
	Removed          // [@@removed "advice"]: OCaml 5 dropped it
	Extra            // [@@pocaml_only]: OCaml never had it
	Derived          // not the library's: a deriver made it where no project asked for one
)

// About returns i.
func (i *Info) About() *Info { return i }

// Value is a variable or a module's value.
type Value struct {
	Info
	Type      *Type     // a scheme
	Primitive string    // the name that an external stands for
	External  *External // the rest of its declaration, unless it is the library's
	Class     *Class    // set if it stands for a class: see ClassKey
	Continues bool      // a class declared with "and"
	Method    bool      // it only describes a method to an editor
	Broken    bool      // its definition had an error, so its type is not to be trusted
}

// DeclKind says what a declaration defines beyond its manifest.
type DeclKind uint8

// The kinds of declaration.
const (
	Abstract   DeclKind = iota // nothing: the type is abstract, or an abbreviation
	Sum                        // Constructors
	Record                     // Fields
	Extensible                 // exn, or type t = ..
)

// Variance says where a parameter occurs in its type.
type Variance uint8

// The variances. Zero is that of a parameter that does not occur.
const (
	Covariant     Variance = 1
	Contravariant Variance = 2
	Invariant              = Covariant | Contravariant
)

// Decl is a declared type. Two named types are equal when, abbreviations
// expanded, they have the same *Decl. Each path to a type has a Decl of its
// own: sealing a module, or applying a functor, makes new ones.
type Decl struct {
	Info
	Owner   *Module // nil if predefined or locally abstract
	Builtin Builtin
	Level   Level // of the scope that the type must not leave
	Hidden  bool  // shadowed or substituted away: it has no path any more

	Params    []*Type // generic; variables, unless the declaration has constraints
	Variance  []Variance
	Injective []bool // see IsInjective; it may be nil
	Manifest  *Type  // what the type equals, or nil
	Private   bool

	Kind         DeclKind
	Constructors []*Constructor
	Constants    int // how many Constructors have no argument
	Fields       []*Field
	Floats       bool         // a record stored as a flat array of floats
	Unboxing     *Unboxing    // see IsUnboxed
	Immediacy    Immediacy    // as its attributes claim
	InlineOf     *Constructor // the constructor whose inline record this is

	Class *Class // the class type of the same name, if it is the abbreviation of one

	Continues bool // declared with "and"
	Nonrec    bool

	Included bool // copied by an include, so that it may be what another module hides

	locality
	sizes []int32 // of an abbreviation: its own nodes, then how often it uses each parameter
}

// Apply returns part, one of the types inside d, as it is in the instance of d
// that has the arguments args.
func (d *Decl) Apply(part *Type, args []*Type) *Type {
	return substitute(part, d.Params, args, Generic)
}

// Constructor returns the constructor of a name, or nil.
func (d *Decl) Constructor(name string) *Constructor { return named(d.Constructors, name) }

// Field returns the field of a name, or nil.
func (d *Decl) Field(name string) *Field { return named(d.Fields, name) }

func named[T Item](parts []T, name string) (none T) {
	for _, part := range parts {
		if part.About().Name == name {
			return part
		}
	}
	return none
}

// Constrained reports whether the parameters are more than distinct variables.
func (d *Decl) Constrained() bool {
	for i, param := range d.Params {
		param = param.Repr()
		if param.Kind != Var || slices.ContainsFunc(d.Params[:i], func(t *Type) bool { return t.Repr() == param }) {
			return true
		}
	}
	return false
}

// EachPart calls f on the type of each argument and field that d declares. For an argument, field is nil.
func (d *Decl) EachPart(f func(t *Type, field *Field)) {
	for _, constructor := range d.Constructors {
		constructor.EachArgument(f)
	}
	for _, field := range d.Fields {
		f(field.Type, field)
	}
}
