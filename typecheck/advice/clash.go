package advice

import (
	"cmp"
	"fmt"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// This file words type clashes: what was found, what was expected, and where
// each of the two came from. hints.go guesses the mistake.

// Clash is an expression whose type is not what its context wants. It is all that
// inference has to say: whom to blame and what to advise is decided here.
type Clash struct {
	Expr     ast.Expr
	Got      *types.Type
	Want     Want
	Mismatch *types.Mismatch // the parts of the two types that are at fault
}

// Clash reports a clash, unless it follows from an earlier one. Inference goes on
// refining types, so it is worded at once.
func (r *Reporter) Clash(clash Clash) {
	e, got, w, m := clash.Expr, clash.Got, clash.Want, clash.Mismatch
	if r.isMisread(e.Span()) || r.isMisread(e.Span().After()) || r.uncalled != nil && r.valueOf(e) == r.uncalled {
		r.Excuse()
		return
	}
	if m.Problem == types.Infinite { // the types around it are tangled, so the rest of the line would only repeat it
		r.misread(e.Span())
	}
	if w.Is(Argument) {
		if w.Why.Call.Mistaken {
			r.Excuse()
			return
		}
		w.Why.Call.Mistaken = true
		if r.wrongOperator(e, got, w) {
			return
		}
	}
	p := r.printer(got, w.Type)
	subject := describe(e, "this expression")
	var d *diag.Diagnostic
	switch {
	case m.Problem == types.SameHash:
		r.SameHash(e.Span(), m.Tag, m.Other)
		return
	case m.Problem == types.Ambiguous:
		r.ambiguous(e, got, m)
		return
	case m.Problem == types.Escapes && m.A.Kind == types.Named && !m.A.IsUniversal():
		d = r.errorf(e.Span(), "%s has type `%s`, but the type `%s` cannot be used outside its scope", subject,
			p.Type(got), p.DeclPath(m.A.Decl))
		if !r.noteLocalType(d, m.A) {
			r.noteDefinition(d, m.A.Decl)
		}
		return
	case w.Is(NoElse):
		d = r.errorf(e.Span(), "%s has type `%s`, but an `if` without `else` must have type `unit`", subject,
			p.Type(got))
	case w.Is(Condition):
		d = r.errorf(e.Span(), "%s has type `%s`, but a condition must be a `bool`", subject, p.Type(got))
	default:
		d = r.errorf(e.Span(), "%s has type `%s`, but `%s` is expected here", subject, p.Type(got), p.Type(w.Type))
		r.explain(d, p, m, got, w.Type)
	}
	r.noteOrigin(d, e)
	r.noteReason(d, w, p)
	r.hintAtClash(d, e, got, w, m)
}

// PatternClash reports a pattern for values of type own that is matched against a t.
func (r *Reporter) PatternClash(pattern ast.Pattern, own, t *types.Type, m *types.Mismatch) {
	r.patternClashes++
	if m.Problem == types.SameHash {
		r.SameHash(pattern.Span(), m.Tag, m.Other)
		return
	}
	p := r.printer(own, t)
	d := r.errorf(pattern.Span(),
		"this pattern is for values of type `%s`, but the value that it matches has type `%s`", p.Type(own), p.Type(t))
	r.explain(d, p, m, own, t)
	if at := t.SolvedAt(); at.IsUsers() && !at.Contains(d.Span) {
		d.Notef(firstLine(at), "the type `%s` comes from here", p.Type(t))
	}
	switch tuple, _ := pattern.(*ast.TuplePattern); {
	case hintAtRefinement(d, own, t):
	case t.Head().Kind == types.Arrow:
		d.Hintf("the value is a function: it may lack an argument")
	case r.contentsOf(t) != nil && r.store.Unifiable(own, r.contentsOf(t)):
		d.Hintf("the value is a reference: read it with `!`")
	case isCons(pattern) && followsBracket(pattern):
		d.Hintf("write `x :: rest` without square brackets")
	case tuple != nil && tuple.Bare && followsBracket(pattern):
		d.Hintf("commas make a tuple; the items of a list are separated by `;`")
	}
}

func isCons(p ast.Pattern) bool {
	construct, ok := p.(*ast.ConstructPattern)
	return ok && construct.Path.Name.Text == "::"
}

// followsBracket reports whether n is the first thing in a list or an array.
func followsBracket(n ast.Node) bool {
	at := n.Span()
	return strings.HasSuffix(strings.TrimRight(at.File.Text[:at.Start], " \t\n|"), "[")
}

// explain adds a line on the parts of a and b that are at fault, unless that is all of them.
func (r *Reporter) explain(d *diag.Diagnostic, p *types.Printer, m *types.Mismatch, a, b *types.Type) {
	var line string
	switch m.Problem {
	case types.Different:
		line = r.difference(d, p, m.A.Repr(), m.B.Repr(), m.A.Repr() == a.Repr() || m.B.Repr() == b.Repr())
		if e := cmp.Or(a.Repr().Equation(), b.Repr().Equation()); e != nil && line == "" {
			line = fmt.Sprintf("in this arm, `%s` is `%s`", p.DeclPath(e.Decl), p.Type(e.Type))
		}
	case types.Infinite:
		line = fmt.Sprintf("`%s` would have to contain itself, as `%s`", p.Type(m.A), p.Type(m.B))
	case types.Escapes:
		line = fmt.Sprintf("`%s` would be used outside the definition in which it stands for any type", p.Type(m.A))
		if m.A.Kind == types.Package {
			line = fmt.Sprintf("the module type `%s` would be used outside its scope", m.A.Package.Type.Name)
		}
		if m.A.Kind == types.Named && !m.A.IsUniversal() {
			line = fmt.Sprintf("the type `%s` would be used outside its scope", p.DeclPath(m.A.Decl))
		}
	case types.Ambiguous:
		line = r.explainEquation(d, p, m.Equation)
	case types.MissingTag:
		line = fmt.Sprintf("the tag `%s is not among those allowed", m.Tag)
		var tags []string
		for _, tag := range types.RowOf(m.B).Tags {
			tags = append(tags, tag.Name)
		}
		if near := nearest(m.Tag, tags); near != "" {
			d.Hintf("did you mean `%s?", near)
		}
	case types.MissingMethod, types.ClosesSelf, types.SelfEscapes:
		line = r.explainObjects(d, p, m, a, b)
	case types.TagArity:
		line = fmt.Sprintf("the tag `%s has an argument in only one of them", m.Tag)
	case types.SameHash:
		line = fmt.Sprintf("the tags `%s and `%s have the same hash, so they cannot be told apart", m.Tag, m.Other)
		d.Hintf("rename one of them")
	case types.Disjoint:
		line = "the two variants have no tag in common"
	}
	if line != "" {
		d.Message += "\n" + line
	}
}

func (r *Reporter) difference(d *diag.Diagnostic, p *types.Printer, a, b *types.Type, whole bool) string {
	x, y := p.Type(a), p.Type(b)
	hidden := r.noteLocalType(d, a)
	hidden = r.noteLocalType(d, b) || hidden
	switch {
	case hidden && x == y:
		return fmt.Sprintf("these are two different types that are both called `%s`", x)
	case a.IsUniversal() && a.Equation() == nil:
		return fmt.Sprintf("`%s` stands for any type here, so it cannot be `%s`", x, y)
	case b.IsUniversal() && b.Equation() == nil:
		return fmt.Sprintf("`%s` stands for any type here, so it cannot be `%s`", y, x)
	case x == y && a.Kind == types.Named && b.Kind == types.Named:
		r.noteDefinition(r.noteDefinition(d, a.Decl), b.Decl)
		return fmt.Sprintf("these are two different types that are both called `%s`", a.Decl.Name)
	case a.Kind == types.Arrow && b.Kind == types.Arrow:
		return "the parameters' labels must be the same, and in the same order"
	case !whole:
		return fmt.Sprintf("`%s` is not `%s`", x, y)
	}
	for _, t := range []*types.Type{a, b} {
		if head := t.Head(); head != t && head.Builtin() != types.Format6 {
			return fmt.Sprintf("`%s` is `%s`", p.Type(t), p.Type(head))
		}
	}
	return ""
}

// valueOf returns the binding of e if it is a variable, or nil.
func (r *Reporter) valueOf(e ast.Expr) *scope.Binding {
	if v, ok := e.(*ast.Var); ok {
		return r.files.Peek(types.Values, v.Path)
	}
	return nil
}

// noteOrigin says where a variable got its type.
func (r *Reporter) noteOrigin(d *diag.Diagnostic, e ast.Expr) {
	b := r.valueOf(e)
	if b == nil {
		return
	}
	v := b.Item.(*types.Value)
	if at := v.Type.SolvedAt(); at.IsUsers() && b.Def == nil && at != e.Span() && !at.Contains(v.Span) {
		d.Notef(firstLine(at), "`%s` got that type here", v.Name)
	} else {
		r.noteDefinition(d, v)
	}
}

// noteReason says where the expected type came from.
func (r *Reporter) noteReason(d *diag.Diagnostic, w Want, p *types.Printer) {
	note := func(at source.Span, format string, args ...any) {
		if at.IsUsers() && at != d.Span {
			d.Notef(firstLine(at), format, args...)
		}
	}
	switch {
	case w.Why == nil || w.Is(Statement):
		if at := w.Type.SolvedAt(); !at.Contains(d.Span) {
			note(at, "`%s` is expected because of this", p.Type(w.Type))
		}
	case w.Is(Annotated):
		note(w.Why.At, "that is because of this annotation")
	case w.Is(FirstBranch):
		note(w.Why.At, "all branches must have the same type as this one")
	case w.Is(FirstItem):
		note(w.Why.At, "all items must have the same type as this one")
	case w.Is(Declared):
		note(w.Why.At, "that is because of this declaration")
	case w.Is(Argument):
		r.noteFunction(d, w.Why.Call)
		r.noteEarlierArgument(d, w, p)
	}
}

// noteFunction gives the type of the function that is being applied.
func (r *Reporter) noteFunction(d *diag.Diagnostic, k *Call) {
	b := r.valueOf(k.Syntax.Fn)
	if b == nil || k.formatArgument() != nil {
		return
	}
	v := b.Item.(*types.Value)
	if k.Syntax.Notation != ast.Juxtaposed && !v.Span.IsUsers() { // everyone knows the type of +
		return
	}
	at := v.Span
	if solved := v.Type.SolvedAt(); b.Def == nil && solved.IsUsers() && solved != k.Syntax.Loc && !solved.Contains(at) {
		at = firstLine(solved)
	}
	if !at.IsUsers() {
		at = source.Span{}
	}
	d.Notef(at, "%s has type `%s`", describe(k.Syntax.Fn, ""), r.show(v.Type))
}

// noteEarlierArgument points at the argument, of this call or another, that decided
// a polymorphic parameter's type.
func (r *Reporter) noteEarlierArgument(d *diag.Diagnostic, w Want, p *types.Printer) {
	k, at := w.Why.Call, w.Type.Repr().Origin
	if format := k.formatArgument(); format != nil && format.Loc != d.Span {
		d.Notef(format.Loc, "this format decides the types of the arguments")
	} else if at.IsUsers() && !at.Contains(d.Span) && !k.Syntax.Fn.Span().Contains(at) {
		d.Notef(firstLine(at), "`%s` is expected because of this", p.Type(w.Type))
	}
}

// BadCoercion reports that from is not a subtype of to.
func (r *Reporter) BadCoercion(at source.Span, from, to *types.Type, m *types.Mismatch) {
	p := r.printer(from, to)
	r.explain(r.errorf(at, "the type `%s` cannot be coerced to `%s`", p.Type(from), p.Type(to)), p, m, from, to)
}

// UnequalTypes reports two parts of a written type that should be the same.
func (r *Reporter) UnequalTypes(at source.Span, a, b *types.Type, m *types.Mismatch) {
	p := r.printer(a, b)
	r.explain(r.errorf(at, "the type `%s` must be equal to `%s` here", p.Type(b), p.Type(a)), p, m, a, b)
}
