package types

import "pocaml/internal/source"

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
}

// About returns i.
func (i *Info) About() *Info { return i }

// Value is a variable or a module's value.
type Value struct {
	Info
	Type      *Type  // a scheme
	Primitive string // the name that an external stands for, for printing
	Broken    bool   // its definition had an error, so its type is not to be trusted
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

	Params   []*Type // generic; variables, unless the declaration has constraints
	Variance []Variance
	Manifest *Type // what the type equals, or nil
	Private  bool

	Kind         DeclKind
	Constructors []*Constructor
	Constants    int // how many Constructors have no argument
	Fields       []*Field
	Floats       bool         // a record stored as a flat array of floats
	InlineOf     *Constructor // the constructor whose inline record this is

	Continues bool // declared with "and"
	Nonrec    bool

	sizes []int32 // of an abbreviation: its own nodes, then how often it uses each parameter
}

// Apply returns part, one of the types inside d, as it is in the instance of d
// that has the arguments args.
func (d *Decl) Apply(part *Type, args []*Type) *Type {
	return substitute(part, d.Params, args, Generic)
}

// Constructor is a case of a sum type, or an extension such as an exception.
//
// One without arguments is the integer Tag; one with arguments is a box whose
// tag is Tag. Extensions have no Tag, and are told apart by their paths.
type Constructor struct {
	Info
	Decl      *Decl
	Result    *Type   // generic: Decl applied to the variables of Args
	Args      []*Type // for an inline record, just that record's type
	Inline    *Decl   // the inline record, whose fields are those of the constructor's box
	Tag       int
	Extension bool
	Private   bool
	Continues bool // an extension declared together with the one before
}

// Field is a field of a record.
type Field struct {
	Info
	Decl    *Decl
	Record  *Type   // generic: Decl applied to its parameters
	Type    *Type   // generic
	Vars    []*Type // the variables that a polymorphic field quantifies itself
	Index   int     // in Decl.Fields; an extension's box holds its constructor before field 0
	Mutable bool
}

// Builtin names a predefined type.
type Builtin uint8

// The predefined types.
const (
	NotBuiltin Builtin = iota
	Int
	Char
	String
	Bytes
	Float
	Bool
	Unit
	Exn
	Array
	List
	Option
	Int32
	Int64
	Nativeint
	Lazy
	Format6
	FloatArray
	builtinCount
)
