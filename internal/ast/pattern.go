package ast

import "pocaml/internal/source"

// Pattern is a pattern.
type Pattern interface {
	Node
	pattern()
}

type (
	// BadPattern stands for text with a syntax error. It has any type.
	BadPattern struct {
		Loc source.Span
	}

	// AnyPattern is _.
	AnyPattern struct {
		Loc source.Span
	}

	// VarPattern is x or (+).
	VarPattern struct {
		Loc  source.Span
		Name Name
	}

	// AliasPattern is Pattern as Name.
	AliasPattern struct {
		Loc     source.Span
		Pattern Pattern
		Name    Name
	}

	// LiteralPattern is a number, character or string.
	LiteralPattern struct {
		Loc   source.Span
		Value Const
	}

	// RangePattern is 'a'..'z', with Low <= High.
	RangePattern struct {
		Loc  source.Span
		Low  byte
		High byte
	}

	// TuplePattern is p, q, ...
	TuplePattern struct {
		Loc    source.Span
		Items  []Pattern
		Labels []Name // as for a Tuple
		Open   bool   // ends in ..
		Bare   bool   // written without parentheses
	}

	// ConstructPattern is C or C Arg, as Construct is for expressions.
	ConstructPattern struct {
		Loc          source.Span
		Path         Path
		Existentials []Name  // of C (type a b) Arg
		Arg          Pattern // or nil
	}

	// VariantPattern is `Tag or `Tag Arg.
	VariantPattern struct {
		Loc source.Span
		Tag Name
		Arg Pattern // or nil
	}

	// TagsPattern is #t: any tag of a polymorphic variant type.
	TagsPattern struct {
		Loc  source.Span
		Type Path
	}

	// ListPattern is [p; q; ...] with at least one item.
	ListPattern struct {
		Loc   source.Span
		Items []Pattern
	}

	// ArrayPattern is [|p; q; ...|].
	ArrayPattern struct {
		Loc   source.Span
		Items []Pattern
	}

	// RecordPattern is { Fields [; _] }.
	RecordPattern struct {
		Loc    source.Span
		Fields []FieldPattern
		Open   bool // ends in _
	}

	// OrPattern is p | q | ... with at least two alternatives.
	OrPattern struct {
		Loc          source.Span
		Alternatives []Pattern
	}

	// ConstraintPattern is (Pattern : Type).
	ConstraintPattern struct {
		Loc     source.Span
		Pattern Pattern
		Type    Type
	}

	// LazyPattern is lazy Pattern.
	LazyPattern struct {
		Loc     source.Span
		Pattern Pattern
	}

	// ExceptionPattern is exception Pattern. The parser accepts it anywhere.
	ExceptionPattern struct {
		Loc     source.Span
		Pattern Pattern
	}

	// EffectPattern is effect Effect, Continuation. The parser accepts it anywhere.
	EffectPattern struct {
		Loc          source.Span
		Effect       Pattern
		Continuation Pattern
	}

	// UnpackPattern is (module Name). (module M : S) is a ConstraintPattern around it.
	UnpackPattern struct {
		Loc  source.Span
		Name Name // may be "_"
	}

	// OpenPattern is Module.(Pattern).
	OpenPattern struct {
		Loc     source.Span
		Module  Path
		Pattern Pattern
	}
)

// FieldPattern is Field = Pattern. In { x } the pattern is x, with the field's span.
type FieldPattern struct {
	Field   Path
	Pattern Pattern
}
