package advice

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
)

// This file words the errors in let and let rec.

// MemoWithoutFunction reports a let[@memo] that defines no function.
func (r *Reporter) MemoWithoutFunction(attribute *ast.Attribute) {
	r.errorf(attribute.Loc, "`[@memo]` needs the definition of a function, with its parameters")
}

// MemoOfFunction reports a parameter that cannot be a key of a table.
func (r *Reporter) MemoOfFunction(param *typed.Param) {
	r.errorf(param.Pattern.Base().Span,
		"`[@memo]` cannot compare this argument, since its type `%s` involves a function", r.show(param.Type)).
		Hintf("take the function in an outer definition, and memoise an inner one")
}

// UnpackInStructure reports let (module M) = ... among the items of a structure.
func (r *Reporter) UnpackInStructure(module *typed.Ident) {
	r.errorf(module.Span, "a `let` of a structure cannot unpack a module").
		Hintf("write `module %s = (val ...)`", module.Name)
}

// VariableNeeded reports a pattern in a let that is recursive or explicitly polymorphic.
func (r *Reporter) VariableNeeded(p ast.Pattern) {
	r.errorf(p.Span(), "only a variable can be defined here, not a pattern")
}

// NotPolymorphic reports an expression that the value restriction keeps from having its declared scheme.
func (r *Reporter) NotPolymorphic(e typed.Expr) {
	r.errorf(e.Base().Span, "this must be polymorphic, but the result of a computation cannot be").
		Hintf("if it is a function, write out its parameter: `fun x -> ... x`")
}

// UsedTooEarly reports a variable whose value is needed while its let rec is defining it.
func (r *Reporter) UsedTooEarly(name string, at source.Span) {
	r.errorf(at, "`%s` is used here before its `let rec` has finished defining it", name).
		Hintf("`let rec` defines functions, or data that only stores its own name; add a parameter, or remove `rec`")
}
