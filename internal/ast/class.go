package ast

import "pocaml/internal/source"

// Expressions of objects.
type (
	// Object is object [(Self)] Members end.
	Object struct {
		Loc     source.Span
		Self    Pattern // or nil
		Members []Member
		OfClass bool // it is the body of a class, and no object yet
	}

	// Send is Object#Method.
	Send struct {
		Loc    source.Span
		Object Expr
		Method Name
	}

	// New is new Class.
	New struct {
		Loc   source.Span
		Class Path
	}

	// SetVariable is Name <- Value, for an instance variable.
	SetVariable struct {
		Loc   source.Span
		Name  Name
		Value Expr
	}

	// Override is {< Fields >}: a copy of self with some instance variables changed.
	Override struct {
		Loc    source.Span
		Fields []FieldValue
	}
)

// A class is an Expr too: a *Fun, an *Apply, a *Let or a *LetItem that opens a module, around an
// *Object that is OfClass, an *Extension or one of these two.
type (
	// ClassPath is [Args] Path.
	ClassPath struct {
		Loc  source.Span
		Path Path
		Args []Type
	}

	// ClassConstraint is (Class : Type).
	ClassConstraint struct {
		Loc   source.Span
		Class Expr
		Type  ClassType
	}
)

// IsClass reports whether n is a class expression.
func IsClass(n Node) bool {
	switch n := n.(type) {
	case *Fun:
		return IsClass(n.Body)
	case *Apply:
		return IsClass(n.Fn)
	case *Let:
		return IsClass(n.Body)
	case *LetItem:
		return IsClass(n.Body)
	case *Object:
		return n.OfClass
	case *ClassPath, *ClassConstraint:
		return true
	}
	return false
}

// ClassType is the type of a class.
type ClassType interface {
	Node
	classType()
}

type (
	// PathClassType is [Args] Path.
	PathClassType struct {
		Loc  source.Span
		Path Path
		Args []Type
	}

	// ObjectClassType is object [(Self)] Members end.
	ObjectClassType struct {
		Loc     source.Span
		Self    Type // or nil
		Members []Member
	}

	// ArrowClassType is [Label:] Param -> Result.
	ArrowClassType struct {
		Loc    source.Span
		Label  Label
		Param  Type
		Result ClassType
	}

	// OpenClassType is let open M in Body.
	OpenClassType struct {
		Loc  source.Span
		Open *OpenItem
		Body ClassType
	}
)

// Member is a part of an object or of a class type: one of those below, an
// *AttributeItem or an *Extension.
type Member interface {
	Node
	member()
}

type (
	// InheritMember is inherit[!] Class [as As], in an object.
	InheritMember struct {
		Loc      source.Span
		Override bool
		Class    Expr
		As       Name
		Attrs    Attributes
	}

	// InheritTypeMember is inherit Type, in a class type.
	InheritTypeMember struct {
		Loc   source.Span
		Type  ClassType
		Attrs Attributes
	}

	// VariableMember is val[!] [mutable] Name = Value or, if it is virtual or in a
	// class type, val [mutable] [virtual] Name : Type.
	VariableMember struct {
		Loc      source.Span
		Name     Name
		Override bool
		Mutable  bool
		Virtual  bool
		Type     Type // nil if there is a Value, which holds any constraint
		Value    Expr
		Attrs    Attributes
		Doc      string
	}

	// MethodMember is method[!] [private] Name [: Type] = Body or, if it is virtual or
	// in a class type, method [private] [virtual] Name : Type. Parameters become a *Fun.
	MethodMember struct {
		Loc      source.Span
		Name     Name
		Override bool
		Private  bool
		Virtual  bool
		Type     Type // or nil; perhaps a *PolyType
		Body     Expr // or nil
		Attrs    Attributes
		Doc      string
	}

	// ConstraintMember is constraint Left = Right.
	ConstraintMember struct {
		Loc   source.Span
		Left  Type
		Right Type
		Attrs Attributes
	}

	// InitializerMember is initializer Body.
	InitializerMember struct {
		Loc   source.Span
		Body  Expr
		Attrs Attributes
	}
)

// ClassItem is class Decls or class type Decls, in a structure or a signature.
type ClassItem struct {
	Loc      source.Span
	TypeOnly bool // class type
	Decls    []*ClassDecl
}

// ClassDecl is [virtual] [Params] Name with either a Class, for a class in a
// structure, or a Type. A class's value parameters and result type become a
// *Fun and a *ClassConstraint.
type ClassDecl struct {
	Loc     source.Span
	Name    Name
	Virtual bool
	Params  []TypeParam
	Class   Expr
	Type    ClassType
	Attrs   Attributes
	Doc     string
}
