package derive

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
)

// monadic is ppx_let, which calls the Let_syntax that is in scope, or that of a module:
//
//	let%bind p = a and q = b in c    =>    Let_syntax.bind (Let_syntax.both a b) ~f:(fun (p, q) -> c)
//	match%map a with arms            =>    Let_syntax.map a ~f:(function arms)
func (w *writer) monadic(name, module string, code ast.Expr) string {
	syntax := "Let_syntax."
	if module != "" {
		syntax = module + ".Let_syntax.Let_syntax."
	}
	operation, opens := strings.CutSuffix(name, "_open")
	operand := func(e ast.Expr) string {
		if opens {
			return "(let open! " + syntax + "Open_on_rhs in " + w.Hole(e) + ")"
		}
		return w.Hole(e)
	}
	call := func(argument, function string) string {
		return fmt.Sprintf("%s%s %s ~f:%s", syntax, operation, argument, function)
	}
	switch code := code.(type) {
	case *ast.Let:
		if code.Rec {
			return w.failf(code.Loc, "it cannot be recursive")
		}
		last := len(code.Bindings) - 1
		var lets string
		argument, pattern := variable("x", last), boundPattern(code.Bindings[last])
		for i, b := range code.Bindings {
			lets += fmt.Sprintf("let %s = %s in ", variable("x", i), operand(b.Expr))
			if i < last {
				b = code.Bindings[last-1-i]
				argument = fmt.Sprintf("(%sboth %s %s)", syntax, variable("x", last-1-i), argument)
				pattern = &ast.TuplePattern{Loc: b.Loc, Items: []ast.Pattern{boundPattern(b), pattern}}
			}
		}
		arm := &ast.Arm{Loc: code.Loc, Pattern: pattern, Body: code.Body}
		function := w.Hole(&ast.Function{Loc: code.Loc, Arms: []*ast.Arm{arm}})
		if last == 0 {
			return call(operand(code.Bindings[0].Expr), function)
		}
		return lets + call(argument, function)
	case *ast.Match:
		return call(operand(code.Scrutinee), w.Hole(&ast.Function{Loc: code.Loc, Arms: code.Arms}))
	case *ast.Function:
		return "fun __x -> " + call("__x", w.Hole(code))
	case *ast.If:
		otherwise := "()"
		if code.Else != nil {
			otherwise = w.Hole(code.Else)
		}
		return call(operand(code.Cond), "(function true -> "+w.Hole(code.Then)+" | false -> "+otherwise+")")
	default:
		return w.failf(code.Span(), "it works on `let`, `match`, `function` and `if`")
	}
}

func boundPattern(b *ast.Binding) ast.Pattern {
	if b.Type == nil {
		return b.Pattern
	}
	return &ast.ConstraintPattern{Loc: b.Pattern.Span(), Pattern: b.Pattern, Type: b.Type}
}
