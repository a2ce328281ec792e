package advice

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/format"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file words the errors in applications and formats.

// LeftoverArgument reports an argument for which the function has no parameter.
func (r *Reporter) LeftoverArgument(k *Call, index int) {
	e, arg := k.Syntax, k.Syntax.Args[index]
	arrows, _ := types.Parameters(k.Fn)
	name := describe(e.Fn, "this")
	missing := slices.IndexFunc(k.Slots, func(s Slot) bool { return s.Arg < 0 && s.Label.Kind == ast.Labelled })
	var d *diag.Diagnostic
	switch {
	case r.isMisread(e.Loc):
		r.Excuse()
		return
	case len(arrows) == 0:
		d = r.errorf(e.Fn.Span(), "%s has type `%s`: it is not a function, so it cannot take an argument", name,
			r.show(k.Fn))
		r.noteOrigin(d, e.Fn)
		r.hintAtApplyingValue(d, k)
		return
	case arg.Label.Kind != ast.Positional:
		d = r.unknownLabel(k, arg.Label, arrows)
	case missing >= 0:
		label := k.Slots[missing].Label
		d = r.errorf(arg.Value.Span(), "%s has no parameter left for an argument without a label", name).
			Hintf("give it a label: `%v:`", label).Replace(arg.Value.Span().Before(), label.String()+":")
	default:
		omitted := slices.DeleteFunc(slices.Clone(k.Slots), func(s Slot) bool { return !s.Defaulted })
		d = r.errorf(arg.Value.Span(), "%s is given too many arguments: it takes %d, but has %d here", name,
			len(arrows)-len(omitted), len(e.Args))
		r.hintAtExtraArgument(d, k, index)
	}
	r.noteFunction(d, k)
}

func (r *Reporter) unknownLabel(k *Call, label ast.Label, arrows []*types.Type) *diag.Diagnostic {
	var names []string
	for _, arrow := range arrows {
		if name := arrow.Label().Name; name != "" {
			names = append(names, name)
		}
	}
	if slices.Contains(names, label.Name.Text) {
		return r.errorf(label.Name.Loc, "the argument `%v` is given twice", types.LabelOf(label))
	}
	d := r.errorf(label.Name.Loc, "%s has no parameter with the label `%v`", describe(k.Syntax.Fn, "this function"),
		types.LabelOf(label))
	if near := diag.Nearest(label.Name.Text, names); near != "" {
		d.Hintf("did you mean `%v`?", types.Label{Kind: label.Kind, Name: near}).Replace(label.Name.Loc, near)
	} else if len(names) == 0 {
		d.Hintf("it takes no labels: pass its arguments in order")
	} else {
		d.Hintf("its labels are %s", listOf(names, "and"))
	}
	return d
}

// formatArgument returns the literal format among a call's arguments, or nil.
func (k *Call) formatArgument() *ast.Literal {
	for _, s := range k.Slots {
		if s.Arg >= 0 && s.Type.Builtin() == types.Format6 {
			literal, _ := k.Syntax.Args[s.Arg].Value.(*ast.Literal)
			return literal
		}
	}
	return nil
}

// BadFormat reports a format that cannot be read.
func (r *Reporter) BadFormat(e *ast.Literal, err *format.Error, w Want) {
	at := e.Loc
	if offset := strings.Index(at.Text(), e.Value.String); offset >= 0 { // no escape has moved it
		at = at.File.Span(int(at.Start)+offset+err.Start, int(at.Start)+offset+err.End)
	}
	r.errorf(at, "%s", err.Message).Hint = err.Hint
	if w.Is(Argument) {
		w.Why.Call.Mistaken = true
	}
}

// TooManyForFormat reports a call whose argument number at is a format with too few conversions.
func (r *Reporter) TooManyForFormat(k *Call, at, takes, given int) {
	k.Mistaken = true
	extra := at + 1 + takes
	d := r.errorf(k.Syntax.Args[extra].Value.Span(), "the format takes %s, but is given %d here",
		count(takes, "argument"), given)
	d.Notef(firstLine(k.Syntax.Args[at].Value.Span()), "this is the format")
	r.hintAtExtraArgument(d, k, extra)
}

// CommutesGuess warns of a call whose labels are in another order than the call that its function's type came from.
func (r *Reporter) CommutesGuess(k *Call) {
	r.laxf(k.Syntax.Fn.Span(), "the type of %s is only known from another call, whose labels differ from these",
		describe(k.Syntax.Fn, "this function")).
		Hintf("give the same labels in the same order, or annotate the function with its type")
}

// IgnoredFlag warns of a conversion with a flag, width or precision that means nothing to it.
func (r *Reporter) IgnoredFlag(e *ast.Literal, letter byte) {
	r.laxf(firstLine(e.Loc), "a `%%%c` in this format has a flag, width or precision that has no effect", letter).
		Hintf("remove what has no effect")
}

// TooManyApplications reports a functor's result whose types stand for too many others.
func (r *Reporter) TooManyApplications(at source.Span, limit int) {
	if r.firstReport(types.Key{Space: types.Modules, Name: "applications"}) {
		r.errorf(firstLine(at), "the types here lead to more than %d applications of functors, which is the limit",
			limit).
			Hintf("give a functor's result a signature in which its types are abstract")
	}
}
