package advice

import (
	"fmt"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file words the errors in types as they are written.

// ArgumentAfterType reports `list int`, which has the two names the wrong way round.
func (r *Reporter) ArgumentAfterType(t *ast.NamedType) bool {
	if len(t.Args) != 1 {
		return false
	}
	takes := func(path ast.Path, n int) bool {
		b := r.files.Peek(types.Types, path)
		return b != nil && len(b.Item.(*types.Decl).Params) == n
	}
	first, ok := t.Args[0].(*ast.NamedType)
	if !ok || len(first.Args) > 0 || !takes(first.Path, 1) || !takes(t.Path, 0) {
		return false
	}
	r.errorf(t.Loc, "the argument of the type `%s` comes after it", first.Path).
		Hintf("an argument comes before the name: `%s %s`", t.Path, first.Path).
		Replace(first.Loc, t.Path.String()).Replace(t.Path.Span(), first.Path.String())
	return true
}

// WrongTypeArity reports a type with too many or too few arguments.
func (r *Reporter) WrongTypeArity(t *ast.NamedType, d *types.Decl) {
	if !r.firstReport(types.Key{Space: types.Types, Name: fmt.Sprint(t.Path, " on line ", t.Loc.Line())}) {
		return
	}
	e := r.errorf(t.Loc, "the type `%s` takes %s, but is given %d", t.Path, count(len(d.Params), "argument"),
		len(t.Args))
	r.noteDefinition(e, d)
	if len(d.Params) > 0 {
		e.Hintf("arguments come before the name, as in `%s`", r.show(types.NewNamed(types.Generic, d, d.Params...)))
	} else if v, ok := t.Args[0].(*ast.VarType); ok && len(t.Args) == 1 && d.Span.IsUsers() {
		e.Hintf("to give it a parameter, declare it as `type '%s %s = ...`", v.Name.Text, d.Name)
	}
}

// SameHash reports two tags of one type that are the same integer at run time.
func (r *Reporter) SameHash(at source.Span, a, b string) {
	r.errorf(at, "the tags `%s and `%s have the same hash, so they cannot be told apart", a, b).
		Hintf("rename one of them")
}

// WeakVariableWritten reports a variable such as '_weak1.
func (r *Reporter) WeakVariableWritten(name ast.Name) {
	r.errorf(name.Loc, "`'%s` cannot be written in a program: it is how messages show a type that is not known yet",
		name.Text).
		Hintf("write the type that it should be, or `_`")
}

// MisplacedScheme reports 'a. t where no scheme can stand.
func (r *Reporter) MisplacedScheme(t *ast.PolyType) {
	r.errorf(t.Loc, "only a `let`, a `val` or a record's field can have an explicitly polymorphic type")
}

// TagListedTwice reports a tag that a variant type has in two forms.
func (r *Reporter) TagListedTwice(at source.Span, tag types.Tag) {
	r.errorf(at, "the tag `%s is listed both with and without an argument", tag.Name)
}

// TagNotAllowed reports the `B of [< `A > `B ].
func (r *Reporter) TagNotAllowed(name ast.Name) {
	r.errorf(name.Loc, "the tag `%s is required, but is not among those allowed", name.Text)
}

// NotAVariant reports a type whose tags are needed, but not known.
func (r *Reporter) NotAVariant(at source.Span, t *types.Type) {
	r.errorf(at, "the type `%s` is not a polymorphic variant with a fixed set of tags", r.show(t))
}

// ConjunctionPresent warns of `A of t & u on a tag that values have.
func (r *Reporter) ConjunctionPresent(at source.Span, tag types.Tag) {
	r.laxf(at, "a value can have the tag `%s, but its argument is given with `&`", tag.Name).
		Hintf("give the argument one type")
}

// InheritsVariable warns of [ 'a | ... ].
func (r *Reporter) InheritsVariable(v *ast.VarType) {
	r.laxf(v.Loc, "this takes its tags from the variable `'%s`", v.Name.Text).
		Hintf("give that variant type a name with `type`, and write the name here")
}

// BinderIgnored warns of a variable of 'a. t that t does not leave free.
func (r *Reporter) BinderIgnored(name ast.Name) {
	r.laxf(name.Loc, "`'%s` is listed as standing for any type, but it is constrained", name.Text).
		Hintf("remove it from the list")
}

// VariableBesideBinders warns of the 'b of val x : 'a. 'a * 'b.
func (r *Reporter) VariableBesideBinders(name ast.Name) {
	r.laxf(name.Loc, "the type variable `'%s` is not among those listed before the `.`", name.Text).
		Hintf("add it to the list")
}

// UnderscoreVariable warns of a type's parameter '_a.
func (r *Reporter) UnderscoreVariable(name ast.Name) {
	r.laxf(name.Loc, "the name `'%s` starts with `_`", name.Text).Hintf("remove the `_`")
}
