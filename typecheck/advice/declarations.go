package advice

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/inclusion"
)

// This file words the errors in the declarations of types.

// UnboundTypeVariable reports a variable or an open variant that a declaration does not bind.
func (r *Reporter) UnboundTypeVariable(v *types.Type, owner types.Item) {
	d, isType := owner.(*types.Decl)
	name := owner.About().Name
	switch {
	case v.Kind == types.Variant && isType && d.Private:
		r.errorf(v.Origin, "private row types are not supported")
	case v.Kind == types.Variant:
		r.errorf(v.Origin, "this variant type leaves its tags open, which the declaration of `%s` cannot do", name).
			Hintf("list exactly the tags, with no `<` or `>`")
	case v.Name == "":
		r.errorf(v.Origin, "the declaration of `%s` cannot leave a type unknown", name)
	case isType && len(d.Params) == 0:
		r.errorf(v.Origin, "the type variable `'%s` is not a parameter of `%s`", v.Name, name).
			Hintf("declare it: `type '%s %s = ...`", v.Name, name)
	default:
		r.errorf(v.Origin, "the type variable `'%s` is not a parameter of `%s`", v.Name, name)
	}
}

// TooLarge reports a type that no later pass could handle.
func (r *Reporter) TooLarge(at source.Span) {
	r.errorf(at, "the type here is too large: written out, it has more than %d parts", types.MaxSize).
		Hintf("declare a record or a variant, whose name stands for the whole")
}

// ParameterTwice reports a parameter that its type has already.
func (r *Reporter) ParameterTwice(p ast.TypeParam) {
	r.errorf(p.Name.Loc, "the parameter `'%s` is declared twice", p.Name.Text)
}

// TooManyConstructors reports a type that has run out of tags.
func (r *Reporter) TooManyConstructors(name ast.Name, boxed, limit int) {
	r.errorf(name.Loc, "this type has %d constructors with arguments, but the limit is %d", boxed, limit)
}

// Repeated reports a name that a list of distinct ones has already.
func (r *Reporter) Repeated(name ast.Name, space types.Namespace) {
	r.errorf(name.Loc, "the %v `%s` appears twice here", space, name.Text)
}

// BadRepetition reports type t = M.t = A | B, where M.t is defined otherwise.
func (r *Reporter) BadRepetition(d *types.Decl, problem *inclusion.Difference) {
	r.errorf(d.Span, "this definition differs from that of `%s`: %s", r.show(d.Manifest), r.differenceText(problem))
}

// NotExtensible reports an extension of a closed type.
func (r *Reporter) NotExtensible(item *ast.ExtensionItem, d *types.Decl) {
	r.noteDefinition(r.errorf(item.Path.Span(), "the type `%s` is not extensible", item.Path), d).
		Hintf("an extensible type is declared as `type %s = ..`", d.Name)
}

// ExtensionArity reports an extension with other parameters than its type.
func (r *Reporter) ExtensionArity(item *ast.ExtensionItem, d *types.Decl) {
	r.errorf(item.Path.Span(), "the type `%s` has %s", item.Path, count(len(d.Params), "parameter"))
}

// NotAnExtension reports a constructor that cannot be given another name in a type.
func (r *Reporter) NotAnExtension(path ast.Path, renamed *types.Constructor) {
	r.errorf(path.Span(), "`%s` is not an extension of the type `%s`", path, r.show(renamed.Result))
}

// CyclicAbbreviation reports a type whose expansion would not end.
func (r *Reporter) CyclicAbbreviation(d *types.Decl) {
	r.errorf(d.Span, "the type `%s` is an abbreviation that contains itself", d.Name).
		Hintf("a recursive type needs a constructor or a record; to mean an earlier `%s`, write `type nonrec`", d.Name)
}

// IrregularAbbreviation reports a recursive type whose expansion never repeats itself.
func (r *Reporter) IrregularAbbreviation(d *types.Decl) {
	r.errorf(d.Span, "the abbreviation `%s` uses itself with other arguments than its parameters", d.Name)
}

// WrongVariance reports a mark that a definition does not keep to.
func (r *Reporter) WrongVariance(param ast.TypeParam) {
	r.errorf(param.Name.Loc, "the parameter `'%s` does not have the variance that it is marked with", param.Name.Text).
		Hintf("remove the mark; under a mutable field or left of an arrow, a parameter is not covariant")
}

// NotDeducible reports a variable of a definition that an instance of the type would leave open.
func (r *Reporter) NotDeducible(d *ast.TypeDecl, v *types.Type) {
	r.errorf(d.Name.Loc, "the definition of `%s` uses `%s`, which cannot be read back from its parameters", d.Name.Text,
		r.show(v)).Hintf("an abstract type may ignore a parameter, unless that is marked with `!`")
}

// BrokenConstraint reports a use, in the definition of d, of a type whose constraint it does not meet.
func (r *Reporter) BrokenConstraint(d *types.Decl, use *types.Type, harmless bool) {
	say := r.errorf
	if harmless {
		say = r.laxf
	}
	allowed := types.NewNamed(types.Generic, use.Decl, use.Decl.Params...)
	say(d.Span, "`%s` uses `%s`, but a constraint allows only `%s`", d.Name, r.show(use), r.show(allowed))
}

// NotSeparable reports an unboxed type that could hold both floats and other values.
func (r *Reporter) NotSeparable(d *types.Decl) {
	r.errorf(d.Span, "the type `%s` cannot be unboxed, since some of its values could be floats and others not",
		d.Name).
		Hintf("remove `[@@unboxed]`: an array of floats is stored differently from other arrays")
}
