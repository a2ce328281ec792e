package typed

import (
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// A class is an expression: ordinary functions, applications and lets, which end in an Object, a
// ClassPath or a Narrow. Its value is the object once all the arguments are given. new c is the
// application to () of the Var that a Class binds.

// ClassItem is class Classes, which may refer to each other.
type ClassItem struct{ Classes []*Class }

// Class is one class of a group.
type Class struct {
	Ident *Ident
	Type  *types.Class
	Setup []*ValueItem // the lets before any parameter, which run once
	Expr  Expr
	// Forward says that Setup mentions the group, though only under a function or a lazy.
	Forward bool
}

// ObjectExpr is an expression that concerns objects.
type ObjectExpr interface {
	Expr
	// Parts lists the expressions directly inside it.
	Parts() []Expr
}

type (
	// Object is object Members end.
	Object struct {
		Node
		Self    *Ident   // stands for self in the nodes below
		Aliases []*Ident // the variables that the user gave to self
		Members []ObjectMember
		OfClass bool
	}

	// ClassPath is a class, as the Narrow around it shows it.
	ClassPath struct {
		Node
		Path Path
	}

	// Narrow is a class of which only the members of Visible can be used or overridden.
	Narrow struct {
		Node
		Class   Expr
		Visible *types.Class
	}

	// Method is the function from an object to the result of sending it Name. It is only ever the
	// Fn of an Apply. If the object is known to be a Self, the method may be private, or an Ancestor's.
	Method struct {
		Node
		Name           string
		Self, Ancestor *Ident
	}

	// InstanceVariable is Name or, with a Value, Name <- Value.
	InstanceVariable struct {
		Node
		Self  *Ident
		Name  string
		Value Expr // or nil
	}

	// Override is {< Names[0] = Values[0]; ... >}.
	Override struct {
		Node
		Self   *Ident
		Names  []string
		Values []Expr
	}
)

// MemberKind says what an ObjectMember is.
type MemberKind uint8

// The kinds of member. Those that are virtual, and constraints, leave none.
const (
	Inherits MemberKind = iota
	DefinesVariable
	DefinesMethod
	Initializes
)

// ObjectMember is a part of an object.
type ObjectMember struct {
	Kind     MemberKind
	Span     source.Span
	Name     string
	Expr     Expr
	Mutable  bool
	Ancestor *Ident // of inherit ... as, or nil
}

// Parts implements ObjectExpr.
func (e *Object) Parts() (parts []Expr) {
	for _, m := range e.Members {
		parts = append(parts, m.Expr)
	}
	return parts
}

// Parts implements ObjectExpr.
func (*ClassPath) Parts() []Expr { return nil }

// Parts implements ObjectExpr.
func (e *Narrow) Parts() []Expr { return []Expr{e.Class} }

// Parts implements ObjectExpr.
func (*Method) Parts() []Expr { return nil }

// Parts implements ObjectExpr.
func (e *InstanceVariable) Parts() []Expr {
	if e.Value == nil {
		return nil
	}
	return []Expr{e.Value}
}

// Parts implements ObjectExpr.
func (e *Override) Parts() []Expr { return e.Values }

// Parts lists the expressions directly inside the classes.
func (item *ClassItem) Parts() (parts []Expr) {
	for _, class := range item.Classes {
		for _, let := range class.Setup {
			for _, b := range let.Bindings {
				parts = append(parts, b.Expr)
			}
		}
		parts = append(parts, class.Expr)
	}
	return parts
}

func (*ClassItem) item()        {}
func (*Object) expr()           {}
func (*ClassPath) expr()        {}
func (*Narrow) expr()           {}
func (*Method) expr()           {}
func (*InstanceVariable) expr() {}
func (*Override) expr()         {}
