package ast

import "pocaml/internal/source"

// Type is a type expression.
type Type interface {
	Node
	typ()
}

type (
	// BadType stands for text with a syntax error. It equals any type.
	BadType struct {
		Loc   source.Span
		Attrs Attributes
	}

	// AnyType is _.
	AnyType struct {
		Loc   source.Span
		Attrs Attributes
	}

	// VarType is 'Name.
	VarType struct {
		Loc   source.Span
		Name  Name
		Attrs Attributes
	}

	// ArrowType is [Label:] Param -> Result.
	ArrowType struct {
		Loc    source.Span
		Label  Label
		Param  Type // for ?x:t this is t, not t option
		Result Type
		Attrs  Attributes
	}

	// TupleType is a * b * ...
	TupleType struct {
		Loc    source.Span
		Items  []Type
		Labels []Name // of x:a * y:b; nil if no item has one; otherwise one for each, perhaps absent
		Attrs  Attributes
	}

	// NamedType is t, a t or (a, b) t. In a .pml file () is parsed as unit.
	NamedType struct {
		Loc   source.Span
		Path  Path
		Args  []Type
		Attrs Attributes
	}

	// AliasType is Type as 'Name.
	AliasType struct {
		Loc   source.Span
		Type  Type
		Name  Name
		Attrs Attributes
	}

	// OpenType is Module.(Type).
	OpenType struct {
		Loc    source.Span
		Module Path
		Type   Type
		Attrs  Attributes
	}

	// VariantType is [ Rows ], [> Rows ] or [< Rows > Required ].
	VariantType struct {
		Loc      source.Span
		Bound    Bound
		Rows     []*Row
		Required []Name
		Attrs    Attributes
	}

	// PolyType is 'a 'b. Body or type a b. Body. It is only ever the whole type
	// of a binding, a record field, a method or a val.
	PolyType struct {
		Loc      source.Span
		Vars     []Name
		Abstract bool // type a. ...: Body and the bound expression name a as a type constructor
		Body     Type
		Attrs    Attributes
	}

	// ObjectType is < Methods [; ..] >.
	ObjectType struct {
		Loc     source.Span
		Methods []*MethodType
		Open    bool
		Attrs   Attributes
	}

	// HashType is Args #Path: any object that has at least the methods of a class.
	HashType struct {
		Loc   source.Span
		Path  Path
		Args  []Type
		Attrs Attributes
	}

	// PackageType is (module Path with type t = ... and ...).
	PackageType struct {
		Loc         source.Span
		Path        Path
		Constraints []PackageConstraint
		Attrs       Attributes
	}
)

// Bound says how a polymorphic variant type's tags relate to those listed.
type Bound uint8

// The bounds.
const (
	Exactly Bound = iota // [ ... ]
	AtLeast              // [> ... ]
	AtMost               // [< ... ]
)

// Row is `Tag [of Args] or, when Inherit is set, the tags of another type.
type Row struct {
	Loc      source.Span
	Tag      Name
	Constant bool   // `A, or `A of & t
	Args     []Type // more than one for `A of t & u
	Inherit  Type
	Attrs    Attributes
}

// MethodType is Name : Type or, when Name is absent, the methods of another type.
type MethodType struct {
	Loc   source.Span
	Name  Name
	Type  Type
	Attrs Attributes
}

// PackageConstraint is type Path = Type.
type PackageConstraint struct {
	Path Path
	Type Type
}

// TypeKind says what a type declaration defines beyond its manifest.
type TypeKind uint8

// The kinds of declared type.
const (
	Abstract   TypeKind = iota // type t, or just the abbreviation type t = u
	Variants                   // Constructors, of which there may be none
	Fields                     // a record
	Extensible                 // type t = ..
)

// TypeDecl is Params Name [= Manifest] [= [private] constructors or fields].
type TypeDecl struct {
	Loc          source.Span
	Name         Name
	Params       []TypeParam
	Manifest     Type // or nil
	Private      bool
	Kind         TypeKind
	Constructors []*ConstructorDecl
	Fields       []*FieldDecl
	Constraints  []TypeConstraint
	Attrs        Attributes
	Doc          string
}

// Variance is the mark on a type parameter.
type Variance uint8

// The marks.
const (
	Unmarked      Variance = iota
	Covariant              // +'a
	Contravariant          // -'a
)

// TypeParam is a declared type's parameter.
type TypeParam struct {
	Name      Name // may be "_"
	Variance  Variance
	Injective bool // !'a
}

// TypeConstraint is constraint Left = Right.
type TypeConstraint struct {
	Left  Type
	Right Type
}

// ConstructorDecl is Name, Name of Args or Name of { Fields }; or, for a GADT,
// Name : [Vars.] [Args ->] Result, again with Fields in place of Args. In an
// exception or a type extension it may instead be Name = Rebind.
type ConstructorDecl struct {
	Loc    source.Span
	Name   Name
	Args   []Type // `of a * b` is two; `of (a * b)` is one
	Fields []*FieldDecl
	Vars   []Name
	Result Type // or nil
	Rebind *Path
	Attrs  Attributes
}

// FieldDecl is [mutable] Name : Type.
type FieldDecl struct {
	Loc     source.Span
	Name    Name
	Mutable bool
	Type    Type
	Attrs   Attributes // [@atomic] among them
}
