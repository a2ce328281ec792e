package advice

import (
	"regexp"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file gives the warnings that are not about matches.

var (
	partialApplication = diag.Code{Number: 5, Name: "ignored-partial-application"}
	partialMatch       = diag.Code{Number: 8, Name: "partial-match"}
	nonUnitStatement   = diag.Code{Number: 10, Name: "non-unit-statement"}
	redundantCase      = diag.Code{Number: 11, Name: "redundant-case"}
	unerasable         = diag.Code{Number: 16, Name: "unerasable-optional-argument"}
	uselessWith        = diag.Code{Number: 23, Name: "useless-record-with"}
	unusedVariable     = diag.Code{Number: 26, Name: "unused-var"}
	unreachableCase    = diag.Code{Number: 56, Name: "unreachable-case"}
	implicitRec        = diag.Code{Name: "implicit-rec"}
	missingRec         = diag.Code{Name: "missing-rec"}
	unchangedArguments = diag.Code{Name: "unchanged-arguments"}
	hiddenLibrary      = diag.Code{Name: "hidden-library"}
	notOCaml           = diag.Code{Name: "not-ocaml"}
)

// warnf adds a warning, unless the file is the library's.
func (r *Reporter) warnf(code diag.Code, at source.Span, format string, args ...any) *diag.Diagnostic {
	d := diag.Warningf(code, at, format, args...)
	if !r.unit.Library {
		r.log.add(d)
	}
	return d
}

// Discarded looks at a statement of type t.
func (r *Reporter) Discarded(e ast.Expr, t, unit *types.Type) {
	if head := t.Head(); head.Kind == types.Var || head.Builtin() == types.Unit || r.PartialApplication(e, t) {
		return
	}
	e = ResultOf(e)
	d := r.warnf(nonUnitStatement, e.Span(), "this has type `%s`, but its value is thrown away", r.show(t))
	if !hintAtAssignment(d, e) && !r.hintAtMapForEffect(d, e, t) && !r.hintAtMissingArguments(d, e, t, unit) {
		wrap(d, e, "ignore (", ")").Hintf("use the value, or write `ignore (...)` if that is what you mean")
	}
}

// PartialApplication warns, and returns true, if e's value is dropped
// although it is a call that still lacks arguments.
func (r *Reporter) PartialApplication(e ast.Expr, t *types.Type) bool {
	call, ok := ResultOf(e).(*ast.Apply)
	arrows, result := types.Parameters(t)
	if !ok || len(arrows) == 0 || call.Notation == ast.Indexing || call.Notation == ast.Prefix {
		return false
	}
	d := r.warnf(partialApplication, call.Loc, "this call does nothing yet: it lacks %s",
		count(len(arrows), "argument"))
	r.hintAtMissingArguments(d, call, t, result)
	return true
}

// Unerasable looks for an optional parameter that no call can leave out.
func (r *Reporter) Unerasable(e *ast.Fun, t *types.Type) {
	arrows, _ := types.Parameters(t)
	params := slices.DeleteFunc(slices.Clone(e.Params), func(p *ast.Param) bool { return p.Pattern == nil })
	for i, p := range params[:min(len(params), len(arrows))] {
		if p.Label.Kind == ast.Optional &&
			!slices.ContainsFunc(arrows[i:], func(t *types.Type) bool { return t.Label().Kind == ast.Positional }) {
			r.warnf(unerasable, p.Loc,
				"the optional parameter `%v` can never be left out, since no plain parameter follows it",
				types.LabelOf(p.Label)).
				Hintf("add `()` as a last parameter")
			return
		}
	}
}

// MissingRec is called on a use of a prelude value that OCaml lacks. Under
// OCaml, a function of that name that calls it would have been an error.
func (r *Reporter) MissingRec(name ast.Name) {
	if def := r.env.Unfinished(name.Text); def != nil && def.IsFunction && r.file.Source.Kind == source.ML {
		suggestRec(r.warnf(missingRec, name.Loc, "this is the prelude's `%s`, not the function that is being defined",
			name.Text), def.Keyword)
	}
}

// subtraction matches the - 1 of f n - 1.
var subtraction = regexp.MustCompile(`^ *- *\d+`)

// UnchangedArguments looks for the f n - 1 that was meant as f (n - 1) in the definition of f n.
func (r *Reporter) UnchangedArguments(k *Call) {
	e := k.Syntax
	if e.Notation != ast.Juxtaposed || r.unit.Library || e.Loc.End != e.Args[len(e.Args)-1].Value.Span().End {
		return
	}
	rest, self := subtraction.FindString(e.Loc.File.Text[e.Loc.End:]), r.valueOf(e.Fn)
	if rest == "" || self == nil || self.Recursive == nil {
		return
	}
	fun, ok := self.Recursive.(*ast.Fun)
	if !ok || k.Slots[len(k.Slots)-1].Type.Builtin() != types.Int ||
		!slices.EqualFunc(fun.Params, e.Args, func(p *ast.Param, arg ast.Arg) bool {
			b := r.valueOf(arg.Value)
			return b != nil && p.Loc.Contains(b.Item.About().Span)
		}) {
		return
	}
	meant := e.Loc.File.Span(int(e.Args[len(e.Args)-1].Value.Span().Start), int(e.Loc.End)+len(rest))
	r.warnf(unchangedArguments, e.Loc, "`%s` calls itself here with the same arguments, and subtracts afterwards",
		self.Key.Name).
		Hintf("to subtract first, add parentheses: `(%s)`", meant.Text()).Replace(meant.Before(), "(").
		Replace(meant.After(), ")")
}

// ImplicitRec warns of a function of a .pml file that calls itself without rec.
func (r *Reporter) ImplicitRec(self *typed.Ident, let source.Span) {
	suggestRec(r.warnf(implicitRec, self.Span, "`%s` uses its own name, so it is taken to be recursive", self.Name),
		let)
}

// UselessWith warns of a { r with ... } that gives every field.
func (r *Reporter) UselessWith(e *ast.Record) {
	r.warnf(uselessWith, e.Base.Span(), "every field is given, so nothing is copied from this record").
		Hintf("remove `%s with`", excerpt(e.Base.Span(), "...")).
		Replace(e.Base.Span().To(e.Fields[0].Field.Span().Before()), "")
}

// HiddenLibrary warns of a file that has the name of one of the library's modules.
func (r *Reporter) HiddenLibrary(u *typed.Unit, at source.Span) {
	name := u.Ident.Name
	r.warnf(hiddenLibrary, at, "`%s` means the file `%s` here, which hides the library's module", name, u.Source.Name).
		Hintf("rename the file, or write `Stdlib.%s` for the library's module", name)
}

// Unused warns of a variable that nothing uses. It offers a fix if the name stands
// alone: it is not also a field's, nor in its own definition.
func (r *Reporter) Unused(v *typed.Ident, alone bool) {
	d := r.warnf(unusedVariable, v.Span, "`%s` is never used", v.Name).
		Hintf("remove it, or call it `_%s` if that is what you mean", v.Name)
	if alone && types.ValueName(v.Name) == v.Name {
		d.Replace(v.Span.Before(), "_")
	}
}

// laxf warns of something that is safe and that Pocaml accepts, but that OCaml refuses.
// The message says what, and is followed by ", so OCaml would refuse this".
func (r *Reporter) laxf(at source.Span, format string, args ...any) *diag.Diagnostic {
	return r.warnf(notOCaml, at, format+", so OCaml would refuse this", args...)
}

// GuardOnMixedArm warns of a guard on p | exception q.
func (r *Reporter) GuardOnMixedArm(arm *ast.Arm) {
	r.laxf(firstLine(arm.Loc), "this arm has a guard, and is for both a value and an exception").Hintf("write two arms")
}

// OnlyLeniently returns the warnings of a program that has errors by OCaml's rules for matching polymorphic
// variants, but none by the lenient ones. Unless they explain that already, the first error joins them.
func OnlyLeniently(errors, warnings diag.List) diag.List {
	if slices.ContainsFunc(warnings, func(d *diag.Diagnostic) bool { return d.Code == notOCaml }) {
		return warnings
	}
	first := errors[slices.IndexFunc(errors, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error })]
	d := diag.Warningf(notOCaml, first.Span, "a match has narrowed a variant type, so OCaml would refuse this\n%s",
		first.Message)
	d.Notes = first.Notes
	warnings.Add(d.Hintf("give the matched value an exact type, with no `<`"))
	warnings.Sort()
	return warnings
}
