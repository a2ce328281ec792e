package advice

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// hintAtClash tries its guesses from the most particular to the most general, and keeps the first that applies.
func (r *Reporter) hintAtClash(d *diag.Diagnostic, e ast.Expr, got *types.Type, w Want, m *types.Mismatch) {
	switch {
	case d.Hint != "":
	case w.Is(Argument) && r.hintAtOperand(d, e, got, w.Why):
	case w.Type.Builtin() == types.Unit && hintAtAssignment(d, e):
	case r.hintAtCommas(d, e, w, m):
	case r.hintAtBracketedCons(d, e, w, m):
	case m.Problem == types.Infinite:
		if _, isVariable := e.(*ast.Var); w.consSide(e) >= 0 && !isVariable {
			d.Hint = consHint
		} else {
			d.Hintf("look for a missing or extra argument, two in the wrong order, or `::` in place of `@`")
		}
	case w.Is(Annotated) && w.Why.OfResult && r.isResultOf(got, w.Type):
		d.Hintf("an annotation after the parameters gives the type of the result alone")
	case r.hintAtWrapper(d, e, got, w.Type):
	case w.Is(FirstBranch) && w.Type.Builtin() == types.Option && got.Builtin() != types.Unit &&
		r.store.Unifiable(got, w.Type.Head().Args[0]):
		wrap(d, e, "Some (", ")").Hintf("make it an option with `Some`")
	case w.Is(FirstBranch) && got.Builtin() == types.Option && r.store.Unifiable(got.Head().Args[0], w.Type):
		d.Hintf("if one branch gives an option, all must: write `Some` around the others")
	case r.hintAtUncalledDefinition(d, e, got, w.Type):
	case r.hintAtMissingArguments(d, e, got, w.Type):
	case w.Is(NoElse):
		d.Hintf("add an `else` branch that also gives a value")
	case w.Is(Argument) && r.hintAtArguments(d, e, got, w):
	default:
		r.hintAtConversion(d, e, got, w)
	}
	if d.Hint == "" && w.consSide(e) == 1 {
		d.Hint = consHint
	}
}

// contentsOf returns the t of t ref, or nil.
func (r *Reporter) contentsOf(t *types.Type) *types.Type {
	if head := t.Head(); head.Kind == types.Named && head.Decl.Name == "ref" && len(head.Args) == 1 &&
		head.Decl.Owner.Role == types.Prelude {
		return head.Args[0]
	}
	return nil
}

func hintAtDereference(d *diag.Diagnostic, e ast.Expr) {
	before, after := "!(", ")"
	if _, plain := e.(*ast.Var); plain {
		before, after = "!", ""
	}
	wrap(d, e, before, after).Hintf("write `%s%s%s` to read the reference", before, excerpt(e.Span(), "..."), after)
}

// hintAtWrapper recognises a value that has one reference or option too many or too few.
func (r *Reporter) hintAtWrapper(d *diag.Diagnostic, e ast.Expr, got, wanted *types.Type) bool {
	inside := func(t *types.Type, container types.Builtin, item *types.Type) bool {
		return t.Builtin() == container && t.Head().Args[0].Head().Kind != types.Var &&
			r.store.Unifiable(t.Head().Args[0], item)
	}
	arrows, result := types.Parameters(wanted)
	_, isVariable := e.(*ast.Var)
	switch {
	case r.contentsOf(got) != nil && r.store.Unifiable(r.contentsOf(got), wanted):
		hintAtDereference(d, e)
	case r.contentsOf(wanted) != nil && strings.HasPrefix(e.Span().Text(), "!") &&
		r.store.Unifiable(got, r.contentsOf(wanted)):
		at := e.Span()
		d.Hintf("remove the `!`: the reference itself is needed here").
			Replace(at.File.Span(int(at.Start), int(at.Start)+1), "")
	case r.contentsOf(wanted) != nil && r.store.Unifiable(got, r.contentsOf(wanted)):
		d.Hintf("a reference is needed here: make one with `ref`, or read the other side with `!`")
	case inside(got, types.Option, wanted),
		got.Builtin() == types.Option && isVariable && r.store.Unifiable(got.Head().Args[0], wanted):
		d.Hintf("an option may be `None`: take it apart with `match`, or use `Option.value ~default`")
	case inside(wanted, types.Option, got):
		wrap(d, e, "(Some (", "))").Hintf("make it an option with `Some`")
	case inside(got, types.Lazy, wanted):
		wrap(d, e, "(Lazy.force (", "))").Hintf("get its value with `Lazy.force`")
	case len(arrows) == 1 && arrows[0].Args[0].Builtin() == types.Unit && got.Head().Kind != types.Arrow &&
		r.store.Unifiable(got, result):
		wrap(d, e, "(fun () -> ", ")").Hintf("a function is needed, to be called later: write `fun () -> ...`")
	default:
		return false
	}
	return true
}

// isResultOf reports whether a function of type fn gives a t once it has all its arguments.
func (r *Reporter) isResultOf(t, fn *types.Type) bool {
	arrows, result := types.Parameters(fn)
	return len(arrows) > 0 && r.store.Unifiable(t, result)
}

// hintAtBracketedCons recognises a list that is one level too deep because of a
// pattern [x :: rest], in this definition or in the function that is called.
func (r *Reporter) hintAtBracketedCons(d *diag.Diagnostic, e ast.Expr, w Want, m *types.Mismatch) bool {
	if m.A == nil || m.B == nil || (m.A.Builtin() == types.List) == (m.B.Builtin() == types.List) {
		return false
	}
	var suspects []ast.Node
	for _, item := range r.itemsUpTo(e.Span()) {
		suspects = append(suspects, item)
	}
	if w.Is(Argument) {
		if b := r.valueOf(w.Why.Call.Syntax.Fn); b != nil && b.Def != nil {
			suspects = append(suspects, b.Def)
		}
	}
	for _, suspect := range suspects {
		ast.Inspect(suspect, func(n ast.Node) bool {
			if list, ok := n.(*ast.ListPattern); ok && len(list.Items) == 1 && isCons(list.Items[0]) && d.Hint == "" {
				d.Notef(list.Loc, "this matches a list of one item that is itself a list").
					Hintf("write `%s` without square brackets", excerpt(list.Items[0].Span(), "x :: rest")).
					Replace(list.Loc, "("+list.Items[0].Span().Text()+")")
			}
			return true
		})
	}
	return d.Hint != ""
}

// hintAtUncalledDefinition recognises a variable, such as the n of let n = read_int, whose
// definition lacks arguments. Its other uses would only repeat the message.
func (r *Reporter) hintAtUncalledDefinition(d *diag.Diagnostic, e ast.Expr, got, wanted *types.Type) bool {
	b := r.valueOf(e)
	if b == nil {
		return false
	}
	switch b.Def.(type) {
	case *ast.Var, *ast.Apply:
		if !b.Def.Span().IsUsers() || b.Def.Span().File != e.Span().File ||
			!r.hintAtMissingArguments(d, b.Def, got, wanted) {
			return false
		}
		d.Hint = fmt.Sprintf("on line %d, %s is still a function; %s", b.Def.Span().Line(),
			describe(b.Def, "its definition"), d.Hint)
		r.uncalled = b
		return true
	}
	return false
}

// hintAtMissingArguments recognises a function that would fit once it is applied.
func (r *Reporter) hintAtMissingArguments(d *diag.Diagnostic, e ast.Expr, got, wanted *types.Type) bool {
	if _, literal := e.(*ast.Fun); literal {
		return false
	}
	arrows, _ := types.Parameters(got)
	fits := slices.IndexFunc(arrows, func(arrow *types.Type) bool { return r.store.Unifiable(arrow.Args[1], wanted) })
	if fits < 0 {
		return false
	}
	missing := slices.DeleteFunc(slices.Clone(arrows[:fits+1]), func(arrow *types.Type) bool {
		return arrow.Label().Kind == ast.Optional
	})
	p := r.printer()
	var needs []string
	for _, arrow := range missing {
		if label := arrow.Label(); label.Kind == ast.Labelled {
			needs = append(needs, label.String()+":"+p.Type(arrow.Args[0]))
		} else {
			needs = append(needs, p.Type(arrow.Args[0]))
		}
	}
	switch {
	case len(needs) == 0:
		d.Hintf("an optional argument is only left out when a plain one follows it")
	case slices.Equal(needs, []string{"unit"}):
		wrap(d, e, "(", " ())").Hintf("add `()` to call it: `%s ()`", strings.Trim(excerpt(e.Span(), "..."), "()"))
	default:
		d.Hintf("it needs %s, of type %s", count(len(needs), "more argument"), listOf(needs, "and"))
	}
	return true
}

// commaList returns the a, b of [a, b] or [|a, b|], or nil.
func commaList(e ast.Expr) *ast.Tuple {
	var items []ast.Expr
	switch e := e.(type) {
	case *ast.List:
		items = e.Items
	case *ast.Array:
		items = e.Items
	}
	if len(items) == 1 {
		if tuple, ok := items[0].(*ast.Tuple); ok && tuple.Bare {
			return tuple
		}
	}
	return nil
}

// hintAtCommas recognises [1, 2, 3], here or where a variable was defined.
func (r *Reporter) hintAtCommas(d *diag.Diagnostic, e ast.Expr, w Want, m *types.Mismatch) bool {
	if m.Problem != types.Different || m.A.Head().Kind != types.Tuple && m.B.Head().Kind != types.Tuple {
		return false
	}
	suspects := []ast.Expr{e}
	if w.Is(Argument) {
		for _, arg := range w.Why.Call.Syntax.Args {
			suspects = append(suspects, arg.Value)
		}
	}
	tuple, _ := e.(*ast.Tuple)
	if tuple != nil && (!tuple.Bare || !followsBracket(tuple)) {
		tuple = nil
	}
	for _, suspect := range suspects {
		if b := r.valueOf(suspect); b != nil {
			suspect = b.Def
		}
		if tuple == nil {
			tuple = commaList(suspect)
		}
	}
	if tuple == nil {
		return false
	}
	d.Hintf("commas make one tuple; separate the items with `;`, as in `[1; 2; 3]`")
	for i := 1; i < len(tuple.Items); i++ {
		gap := gapBefore(tuple, i)
		d.Replace(gap, strings.Replace(gap.Text(), ",", ";", 1))
	}
	return true
}

// CommasBetweenFields reports { x = 1, y = 2 }, which gives x a tuple, where
// that reading is certain to fail.
func (r *Reporter) CommasBetweenFields(e *ast.Record, record *types.Decl) bool {
	var d *diag.Diagnostic
	for _, f := range e.Fields {
		tuple, ok := f.Value.(*ast.Tuple)
		for i := 1; ok && tuple.Bare && i < len(tuple.Items); i++ {
			_, left, _ := infix(tuple.Items[i], "=")
			name, ok := left.(*ast.Var)
			if !ok || record.Field(name.Path.String()) == nil {
				continue
			}
			given := slices.ContainsFunc(e.Fields, func(f ast.FieldValue) bool {
				return f.Field.Name.Text == name.Path.Name.Text
			})
			if r.valueOf(name) != nil && (given || e.Base != nil) {
				continue
			}
			gap := gapBefore(tuple, i)
			if d == nil {
				d = r.errorf(firstLine(gap), "this comma makes `%s` a tuple, and does not start the field `%s`",
					f.Field, name.Path).
					Hintf("separate the fields of a record with `;`")
			}
			d.Replace(gap, strings.Replace(gap.Text(), ",", ";", 1))
		}
	}
	return d != nil
}

// gapBefore returns the comma before an item of a tuple, with the space around it.
func gapBefore(tuple *ast.Tuple, i int) source.Span {
	return tuple.Items[i-1].Span().After().To(tuple.Items[i].Span().Before())
}
