package ast

import "pocaml/internal/source"

// Module is a module expression.
type Module interface {
	Node
	module()
}

type (
	// PathModule is M.N.
	PathModule struct {
		Loc  source.Span
		Path Path
	}

	// StructModule is struct Items end.
	StructModule struct {
		Loc   source.Span
		Items []Item
	}

	// FunctorModule is functor (Param) -> Body.
	FunctorModule struct {
		Loc   source.Span
		Param FunctorParam
		Body  Module
	}

	// ApplyModule is Functor(Arg).
	ApplyModule struct {
		Loc     source.Span
		Functor Module
		Arg     Module // nil for F ()
	}

	// ConstraintModule is (Module : Type).
	ConstraintModule struct {
		Loc    source.Span
		Module Module
		Type   ModuleType
	}

	// UnpackModule is (val Expr). In (val e : S), Expr is a *Constraint.
	UnpackModule struct {
		Loc  source.Span
		Expr Expr
	}
)

// FunctorParam is (Name : Type), or () for a generative functor.
type FunctorParam struct {
	Name Name       // may be "_"; absent for ()
	Type ModuleType // nil for ()
}

// ModuleType is a module type.
type ModuleType interface {
	Node
	moduleType()
}

type (
	// PathModuleType is M.S.
	PathModuleType struct {
		Loc  source.Span
		Path Path
	}

	// SigModuleType is sig Items end.
	SigModuleType struct {
		Loc   source.Span
		Items []Item
	}

	// FunctorType is functor (Param) -> Result, or S -> Result.
	FunctorType struct {
		Loc    source.Span
		Param  FunctorParam
		Result ModuleType
	}

	// WithModuleType is Type with Constraints.
	WithModuleType struct {
		Loc         source.Span
		Type        ModuleType
		Constraints []*With
	}

	// TypeOfModuleType is module type of Module.
	TypeOfModuleType struct {
		Loc    source.Span
		Module Module
	}

	// AliasModuleType is the type of M in a signature's module M = Path.
	AliasModuleType struct {
		Loc  source.Span
		Path Path
	}
)

// With is one constraint on a signature. Exactly one of Type, Module and
// ModuleType is set.
type With struct {
	Loc        source.Span
	Path       Path       // what is constrained
	Substitute bool       // := rather than =
	Type       *TypeDecl  // type Params Path = [private] Manifest
	Module     *Path      // module Path = Module
	ModuleType ModuleType // module type Path = ModuleType
}
