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
	if field.Span.IsUsers() {
		d.Hintf("declare it as `mutable %s`, or make a new record with `{ r with %s = ... }`", field.Name, field.Name).
			Replace(field.Span.Before(), "mutable ")
	}
}

// AtomicNotMutable reports [@atomic] on a field that cannot change.
func (r *Reporter) AtomicNotMutable(f *ast.FieldDecl) {
	r.errorf(f.Name.Loc, "the field `%s` is atomic, so it must be mutable", f.Name.Text).
		Hintf("declare it as `mutable %s`", f.Name.Text).Replace(f.Name.Loc.Before(), "mutable ")
}

// AtomicInPattern reports a pattern that would read an atomic field.
func (r *Reporter) AtomicInPattern(p ast.Pattern, field *types.Field) {
	r.errorf(p.Span(), "the field `%s` is atomic, so a pattern cannot read it", field.Name).
		Hintf("read it with `r.%s`", field.Name)
}

// NotAtomic reports [%atomic.loc r.x] of a plain field.
func (r *Reporter) NotAtomic(e *ast.Field, field *types.Field) {
	r.noteDefinition(r.errorf(e.Field.Span(), "the field `%s` is not atomic", field.Name), field).
		Hintf("declare it as `mutable %s : ... [@atomic]`", field.Name)
}

// RepeatedLabel reports a label that its tuple has already.
func (r *Reporter) RepeatedLabel(label ast.Name) {
	r.errorf(label.Loc, "the label `~%s` appears twice in this tuple", label.Text)
}

// OpenTupleUnknown reports a pattern that ends in .. where the tuple's type is not known.
func (r *Reporter) OpenTupleUnknown(p *ast.TuplePattern) {
	r.errorf(p.Loc, "the type of this tuple is not known here, so `..` cannot stand for its other items").
		Hintf("annotate the value, or list every item")
}

// NoSuchItem reports the part of a tuple's pattern for which its type has nothing left.
func (r *Reporter) NoSuchItem(p ast.Pattern, label string, t *types.Type) {
	if label == "" {
		r.errorf(p.Span(), "a `%s` has no further item without a label", r.show(t))
	} else {
		r.errorf(p.Span(), "a `%s` has no item with the label `~%s`", r.show(t), label)
	}
}

// ItemLeftOut reports a tuple's pattern that lacks an item.
func (r *Reporter) ItemLeftOut(p *ast.TuplePattern, t *types.Type) {
	r.errorf(p.Loc, "this pattern lacks an item of `%s`", r.show(t)).Hintf("add it, or end the pattern with `, ..`")
}

// ExtendsPrivate warns of an extension of type t = private ..
func (r *Reporter) ExtendsPrivate(item *ast.ExtensionItem) {
	r.laxf(item.Path.Span(), "this extends the private type `%s`", item.Path).
		Hintf("remove `private` from its declaration")
}

// RebindsPrivate warns of a public name for a private extension.
func (r *Reporter) RebindsPrivate(path ast.Path) {
	r.laxf(path.Span(), "`%s` is private, but its new name is not", path).Hintf("write `+= private`")
}

// BreaksConstraint warns of an extension that is used at a type which its declaration rules out.
func (r *Reporter) BreaksConstraint(e *ast.Construct, t *types.Type) {
	d := r.laxf(e.Loc, "this has type `%s`, which breaks the constraint on that type", r.show(t))
	r.noteDefinition(d, t.Repr().Decl)
}

// FieldOfOtherModule warns of M.x, where the record is not of a type that M has.
func (r *Reporter) FieldOfOtherModule(path ast.Path, d *types.Decl) {
	r.laxf(path.Span(), "`%s` is not a field of `%s`, though that has one of its name", path, r.printer().DeclPath(d)).
		Hintf("correct the module's name")
}
