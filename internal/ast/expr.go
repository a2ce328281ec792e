package ast

import "pocaml/internal/source"

// Expr is an expression.
type Expr interface {
	Node
	expr()
}

// Notation records how an application was written, for messages.
type Notation uint8

// The notations. a.{i, j} is the Indexing of Bigarray.Array2.get, and so on.
const (
	Juxtaposed Notation = iota // f x y
	Infix                      // x + y, also && || := and, as Var "mod" and so on, the keyword operators
	Prefix                     // !x; -x and -.x apply "~-" and "~-."
	Indexing                   // a.%(i) applies ".%()", a.%(i) <- v ".%()<-", a.%(i; j) ".%(;..)" to an Array
)

type (
	// BadExpr stands for text with a syntax error. It has any type.
	BadExpr struct {
		Loc source.Span
	}

	// Literal is a number, character or string.
	Literal struct {
		Loc   source.Span
		Value Const
	}

	// Var is x, M.x or (+).
	Var struct {
		Loc  source.Span
		Path Path
	}

	// Let is let [rec] Bindings in Body.
	Let struct {
		Loc      source.Span // starts at the keyword, unless in parentheses
		Rec      bool
		Bindings []*Binding
		Body     Expr
	}

	// LetOp is let* p = e and+ q = f in Body.
	LetOp struct {
		Loc      source.Span
		Ops      []Name // one per binding: "let*", "and+"
		Bindings []*Binding
		Body     Expr
	}

	// Fun is fun Params [: Result] -> Body, or the right side of let f Params = Body.
	Fun struct {
		Loc    source.Span
		Params []*Param
		Result Type // or nil
		Body   Expr
	}

	// Function is function Arms.
	Function struct {
		Loc  source.Span
		Arms []*Arm
	}

	// Apply is a function or operator with one or more arguments.
	Apply struct {
		Loc      source.Span
		Notation Notation
		Fn       Expr
		Args     []Arg
	}

	// Match is match Scrutinee with Arms.
	Match struct {
		Loc       source.Span
		Scrutinee Expr
		Arms      []*Arm
	}

	// Try is try Body with Arms.
	Try struct {
		Loc  source.Span
		Body Expr
		Arms []*Arm
	}

	// Tuple is a, b, ... In ~x, y the first item is x, with the span of its label.
	Tuple struct {
		Loc    source.Span
		Items  []Expr
		Labels []Name // nil if no item has one; otherwise one for each, perhaps absent
		Bare   bool   // written without parentheses, as in the mistake [1, 2]
	}

	// Construct is C or C Arg; several arguments are a Tuple. The constructors
	// "()", "true", "false", "[]" and "::" are among them.
	Construct struct {
		Loc  source.Span
		Path Path
		Arg  Expr // or nil
	}

	// Variant is `Tag or `Tag Arg.
	Variant struct {
		Loc source.Span
		Tag Name
		Arg Expr // or nil
	}

	// List is [a; b; ...] with at least one item.
	List struct {
		Loc   source.Span
		Items []Expr
	}

	// Array is [|a; b; ...|].
	Array struct {
		Loc   source.Span
		Items []Expr
	}

	// Record is { [Base with] Fields }.
	Record struct {
		Loc    source.Span
		Base   Expr // or nil
		Fields []FieldValue
	}

	// Field is Record.Field.
	Field struct {
		Loc    source.Span
		Record Expr
		Field  Path
	}

	// SetField is Record.Field <- Value.
	SetField struct {
		Loc    source.Span
		Record Expr
		Field  Path
		Value  Expr
	}

	// Index is Target.(Index) or Target.[Index], perhaps followed by <- Value.
	Index struct {
		Loc    source.Span
		String bool // square brackets
		Target Expr
		Index  Expr
		Value  Expr // or nil
	}

	// If is if Cond then Then [else Else].
	If struct {
		Loc  source.Span
		Cond Expr
		Then Expr
		Else Expr // or nil
	}

	// Sequence is a; b; ... with at least two items.
	Sequence struct {
		Loc   source.Span
		Items []Expr
	}

	// While is while Cond do Body done.
	While struct {
		Loc  source.Span
		Cond Expr
		Body Expr
	}

	// For is for Var = From to|downto To do Body done.
	For struct {
		Loc  source.Span
		Var  Name // may be "_"
		From Expr
		To   Expr
		Down bool
		Body Expr
	}

	// Constraint is (Expr : Type).
	Constraint struct {
		Loc  source.Span
		Expr Expr
		Type Type
	}

	// Coerce is (Expr [: From] :> To).
	Coerce struct {
		Loc  source.Span
		Expr Expr
		From Type // or nil
		To   Type
	}

	// Assert is assert Cond.
	Assert struct {
		Loc  source.Span
		Cond Expr
	}

	// Lazy is lazy Body.
	Lazy struct {
		Loc  source.Span
		Body Expr
	}

	// LetItem is let module, let open or let exception ... in Body. M.(e) and
	// M.[...] and the like are an *OpenItem too.
	LetItem struct {
		Loc  source.Span
		Item Item // *ModuleItem, *OpenItem or *ExceptionItem
		Body Expr
	}

	// Pack is (module Module). (module M : S) is a Constraint around it.
	Pack struct {
		Loc    source.Span
		Module Module
	}

	// Unreachable is the dot in the arm `| p -> .`.
	Unreachable struct {
		Loc source.Span
	}

	// Attributed is an expression that has [@warning] or [@warnerror] among its
	// attributes. Those of any other expression are in File.Attached.
	Attributed struct {
		Loc   source.Span
		Expr  Expr
		Attrs Attributes
	}
)

// Binding is one Pattern [: Type] = Expr of a let. For let f x : t = e, Expr is
// a *Fun whose Result is t, and whose span starts at x.
type Binding struct {
	Loc     source.Span // starts at the pattern
	Pattern Pattern
	Type    Type // or nil; a *PolyType for 'a. t and for type a. t
	Expr    Expr
	Attrs   Attributes // let[@a] as well as [@@a]
	Doc     string     // of a top-level binding
}

// Param is a parameter. ~x has the pattern x; (type a b) is two parameters.
type Param struct {
	Loc     source.Span
	Label   Label
	Pattern Pattern // nil for (type a)
	Default Expr    // of ?(x = e), or nil
	NewType Name    // the a of (type a)
}

// Arg is an argument. ~x has the value x, with the same span as the label's name.
type Arg struct {
	Label Label
	Value Expr
}

// Arm is Pattern [when Guard] -> Body.
type Arm struct {
	Loc     source.Span // starts at the pattern
	Pattern Pattern
	Guard   Expr // or nil
	Body    Expr
}

// FieldValue is Field = Value. In { x } the value is x, with the field's span.
type FieldValue struct {
	Field Path
	Value Expr
}
