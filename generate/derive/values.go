package derive

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
)

// sexpValue is ppx_sexp_value: [%sexp e] converts an expression that is made of literals, and of
// other values with their types, as (x : int).
func (w *writer) sexpValue(e ast.Expr) string {
	all := func(items []ast.Expr) string {
		return list(mapped(items, func(_ int, item ast.Expr) string { return w.sexpValue(item) }))
	}
	applied := func(name string, arg ast.Expr) string {
		switch arg := arg.(type) {
		case nil:
			return atom(name)
		case *ast.Tuple:
			return "§S.List (§R.cons (" + atom(name) + ") " + all(arg.Items) + ")"
		}
		return "§S.List [" + atom(name) + "; " + w.sexpValue(arg) + "]"
	}
	switch e := e.(type) {
	case *ast.Constraint:
		return sexpOf().standalone(w, e.Type) + " " + w.Hole(e.Expr)
	case *ast.Literal:
		kinds := [...]string{"int", "int32", "int64", "nativeint", "float", "char", "string"}
		return "§C.sexp_of_" + kinds[e.Value.Kind] + " " + w.Hole(e)
	case *ast.Tuple:
		return "§S.List " + all(e.Items)
	case *ast.List:
		return "§S.List " + all(e.Items)
	case *ast.Variant:
		return applied(e.Tag.Text, e.Arg)
	case *ast.Construct:
		if name := e.Path.Name.Text; name != "()" && name != "[]" {
			return applied(name, e.Arg)
		}
		return "§S.List []"
	case *ast.Record:
		return "§S.List (§R.All.concat " + list(mapped(e.Fields, func(_ int, f ast.FieldValue) string {
			return w.tagged(f.Field.Name.Text, f.Value, w.sexpValue)
		})) + ")"
	case *ast.If:
		if e.Else != nil {
			return fmt.Sprintf("(if %s then %s else %s)", w.Hole(e.Cond), w.sexpValue(e.Then), w.sexpValue(e.Else))
		}
	case *ast.Apply:
		if v, ok := e.Fn.(*ast.Var); ok && v.Path.String() == "~~" {
			return "§S.List [" + atom(sourceOf(e.Args[0].Value)) + "; " + w.sexpValue(e.Args[0].Value) + "]"
		}
	case *ast.Extension:
		if e.Name.Text == "here" {
			return atom(w.place(e))
		}
	}
	return w.failf(e.Span(), "this needs its type, as in `(x : int)`")
}

// place is file:line:column, with columns counted from 0.
func (w *writer) place(n ast.Node) string {
	at := n.Span()
	return fmt.Sprintf("%s:%d:%d", at.File.RuntimeName(), at.Line(), int(at.Start)-at.File.LineStart(at.Line()))
}

// sourceOf is the text of an expression without its type, on one line.
func sourceOf(e ast.Expr) string {
	if c, ok := e.(*ast.Constraint); ok {
		e = c.Expr
	}
	return strings.Join(strings.Fields(e.Span().Text()), " ")
}

// tagged writes a list that has (tag value), or just the value for the tag "". It is empty for a
// value that its type's attribute leaves out.
func (w *writer) tagged(tag string, e ast.Expr, convert func(ast.Expr) string) string {
	item := func(sexp string) string {
		if tag == "" {
			return "[" + sexp + "]"
		}
		return "[§S.List [" + atom(tag) + "; " + sexp + "]]"
	}
	if c, ok := e.(*ast.Constraint); ok {
		p := part{typ: c.Type}
		if inner := p.argument("option"); inner != nil && w.attribute(p.attributes(), "sexp", "option") != nil {
			return fmt.Sprintf("(match %s with §R.None -> [] | §R.Some __v -> %s)", w.Hole(c.Expr),
				item(sexpOf().standalone(w, inner)+" __v"))
		} else if w.attribute(p.attributes(), "sexp", "omit_nil") != nil {
			return fmt.Sprintf("(match %s with §S.List [] -> [] | __v -> %s)", convert(e), item("__v"))
		}
	}
	return item(convert(e))
}

// message is ppx_sexp_message: [%message "text" (x : t) ~tag:(y : u)] is (text (x ...) (tag ...)).
// A value without a type is a string, and a list of one item is that item.
func (w *writer) message(code ast.Expr) string {
	var args []ast.Arg
	if call, ok := code.(*ast.Apply); ok && call.Notation == ast.Juxtaposed {
		args = append([]ast.Arg{{Value: call.Fn}}, call.Args...)
	} else if code != nil {
		args = []ast.Arg{{Value: code}}
	}
	convert := func(e ast.Expr) string {
		switch e := e.(type) {
		case *ast.Constraint, *ast.Literal:
			return w.sexpValue(e)
		case *ast.Extension:
			if e.Name.Text == "here" {
				return w.sexpValue(e)
			}
		}
		return "§S.Atom " + w.Hole(e)
	}
	items := mapped(args, func(_ int, arg ast.Arg) string {
		tag := arg.Label.Name.Text
		if _, typed := arg.Value.(*ast.Constraint); typed && tag == "" {
			tag = sourceOf(arg.Value)
		} else if text, ok := stringOf(arg.Value); ok && text == "" && tag == "" {
			return "[]"
		} else if tag == "_" {
			tag = ""
		}
		return w.tagged(tag, arg.Value, convert)
	})
	return "match §R.All.concat " + list(items) + " with [__one] -> __one | __all -> §S.List __all"
}
