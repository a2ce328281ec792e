package derive

import (
	"fmt"
	"slices"
)

// comparer is one of four derivers: ppx_deriving's eq and ord, and Jane Street's equal and compare.
// All go through the parts from left to right, and order constructors as they are declared.
type comparer struct{ jane, equality bool }

func (c comparer) family() *family {
	name, result, module, deriver, same := "compare", "§P.int", "Compare", "ord", "0"
	if c.equality {
		name, result, module, deriver, same = "equal", "§P.bool", "Equal", "eq", "true"
	}
	f := &family{name: prefixed(name), signature: "%[1]s -> %[1]s -> " + result, arity: 2}
	if c.jane {
		f.primitive = func(typ string) string { return "§R." + module + "." + typ }
	}
	f.special = func(w *writer, p part) string {
		switch a := w.attribute(p.attributes(), deriver, name); {
		case isAny(p) || c.jane && isIgnored(w, p, name):
			return "fun _ _ -> " + same
		case c.jane:
			return ""
		case a != nil:
			return w.payload(a)
		}
		return f.ofBuiltin(w, module, p)
	}
	f.cases = func(w *writer, shapes []shape) string {
		arms := joined(shapes, "", func(_ int, s shape) string {
			return w.At(s.at, fmt.Sprintf("\n| %s, %s -> %s", s.pattern("x"), s.pattern("y"), c.parts(w, f, s, same)))
		})
		if len(shapes) != 1 {
			arms += "\n| _ -> " + c.different(shapes)
		}
		shortcut := ""
		if c.jane && (len(shapes) != 1 || shapes[0].kind != tuple) {
			shortcut = "if §R.same __x __y then " + same + " else "
		}
		return "(fun __x __y -> " + shortcut + "match __x, __y with " + arms + ")"
	}
	return f
}

// isIgnored reports whether a part has [@ignore] for one of Jane Street's derivers.
func isIgnored(w *writer, p part, deriver string) bool {
	return w.attribute(p.attributes(), deriver, "ignore") != nil || p.attributes().Find("compare.ignore") != nil
}

// parts compares two values of one shape. The last part is a tail call, so a long list takes no stack.
func (c comparer) parts(w *writer, f *family, s shape, same string) string {
	text := same
	for i, p := range slices.Backward(s.parts) {
		call := fmt.Sprintf("%s %s %s", f.of(w, p), variable("x", i), variable("y", i))
		switch {
		case i == len(s.parts)-1:
			text = call
		case c.equality:
			text = fmt.Sprintf("(if %s then %s else false)", call, text)
		default:
			text = fmt.Sprintf("(match %s with 0 -> %s | __order -> __order)", call, text)
		}
	}
	return text
}

// different compares two values of different shapes.
func (c comparer) different(shapes []shape) string {
	switch {
	case len(shapes) == 0:
		return "§R.impossible ()"
	case c.equality:
		return "false"
	case c.jane && shapes[0].kind != constructor:
		return "§R.Compare.any __x __y"
	}
	ranks := joined(shapes, " | ", func(i int, s shape) string { return fmt.Sprint(s.anyPattern(), " -> ", i) })
	return fmt.Sprintf("§R.Compare.int (match __x with %s) (match __y with %[1]s)", ranks)
}
