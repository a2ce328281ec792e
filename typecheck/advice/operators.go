package advice

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/types"
)

// This file recognises the mistakes that people make with operators.

// floatOperators maps each operator on integers to its twin on floats.
var floatOperators = map[string]string{"+": "+.", "-": "-.", "*": "*.", "/": "/.", "~-": "~-."}

var comparisons = []string{"=", "<>", "<", ">", "<=", ">=", "==", "!="}

// wrongOperator reports, and returns true, if a clash in an operand means that
// another operator was meant.
func (r *Reporter) wrongOperator(e ast.Expr, got *types.Type, w Want) bool {
	call := w.Why.Call.Syntax
	op, operand := r.env.PreludeName(call.Fn), describe(e, "its operand")
	if call.Notation == ast.Juxtaposed || op == "" {
		return false
	}
	at, written := call.Fn.Span(), strings.TrimPrefix(op, "~")
	onInts := strings.TrimSuffix(op, ".")
	var d *diag.Diagnostic
	switch kind := got.Builtin(); {
	case floatOperators[op] != "" && kind == types.Float:
		d = r.errorf(at, "`%s` works on integers, but %s is a float", written, operand)
		hintAtFloatOperator(d, call, written, w.Why.Index)
	case op == "mod" && kind == types.Float:
		d = r.errorf(at, "`mod` works on integers, but %s is a float", operand).Hintf("use `Float.rem a b` for floats")
	case (floatOperators[onInts] == op || op == "**") && kind == types.Int && isIntLiteral(e):
		d = r.errorf(e.Span(), "`%s` works on floats, but %s is an integer", written, operand)
		hintAtFloatLiteral(d, e)
	case floatOperators[onInts] == op && kind == types.Int:
		d = r.errorf(at, "`%s` works on floats, but %s is an integer", written, operand).
			Hintf("convert it with `float_of_int`, or write `%s` for integers", strings.TrimPrefix(onInts, "~"))
		if !r.hintAtIntegerOperator(d, e) {
			hintAtIntegerOrigin(d, got, r.firstContents(e))
		}
	case op == "+" && kind == types.String && isIntLiteral(call.Args[1-w.Why.Index].Value):
		d = r.errorf(at, "`+` adds integers, but %s is a string", operand).
			Hintf("`^` joins strings; `string_of_int` and `int_of_string` convert")
	case op == "+" && kind == types.String:
		d = r.errorf(at, "`+` adds integers, but %s is a string", operand).Hintf("write `^` to join strings").
			Replace(at, "^")
	case (op == "+" || op == "^") && kind == types.List:
		d = r.errorf(at, "`%s` does not work on lists, and %s is one", op, operand).Hintf("write `@` to join lists").
			Replace(at, "@")
	case op == "@" && kind == types.String:
		d = r.errorf(at, "`@` joins lists, but %s is a string", operand).Hintf("write `^` to join strings").
			Replace(at, "^")
	case op == "^" && (kind == types.Int || kind == types.Float) && w.Why.Index == 0 && isNumber(call.Args[1].Value):
		d = r.errorf(at, "`^` joins strings, but %s is a number", operand).
			Hintf("`**` raises a float to a power; integers have no such operator")
	case slices.Contains(comparisons, op) && w.Why.Index == 1 && w.Type.Builtin() == types.Bool &&
		isBareComparison(call.Args[0].Value):
		d = r.errorf(at, "this compares the `bool` from %s with %s", describe(call.Args[0].Value, "a comparison"),
			operand).
			Hintf("comparisons do not chain: write `a < b && b < c`")
	case op == "!" && kind == types.Bool:
		d = r.errorf(at, "`!` reads a reference, but %s is a `bool`", operand).Hintf("write `not` to negate it").
			Replace(at, "(not ").Replace(call.Args[0].Value.Span().After(), ")")
	case op == "=" && w.Why.Index == 1 && w.Why.Call.ForEffect && r.contentsOf(w.Type) != nil:
		d = r.errorf(at, "`=` compares two values, and does not change %s",
			describe(call.Args[0].Value, "a reference")).
			Hintf("write `:=` to assign to a reference").Replace(at, ":=")
	case slices.Contains(comparisons, op) && w.Why.Index == 1 && r.contentsOf(w.Type) != nil &&
		r.store.Unifiable(got, r.contentsOf(w.Type)):
		left := call.Args[0].Value
		d = r.errorf(left.Span(), "%s is a reference, but it is compared with a value of type `%s`",
			describe(left, "this"), r.show(got))
		hintAtDereference(d, left)
	default:
		return false
	}
	r.noteOrigin(d, e)
	return true
}

func hintAtFloatOperator(d *diag.Diagnostic, call *ast.Apply, op string, wrong int) {
	d.Hintf("write `%s.` for floats", op)
	if len(call.Args) == 2 {
		other := call.Args[1-wrong].Value
		if literal, ok := other.(*ast.Literal); isIntLiteral(other) {
			d.Hintf("write `%s.` for floats, and `%s` for the number", op, floatLiteral(literal))
			d.Replace(literal.Loc, floatLiteral(literal))
		} else if !ok && wrong == 1 {
			d.Hintf("write `%s.` for floats; both sides must then be floats, and `float_of_int` converts an integer",
				op)
		}
	}
	d.Replace(call.Fn.Span().After(), ".")
}

// appliesNumber reports whether e applies a number, as the 1 l of f n - 1 l does.
func appliesNumber(e ast.Expr) bool {
	call, ok := e.(*ast.Apply)
	return ok && call.Notation == ast.Juxtaposed && isNumber(call.Fn)
}

func isNumber(e ast.Expr) bool {
	literal, ok := e.(*ast.Literal)
	return ok && (literal.Value.Kind == ast.Int || literal.Value.Kind == ast.Float)
}

// isBareComparison reports whether e is a comparison with no parentheses around it.
func isBareComparison(e ast.Expr) bool {
	return slices.ContainsFunc(comparisons, func(op string) bool {
		call, left, _ := infix(e, op)
		return call != nil && left.Span().Start == call.Loc.Start
	})
}

// NegativeAfterConstructor reports Some -1, which subtracts from a constructor that lacks its argument.
func (r *Reporter) NegativeAfterConstructor(e *ast.Apply) bool {
	for _, minus := range []string{"-", "-."} {
		_, left, right := infix(e, minus)
		if construct, ok := left.(*ast.Construct); ok && construct.Arg == nil && r.takesArgument(construct.Path) {
			hintAtNegative(r.errorf(construct.Loc, "the constructor `%s` is given no argument", construct.Path), e.Fn,
				construct, right)
			return true
		}
	}
	return false
}

func hintAtNegative(d *diag.Diagnostic, minus, left, right ast.Expr) {
	negative := minus.Span().To(right.Span())
	d.Hintf("this is read as a subtraction; a negative argument needs parentheses: `%s (%s)`",
		excerpt(left.Span(), "f"), excerpt(negative, "-x")).
		Replace(negative.Before(), "(").Replace(negative.After(), ")")
}

func isIntLiteral(e ast.Expr) bool {
	literal, ok := e.(*ast.Literal)
	return ok && literal.Value.Kind == ast.Int && !strings.ContainsAny(literal.Loc.Text(), "xXoObB")
}

// floatLiteral returns an integer literal with a point, inside any parentheses.
func floatLiteral(e ast.Expr) string {
	text := e.Span().Text()
	end := strings.LastIndexAny(text, "0123456789") + 1
	return text[:end] + "." + text[end:]
}

func hintAtFloatLiteral(d *diag.Diagnostic, e ast.Expr) {
	d.Hintf("write `%s` to make it a float", floatLiteral(e)).Replace(e.Span(), floatLiteral(e))
}

// infix returns the operands of e if it applies the given operator.
func infix(e ast.Expr, op string) (call *ast.Apply, left, right ast.Expr) {
	if call, ok := e.(*ast.Apply); ok && call.Notation == ast.Infix && call.Fn.(*ast.Var).Path.Name.Text == op {
		return call, call.Args[0].Value, call.Args[1].Value
	}
	return nil, nil, nil
}

// hintAtAssignment recognises a comparison that stands where an effect is expected.
func hintAtAssignment(d *diag.Diagnostic, e ast.Expr) bool {
	call, left, _ := infix(e, "=")
	switch left := left.(type) {
	case *ast.Field, *ast.Index:
		d.Hintf("`=` compares; write `<-` to assign").Replace(call.Fn.Span(), "<-")
	case *ast.Var:
		d.Hintf("`=` compares; to change a variable, define it with `ref` and assign with `:=`")
	case *ast.Apply:
		if left.Notation != ast.Prefix {
			return false
		}
		d.Hintf("`=` compares; write `%s := ...` to assign", excerpt(left.Args[0].Value.Span(), "r")).
			Replace(left.Fn.Span(), "").Replace(call.Fn.Span(), ":=")
	default:
		return false
	}
	return true
}

// hintAtOperand recognises an operand that was meant to be grouped otherwise, or
// that is of the wrong sort for an assignment or an index.
func (r *Reporter) hintAtOperand(d *diag.Diagnostic, e ast.Expr, got *types.Type, why *Reason) bool {
	call := why.Call.Syntax
	if call.Notation == ast.Juxtaposed || why.Index != 0 || call.Args[0].Value.Span() != e.Span() {
		return false
	}
	op := call.Fn.(*ast.Var).Path
	applied, _ := e.(*ast.Apply)
	construct, _ := e.(*ast.Construct)
	switch name := op.Name.Text; {
	case call.Notation == ast.Indexing:
		return hintAtIndexing(d, got, op.String(), call)
	case (name == "-" || name == "-.") && got.Head().Kind == types.Arrow &&
		call.Fn.Span().End == call.Args[1].Value.Span().Start:
		hintAtNegative(d, call.Fn, e, call.Args[1].Value)
	case call.Notation == ast.Infix && got.Head().Kind == types.Arrow && applied != nil &&
		applied.Notation == ast.Juxtaposed && appliesNumber(call.Args[1].Value):
		last := applied.Args[len(applied.Args)-1].Value.Span().To(call.Args[1].Value.(*ast.Apply).Fn.Span())
		d.Hintf("an argument with an operator in it needs parentheses: `(%s)`", excerpt(last, "a "+name+" b"))
		r.misread(last)
	case name == ":=":
		hintAtReference(d, call.Args[0].Value, call.Fn)
	case name == "!":
		d.Hintf("only a reference is read with `!`: remove it, or define %s with `ref`", describe(e, "the value"))
	case call.Notation == ast.Infix && construct != nil && construct.Arg != nil &&
		construct.Path.Span().Start == e.Span().Start:
		last := construct.Arg.Span().To(call.Args[1].Value.Span())
		d.Hintf("a constructor takes its argument before any operator does; add parentheses: `%s (%s)`", construct.Path,
			excerpt(last, "a "+name+" b"))
	case name == "@" && got.Builtin() != types.List:
		d.Hintf("`@` joins two lists; `::` puts one item in front of a list")
	case call.Notation == ast.Infix && got.Builtin() == types.Unit && applied != nil &&
		applied.Notation == ast.Juxtaposed:
		last := applied.Args[len(applied.Args)-1].Value.Span().To(call.Args[1].Value.Span())
		d.Hintf("a function takes its arguments before any operator does; add parentheses: `(%s)`",
			excerpt(last, "a "+name+" b")).
			Replace(last.Before(), "(").Replace(last.After(), ")")
	default:
		return false
	}
	return true
}

func hintAtReference(d *diag.Diagnostic, target, operator ast.Expr) {
	switch target := target.(type) {
	case *ast.Field, *ast.Index:
		d.Hintf("write `<-` to assign to a field or an item; `:=` is for references").Replace(operator.Span(), "<-")
	case *ast.Apply:
		if target.Notation == ast.Prefix {
			d.Hintf("remove the `!`: the left side of `:=` is the reference itself").Replace(target.Fn.Span(), "")
		}
	default:
		d.Hintf("only a reference can be assigned to: define it as `let %s = ref ...`, and read it with `!`",
			excerpt(target.Span(), "r"))
	}
}

func hintAtIndexing(d *diag.Diagnostic, got *types.Type, function string, call *ast.Apply) bool {
	switch kind := got.Builtin(); {
	case kind == types.String && function == "Bytes.set":
		d.Hintf("strings cannot be changed: work on `Bytes.of_string s`")
	case kind == types.String:
		if d.Hintf("a string is indexed with square brackets: `s.[i]`"); len(call.Args) == 2 {
			rebracket(d, call, "[", "]")
		}
	case kind == types.Bytes:
		d.Hintf("use `Bytes.get` and `Bytes.set`")
	case kind == types.Array:
		rebracket(d.Hintf("an array is indexed with parentheses: `a.(i)`"), call, "(", ")")
	case kind == types.List:
		d.Hintf("a list has no indices: use `List.nth`, or make an array with `[| ... |]`")
	default:
		return false
	}
	return true
}

// rebracket adds the fix that changes the brackets of an index, if they are tight around it.
func rebracket(d *diag.Diagnostic, call *ast.Apply, opener, closer string) {
	at := call.Args[1].Value.Span()
	before, after := at.File.Span(int(at.Start)-1, int(at.Start)), at.File.Span(int(at.End),
		min(int(at.End)+1, len(at.File.Text)))
	if brackets := before.Text() + after.Text(); brackets == "()" || brackets == "[]" {
		d.Replace(before, opener).Replace(after, closer)
	}
}

const consHint = "`::` takes one item on its left and a list on its right; " +
	"`@` joins two lists, as in `items @ [last]`"

// consSide returns 0 if e is the whole left side of a ::, 1 if it is the right side, and otherwise -1.
func (w Want) consSide(e ast.Expr) int {
	if w.Cons != nil {
		if pair, ok := w.Cons.Arg.(*ast.Tuple); ok {
			return slices.IndexFunc(pair.Items, func(side ast.Expr) bool { return side.Span() == e.Span() })
		}
	}
	return -1
}
