package typed

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// Expr is an expression.
type Expr interface {
	Base() *Node
	expr()
}

type (
	// Bad stands for an expression or pattern that had an error.
	Bad struct{ Node }

	// Literal is a number, character or string, as an expression or a pattern.
	Literal struct {
		Node
		Value ast.Const
	}

	// Format is a string literal of type format6. format.Parse accepts Text.
	Format struct {
		Node
		Text string
	}

	// Var is a value. Its Type is an instance of the value's scheme. Operators,
	// && and || among them, are variables too; a.(i) applies Array.get.
	Var struct {
		Node
		Path Path

		// Opened is set for show alone: the modules whose members need no prefix there.
		Opened []*types.Module
	}

	// Let is let [rec] Bindings in Body.
	Let struct {
		Node
		Rec      bool
		Bindings []*Binding
		Body     Expr
	}

	// LetItem is a local module, exception or open struct ... end.
	LetItem struct {
		Node
		Item Item // *ModuleItem or *ExtensionItem
		Body Expr
	}

	// Fun has one or more parameters. `function arms` has a made-up one, and a
	// Match as its Body.
	Fun struct {
		Node
		Params []*Param
		Body   Expr

		// Trailing marks the `function` of fun x -> function arms, which is the Body of
		// that Fun and counts as its last parameter: nothing is matched before it is given.
		Trailing bool
	}

	// Apply has Args in the order of the function's parameters, whatever their
	// labels. An optional argument is already an option: Some e, or None if left
	// out. A nil argument was skipped, because a later one was given by label;
	// the application is then a function of the skipped ones, in order, whose
	// types are the first parameters of its Type. The last argument is never nil.
	Apply struct {
		Node
		Fn   Expr
		Args []Expr

		Tailcall int8 // 1 if Fn has [@tailcall], -1 for [@tailcall false]
		Adapts   bool // Fn is passed where fewer parameters are expected, and Args fill its optional ones
		InOrder  bool // it applies a binding operator, whose Args run from first to last
	}

	// Match is match Scrutinee with Arms | exception Handlers. An arm that is
	// in both, as p | exception q -> e is, shares its Guard, Body and Idents.
	Match struct {
		Node
		Scrutinee  Expr
		Arms       []*Arm
		Handlers   []*Arm
		Effects    []*EffectArm // handle what Scrutinee performs
		Exhaustive bool         // Arms cover every value; otherwise Match_failure is at Span
	}

	// Try is try Body with Handlers.
	Try struct {
		Node
		Body     Expr
		Handlers []*Arm
		Effects  []*EffectArm // handle what Body performs
	}

	// Tuple is a, b, ...
	Tuple struct {
		Node
		Items []Expr
	}

	// Construct applies a constructor to as many Args as it declares. The one
	// argument of a constructor with an inline record is the box itself: a
	// Record, which builds it with the constructor's tag, or a Var bound to one.
	Construct struct {
		Node
		Constructor *types.Constructor
		Path        Path // of an extension
		Args        []Expr
	}

	// Variant is `Tag or `Tag Arg: see types.TagHash.
	Variant struct {
		Node
		Tag string
		Arg Expr // or nil
	}

	// List is [a; b; ...] with at least one item.
	List struct {
		Node
		Items []Expr
	}

	// Array is [|a; b; ...|], an array or an iarray.
	Array struct {
		Node
		Items []Expr
	}

	// Record builds a record.
	Record struct {
		Node
		Decl   *types.Decl
		From   Expr   // the e of { e with ... }, or nil
		Fields []Expr // in declared order; nil where the field is copied
	}

	// Field is Record.Field.
	Field struct {
		Node
		Record Expr
		Field  *types.Field
	}

	// SetField is Record.Field <- Value.
	SetField struct {
		Node
		Record Expr
		Field  *types.Field
		Value  Expr
	}

	// If is if Cond then Then [else Else].
	If struct {
		Node
		Cond, Then Expr
		Else       Expr // or nil
	}

	// Sequence is a; b; ...
	Sequence struct {
		Node
		Items []Expr
	}

	// While is while Cond do Body done.
	While struct {
		Node
		Cond, Body Expr
	}

	// For is for Var = From to|downto To do Body done.
	For struct {
		Node
		Var      *Ident
		From, To Expr
		Down     bool
		Body     Expr
	}

	// Assert is assert Cond. `assert false` has any type. An arm `-> .` is one too.
	Assert struct {
		Node
		Cond       Expr
		Refutation bool
	}

	// Lazy is lazy Body.
	Lazy struct {
		Node
		Body Expr
	}

	// ExtensionConstructor is [%extension_constructor Path].
	ExtensionConstructor struct {
		Node
		Path Path
	}

	// AtomicLoc is [%atomic.loc Record.Field].
	AtomicLoc struct {
		Node
		Record Expr
		Field  *types.Field
	}

	// Pack is (module Module). The box holds Layout.Signature().RunTime(), unless
	// Layout is a functor.
	Pack struct {
		Node
		Module Module
		Layout *types.Module
	}
)

// Calls reports whether e gives one argument to the prelude's function of a name.
func (e *Apply) Calls(name string) bool {
	fn, ok := e.Fn.(*Var)
	return ok && len(e.Args) == 1 && fn.Path.Root.Unit != nil && fn.Path.Root.Unit.Type.Role == types.Prelude &&
		fn.Path.Name() == name
}

// Binding is one Pattern = Expr of a let. In a let rec, Pattern is a *VarPattern.
type Binding struct {
	Span       source.Span
	Pattern    Pattern
	Expr       Expr
	Attrs      ast.Attributes // such as inline and memo
	Exhaustive bool
	IsValue    bool // Expr escapes the value restriction

	// Maker classifies the right side of a let rec. If it is nil, Expr does not
	// mention the group, and may run first. Otherwise it is the part of Expr that
	// makes the value, whose form is so known in advance, and Expr only stores the
	// group's variables or uses them under a Fun or a Lazy. A Maker is a Fun, an
	// Apply with a skipped argument, an Apply of ref, a Lazy, a Pack of a structure
	// or a functor, a Tuple, List, Array, Record, Construct or Variant, a Literal or
	// Format, or a While, For or SetField.
	Maker Expr
}

// Param is a function's parameter. If it has a Default, the argument is an
// option, and Pattern matches its contents or else the default.
type Param struct {
	Label      types.Label
	Type       *types.Type // of the argument
	Pattern    Pattern
	Default    Expr // or nil
	Exhaustive bool
}

// Arm is Pattern [when Guard] -> Body.
type Arm struct {
	Pattern Pattern
	Guard   Expr // or nil
	Body    Expr
}

// Refutes reports whether the arm is Pattern -> . which says that no value reaches it.
func (a *Arm) Refutes() bool {
	assert, ok := a.Body.(*Assert)
	return ok && assert.Refutation
}

// EffectArm is effect Pattern, Continuation [when Guard] -> Body.
type EffectArm struct {
	Arm
	Continuation Pattern // a VarPattern or an AnyPattern
}

func (*ExtensionConstructor) expr() {}
func (*AtomicLoc) expr()            {}

func (*Bad) expr()       {}
func (*Literal) expr()   {}
func (*Format) expr()    {}
func (*Var) expr()       {}
func (*Let) expr()       {}
func (*LetItem) expr()   {}
func (*Fun) expr()       {}
func (*Apply) expr()     {}
func (*Match) expr()     {}
func (*Try) expr()       {}
func (*Tuple) expr()     {}
func (*Construct) expr() {}
func (*Variant) expr()   {}
func (*List) expr()      {}
func (*Array) expr()     {}
func (*Record) expr()    {}
func (*Field) expr()     {}
func (*SetField) expr()  {}
func (*If) expr()        {}
func (*Sequence) expr()  {}
func (*While) expr()     {}
func (*For) expr()       {}
func (*Assert) expr()    {}
func (*Lazy) expr()      {}
func (*Pack) expr()      {}
