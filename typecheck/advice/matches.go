package advice

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/coverage"
)

// This file words the errors and warnings about patterns and matches.

// withoutGuards returns the arms as if they had no guards, or nil if they have none.
func withoutGuards(arms []*typed.Arm) []*typed.Arm {
	if !slices.ContainsFunc(arms, func(arm *typed.Arm) bool { return arm.Guard != nil }) {
		return nil
	}
	plain := make([]*typed.Arm, len(arms))
	for i, arm := range arms {
		plain[i] = &typed.Arm{Pattern: arm.Pattern}
	}
	return plain
}

// OnlyHandlers reports a match whose arms are all for exceptions.
func (r *Reporter) OnlyHandlers(e *ast.Match) {
	r.errorf(e.Loc, "this `match` has no arm for a value, only for exceptions").
		Hintf("use `try ... with`, or add an arm")
}

// PartialMatch warns of a match that misses some values.
func (r *Reporter) PartialMatch(match *typed.Match, arms []*ast.Arm, found coverage.Result) {
	at, example := match.Span, found.Missing.String()
	if len(match.Arms) > 0 {
		at = firstLine(at)
	}
	d := r.warnf(partialMatch, at, "this match has no case for `%s`", example).
		Hintf("add an arm: `| %s -> ...`", example)
	if unguarded := withoutGuards(match.Arms); unguarded != nil && coverage.Check(unguarded, false).Missing == nil {
		d.Hintf("an arm with `when` may not apply: drop the last guard, or add an arm for `%s`", example)
	}
	if len(found.Cases) > 0 && len(arms) > 0 && match.Span.IsUsers() && !r.file.Generated {
		addArms(d, arms[len(arms)-1], found.Cases)
	}
}

// addArms adds the fix that writes an arm for each of some patterns, on lines of their own after the last.
func addArms(d *diag.Diagnostic, last *ast.Arm, patterns []string) {
	file := last.Loc.File
	before := file.Text[file.LineStart(last.Loc.Line()):last.Loc.Start]
	rest := strings.TrimLeft(before, " \t")
	indent := before[:len(before)-len(rest)]
	if rest != "" && !strings.HasPrefix(rest, "|") {
		indent += "  "
	}
	newline := "\n"
	if strings.HasSuffix(file.Text[:file.LineStart(last.Loc.Line())], "\r\n") {
		newline = "\r\n"
	}
	var added strings.Builder
	if endsInArms(last.Body) {
		d.Replace(last.Body.Span().Before(), "(")
		added.WriteString(")")
	}
	for _, pattern := range patterns {
		added.WriteString(newline + indent + "| " + pattern + ` -> failwith "TODO"`)
	}
	d.Replace(last.Body.Span().After(), added.String())
}

// endsInArms reports whether an arm that followed e would become part of it.
func endsInArms(e ast.Expr) (found bool) {
	ast.Inspect(e, func(n ast.Node) bool {
		arm, ok := n.(*ast.Arm)
		found = found || ok && arm.Body.Span().End == e.Span().End
		return !found
	})
	return found
}

// NotRefuted reports an arm `-> .` that some value reaches.
func (r *Reporter) NotRefuted(at source.Span) {
	r.errorf(at, "this arm ends in `.`, which says that no value reaches it, but some do").
		Hintf("write what it should give")
}

// Unreachable warns of an arm that those before it leave nothing for.
func (r *Reporter) Unreachable(arm *typed.Arm, before []*typed.Arm) {
	if p, ok := arm.Pattern.(*typed.VariantPattern); ok {
		if row := types.RowOf(p.Type); row != nil && row.Find(p.Tag) == nil {
			if !row.Exact() { // otherwise TagRuledOut says so
				r.warnf(redundantCase, p.Span,
					"this arm is unreachable: the value has type `%s`, which lacks the tag `%s", r.show(p.Type), p.Tag)
			}
			return
		}
	}
	d := r.warnf(redundantCase, arm.Pattern.Base().Span, "this arm is unreachable: earlier arms match all that it does")
	i := slices.IndexFunc(before, func(a *typed.Arm) bool { return a.Guard == nil && coverage.TestsNothing(a.Pattern) })
	if i < 0 {
		return
	}
	d.Notef(before[i].Pattern.Base().Span, "this pattern matches everything")
	if v, ok := before[i].Pattern.(*typed.VarPattern); ok {
		hintAtNewVariable(d, v)
	}
}

// hintAtNewVariable recognises a variable in a pattern that was meant as a value or a constructor.
func hintAtNewVariable(d *diag.Diagnostic, v *typed.VarPattern) {
	name := v.Ident.Name
	d.Hintf("a name in a pattern is a new variable; to compare with an existing `%s`, write `x when x = %[1]s`", name)
	if sum := types.Definition(v.Type); sum != nil {
		for _, k := range sum.Constructors {
			if strings.EqualFold(k.Name, name) {
				d.Hintf("`%s` is a new variable; did you mean the constructor `%s`?", name, k.Name).
					Replace(v.Span, k.Name)
				return
			}
		}
	}
}

// PartialPattern warns of the pattern of a let or a parameter that can fail.
func (r *Reporter) PartialPattern(p typed.Pattern, example string) {
	r.warnf(partialMatch, p.Base().Span, "this pattern does not match `%s`", example).
		Hintf("use `match` to handle the other cases")
}

// AlternativesClash reports a variable that has two types in an or-pattern.
func (r *Reporter) AlternativesClash(name ast.Name, t, other *types.Type, otherAt source.Span) {
	p := r.printer(t, other)
	r.errorf(name.Loc, "`%s` has type `%s` here, but `%s` in another alternative of the pattern", name.Text, p.Type(t),
		p.Type(other)).
		Notef(otherAt, "this is the other `%s`", name.Text)
}

// BoundTwice reports a name that a pattern or a let has bound already.
func (r *Reporter) BoundTwice(name ast.Name, earlier *typed.Ident) {
	r.errorf(name.Loc, "`%s` is bound twice here", name.Text).
		Notef(earlier.Span, "this is the first `%s`", name.Text).
		Hintf("use two names; to test that two parts are equal, compare them after `when`")
}

// MisplacedException reports an exception pattern that does not begin an arm of a match.
func (r *Reporter) MisplacedException(p *ast.ExceptionPattern) {
	r.errorf(p.Loc, "`exception` can only begin an arm of a `match`")
}

// NotBoundHere reports an alternative of an or-pattern that lacks a variable.
func (r *Reporter) NotBoundHere(p ast.Pattern, ident *typed.Ident) {
	r.errorf(p.Span(), "this alternative of the pattern does not bind `%s`", ident.Name).
		Notef(ident.Span, "another alternative binds it here").
		Hintf("every alternative must bind the same variables; use `_` for a part that is not needed")
}

// Impossible warns of an arm that only values of other types would reach.
func (r *Reporter) Impossible(arm *typed.Arm) {
	r.warnf(unreachableCase, arm.Pattern.Base().Span,
		"this arm is unreachable: the types rule out all that is left for it").
		Hintf("remove it, or write `-> .` to have that checked")
}

// PerhapsNotRefuted warns of an arm `-> .` on a type that has an empty part, but not where it would count.
func (r *Reporter) PerhapsNotRefuted(at source.Span) {
	r.laxf(at, "this arm ends in `.`, but its type does not show that no value reaches it").
		Hintf("write `assert false`")
}

// MisplacedEffect reports an effect pattern that is not the whole pattern of an arm.
func (r *Reporter) MisplacedEffect(p *ast.EffectPattern) {
	r.errorf(p.Loc, "`effect` can only begin an arm of a `match` or a `try`")
}

// BadContinuation reports the k of effect E, k, which is no name.
func (r *Reporter) BadContinuation(p ast.Pattern) {
	r.errorf(p.Span(), "a continuation can only be matched by a variable or `_`")
}

// TagRuledOut warns of a pattern for a tag that its type has lost since.
func (r *Reporter) TagRuledOut(p *typed.VariantPattern) {
	r.laxf(p.Span, "the value's type turns out to be `%s`, which lacks the tag `%s", r.show(p.Type), p.Tag).
		Hintf("remove this case")
}

// PackageHasVariables warns of (module M) at a type that is not known in full.
func (r *Reporter) PackageHasVariables(at source.Span, t *types.Type) {
	r.laxf(at, "the type of this module, `%s`, has a variable in it", r.show(t)).
		Hintf("name that type with `(type a)` first")
}
