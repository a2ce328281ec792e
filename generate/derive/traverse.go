package derive

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
)

// ppx_deriving's iter, map and fold visit the values of a type's parameters.

// traversal makes one of the three. untouched is its function for a type that has none of those values.
func traversal(name, signature string, arity int, untouched string, arm func(*writer, *family, shape) string) *family {
	f := &family{name: prefixed(name), signature: signature, arity: arity}
	f.special = func(w *writer, p part) string {
		if !hasVariables(p.typ) {
			return untouched
		}
		return f.ofBuiltin(w, capitalise(name), p)
	}
	f.cases = func(w *writer, shapes []shape) string {
		state := strings.Repeat("__state", arity-1)
		return w.matching(state, shapes, func(_ int, s shape) string { return arm(w, f, s) })
	}
	return f
}

func hasVariables(t ast.Type) (found bool) {
	ast.Inspect(t, func(n ast.Node) bool {
		_, isVariable := n.(*ast.VarType)
		found = found || isVariable
		return !found
	})
	return found
}

// calls applies to each part of s its function.
func (f *family) calls(w *writer, s shape) []string {
	return mapped(s.parts, func(i int, p part) string { return fmt.Sprintf("(%s %s)", f.of(w, p), variable("x", i)) })
}

func iterFamily() *family {
	return traversal("iter", "%[1]s -> §P.unit", 1, "fun _ -> ()", func(w *writer, f *family, s shape) string {
		return "(" + strings.Join(f.calls(w, s), "; ") + ")"
	})
}

func mapFamily() *family {
	return traversal("map", "%[1]s -> %[2]s", 1, "fun __x -> __x", func(w *writer, f *family, s shape) string {
		return s.with(f.calls(w, s))
	})
}

func foldFamily() *family {
	return traversal("fold", "'state -> %[1]s -> 'state", 2, "fun __state _ -> __state",
		func(w *writer, f *family, s shape) string { return threaded(w, f, s, "__state") })
}
