package advice

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file words the errors in extension nodes and in external.

// UnknownExtension reports an extension node that nothing has expanded.
func (r *Reporter) UnknownExtension(e *ast.Extension) {
	if text, ok := e.Content.Expr().(*ast.Literal); ok && e.Name.Text == "error" && text.Value.Kind == ast.String {
		r.errorf(firstLine(e.Loc), "%s", text.Value.String)
		return
	}
	r.errorf(firstLine(e.Loc), "the extension `%%%s` is not supported", e.Name.Text).
		Hintf("it needs a ppx rewriter that Pocaml does not have")
}

// BadPayload reports one of OCaml's own extension nodes with something else in it than example has.
func (r *Reporter) BadPayload(e *ast.Extension, example string) {
	r.errorf(firstLine(e.Loc), "`%%%s` is written as `[%%%[1]s %s]`", e.Name.Text, example)
}

// NotAnExtensionConstructor reports [%extension_constructor C] of a closed type's C.
func (r *Reporter) NotAnExtensionConstructor(path ast.Path, constructor *types.Constructor) {
	r.noteDefinition(r.errorf(path.Span(), "`%s` is not a constructor of an extensible type", path), constructor)
}

// ExternalNotFunction reports a C function that is declared with no parameter.
func (r *Reporter) ExternalNotFunction(item *ast.ExternalItem) {
	r.errorf(item.Type.Span(), "an `external` must be written as a function").
		Hintf("give it a parameter: `unit -> ...`")
}

// ExternalNeedsNative reports an external that passes raw numbers, but has only its name for boxed ones.
func (r *Reporter) ExternalNeedsNative(item *ast.ExternalItem) {
	r.errorf(item.Name.Loc, "`%s` passes unboxed or untagged values, so it needs a second name", item.Name.Text).
		Hintf("write `= \"%s_byte\" \"%[1]s\"`; only the second function is called", item.Primitive)
}

// CannotBeRaw reports [@unboxed] or [@untagged] on a type that has no such form.
func (r *Reporter) CannotBeRaw(at source.Span, mark string, t *types.Type) {
	d := r.errorf(at, "a value of type `%s` cannot be %s", r.show(t), mark)
	if mark == "unboxed" {
		d.Hintf("only `float`, `int32`, `int64` and `nativeint` can")
	} else {
		d.Hintf("only `int` and other types without boxes can")
	}
}

// MisplacedRawMark reports a mark of an external that is inside a parameter, or beside another of its kind.
func (r *Reporter) MisplacedRawMark(mark *ast.Attribute) {
	r.errorf(mark.Loc, "`[@%s]` cannot be used here", mark.Name).
		Hintf("mark a whole parameter or result once, or else the whole `external`")
}
