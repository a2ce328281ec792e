package advice

import (
	"regexp"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file words the errors in building and changing constructors and records.

// startsArgument matches text that goes on, on the same line, with something that could be an argument.
var startsArgument = regexp.MustCompile(`^ *[\w("'\[{!]`)

// WrongArity reports a constructor with too many or too few arguments.
func (r *Reporter) WrongArity(at source.Span, constructor *types.Constructor, given int, expected *types.Type) {
	name, takes := constructor.Name, len(constructor.Args)
	d := r.errorf(at, "the constructor `%s` takes %s, but is given %d", name, count(takes, "argument"), given)
	r.noteDefinition(d, constructor)
	switch {
	case takes == 1 && given == 0 && expected.Head().Kind == types.Arrow:
		d.Hintf("a constructor is not a function: write `(fun x -> %s x)`", name).
			Replace(at, "(fun x -> "+at.Text()+" x)")
	case takes == 1 && given == 0 && !startsArgument.MatchString(at.File.Text[at.End:]):
		d.Hintf("write its value after it: `(%s x)`", name)
	case takes == 1 && given == 0:
		d.Hintf("as an argument, it needs parentheses around it and its value: `(%s x)`", name)
	case takes > 1:
		d.Hintf("write them between parentheses, with commas: `%s %s`", name, placeholders(takes))
	}
}

// PrivateType reports a value of a private type that is built or changed.
func (r *Reporter) PrivateType(at source.Span, d *types.Decl, use Use) {
	r.noteDefinition(r.errorf(at, "the type `%s` is private, so its values cannot be %s here", r.printer().DeclPath(d),
		use), d).
		Hintf("use a function of the module that defines it")
}

// MissingFields reports the fields that a record was not given, if there are any.
func (r *Reporter) MissingFields(built *typed.Record) {
	var missing []string
	for i, field := range built.Decl.Fields {
		if built.Fields[i] == nil {
			missing = append(missing, field.Name)
		}
	}
	if len(missing) > 0 {
		d := r.errorf(built.Span, "this record lacks the %s %s", plural(len(missing), "field"), listOf(missing, "and"))
		r.noteDefinition(d, built.Decl).
			Hintf("give every field a value, or copy the others from a record: `{ r with ... }`")
	}
}

// InlineRecordNeeded reports an argument that is not the record that its constructor declares.
func (r *Reporter) InlineRecordNeeded(arg ast.Expr, constructor *types.Constructor) {
	r.noteDefinition(r.errorf(arg.Span(), "`%s` takes an inline record, written `{ ... }`", constructor.Name),
		constructor)
}

// InlineRecordEscapes reports the record of a constructor that is used apart from it.
func (r *Reporter) InlineRecordEscapes(e *ast.Var, constructor *types.Constructor) {
	name := e.Path.Name.Text
	r.errorf(e.Loc, "`%s` is the inline record of `%s`, so it cannot be used as a value on its own", name,
		constructor.Name).
		Hintf("use its fields, or wrap it again: `%s %s`", constructor.Name, name)
}

// NotMutable reports an assignment to a field that cannot change.
func (r *Reporter) NotMutable(e *ast.SetField, field *types.Field) {
	d := r.noteDefinition(r.errorf(e.Field.Span(), "the field `%s` is not mutable", field.Name), field)
	if isUsers(field.Span) {
		d.Hintf("declare it as `mutable %s`, or make a new record with `{ r with %s = ... }`", field.Name, field.Name).
			Replace(field.Span.Before(), "mutable ")
	}
}
