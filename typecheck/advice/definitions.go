package advice

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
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

// UsedWithoutBox warns of a variable of a let rec that is stored only in what OCaml gives no box: a lazy or an
// unboxed type.
func (r *Reporter) UsedWithoutBox(name string, at source.Span) {
	r.laxf(at, "`%s` is not defined yet here, and `lazy x` or an unboxed type may be the very value that it holds",
		name).Hintf("define `%s` first, in a `let` of its own", name)
}

// NotGeneral warns of a value that a file exports, and whose type is still unknown at its end.
func (r *Reporter) NotGeneral(v *types.Value) {
	p := r.printer(v.Type)
	p.Schemes = true
	r.laxf(v.Span, "nothing in this file decides the type of `%s`, `%s`", v.Name, p.Type(v.Type)).
		Hintf("annotate it or, if it is a function, write out its parameter")
}

// LessGeneral reports a recursive definition that does not have the scheme at which its calls were checked.
func (r *Reporter) LessGeneral(b *ast.Binding, t *types.Type) {
	r.errorf(b.Pattern.Span(), "this definition has type `%s`, which is less general than its annotation", r.show(t)).
		Notef(firstLine(b.Type.Span()), "this is the annotation")
}

// NarrowsAnnotation warns of a definition that says more of a variant than its scheme does.
func (r *Reporter) NarrowsAnnotation(b *ast.Binding, t *types.Type) {
	r.laxf(b.Pattern.Span(), "this definition has type `%s`, which is less general than its annotation", r.show(t)).
		Hintf("write that type in the annotation")
}

// TypeFromLater warns of a value whose weak type has become one that did not exist when it was defined.
func (r *Reporter) TypeFromLater(v *types.Value, d *types.Decl) {
	w := r.laxf(v.Span, "`%s` turns out to have type `%s`, but `%s` is only declared after it", v.Name, r.show(v.Type),
		d.Name)
	r.noteDefinition(w, d).Hintf("move the type up, above this definition")
}
