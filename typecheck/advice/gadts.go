package advice

import (
	"fmt"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file words the errors in declaring and matching the constructors of GADTs.

// WrongResult reports a constructor that makes another type than the one that declares it.
func (r *Reporter) WrongResult(syntax *ast.ConstructorDecl, d *types.Decl, result *types.Type) {
	if result.Kind == types.Var && !result.Origin.Valid() { // it had an error
		return
	}
	r.errorf(syntax.Result.Span(), "the constructor `%s` belongs to `%s`, but its result is `%s`", syntax.Name.Text,
		d.Name, r.show(result)).
		Hintf("write several arguments with `*`, and end in the type: `%s : a * b -> ... %s`", syntax.Name.Text, d.Name)
}

// UnlistedVariable reports a variable that the 'a 'b. before a constructor's type lacks.
func (r *Reporter) UnlistedVariable(name ast.Name) {
	r.errorf(name.Loc, "the type variable `'%s` is not among those listed before the `.`", name.Text).
		Hintf("add it to the list")
}

// BinderNotFree reports a quantified variable of a constructor that cannot be just any type.
func (r *Reporter) BinderNotFree(name ast.Name) {
	r.errorf(name.Loc, "`'%s` should stand for any type, but it is constrained here", name.Text)
}

// IndexNotDeducible reports a variable of a constructor that its result does not determine.
func (r *Reporter) IndexNotDeducible(constructor *types.Constructor, v *types.Type) {
	p := r.printer(constructor.Result)
	r.errorf(constructor.Span, "`%s` makes a `%s`, which does not determine `%s`", constructor.Name,
		p.Type(constructor.Result), p.Type(v)).
		Hintf("an abstract type or an abbreviation may ignore its parameter; if it does not, " +
			"declare it as `type !'a t`")
}

// ConstructorVariance reports a constructor that does not keep to the mark on the i-th parameter of its type.
func (r *Reporter) ConstructorVariance(constructor *types.Constructor, i int) {
	d := r.errorf(constructor.Span,
		"the constructor `%s` does not have the variance that parameter %d of `%s` is marked with", constructor.Name,
		i+1, constructor.Decl.Name)
	if r.noteDefinition(d, constructor.Decl); constructor.GADT {
		d.Hintf("remove the mark; a parameter that a constructor's result constrains has no variance")
	} else {
		d.Hintf("remove the mark; under a mutable field or left of an arrow, a parameter is not covariant")
	}
}

// ExistentialInLet reports a constructor whose hidden types would have no arm to live in.
func (r *Reporter) ExistentialInLet(p *ast.ConstructPattern) {
	r.errorf(p.Loc, "`%s` hides a type, so it cannot be taken apart by this `let`", p.Path).
		Hintf("use `match`, or a local `let ... in` that has one binding, no `rec` and no attribute")
}

// UnannotatedExistentials reports C (type a) p, where p does not say what a is.
func (r *Reporter) UnannotatedExistentials(p *ast.ConstructPattern) {
	name := p.Existentials[0]
	r.errorf(name.Loc, "nothing says which type `%s` names", name.Text).
		Hintf("annotate the whole argument: `%s (type %s) (x : ...)`", p.Path, name.Text)
}

// NotExistential reports the a of C (type a) (p : t), which t makes the name of something else.
func (r *Reporter) NotExistential(name ast.Name, t *types.Type) {
	if t.Repr().Kind == types.Var {
		r.errorf(name.Loc, "the annotation does not say which type `%s` names", name.Text)
		return
	}
	r.errorf(name.Loc, "`%s` can only name a new type that this constructor hides, but it would be `%s`", name.Text,
		r.show(t))
}

// VariableEscapes reports a variable whose type means something in only one alternative of a pattern.
func (r *Reporter) VariableEscapes(v *typed.Ident, m *types.Mismatch) {
	p := r.printer(v.Type)
	d := r.errorf(v.Span, "`%s` has type `%s` only within one alternative of this pattern", v.Name, p.Type(v.Type))
	r.explain(d, p, m, v.Type, v.Type)
	d.Hintf("give each alternative an arm of its own")
}

// ArityByEquation reports a function that takes some of its parameters only because of an equation.
func (r *Reporter) ArityByEquation(e ast.Expr, t *types.Type) {
	r.errorf(firstLine(e.Span()), "this function has more parameters than its type `%s` shows without an equation",
		r.show(t)).
		Hintf("start another `fun` after the parameter that brings the equation")
}

// ambiguous reports an expression that has two types in an arm, where the context has not chosen one.
func (r *Reporter) ambiguous(e ast.Expr, got *types.Type, m *types.Mismatch) {
	p := r.printer(got)
	d := r.errorf(e.Span(), "%s has type `%s`, which is ambiguous outside this arm", describe(e, "this expression"),
		p.Type(got))
	r.explain(d, p, m, got, got)
	d.Hintf("say which is meant: annotate the result of the `match`, or the whole function with `: type a. ...`")
}

func (r *Reporter) explainEquation(d *diag.Diagnostic, p *types.Printer, e *types.Equation) string {
	d.Notef(firstLine(e.At), "this pattern brings that equation")
	return fmt.Sprintf("only inside the arm is `%s` the same as `%s`", p.DeclPath(e.Decl), p.Type(e.Type))
}

// noteLocalType says where a type that no declaration made comes from, and reports whether t is one.
func (r *Reporter) noteLocalType(d *diag.Diagnostic, t *types.Type) bool {
	if t = t.Repr(); t.Kind != types.Named || t.Decl.Local != types.Existential {
		return false
	}
	if t.Decl.Span.IsUsers() {
		d.Notef(firstLine(t.Decl.Span), "`%s` is a type that this pattern's value hides", t.Decl.Name)
	}
	return true
}

// hintAtRefinement recognises a match on a GADT that lacks the annotation which would let its arms differ.
func hintAtRefinement(d *diag.Diagnostic, own, t *types.Type) bool {
	sum := types.Definition(t)
	if sum == nil || !sum.HasGADT() || types.Definition(own) != sum {
		return false
	}
	// An index that was written in full is meant to be what it is.
	if !slices.ContainsFunc(t.Head().Args, func(index *types.Type) bool {
		return index.Kind == types.Var || index.Kind == types.Rigid
	}) {
		return false
	}
	d.Hintf("for each arm to have its own index, give the function a type with `: type a. ... a %s -> ...`", sum.Name)
	return true
}
