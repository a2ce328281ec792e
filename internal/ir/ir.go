// Package ir defines the program form shared by every pass from lower to codegen.
//
// It is A-normal form with join points: operands are atoms, each step names its results, and
// control moves by jumping to labels that lie in lexical scope. So evaluation order is explicit,
// and a variable's scope is exactly the code that its definition dominates.
//
// A whole program, library included, is one expression with nested functions. After lambdalift
// it is closed: functions stand at the top level and closures are explicit (see closed.go).
//
// Invariants, which Check enforces: each variable and label is bound once and used in scope, a
// jump never leaves its function, and representations agree wherever values are passed.
package ir

import "pocaml/internal/source"

// A Program is a whole program.
type Program struct {
	// Main runs once. It is like the body of a function with no parameters and one result.
	Main Expr
	// Funcs holds every function of a closed program, and is empty before.
	Funcs []*Func
	// Closed says that lambdalift has run.
	Closed bool
	// Foreign gives, for each C function that the user's code names, the external that names it.
	Foreign map[string]source.Span
	// Punned says that a box may be accessed as two kinds of box, so any two accesses may alias.
	Punned bool
	// Watched says that C may tell an observed box from static data, as a finaliser or a weak table does.
	Watched bool
	// ComparesFunctions says that the program may tell one closure from another.
	ComparesFunctions bool

	vars int
}

// NewVar returns a fresh variable. The name may be empty.
func (p *Program) NewVar(name string, shape *Shape) *Var {
	p.vars++
	return &Var{ID: p.vars, Name: name, Shape: shape}
}

// VarLimit exceeds the ID of every variable made so far, so that a slice can stand for a map.
func (p *Program) VarLimit() int { return p.vars + 1 }

// A Var is a variable, bound by a Let, or as a function's name, or as a parameter.
type Var struct {
	ID    int
	Name  string
	Shape *Shape
	// Func is the function that this variable names, if a LetRec binds it.
	Func *Func
	// Global marks a variable that Main binds at most once, outside any loop, and that may
	// keep its value alive for the rest of the run: a module-level value. Functions read it
	// from static storage and do not capture it.
	Global bool
	// Cell marks an assignable variable. It is bound by NewCell and appears only as the first
	// operand of ReadCell and WriteCell, in the function that binds it unless it is Global.
	// Its Shape is that of its content.
	Cell bool
}

// A Site is a line of the user's code. Library code has none. As an atom it is the static text
// "FILE:LINE" that an uncaught exception reports.
type Site struct {
	File string
	Line int
	// These two are for backtraces: the enclosing definitions, such as "Main.Lexer.next", and the
	// call in whose place this code was inlined, if it was.
	Function  string
	InlinedAt *Site
}

// Inlining is what the source asks of the inliner.
type Inlining uint8

// The requests: none, [@inline] and [@inline never].
const (
	InlineAuto Inlining = iota
	InlineAlways
	InlineNever
)

// A Func is a function of several parameters.
//
// One that is used as a value is uniform: it has at least one parameter, one result, and no raw
// shape among them. Any other is only ever the callee of calls that give all its arguments.
type Func struct {
	Var     *Var
	Params  []*Var
	Results []*Shape
	Body    Expr
	// TypeParams lists the IDs of the Param shapes that an Instance of this function replaces.
	TypeParams []int
	Inline     Inlining
	Library    bool
	At         *Site
	// Unique says that each run of the definition makes a new closure, even if it captures nothing.
	Unique bool
	// Captures says that the source gives it local values to hold, whether or not its code needs them.
	Captures bool
	// Wraps is the function, if any, that this one only calls, and that the source named.
	Wraps *Var
	// Env is, in a closed program, the parameter that receives the function's own closure.
	// It is nil if the function reads nothing from one.
	Env *Var
}

// An Expr is a piece of code. Let, LetRec and Join go on to another; the rest end it.
type Expr interface{ isExpr() }

// Let runs Op and names its results.
type Let struct {
	Vars []*Var
	Op   Op
	At   *Site
	Body Expr
}

// LetRec defines functions that may refer to each other.
type LetRec struct {
	Funcs []*Func
	Body  Expr
}

// Join runs Body, which may jump to Label.
type Join struct {
	Label *Label
	Body  Expr
}

// A Label is code that is entered by a jump and does not come back.
type Label struct {
	Params []*Var
	Body   Expr
	// Loop lets Body jump to the label again.
	Loop bool
}

// Jump passes control to a label.
type Jump struct {
	Label *Label
	Args  []Atom
}

// Switch branches on an immediate. A nil Default promises that some case matches.
type Switch struct {
	On      Atom
	Cases   []Case
	Default Expr
}

// A Case is one branch of a Switch.
type Case struct {
	Value int64
	Body  Expr
}

// Return gives the results of the function.
type Return struct{ Values []Atom }

// TailCall gives the results of a call as the function's own, and takes no stack.
type TailCall struct {
	Call *Call
	At   *Site
}

// Raise raises an exception, and records At as its place unless At is nil.
type Raise struct {
	Exception Atom
	At        *Site
	// Again marks a handler that passes on what it did not match. Its At stays nil even when it
	// is inlined into the user's code, so the recorded place does not change.
	Again bool
}

// Unreachable is code that never runs.
type Unreachable struct{}

func (*Let) isExpr()         {}
func (*LetRec) isExpr()      {}
func (*Join) isExpr()        {}
func (*Jump) isExpr()        {}
func (*Switch) isExpr()      {}
func (*Return) isExpr()      {}
func (*TailCall) isExpr()    {}
func (*Raise) isExpr()       {}
func (*Unreachable) isExpr() {}

// An Op is a step that comes back with results.
type Op interface{ isOp() }

// Prim applies a primitive. The table in prims.go says what Index and Shape mean to each.
type Prim struct {
	Op    Primitive
	Args  []Atom
	Index int
	Shape *Shape
	// Unique marks an allocation whose box the program may tell from a copy, or from an equal one.
	Unique bool
}

// Call applies a function. If Callee names a function with exactly that many parameters, the
// call is direct. Otherwise it has one result, and may be a partial or an over-application.
type Call struct {
	Callee Atom
	Args   []Atom
	// Direct is, in a closed program, the function that a direct call enters. Callee is then
	// the closure for its Env, or nil if it has none.
	Direct *Func
}

// Try makes a direct call with a handler in place. The callee is the outlined body of a `try`,
// with one result that is not raw. Try has two results: false and the callee's result, or true
// and the exception.
type Try struct {
	Call *Call
	// Only lists the exception constructors that the code after the Try can match: it raises
	// any other again at once. Nil means that it may match anything.
	Only []Atom
}

// CCall calls a C function. It has one result, and its operands' representations give the C
// signature. If it may raise, a SetSite before it has recorded the place.
type CCall struct {
	Name   string
	Args   []Atom
	Effect Effect
	// Observes gives the shapes of the values that the function can tell from their copies.
	Observes []*Shape
}

// Instance is a polymorphic function at the given shapes, one for each of its TypeParams. Its
// one result behaves exactly as Of does. None is left when lambdalift runs.
type Instance struct {
	Of     *Var
	Shapes []*Shape
}

func (*Prim) isOp()     {}
func (*Call) isOp()     {}
func (*Try) isOp()      {}
func (*CCall) isOp()    {}
func (*Instance) isOp() {}

// Known returns the function that the call enters with all its arguments, or nil.
func (c *Call) Known() *Func {
	if c.Direct != nil {
		return c.Direct
	}
	if v, ok := c.Callee.(*Var); ok && v.Func != nil && len(v.Func.Params) == len(c.Args) {
		return v.Func
	}
	return nil
}

// Uniform reports whether the function can be used as a value.
func (f *Func) Uniform() bool {
	for _, p := range f.Params {
		if p.Shape.Rep() != Value {
			return false
		}
	}
	return len(f.Params) > 0 && len(f.Results) == 1 && f.Results[0].Rep() == Value
}
