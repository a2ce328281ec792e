package typed

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// Module is a module expression.
type Module interface {
	Base() *ModuleNode
}

// ModuleNode is what every module expression has. Sealing, application and
// include make new type declarations; the one that each stands for is the type
// of the same name in the Type of the module that it was made from.
type ModuleNode struct {
	Span source.Span
	Type *types.Module
}

// Base returns n.
func (n *ModuleNode) Base() *ModuleNode { return n }

type (
	// ModulePath names a module. Stdlib.List has List as its root.
	ModulePath struct {
		ModuleNode
		Path Path
	}

	// Struct is struct Items end. Its members are the Idents that Items bind.
	Struct struct {
		ModuleNode
		Items []Item
	}

	// Functor is functor (Param) -> Body. Type.Functor().Param is the parameter's type.
	Functor struct {
		ModuleNode
		Param *Ident // nil if generative
		Body  Module
	}

	// ModuleApply is Functor(Arg).
	ModuleApply struct {
		ModuleNode
		Functor Module
		Arg     Module // nil if generative
	}

	// Seal is (Module : S). It does nothing at run time: a later include binds
	// only what S has.
	Seal struct {
		ModuleNode
		Module Module
	}

	// Unpack is (val Expr). The box is laid out as Pack describes, for Type.
	Unpack struct {
		ModuleNode
		Expr Expr
	}
)

// Item is a definition in a structure. Types, module types and opens of named
// modules leave none.
type Item interface{ item() }

type (
	// ValueItem is let [rec] Bindings. An expression at the top level is let _ = e.
	ValueItem struct {
		Rec      bool
		Bindings []*Binding
	}

	// ExternalItem is external Ident : Ident.Type = "Primitive".
	ExternalItem struct {
		Ident     *Ident
		Primitive string
		Native    string // the second name, which native code calls instead, or ""
		Raw       []bool // for each parameter and then the result: it is [@unboxed] or [@untagged]
		NoAlloc   bool   // by the attribute, or by the old third string
		Attrs     ast.Attributes
	}

	// ExtensionItem defines an exception or another extension constructor.
	ExtensionItem struct {
		Ident       *Ident
		Constructor *types.Constructor
		Rebind      *Path // the E of exception Ident = E, or nil
	}

	// ModuleItem is module Ident = Module.
	ModuleItem struct {
		Ident  *Ident
		Module Module
		Type   *types.Module // at the path Ident
		Hidden bool          // module _ = ..., or open struct ... end: not a member of the structure
	}

	// RecModulesItem is module rec Modules, each of which is a *Seal that has the span of its body.
	// First each of Patched gets a stand-in, whose functions and lazy values raise
	// Undefined_recursive_module. Then Strict are evaluated in order, and then Patched, each of
	// which replaces the members of its stand-in.
	RecModulesItem struct {
		Modules         []*ModuleItem
		Strict, Patched []*ModuleItem
	}

	// IncludeItem is include Module. It binds an Ident for each run-time member.
	IncludeItem struct {
		Module  Module
		Members []Member
		Types   []types.Item // everything that it adds to the enclosing signature
	}
)

// Member binds Ident to the member of an included module that has its name.
type Member struct {
	Space types.Namespace // Values, Constructors or Modules
	Ident *Ident
}

func (*ValueItem) item()      {}
func (*ExternalItem) item()   {}
func (*ExtensionItem) item()  {}
func (*ModuleItem) item()     {}
func (*RecModulesItem) item() {}
func (*IncludeItem) item()    {}
