package ast

import "pocaml/internal/source"

// Item is a member of a structure or of a signature. The parser puts each kind
// only where it belongs.
type Item interface {
	Node
	item()
}

// Items of both structures and signatures.
type (
	// BadItem stands for a definition with a syntax error. Names holds every
	// identifier and operator that it may have been defining, in any namespace:
	// finding one of them unbound later is a follow-on error.
	BadItem struct {
		Loc   source.Span
		Names []Name
		// Partial is the definition up to the error, finished off with Bad nodes
		// and absent names, or nil. It is for the editor: whatever else seems
		// wrong with it is a follow-on error.
		Partial Item
	}

	// TypeItem is type [nonrec] Decls.
	TypeItem struct {
		Loc        source.Span
		Nonrec     bool
		Substitute bool // type t := u, in a signature
		Decls      []*TypeDecl
	}

	// ExtensionItem is type Params Path += [private] Constructors.
	ExtensionItem struct {
		Loc          source.Span
		Params       []TypeParam
		Path         Path
		Private      bool
		Constructors []*ConstructorDecl
		Attrs        Attributes
		Doc          string
	}

	// ExceptionItem is exception Constructor.
	ExceptionItem struct {
		Loc         source.Span
		Constructor *ConstructorDecl
		Attrs       Attributes
		Doc         string
	}

	// ExternalItem is external Name : Type = "Primitive" More.
	ExternalItem struct {
		Loc       source.Span
		Name      Name
		Type      Type
		Primitive string
		More      []string // the native code's name, and the old marks "noalloc" and "float"
		Attrs     Attributes
		Doc       string
	}

	// ModuleTypeItem is module type Name [= Type].
	ModuleTypeItem struct {
		Loc        source.Span
		Name       Name
		Type       ModuleType // nil if abstract
		Substitute bool       // module type S := T, in a signature
		Attrs      Attributes
		Doc        string
	}

	// OpenItem is open[!] Module. In a signature, Module is a *PathModule.
	OpenItem struct {
		Loc      source.Span
		Module   Module
		Override bool
		Attrs    Attributes
	}

	// AttributeItem is [@@@name payload].
	AttributeItem struct {
		Loc  source.Span
		Attr Attribute
	}
)

// Items of structures only.
type (
	// ValueItem is let [rec] Bindings.
	ValueItem struct {
		Loc      source.Span // starts at the keyword
		Rec      bool
		Bindings []*Binding
	}

	// EvalItem is an expression at the top level.
	EvalItem struct {
		Loc  source.Span
		Expr Expr
	}

	// ModuleItem is module Name = Module. Parameters and a result signature
	// become a *FunctorModule and a *ConstraintModule.
	ModuleItem struct {
		Loc    source.Span
		Name   Name // may be "_"
		Module Module
		Attrs  Attributes
		Doc    string
	}

	// RecModulesItem is module rec Modules. Each should be a *ConstraintModule, which
	// the parser does not check.
	RecModulesItem struct {
		Loc     source.Span
		Modules []*ModuleItem
	}

	// IncludeItem is include Module.
	IncludeItem struct {
		Loc    source.Span
		Module Module
		Attrs  Attributes
	}

	// DirectiveItem is #Name [Arg], outside any module. In a file the parser
	// lets only those through that load something, and whoever loads the file obeys them.
	DirectiveItem struct {
		Loc  source.Span
		Name Name
		Arg  Name // a string's value, or a path or number as written
	}
)

// Items of signatures only.
type (
	// ValItem is val Name : Type.
	ValItem struct {
		Loc   source.Span
		Name  Name
		Type  Type
		Attrs Attributes
		Doc   string
	}

	// ModuleDeclItem is module Name : Type. Parameters become a *FunctorType,
	// and module M = P has an *AliasModuleType.
	ModuleDeclItem struct {
		Loc        source.Span
		Name       Name
		Type       ModuleType
		Substitute bool // module M := P
		Attrs      Attributes
		Doc        string
	}

	// RecModuleDeclsItem is module rec Modules.
	RecModuleDeclsItem struct {
		Loc     source.Span
		Modules []*ModuleDeclItem
	}

	// IncludeTypeItem is include Type.
	IncludeTypeItem struct {
		Loc   source.Span
		Type  ModuleType
		Attrs Attributes
	}
)
