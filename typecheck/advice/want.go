package advice

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file holds what inference passes down so that a clash can be explained.

// Want is the type that the context expects of an expression, and the reason.
type Want struct {
	Type *types.Type
	Why  *Reason        // or nil
	Cons *ast.Construct // the a :: b that the expression is a side of, or nil
}

// Reason says where an expected type came from.
type Reason struct {
	Kind  Cause
	At    source.Span
	Call  *Call // of an argument
	Index int   // of the argument in Call.Syntax

	OfResult bool // the annotation follows the parameters of a function
}

// Cause is a kind of Reason.
type Cause uint8

// The causes.
const (
	Annotated   Cause = iota // At is the annotation
	FirstBranch              // At is an earlier branch of the same if, match or try
	FirstItem                // At is the first item of a list or array
	Declared                 // At is the field or constructor that takes the value
	Argument
	Condition
	NoElse
	Statement
)

// Because returns the expectation of t for a reason that lies at a place.
func Because(t *types.Type, kind Cause, at source.Span) Want {
	return Want{Type: t, Why: &Reason{Kind: kind, At: at}}
}

// Is reports whether w has a reason of some kind.
func (w Want) Is(kind Cause) bool { return w.Why != nil && w.Why.Kind == kind }

// Part returns what is expected of a part of the expression, for the same reason.
func (w Want) Part(t *types.Type) Want {
	if t.Repr().Kind == types.Var || w.Is(NoElse) || w.Is(Condition) {
		return Want{Type: t}
	}
	return Want{Type: t, Why: w.Why}
}

// Call is an application that is being checked.
type Call struct {
	Syntax    *ast.Apply
	Fn        *types.Type
	Slots     []Slot
	ForEffect bool // its value is dropped, or must be ()
	Mistaken  bool // an argument did not fit, so further clashes would only follow from that
}

// Slot is a parameter that an application reaches.
type Slot struct {
	Label     types.Label
	Type      *types.Type
	Arg       int  // index in the syntax, or -1
	Defaulted bool // an optional one that is left out
}
