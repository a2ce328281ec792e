package ir

import "slices"

// A Rep is how a value is held in a register.
type Rep uint8

// The representations: a uniform word, an unboxed float and an unboxed 64-bit integer.
const (
	Value Rep = iota
	F64
	I64
)

// A Shape is what remains of a type: enough to choose a representation, a comparison or an array
// access. Any is always true of a uniform value, so a shape may be vague but never wrong.
// Shapes are immutable, and those without parts are the unique values below.
type Shape struct {
	Kind Kind
	// Parts holds a tuple's fields, or an array's element.
	Parts []*Shape
	// ID tells one Param from another.
	ID int
}

// A Kind is the outermost form of a Shape.
type Kind uint8

// The kinds. A tuple is any box with tag 0 and fixed uniform fields, so records count unless
// they are all floats. A Param is a type variable: it means Any until an Instance replaces it.
const (
	KindAny Kind = iota
	KindParam
	KindImm
	KindFloat
	KindInt64
	KindInt32
	KindNativeint
	KindString
	KindTuple
	KindArray
	KindOther
	KindRawDouble
	KindRawWord
)

// The shapes without parts. Str covers bytes too. Other is any uniform value that is known not
// to be a boxed float: a variant, a function, a lazy value, a record of floats. Function is
// an Other that is known from its type to be a function.
var (
	Any       = &Shape{Kind: KindAny}
	Imm       = &Shape{Kind: KindImm}
	Float     = &Shape{Kind: KindFloat}
	Int64     = &Shape{Kind: KindInt64}
	Int32     = &Shape{Kind: KindInt32}
	Nativeint = &Shape{Kind: KindNativeint}
	Str       = &Shape{Kind: KindString}
	Other     = &Shape{Kind: KindOther}
	Function  = &Shape{Kind: KindOther}
	RawDouble = &Shape{Kind: KindRawDouble}
	RawWord   = &Shape{Kind: KindRawWord}
)

// MaxShapeDepth is how deep the parts of a shape are worth nesting. Below it, a tuple or an array
// is Other.
const MaxShapeDepth = 3

// Param returns the shape of a type variable.
func Param(id int) *Shape { return &Shape{Kind: KindParam, ID: id} }

// Tuple returns the shape of a tuple or record.
func Tuple(fields ...*Shape) *Shape { return &Shape{Kind: KindTuple, Parts: fields} }

// Array returns the shape of an array.
func Array(element *Shape) *Shape { return &Shape{Kind: KindArray, Parts: []*Shape{element}} }

// Rep returns the representation of values of this shape.
func (s *Shape) Rep() Rep {
	switch s.Kind {
	case KindRawDouble:
		return F64
	case KindRawWord:
		return I64
	default:
		return Value
	}
}

// Equal reports whether two shapes say the same.
func (s *Shape) Equal(t *Shape) bool {
	return s == t || s.Kind == t.Kind && s.ID == t.ID && slices.EqualFunc(s.Parts, t.Parts, (*Shape).Equal)
}

// Unknown reports whether the shape says nothing.
func (s *Shape) Unknown() bool { return s.Kind == KindAny || s.Kind == KindParam }

// MayBeFloat reports whether an array of such elements may be flat.
func (s *Shape) MayBeFloat() bool { return s.Unknown() || s.Kind == KindFloat }

// Unboxed returns the raw shape inside a boxed number, or nil for any other shape.
func (s *Shape) Unboxed() *Shape {
	switch s.Kind {
	case KindFloat:
		return RawDouble
	case KindInt64, KindInt32, KindNativeint:
		return RawWord
	default:
		return nil
	}
}

// MayHoldBoxes reports whether a value of the shape can keep another alive.
func (s *Shape) MayHoldBoxes() bool {
	if s.Kind == KindTuple || s.Kind == KindArray {
		return slices.ContainsFunc(s.Parts, func(part *Shape) bool {
			return part.Kind == KindString || part.MayHoldBoxes()
		})
	}
	return s.Unknown() || s.Kind == KindOther
}
