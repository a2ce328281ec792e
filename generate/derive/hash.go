package derive

import (
	"fmt"

	"pocaml/internal/ast"
)

// hashFold is Jane Street's hash_fold, which mixes a value into the state of Base's hash function.
func hashFold() *family {
	f := &family{
		name:      func(typ string) string { return "hash_fold_" + typ },
		signature: "§H.state -> %[1]s -> §H.state", arity: 2,
		primitive: func(typ string) string { return "§H.Builtin.hash_fold_" + typ },
	}
	f.special = func(w *writer, p part) string {
		if isAny(p) || isIgnored(w, p, "hash") || p.attributes().Find("no_hashing") != nil {
			return "fun __state _ -> __state"
		}
		return ""
	}
	f.cases = func(w *writer, shapes []shape) string {
		return w.matching("__state", shapes, func(rank int, s shape) string {
			state := "__state"
			if s.kind == tag {
				state = fmt.Sprintf("(§H.fold_int __state (%d))", tagNumber(s.name))
			} else if s.kind == constructor && len(shapes) > 1 {
				state = fmt.Sprintf("(§H.fold_int __state %d)", rank)
			}
			return threaded(w, f, s, state)
		})
	}
	return f
}

// threaded passes a state through the functions for the parts of s, from left to right.
func threaded(w *writer, f *family, s shape, state string) string {
	for i, p := range s.parts {
		state = fmt.Sprintf("(%s %s %s)", f.of(w, p), state, variable("x", i))
	}
	return state
}

// tagNumber is the integer that stands for a polymorphic variant's tag.
func tagNumber(name string) int32 {
	var n int32
	for _, c := range []byte(name) {
		n = 223*n + int32(c)
	}
	return n << 1 >> 1
}

// hashOf writes the hash function of a type, given its fold. A mere name has one of its own, which may differ.
func hashOf(w *writer, t ast.Type, fold func() string) string {
	if named, ok := t.(*ast.NamedType); ok && len(named.Args) == 0 && !w.defines(named.Path.String()) {
		f := &family{name: prefixed("hash"), primitive: func(typ string) string { return "§H.Builtin.hash_" + typ }}
		return "(fun __x -> " + f.named(w, named.Path) + " __x)"
	}
	return "(fun __x -> §H.get_hash_value (" + fold() + " (§H.create ()) __x))"
}

func defineHash(w *writer) string {
	if len(w.decl.Params) > 0 {
		return ""
	}
	var alias ast.Type
	if w.decl.Kind == ast.Abstract {
		alias = w.decl.Manifest
	}
	return fmt.Sprintf("let %s : %s -> §H.hash_value = %s\n", affixed("hash", w.decl.Name.Text, ""), w.self(),
		hashOf(w, alias, func() string { return "hash_fold_" + w.decl.Name.Text }))
}

func declareHash(w *writer) string {
	if len(w.decl.Params) > 0 {
		return ""
	}
	return fmt.Sprintf("val %s : %s -> §H.hash_value\n", affixed("hash", w.decl.Name.Text, ""), w.self())
}
