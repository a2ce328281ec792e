package typecheck

import (
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file guesses the mistake behind a type clash. A hint is given only when
// the types show that following it would help.

func (c *checker) hintAtClash(d *diag.Diagnostic, e ast.Expr, got *types.Type, w want, m *types.Mismatch) {
	switch {
	case d.Hint != "":
	case w.is(argument) && c.hintAtOperand(d, e, got, w.why):
	case w.t.Builtin() == types.Unit && hintAtAssignment(d, e):
	case c.hintAtCommas(d, e, w, m):
	case m.Problem == types.Infinite:
		d.Hintf("look for a missing or extra argument, or `::` in place of `@`")
	case c.hintAtWrapper(d, e, got, w.t):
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
	switch {
	case c.contentsOf(got) != nil && c.store.Unifiable(c.contentsOf(got), wanted):
		hintAtDereference(d, e)
	case c.contentsOf(wanted) != nil && c.store.Unifiable(got, c.contentsOf(wanted)):
		d.Hintf("a reference is needed here: make one with `ref`, or read the other side with `!`")
	case inside(got, types.Option, wanted):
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

// hintAtArguments recognises arguments that are grouped or ordered wrongly.
func (c *checker) hintAtArguments(d *diag.Diagnostic, e ast.Expr, got *types.Type, w want) bool {
	k := w.why.call
	if k.syntax.Notation != ast.Juxtaposed || k.syntax.Args[w.why.index].Value != e {
		return false
	}
	arrows, _ := parameters(k.fn)
	name := excerpt(k.syntax.Fn.Span(), "f")
	if tuple, ok := e.(*ast.Tuple); ok && len(arrows) >= len(tuple.Items) && len(k.syntax.Args) == 1 {
		d.Hintf("arguments are separated by spaces, with no commas: `%s%s`", name, strings.Repeat(" _", len(tuple.Items)))
		return true
	}
	if w.t.Builtin() == types.Format6 && got.Builtin() == types.String {
		d.Hintf("a format must be written in place; to print a string, use `\"%%s\"`")
		return true
	}
	for _, s := range k.slots {
		if s.arg > w.why.index && s.label.Kind == ast.Positional && s.t.Head().Kind != types.Var && c.store.Unifiable(got, s.t) && k.formatArgument() == nil {
			d.Hintf("it would fit as argument %d of `%s`: check their order", s.arg+1, name)
			return true
		}
	}
	return false
}

var conversions = map[[2]types.Builtin]string{
	{types.Int, types.Float}: "float_of_int", {types.Float, types.Int}: "int_of_float",
	{types.Int, types.String}: "string_of_int", {types.String, types.Int}: "int_of_string",
	{types.Float, types.String}: "string_of_float", {types.String, types.Float}: "float_of_string",
	{types.Bool, types.String}: "string_of_bool", {types.Char, types.String}: "String.make 1",
	{types.Char, types.Int}: "Char.code", {types.Int, types.Char}: "Char.chr",
	{types.Bytes, types.String}: "Bytes.to_string", {types.String, types.Bytes}: "Bytes.of_string",
	{types.List, types.Array}: "Array.of_list", {types.Array, types.List}: "Array.to_list",
	{types.Int, types.Int64}: "Int64.of_int", {types.Int64, types.Int}: "Int64.to_int",
	{types.Int, types.Int32}: "Int32.of_int", {types.Int32, types.Int}: "Int32.to_int",
}

var printers = map[types.Builtin]string{
	types.Int: "print_int", types.Float: "print_float", types.String: "print_string", types.Char: "print_char",
}

var formatLetters = map[types.Builtin]string{
	types.Int: "%d", types.Float: "%f", types.String: "%s", types.Char: "%c", types.Bool: "%b", types.Int64: "%Ld", types.Int32: "%ld",
}

// hintAtConversion recognises a value of one basic type in place of another.
func (c *checker) hintAtConversion(d *diag.Diagnostic, e ast.Expr, got *types.Type, w want) {
	from, to := got.Builtin(), w.t.Builtin()
	literal, _ := e.(*ast.Literal)
	var k *call
	if w.is(argument) {
		k = w.why.call
	}
	switch {
	case k != nil && printers[from] != "" && printers[to] != "" && c.preludeName(k.syntax.Fn) == printers[to]:
		d.Hintf("use `%s`", printers[from]).Replace(k.syntax.Fn.Span(), printers[from])
	case k != nil && k.formatArgument() != nil && formatLetters[from] != "" && formatLetters[to] != "":
		d.Hintf("the conversion for `%s` is `%s`", c.show(got), formatLetters[from])
	case isIntLiteral(e) && to == types.Float:
		hintAtFloatLiteral(d, e)
	case isIntLiteral(e) && (to == types.Int64 || to == types.Int32):
		suffix := map[types.Builtin]string{types.Int64: "L", types.Int32: "l"}[to]
		if d.Hintf("write `%d%s`", literal.Value.Int, suffix); e.Span().Text() == strconv.FormatInt(literal.Value.Int, 10) {
			wrap(d, e, "", suffix)
		}
	case literal != nil && from == types.String && to == types.Char && len(literal.Value.String) == 1:
		requote(d, e, `"`, "'").Hintf("a character is written between single quotes")
	case literal != nil && from == types.Char && to == types.String:
		requote(d, e, "'", `"`).Hintf("a string is written between double quotes")
	case from == types.Int && w.is(condition):
		d.Hintf("compare it with something, as in `n <> 0`")
	case conversions[[2]types.Builtin{from, to}] != "" && (literal == nil || from != types.String):
		d.Hintf("`%s` converts it", conversions[[2]types.Builtin{from, to}])
	case to == types.Unit && w.why == nil && got.Head().Kind != types.Arrow:
		d.Hintf("use the value, or drop it with `ignore`")
	}
}

// requote adds the fix that changes a literal's quotes, if nothing between them has to change.
func requote(d *diag.Diagnostic, e ast.Expr, from, to string) *diag.Diagnostic {
	text := e.Span().Text()
	if inside := strings.Trim(text, from); from+inside+from == text && len(inside) <= 2 && inside != to {
		d.Replace(e.Span(), to+inside+to)
	}
	return d
}

// hintAtApplyingValue guesses why something that is no function is followed by an argument.
func (c *checker) hintAtApplyingValue(d *diag.Diagnostic, k *call) {
	call := k.syntax
	switch first := call.Args[0].Value; {
	case hintAtSemicolon(d, call, call.Fn, first):
	case c.contentsOf(k.fn) != nil && c.contentsOf(k.fn).Head().Kind == types.Arrow:
		hintAtDereference(d, call.Fn)
	case k.fn.Builtin() == types.Array:
		d.Hintf("an array is indexed with a dot and parentheses: `a.(i)`")
	case k.fn.Builtin() == types.String && first.Span().Start == call.Fn.Span().End:
		d.Hintf("a string is indexed with a dot and square brackets: `s.[i]`")
	case first.Span().Text() == "()":
		d.Hintf("remove the `()`, or define it as a function: `let %s () = ...`", excerpt(call.Fn.Span(), "f"))
	default:
		d.Hintf("an operator, a `,` or a `;` may be missing after it")
	}
}

// hintAtSemicolon recognises an argument on a new line that was meant as the next statement.
func hintAtSemicolon(d *diag.Diagnostic, call *ast.Apply, before, next ast.Expr) bool {
	switch end := before.Span().After(); {
	case end.Line() == next.Span().Line():
		return false
	case startsLine(next.Span()) && !startsLine(call.Loc):
		hintAtTopLevelStatement(d, next.Span())
	default:
		d.Hintf("a `;` may be missing at the end of line %d", end.Line()).Replace(end, ";")
	}
	return true
}

// startsLine reports whether a place is in the first column.
func startsLine(at source.Span) bool { return at.Start == 0 || at.File.Text[at.Start-1] == '\n' }

func hintAtTopLevelStatement(d *diag.Diagnostic, at source.Span) {
	d.Hintf("line %d is read as part of the definition above it; to run it on its own, start it with `let () =`", at.Line()).
		Replace(at.Before(), "let () = ")
}

// hintAtExtraArgument guesses why a function has too many arguments.
func (c *checker) hintAtExtraArgument(d *diag.Diagnostic, k *call, extra int) {
	args := k.syntax.Args
	if extra == 0 || k.syntax.Notation != ast.Juxtaposed || hintAtSemicolon(d, k.syntax, args[extra-1].Value, args[extra].Value) {
		return
	}
	for _, s := range k.slots {
		if s.arg < 0 {
			continue
		}
		arg, takesTuple := args[s.arg].Value, s.t.Head().Kind == types.Tuple
		construct, _ := arg.(*ast.Construct)
		switch b := c.valueOf(arg); {
		case b != nil && b.item.(*types.Value).Type.Head().Kind == types.Arrow && s.t.Head().Kind != types.Arrow,
			construct != nil && construct.Arg == nil && c.takesArgument(construct.Path):
			inner := arg.Span().To(args[s.arg+len(args)-extra].Value.Span())
			d.Hintf("an argument that is itself a call needs parentheses: `(%s)`", excerpt(inner, "f x")).
				Replace(inner.Before(), "(").Replace(inner.After(), ")")
			return
		case takesTuple && len(s.t.Head().Args) == len(args)-extra+1:
			d.Hintf("it takes a tuple, with parentheses and commas: `%s`", placeholders(len(s.t.Head().Args)))
			return
		}
	}
	d.Hintf("remove the extra %s, or add a `;` or an operator that is missing", plural(len(args)-extra, "argument"))
}

func (c *checker) takesArgument(constructor ast.Path) bool {
	b := c.peek(types.Constructors, constructor)
	return b != nil && len(b.item.(*types.Constructor).Args) > 0
}
