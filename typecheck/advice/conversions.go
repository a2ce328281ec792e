package advice

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file guesses the mistake when one plain type stands in place of another.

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

var formatLetters = map[types.Builtin]string{
	types.Int: "%d", types.Float: "%f", types.String: "%s", types.Char: "%c", types.Bool: "%b", types.Int64: "%Ld",
	types.Int32: "%ld",
}

// hintAtConversion recognises a value of one basic type in place of another.
func (r *Reporter) hintAtConversion(d *diag.Diagnostic, e ast.Expr, got *types.Type, w Want) {
	from, to := got.Builtin(), w.Type.Builtin()
	literal, _ := e.(*ast.Literal)
	var k *Call
	if w.Is(Argument) {
		k = w.Why.Call
	}
	switch {
	case k != nil && to == types.Unit &&
		listed("List.iter List.iteri Array.iter Array.iteri", r.libraryName(k.Syntax.Fn)):
		d.Hintf("`%s` keeps no results; `%s` collects them", r.libraryName(k.Syntax.Fn),
			strings.Replace(r.libraryName(k.Syntax.Fn), "iter", "map", 1))
	case k != nil && k.formatArgument() != nil && from == types.Float &&
		strings.Contains(k.formatArgument().Value.String, "%lf"):
		d.Hintf("write `%%f` in place of `%%lf`")
	case k != nil && k.formatArgument() != nil && formatLetters[from] != "" && formatLetters[to] != "":
		d.Hintf("the conversion for `%s` is `%s`", r.show(got), formatLetters[from])
	case isIntLiteral(e) && to == types.Float:
		hintAtFloatLiteral(d, e)
	case from == types.Int && to == types.Float &&
		(r.hintAtIntegerOperator(d, e) || hintAtIntegerOrigin(d, got, r.firstContents(e))):
	case from == types.Float && to == types.Int && floatOperators[operatorAt(w.Type.Repr().Origin)] != "":
		d.Hintf("`( %s )` works on integers; write `( %[1]s. )` for floats", operatorAt(w.Type.Repr().Origin))
	case from == types.Float && to == types.Int && w.Why != nil && hintAtIntegerOrigin(d, w.Type, w.Why.At):
	case isIntLiteral(e) && (to == types.Int64 || to == types.Int32):
		suffix := map[types.Builtin]string{types.Int64: "L", types.Int32: "l"}[to]
		if d.Hintf("write `%d%s`", literal.Value.Int, suffix); e.Span().Text() == strconv.FormatInt(literal.Value.Int,
			10) {
			wrap(d, e, "", suffix)
		}
	case literal != nil && from == types.String && to == types.Char && len(literal.Value.String) == 1:
		requote(d, e, `"`, "'").Hintf("a character is written between single quotes")
	case literal != nil && from == types.Char && to == types.String:
		requote(d, e, "'", `"`).Hintf("a string is written between double quotes")
	case from == types.Bool && to == types.Int && k != nil && strings.Contains(r.libraryName(k.Syntax.Fn), "sort"):
		d.Hintf("a sort wants a comparison that gives a negative number, zero or a positive one, such as `compare a b`")
	case to == types.List && from != types.List && r.store.Unifiable(got, w.Type.Head().Args[0]) &&
		(w.Is(FirstBranch) || k != nil && k.Syntax.Args[w.Why.Index].Value == e):
		if d.Hintf("a list is needed; one with a single item is written `[%s]`",
			excerpt(e.Span(), "x")); w.consSide(e) == 1 {
			d.Hint = consHint
		}
	case from == types.Int && to == types.Bool && (w.Is(Condition) || k != nil):
		d.Hintf("compare it with something, as in `n <> 0`")
	case conversions[[2]types.Builtin{from, to}] != "" && (literal == nil || from != types.String):
		d.Hintf("`%s` converts it", conversions[[2]types.Builtin{from, to}])
	case from == types.Unit && r.hintAtUnit(d, e, w), r.hintAtOwnType(d, e, got, w.Type):
	case to == types.Unit && w.Is(FirstBranch) && isPrinting(w.Why.At):
		d.Hint = printingHint
	case to == types.Unit && from == types.String && strings.HasPrefix(e.Span().Text(), "Printf.sprintf"):
		d.Hintf("`Printf.sprintf` only makes a string; `Printf.printf` prints it")
	case to == types.Unit && r.hintAtMapForEffect(d, e, got):
	case to == types.Unit && w.Why == nil && got.Head().Kind != types.Arrow:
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

var decimal = regexp.MustCompile(`^-?[0-9][0-9_]*$`)

// hintAtIntegerOrigin blames the literal that made t an int, such as the 0 that starts a sum of floats.
func hintAtIntegerOrigin(d *diag.Diagnostic, t *types.Type, others ...source.Span) bool {
	for _, at := range append(others, t.Repr().Origin, t.SolvedAt()) {
		if at.IsUsers() && !d.Span.Contains(at) && decimal.MatchString(at.Text()) {
			d.Hintf("the `%s` on line %d makes it an integer: write `%[1]s.` if a float is meant", at.Text(), at.Line())
			return true
		}
	}
	return false
}

// firstContents returns the x of let r = ref x, if e is !r.
func (r *Reporter) firstContents(e ast.Expr) source.Span {
	if read, ok := e.(*ast.Apply); ok && r.env.PreludeName(read.Fn) == "!" {
		if b := r.valueOf(read.Args[0].Value); b != nil {
			if made, ok := b.Def.(*ast.Apply); ok && made.Fn.Span().Text() == "ref" {
				return made.Args[0].Value.Span()
			}
		}
	}
	return source.Span{}
}

// hintAtIntegerOperator recognises arithmetic on integers where a float is needed.
func (r *Reporter) hintAtIntegerOperator(d *diag.Diagnostic, e ast.Expr) bool {
	call, ok := e.(*ast.Apply)
	if !ok || call.Notation == ast.Juxtaposed || floatOperators[r.env.PreludeName(call.Fn)] == "" {
		return false
	}
	d.Hintf("`%s` gives an integer: write `%[1]s.` for floats, or convert with `float_of_int`", call.Fn.Span().Text())
	return true
}

// operatorAt returns the + of the ( + ) at a place.
func operatorAt(at source.Span) string {
	if !at.IsUsers() || !strings.HasPrefix(at.Text(), "(") {
		return ""
	}
	return strings.Trim(at.Text(), "( )")
}

// isPrinting reports whether the text at a place is a call that prints.
func isPrinting(at source.Span) bool {
	text := strings.TrimLeft(at.Text(), "( ")
	return strings.HasPrefix(text, "print_") || strings.HasPrefix(text, "prerr_") ||
		strings.HasPrefix(text, "Printf.printf")
}

// hintAtUnit recognises an effect that was taken for a value.
func (r *Reporter) hintAtUnit(d *diag.Diagnostic, e ast.Expr, w Want) bool {
	if b := r.valueOf(e); b != nil && b.Def != nil {
		e = b.Def
	}
	switch e := e.(type) {
	case *ast.For, *ast.While:
		d.Hintf("a loop gives `()`: keep its result in a `ref`, and read that after `done;`")
	case *ast.Apply:
		switch name := r.libraryName(e.Fn); {
		case name == "Printf.printf" && w.Type.Builtin() == types.String:
			d.Hintf("`Printf.printf` prints; `Printf.sprintf` gives the text as a string")
		case w.Is(FirstBranch) && isPrinting(e.Loc):
			d.Hint = printingHint
		case listed("List.iter Array.iter", name):
			d.Hintf("`%s` keeps no results; `%s` collects them", name, strings.Replace(name, "iter", "map", 1))
		case listed("Array Hashtbl Queue Stack Buffer Bytes", strings.Split(name, ".")[0]) &&
			!strings.Contains(name, "iter"):
			d.Hintf("`%s` changes its argument in place and gives `()`: go on using the argument", name)
		}
	}
	return d.Hint != ""
}

const printingHint = "printing gives `()`; a branch that has no value to give can stop with `failwith \"...\"`"

// hintAtOwnType recognises a value that lacks the constructor of the user's type, or whose type is abstract.
func (r *Reporter) hintAtOwnType(d *diag.Diagnostic, e ast.Expr, got, wanted *types.Type) bool {
	if sum := types.Definition(wanted); sum != nil && sum.Span.IsUsers() && got.Builtin() != types.NotBuiltin {
		for _, constructor := range sum.Constructors {
			if len(constructor.Args) == 1 && constructor.Args[0].Builtin() == got.Builtin() &&
				len(got.Head().Args) == 0 {
				d.Hintf("its constructor may be missing, as in `%s %s`", constructor.Name, excerpt(e.Span(), "(...)"))
				return true
			}
		}
	}
	for _, t := range []*types.Type{got.Head(), wanted.Head()} {
		if t.Kind == types.Named && t.Decl.Kind == types.Abstract && t.Decl.Local == types.Declared &&
			t.Decl.Span.IsUsers() &&
			!slices.Contains(r.env.Inside, t.Decl.Owner) {
			d.Notef(t.Decl.Span, "`%s` is abstract here", t.Decl.Name).
				Hintf("only its module knows what `%s` is: use that module's functions, "+
					"or give the type's definition in the signature", r.printer().DeclPath(t.Decl))
			return true
		}
	}
	return false
}
