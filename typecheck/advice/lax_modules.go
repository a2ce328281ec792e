package advice

import (
	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/inclusion"
)

// This file warns of the declarations and modules that are safe, but that OCaml refuses.

// VarianceIgnored warns of a mark that a constraint does not bear out.
func (r *Reporter) VarianceIgnored(param ast.TypeParam) {
	r.laxf(param.Name.Loc, "the parameter `'%s` does not have the variance that it is marked with", param.Name.Text).
		Hintf("remove the mark, which has no effect")
}

// InjectivityIgnored warns of a ! that a definition does not bear out.
func (r *Reporter) InjectivityIgnored(param ast.TypeParam) {
	r.laxf(param.Name.Loc, "the parameter `'%s` cannot be read back from the definition", param.Name.Text).
		Hintf("remove the `!`, which has no effect")
}

// IrregularGroup warns of abbreviations that come back to d with other arguments.
func (r *Reporter) IrregularGroup(d *types.Decl) {
	r.laxf(d.Span, "the abbreviation `%s` comes back to itself with other arguments than its parameters", d.Name)
}

// CannotUnbox warns of an [@@unboxed] that has no effect.
func (r *Reporter) CannotUnbox(d *types.Decl) {
	r.laxf(d.Span, "the type `%s` cannot be unboxed", d.Name).
		Hintf("that takes one constructor with one argument, or one field that is not mutable")
}

// NotImmediate warns of an [@@immediate] that has no effect.
func (r *Reporter) NotImmediate(d *types.Decl) {
	r.laxf(d.Span, "the type `%s` is marked as immediate, but its values may be boxes", d.Name)
}

// Tolerated warns of a difference between a module and its signature that does no harm.
func (r *Reporter) Tolerated(at source.Span, m *inclusion.Difference) {
	key := types.KeyOf(m.Required)
	if !at.Valid() {
		at = m.Required.About().Span
	}
	d := r.laxf(firstLine(at), "the %v `%s` differs from its specification: %s", key.Space, key.Name,
		r.differenceText(m))
	if specified := m.Required.About().Span; specified.Valid() && specified != at {
		d.Notef(specified, "it is specified here")
	}
}

// UnnamedArgument warns of a functor's result that mentions a type of an argument with no name.
func (r *Reporter) UnnamedArgument(at source.Span, member types.Item, needed *types.Decl) {
	r.laxf(firstLine(at), "the result's `%s` needs the type `%s` of this argument, which has no name",
		member.About().Name, needed.Name).Hintf("bind the argument first, with `module M = ...`")
}

// HiddenType warns of a member whose type cannot be named outside its module.
func (r *Reporter) HiddenType(at source.Span, member types.Item, needed *types.Decl) {
	r.laxf(firstLine(at), "`%s` needs a type `%s` that is hidden from the rest of the program", member.About().Name,
		needed.Name)
}

// HiddenByInclude warns of a definition that an include replaces.
func (r *Reporter) HiddenByInclude(at source.Span, old types.Item) {
	key := types.KeyOf(old)
	r.laxf(firstLine(at), "this defines the %v `%s` a second time in this module", key.Space, key.Name).
		Notef(old.About().Span, "this is the first definition")
}

// WeakModuleType warns of module type of M, where a type in M is not known yet.
func (r *Reporter) WeakModuleType(at source.Span, member types.Item) {
	r.laxf(firstLine(at), "the type of `%s` in this module is not fully known yet", member.About().Name).
		Hintf("give it an annotation")
}

// SubstitutedDefinition warns of type t := A | B.
func (r *Reporter) SubstitutedDefinition(d *ast.TypeDecl) {
	r.laxf(d.Name.Loc, "`:=` defines a new type here, rather than name an existing one")
}

// PackedSubstitution warns of a first-class module whose module type has been substituted away.
func (r *Reporter) PackedSubstitution(at source.Span, named *types.ModuleType) {
	r.laxf(at, "the module type `%s` is substituted away, which leaves this first-class module with no name for its "+
		"type",
		named.Name)
}

// SubstitutionUnderAlias warns of := on a member of a module that the signature names as a whole.
func (r *Reporter) SubstitutionUnderAlias(with *ast.With, user types.Item) {
	r.laxf(with.Loc, "this removes `%s` from a module that `%s` needs whole", with.Path, user.About().Name)
}

// UnaliasableModule warns of an alias in a signature for what is not a fixed module.
func (r *Reporter) UnaliasableModule(at source.Span) {
	r.laxf(at, "this makes an alias for a functor's parameter or application")
}

// ConstrainedSubstitution warns of := on a type that has constraints.
func (r *Reporter) ConstrainedSubstitution(d *types.Decl) {
	r.laxf(d.Span, "`:=` removes the type `%s`, whose parameters have constraints", d.Name)
}
