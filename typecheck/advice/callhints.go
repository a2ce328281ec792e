package advice

import (
	"regexp"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file guesses the mistake in a call whose arguments do not fit.

// hintAtArguments recognises arguments that are grouped or ordered wrongly.
func (r *Reporter) hintAtArguments(d *diag.Diagnostic, e ast.Expr, got *types.Type, w Want) bool {
	k := w.Why.Call
	if k.Syntax.Notation != ast.Juxtaposed || k.Syntax.Args[w.Why.Index].Value.Span() != e.Span() {
		return false
	}
	arrows, _ := types.Parameters(k.Fn)
	name := excerpt(k.Syntax.Fn.Span(), "f")
	if tuple, ok := e.(*ast.Tuple); ok &&
		(len(arrows) >= len(tuple.Items) && len(k.Syntax.Args) == 1 || w.Type.Builtin() == types.Format6) {
		d.Hintf("arguments are separated by spaces, with no commas: `%s %s`", name, spaced(tuple))
		return true
	}
	if r.hintAtFunction(d, k, got, w.Type) {
		return true
	}
	if w.Type.Builtin() == types.Format6 && got.Builtin() == types.String {
		d.Hintf("a format must be written in place; to print a string, use `\"%%s\"`")
		return true
	}
	if literal, ok := e.(*ast.Literal); ok && w.Type.Builtin() == types.Char && len(literal.Value.String) == 1 {
		return false
	}
	for _, s := range k.Slots {
		if s.Arg > w.Why.Index && s.Label.Kind == ast.Positional && s.Type.Head().Kind != types.Var &&
			r.store.Unifiable(got, s.Type) && k.formatArgument() == nil {
			d.Hintf("it would fit as argument %d of `%s`: check their order", s.Arg+1, name)
			return true
		}
	}
	if next := len(k.Slots); w.Why.Index == len(k.Syntax.Args)-1 && next < len(arrows) &&
		arrows[next].Label().Kind == ast.Positional {
		if t := arrows[next].Args[0]; t.Head().Kind != types.Var && r.store.Unifiable(got, t) {
			d.Hintf("it would fit as the next argument of `%s`: one of type `%s` may be missing before it", name,
				r.show(w.Type))
			return true
		}
	}
	return false
}

// spaced returns the items of a tuple as the arguments of a call.
func spaced(tuple *ast.Tuple) string {
	var args []string
	for _, item := range tuple.Items {
		text := excerpt(item.Span(), "...")
		switch item.(type) {
		case *ast.Apply, *ast.Fun, *ast.Function, *ast.If, *ast.Construct:
			if strings.ContainsAny(text, " +-*/:") && !strings.HasPrefix(text, "(") {
				text = "(" + text + ")"
			}
		case *ast.Literal:
			if strings.HasPrefix(text, "-") {
				text = "(" + text + ")"
			}
		}
		args = append(args, text)
	}
	return strings.Join(args, " ")
}

// families are functions of the prelude that do one job, by the type that each takes.
var families = []map[types.Builtin]string{
	{types.Int: "print_int", types.Float: "print_float", types.String: "print_string", types.Char: "print_char"},
	{types.Int: "string_of_int", types.Float: "string_of_float", types.Bool: "string_of_bool"},
	{types.Float: "int_of_float", types.String: "int_of_string", types.Char: "int_of_char"},
	{types.Int: "float_of_int", types.String: "float_of_string"},
	{types.Int: "abs", types.Float: "abs_float"},
}

var containers = map[types.Builtin]string{
	types.List: "List", types.Array: "Array", types.String: "String", types.Bytes: "Bytes",
}

// libraryName returns the name of the library's value that e is, such as "fst" or "List.map", or "".
func (r *Reporter) libraryName(e ast.Expr) string {
	if b := r.valueOf(e); b != nil && !b.Item.About().Span.IsUsers() {
		return e.(*ast.Var).Path.String()
	}
	return ""
}

// twin returns the library's function that does for a got what the named one does for a wanted, or "".
func (r *Reporter) twin(name string, got, wanted types.Builtin) string {
	for _, family := range families {
		if name != "" && family[wanted] == name {
			return family[got]
		}
	}
	module, member, _ := strings.Cut(name, ".")
	if containers[wanted] != module || containers[got] == "" ||
		!listed("length iter iteri fold_left fold_right exists for_all mem", member) {
		return ""
	}
	if m := r.files.LibraryModule(containers[got]); m != nil && hasMember(m, types.Values, member) {
		return containers[got] + "." + member
	}
	return ""
}

// hintAtFunction recognises a function of the library that was taken for another.
func (r *Reporter) hintAtFunction(d *diag.Diagnostic, k *Call, got, wanted *types.Type) bool {
	name := r.libraryName(k.Syntax.Fn)
	switch twin := r.twin(name, got.Builtin(), wanted.Builtin()); {
	case twin != "" && twin != name:
		d.Hintf("use `%s`", twin).Replace(k.Syntax.Fn.Span(), twin)
	case name == "raise" && got.Builtin() == types.String:
		d.Hintf("`raise` takes an exception; to fail with a message, use `failwith`").
			Replace(k.Syntax.Fn.Span(), "failwith")
	case (name == "fst" || name == "snd") && got.Head().Kind == types.Tuple:
		d.Hintf("`%s` works only on pairs; take a longer tuple apart with a pattern: `let %s = ... in`", name,
			placeholders(len(got.Head().Args)))
	case (name == "fst" || name == "snd") && got.Builtin() == types.List:
		d.Hintf("`%s` works on pairs; a list is taken apart with `match`, or `List.hd` and `List.tl`", name)
	case name == "not" && strings.IndexAny(textAfter(k.Syntax.Loc), "=<>") == 0:
		d.Hintf("`not` takes its argument before the comparison does: write `not (a = b)`")
	case name == "print_newline" && got.Builtin() == types.String:
		d.Hintf("use `print_endline`").Replace(k.Syntax.Fn.Span(), "print_endline")
	case name == "print_endline" && got.Builtin() == types.Unit && excerpt(k.Syntax.Args[0].Value.Span(), "") == "()":
		d.Hintf("use `print_newline`").Replace(k.Syntax.Fn.Span(), "print_newline")
	case strings.HasPrefix(name, "print_") && (got.Builtin() == types.List || got.Builtin() == types.Array):
		d.Hintf("print the items one by one, with `%s.iter`", containers[got.Builtin()])
	default:
		return false
	}
	return true
}

// hintAtMapForEffect recognises a map whose results nobody wants.
func (r *Reporter) hintAtMapForEffect(d *diag.Diagnostic, e ast.Expr, t *types.Type) bool {
	call, ok := e.(*ast.Apply)
	if !ok || !listed("List.map List.mapi Array.map Array.mapi", r.libraryName(call.Fn)) ||
		containers[t.Builtin()] == "" || t.Head().Args[0].Builtin() != types.Unit {
		return false
	}
	iter := strings.Replace(r.libraryName(call.Fn), "map", "iter", 1)
	d.Hintf("use `%s`, which calls the function for its effect alone", iter).Replace(call.Fn.Span(), iter)
	return true
}

// hintAtApplyingValue guesses why something that is no function is followed by an argument.
func (r *Reporter) hintAtApplyingValue(d *diag.Diagnostic, k *Call) {
	call := k.Syntax
	switch first := call.Args[0].Value; {
	case r.hintAtSemicolon(d, call, call.Fn, first):
	case r.contentsOf(k.Fn) != nil && r.contentsOf(k.Fn).Head().Kind == types.Arrow:
		hintAtDereference(d, call.Fn)
	case (k.Fn.Builtin() == types.Array || touches(call.Fn, first)) && hintAtSubscript(d, k.Fn):
	case first.Span().Text() == "()":
		d.Hintf("remove the `()`, or define it as a function: `let %s () = ...`", excerpt(call.Fn.Span(), "f"))
	default:
		d.Hintf("an operator, a `,` or a `;` may be missing after it")
	}
}

// hintAtSubscript says how a value of type t is indexed, if it can be.
func hintAtSubscript(d *diag.Diagnostic, t *types.Type) bool {
	switch t.Builtin() {
	case types.Array:
		d.Hintf("an array is indexed with a dot and parentheses: `a.(i)`")
	case types.String:
		d.Hintf("a string is indexed with a dot and square brackets: `s.[i]`")
	case types.List:
		d.Hintf("a list has no indices: use `List.nth`, or make an array with `[| ... |]`")
	default:
		return false
	}
	return true
}

// hintAtSemicolon recognises an argument on a new line that was meant as the next statement.
func (r *Reporter) hintAtSemicolon(d *diag.Diagnostic, call *ast.Apply, before, next ast.Expr) bool {
	switch end := before.Span().After(); {
	case end.Line() == next.Span().Line():
		return false
	case startsLine(next.Span()) && !startsLine(call.Loc):
		r.hintAtTopLevelStatement(d, next.Span())
	default:
		r.misread(next.Span())
		d.Hintf("a `;` may be missing at the end of line %d", end.Line()).Replace(end, ";")
	}
	return true
}

// startsLine reports whether a place is in the first column.
func startsLine(at source.Span) bool { return at.Start == 0 || at.File.Text[at.Start-1] == '\n' }

// definitionHead matches the f x y = of a definition that lacks its let.
var definitionHead = regexp.MustCompile(`^([a-z_][\w']*)(?: +[~?]?[\w']+| *\([\w', ]*\))* *=\s`)

func (r *Reporter) hintAtTopLevelStatement(d *diag.Diagnostic, at source.Span) {
	r.misread(at)
	d.Hintf("line %d is read as part of the definition above it; to run it on its own, start it with `let () =`",
		at.Line())
	if head := definitionHead.FindStringSubmatch(at.File.Text[at.Start:]); head != nil &&
		r.env.Find(types.Values, head[1]) == nil && r.env.Unfinished(head[1]) == nil {
		r.excused[head[1]] = true
		d.Hintf("line %d is read as part of the definition above it; to define `%s`, start it with `let`", at.Line(),
			head[1]).Replace(at.Before(), "let ")
		return
	}
	if before := textBefore(at); strings.HasSuffix(before, ";") {
		semicolon := at.File.Span(len(before)-1, len(before))
		d.Hintf("the `;` on line %d makes line %d part of the definition above it; remove the `;`, "+
			"and start line %[2]d with `let () =`", semicolon.Line(), at.Line()).
			Replace(semicolon, "")
	}
	d.Replace(at.Before(), "let () = ")
}

// hintAtExtraArgument guesses why a function has too many arguments.
func (r *Reporter) hintAtExtraArgument(d *diag.Diagnostic, k *Call, extra int) {
	args := k.Syntax.Args
	if extra == 0 || k.Syntax.Notation != ast.Juxtaposed ||
		r.hintAtSemicolon(d, k.Syntax, args[extra-1].Value, args[extra].Value) {
		return
	}
	for i, arg := range args[:len(args)-1] {
		if b := r.valueOf(arg.Value); b != nil && touches(arg.Value, args[i+1].Value) &&
			hintAtSubscript(d, b.Item.(*types.Value).Type) {
			return
		}
	}
	for _, s := range k.Slots {
		if s.Arg < 0 || s.Arg >= extra {
			continue
		}
		arg, takesTuple := args[s.Arg].Value, s.Type.Head().Kind == types.Tuple
		construct, _ := arg.(*ast.Construct)
		switch b := r.valueOf(arg); {
		case b != nil && b.Item.(*types.Value).Type.Head().Kind == types.Arrow && s.Type.Head().Kind != types.Arrow,
			construct != nil && construct.Arg == nil && r.takesArgument(construct.Path):
			inner := arg.Span().To(args[s.Arg+len(args)-extra].Value.Span())
			d.Hintf("an argument that is itself a call needs parentheses: `(%s)`", excerpt(inner, "f x")).
				Replace(inner.Before(), "(").Replace(inner.After(), ")")
			return
		case takesTuple && len(s.Type.Head().Args) == len(args)-extra+1:
			d.Hintf("it takes a tuple, with parentheses and commas: `%s`", placeholders(len(s.Type.Head().Args)))
			return
		}
	}
	if listed("print_string print_endline failwith", r.libraryName(k.Syntax.Fn)) {
		d.Hintf("it takes one string: join several with `^`, in parentheses, or use `Printf`")
		return
	}
	if i := slices.IndexFunc(k.Slots, func(s Slot) bool { return s.Defaulted }); i >= 0 {
		d.Hintf("an optional argument is given with its label: `~%s:...`", k.Slots[i].Label.Name)
		return
	}
	if k.formatArgument() != nil {
		d.Hintf("each argument needs a conversion in the format, such as `%%d` or `%%s`")
		return
	}
	d.Hintf("remove the extra %s, or add a `;` or an operator that is missing", plural(len(args)-extra, "argument"))
}

func (r *Reporter) takesArgument(constructor ast.Path) bool {
	b := r.files.Peek(types.Constructors, constructor)
	return b != nil && len(b.Item.(*types.Constructor).Args) > 0
}

// StartsPhrase reports whether an argument that its function has no use for looks
// like the start of a definition or a statement of its own.
func StartsPhrase(at source.Span) bool { return startsLine(at) }
