package types

import "slices"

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
	Iarray
	ExtensionConstructor
	Effect
	Continuation
	AtomicLoc
	builtinCount
)

// Predefined holds what exists before the prelude. Checking marks nodes, so
// each session has its own.
type Predefined struct {
	decls      [builtinCount]*Decl
	Exceptions []*Constructor
}

// Decl returns the declaration of a predefined type.
func (p *Predefined) Decl(b Builtin) *Decl { return p.decls[b] }

// Decls returns every predefined type.
func (p *Predefined) Decls() []*Decl { return p.decls[NotBuiltin+1:] }

// NewPredefined declares the predefined types and exceptions.
func NewPredefined() *Predefined {
	p := &Predefined{}
	declare := func(b Builtin, name string, variance ...Variance) *Type {
		d := &Decl{Info: Info{Name: name}, Builtin: b, Variance: variance}
		for range variance {
			d.Params = append(d.Params, NewVar(Generic))
		}
		p.decls[b] = d
		return NewNamed(Generic, d, d.Params...)
	}
	integer, text := declare(Int, "int"), declare(String, "string")
	declare(Char, "char")
	declare(Bytes, "bytes")
	declare(Float, "float")
	declare(Int32, "int32")
	declare(Int64, "int64")
	declare(Nativeint, "nativeint")
	declare(FloatArray, "floatarray")
	declare(Array, "array", Invariant)
	declare(ExtensionConstructor, "extension_constructor")
	declare(Iarray, "iarray", Covariant)
	declare(AtomicLoc, "atomic_loc", Invariant)
	declare(Effect, "eff", Invariant).Decl.Kind = Extensible
	declare(Continuation, "continuation", Contravariant, Covariant)
	declare(Lazy, "lazy_t", Covariant)
	declare(Format6, "format6", slices.Repeat([]Variance{Invariant}, 6)...)

	constructor := func(result *Type, name string, args ...*Type) {
		result.Decl.AddConstructor(&Constructor{Info: Info{Name: name}, Result: result, Args: args})
	}
	boolean := declare(Bool, "bool")
	constructor(boolean, "false")
	constructor(boolean, "true")
	constructor(declare(Unit, "unit"), "()")
	list := declare(List, "list", Covariant)
	constructor(list, "[]")
	constructor(list, "::", list.Args[0], NewNamed(Generic, list.Decl, list.Args...))
	option := declare(Option, "option", Covariant)
	constructor(option, "None")
	constructor(option, "Some", option.Args[0])

	exn := declare(Exn, "exn")
	exn.Decl.Kind = Extensible
	exception := func(args []*Type, names ...string) {
		for _, name := range names {
			p.Exceptions = append(p.Exceptions,
				&Constructor{Info: Info{Name: name}, Decl: exn.Decl, Result: exn, Args: args, Extension: true})
		}
	}
	exception(nil, "Out_of_memory", "End_of_file", "Division_by_zero", "Not_found", "Stack_overflow", "Sys_blocked_io")
	exception([]*Type{text}, "Sys_error", "Failure", "Invalid_argument")
	exception([]*Type{NewTuple(Generic, text, integer, integer)}, "Match_failure", "Assert_failure",
		"Undefined_recursive_module")
	return p
}

// AddConstructor appends c to the sum type d and gives it its tag.
func (d *Decl) AddConstructor(c *Constructor) {
	d.Kind, c.Decl = Sum, d
	if len(c.Args) == 0 {
		c.Tag = d.Constants
		d.Constants++
	} else {
		c.Tag = len(d.Constructors) - d.Constants
	}
	d.Constructors = append(d.Constructors, c)
}
