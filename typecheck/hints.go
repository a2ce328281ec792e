package typecheck

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file guesses the mistake behind a type clash. A hint is given only when
// the types show that following it would help.

// These hints give way to a better one on an operand of ::.
const (
	infiniteHint  = "look for a missing or extra argument, two in the wrong order, or `::` in place of `@`"
	singletonHint = "a list is needed; one with a single item is written"
)

func (c *checker) hintAtClash(d *diag.Diagnostic, e ast.Expr, got *types.Type, w want, m *types.Mismatch) {
	switch {
	case d.Hint != "":
	case w.is(argument) && c.hintAtOperand(d, e, got, w.why):
	case w.t.Builtin() == types.Unit && hintAtAssignment(d, e):
	case c.hintAtCommas(d, e, w, m):
	case c.hintAtBracketedCons(d, e, w, m):
	case m.Problem == types.Infinite:
		d.Hint = infiniteHint
	case w.is(annotated) && w.why.ofResult && c.isResultOf(got, w.t):
		d.Hintf("an annotation after the parameters gives the type of the result alone")
	case c.hintAtWrapper(d, e, got, w.t):
	case w.is(firstBranch) && w.t.Builtin() == types.Option && got.Builtin() != types.Unit && c.store.Unifiable(got, w.t.Head().Args[0]):
		wrap(d, e, "Some (", ")").Hintf("make it an option with `Some`")
	case w.is(firstBranch) && got.Builtin() == types.Option && c.store.Unifiable(got.Head().Args[0], w.t):
		d.Hintf("if one branch gives an option, all must: write `Some` around the others")
	case c.hintAtUncalledDefinition(d, e, got, w.t):
	case c.hintAtMissingArguments(d, e, got, w.t):
	case w.is(noElse):
		d.Hintf("add an `else` branch that also gives a value")
	case w.is(argument) && c.hintAtArguments(d, e, got, w):
	default:
		c.hintAtConversion(d, e, got, w)
	}
}

// contentsOf returns the t of t ref, or nil.
func (c *checker) contentsOf(t *types.Type) *types.Type {
	if head := t.Head(); head.Kind == types.Named && head.Decl.Name == "ref" && len(head.Args) == 1 && head.Decl.Owner.Role == types.Prelude {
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
func (c *checker) hintAtWrapper(d *diag.Diagnostic, e ast.Expr, got, wanted *types.Type) bool {
	inside := func(t *types.Type, container types.Builtin, item *types.Type) bool {
		return t.Builtin() == container && t.Head().Args[0].Head().Kind != types.Var && c.store.Unifiable(t.Head().Args[0], item)
	}
	arrows, result := parameters(wanted)
	_, isVariable := e.(*ast.Var)
	switch {
	case c.contentsOf(got) != nil && c.store.Unifiable(c.contentsOf(got), wanted):
		hintAtDereference(d, e)
	case c.contentsOf(wanted) != nil && strings.HasPrefix(e.Span().Text(), "!") && c.store.Unifiable(got, c.contentsOf(wanted)):
		at := e.Span()
		d.Hintf("remove the `!`: the reference itself is needed here").Replace(at.File.Span(int(at.Start), int(at.Start)+1), "")
	case c.contentsOf(wanted) != nil && c.store.Unifiable(got, c.contentsOf(wanted)):
		d.Hintf("a reference is needed here: make one with `ref`, or read the other side with `!`")
	case inside(got, types.Option, wanted), got.Builtin() == types.Option && isVariable && c.store.Unifiable(got.Head().Args[0], wanted):
		d.Hintf("an option may be `None`: take it apart with `match`, or use `Option.value ~default`")
	case inside(wanted, types.Option, got):
		wrap(d, e, "(Some (", "))").Hintf("make it an option with `Some`")
	case inside(got, types.Lazy, wanted):
		wrap(d, e, "(Lazy.force (", "))").Hintf("get its value with `Lazy.force`")
	case len(arrows) == 1 && arrows[0].Args[0].Builtin() == types.Unit && got.Head().Kind != types.Arrow && c.store.Unifiable(got, result):
		wrap(d, e, "(fun () -> ", ")").Hintf("a function is needed, to be called later: write `fun () -> ...`")
	default:
		return false
	}
	return true
}

// isResultOf reports whether a function of type fn gives a t once it has all its arguments.
func (c *checker) isResultOf(t, fn *types.Type) bool {
	arrows, result := parameters(fn)
	return len(arrows) > 0 && c.store.Unifiable(t, result)
}

// hintAtBracketedCons recognises a list that is one level too deep because of a
// pattern [x :: rest], in this definition or in the function that is called.
func (c *checker) hintAtBracketedCons(d *diag.Diagnostic, e ast.Expr, w want, m *types.Mismatch) bool {
	if m.A == nil || m.B == nil || (m.A.Builtin() == types.List) == (m.B.Builtin() == types.List) {
		return false
	}
	var suspects []ast.Node
	for _, item := range c.itemsUpTo(e.Span()) {
		suspects = append(suspects, item)
	}
	if w.is(argument) {
		if b := c.valueOf(w.why.call.syntax.Fn); b != nil && b.def != nil {
			suspects = append(suspects, b.def)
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
func (c *checker) hintAtUncalledDefinition(d *diag.Diagnostic, e ast.Expr, got, wanted *types.Type) bool {
	b := c.valueOf(e)
	if b == nil {
		return false
	}
	switch b.def.(type) {
	case *ast.Var, *ast.Apply:
		if !isUsers(b.def.Span()) || b.def.Span().File != e.Span().File || !c.hintAtMissingArguments(d, b.def, got, wanted) {
			return false
		}
		d.Hint = fmt.Sprintf("on line %d, %s is still a function; %s", b.def.Span().Line(), describe(b.def, "its definition"), d.Hint)
		c.uncalled = b
		return true
	}
	return false
}

// hintAtMissingArguments recognises a function that would fit once it is applied.
func (c *checker) hintAtMissingArguments(d *diag.Diagnostic, e ast.Expr, got, wanted *types.Type) bool {
	if _, literal := e.(*ast.Fun); literal {
		return false
	}
	arrows, _ := parameters(got)
	fits := slices.IndexFunc(arrows, func(arrow *types.Type) bool { return c.store.Unifiable(arrow.Args[1], wanted) })
	if fits < 0 {
		return false
	}
	missing := slices.DeleteFunc(slices.Clone(arrows[:fits+1]), func(arrow *types.Type) bool { return arrow.Label().Kind == ast.Optional })
	p := c.printer()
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
func (c *checker) hintAtCommas(d *diag.Diagnostic, e ast.Expr, w want, m *types.Mismatch) bool {
	if m.Problem != types.Different || m.A.Head().Kind != types.Tuple && m.B.Head().Kind != types.Tuple {
		return false
	}
	suspects := []ast.Expr{e}
	if w.is(argument) {
		for _, arg := range w.why.call.syntax.Args {
			suspects = append(suspects, arg.Value)
		}
	}
	tuple, _ := e.(*ast.Tuple)
	if tuple != nil && (!tuple.Bare || !followsBracket(tuple)) {
		tuple = nil
	}
	for _, suspect := range suspects {
		if b := c.valueOf(suspect); b != nil {
			suspect = b.def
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

// commasBetweenFields reports { x = 1, y = 2 }, which gives x a tuple, where
// that reading is certain to fail.
func (c *checker) commasBetweenFields(e *ast.Record, record *types.Decl) bool {
	var d *diag.Diagnostic
	for _, f := range e.Fields {
		tuple, ok := f.Value.(*ast.Tuple)
		for i := 1; ok && tuple.Bare && i < len(tuple.Items); i++ {
			_, left, _ := infix(tuple.Items[i], "=")
			name, ok := left.(*ast.Var)
			if !ok || partOf(record.Fields, name.Path.String()) == nil {
				continue
			}
			given := slices.ContainsFunc(e.Fields, func(f ast.FieldValue) bool { return f.Field.Name.Text == name.Path.Name.Text })
			if c.valueOf(name) != nil && (given || e.Base != nil) {
				continue
			}
			gap := gapBefore(tuple, i)
			if d == nil {
				d = c.errorf(firstLine(gap), "this comma makes `%s` a tuple, and does not start the field `%s`", f.Field, name.Path).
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
