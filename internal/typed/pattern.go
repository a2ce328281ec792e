package typed

import "pocaml/internal/types"

// Pattern is a pattern: one of the types below, or a *Literal.
type Pattern interface {
	Base() *Node
	pattern()
}

type (
	// AnyPattern is _.
	AnyPattern struct{ Node }

	// VarPattern is x.
	VarPattern struct {
		Node
		Ident *Ident
	}

	// AliasPattern is Pattern as Ident.
	AliasPattern struct {
		Node
		Pattern Pattern
		Ident   *Ident
	}

	// RangePattern is 'a'..'z', with Low <= High.
	RangePattern struct {
		Node
		Low, High byte
	}

	// TuplePattern is p, q, ...
	TuplePattern struct {
		Node
		Items []Pattern
	}

	// ConstructPattern has as many Args as the constructor declares. With an
	// inline record, its one argument matches the box itself. A list pattern
	// [p; q] is p :: q :: [].
	ConstructPattern struct {
		Node
		Constructor *types.Constructor
		Path        Path // of an extension
		Args        []Pattern
	}

	// VariantPattern is `Tag or `Tag Arg. #t is an OrPattern of them.
	VariantPattern struct {
		Node
		Tag string
		Arg Pattern // or nil
	}

	// ArrayPattern is [|p; q; ...|].
	ArrayPattern struct {
		Node
		Items []Pattern
	}

	// RecordPattern is { ... }.
	RecordPattern struct {
		Node
		Decl   *types.Decl
		Fields []Pattern // in declared order; an AnyPattern where none was written
	}

	// OrPattern is p | q | ..., all of which bind the same Idents.
	OrPattern struct {
		Node
		Alternatives []Pattern
	}

	// LazyPattern is lazy Pattern.
	LazyPattern struct {
		Node
		Pattern Pattern
	}

	// UnpackPattern is (module Ident). The box is laid out as Pack describes.
	UnpackPattern struct {
		Node
		Ident  *Ident
		Layout *types.Module
	}
)

func (*Bad) pattern()              {}
func (*Literal) pattern()          {}
func (*AnyPattern) pattern()       {}
func (*VarPattern) pattern()       {}
func (*AliasPattern) pattern()     {}
func (*RangePattern) pattern()     {}
func (*TuplePattern) pattern()     {}
func (*ConstructPattern) pattern() {}
func (*VariantPattern) pattern()   {}
func (*ArrayPattern) pattern()     {}
func (*RecordPattern) pattern()    {}
func (*OrPattern) pattern()        {}
func (*LazyPattern) pattern()      {}
func (*UnpackPattern) pattern()    {}

// Subpatterns returns the patterns directly inside p.
func Subpatterns(p Pattern) []Pattern {
	switch p := p.(type) {
	case *AliasPattern:
		return []Pattern{p.Pattern}
	case *TuplePattern:
		return p.Items
	case *ConstructPattern:
		return p.Args
	case *VariantPattern:
		if p.Arg != nil {
			return []Pattern{p.Arg}
		}
	case *ArrayPattern:
		return p.Items
	case *RecordPattern:
		return p.Fields
	case *OrPattern:
		return p.Alternatives
	case *LazyPattern:
		return []Pattern{p.Pattern}
	}
	return nil
}

// Bound calls f on each value that p binds, from left to right.
func Bound(p Pattern, f func(*Ident)) {
	switch p := p.(type) {
	case *VarPattern:
		f(p.Ident)
	case *AliasPattern:
		Bound(p.Pattern, f)
		f(p.Ident)
	case *OrPattern:
		Bound(p.Alternatives[0], f)
	default:
		for _, sub := range Subpatterns(p) {
			Bound(sub, f)
		}
	}
}
