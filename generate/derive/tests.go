package derive

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// An inline test runs where it stands, as its module is initialised. stdlib/internal_test.ml counts
// and reports.

var testKinds = []string{"test", "test_unit", "test_module", "expect_test", "bench", "bench_fun", "bench_module"}

// test returns the items that stand for let%test or one of its kin, if that is what e is.
func (r *rewriter) test(e *ast.Extension) (items []ast.Item, known bool) {
	kind := strings.TrimPrefix(e.Name.Text, "inline_test.")
	if !slices.Contains(testKinds, kind) {
		return nil, false
	}
	if !r.Tests || strings.HasPrefix(kind, "bench") {
		return nil, true
	}
	w := r.writer(kind, e.Loc)
	return w.parse("let () = "+w.testCall(e), source.ML), true
}

func (w *writer) testCall(e *ast.Extension) string {
	var item ast.Item
	if len(e.Content.Items) == 1 {
		item = e.Content.Items[0]
	}
	if m, ok := item.(*ast.ModuleItem); ok { // module%test Name = ...
		return w.testGroup(m.Name.Text, m.Module)
	}
	definition, ok := item.(*ast.ValueItem)
	if !ok || len(definition.Bindings) != 1 {
		return w.failf(e.Loc, "a test has the form `let%%%s \"name\" = ...`", w.deriver)
	}
	b, name := definition.Bindings[0], ""
	if l, ok := b.Pattern.(*ast.LiteralPattern); ok {
		name = l.Value.String
	}
	heading := w.where(w.at) + " " + weave.Quote(name)
	switch pack, _ := b.Expr.(*ast.Pack); {
	case w.deriver == "test":
		return fmt.Sprintf("§T.test %s (fun () -> %s)", heading, w.Hole(b.Expr))
	case w.deriver == "test_unit":
		return fmt.Sprintf("§T.test_unit %s (fun () -> %s)", heading, w.Hole(b.Expr))
	case w.deriver == "expect_test":
		return fmt.Sprintf("§T.expect_test %s ~raises:%t (fun () -> %s)",
			heading, b.Attrs.Find("expect.uncaught_exn") != nil, w.Hole(b.Expr))
	case pack != nil:
		return w.testGroup(name, pack.Module)
	}
	return w.failf(b.Expr.Span(), "it needs `(module struct ... end)`")
}

func (w *writer) testGroup(name string, m ast.Module) string {
	at := m.Span()
	body := &ast.LetItem{
		Loc:  at,
		Item: &ast.ModuleItem{Loc: at, Name: ast.Name{Loc: at, Text: "_"}, Module: m},
		Body: &ast.Construct{Loc: at, Path: ast.Path{Name: ast.Name{Loc: at, Text: "()"}}},
	}
	return fmt.Sprintf("§T.group %s %s (fun () -> %s)", w.where(w.at), weave.Quote(name), w.Hole(body))
}

// where writes a place as messages have it. Its file is named as the user named it.
func (w *writer) where(at source.Span) string { return weave.Quote(at.String()) }

// expectation writes [%expect {|text|}] or one of its kin.
func (w *writer) expectation(code ast.Expr) string {
	text, isString := stringOf(code)
	switch {
	case w.deriver == "expect.output":
		return "§T.output ()"
	case w.deriver == "expect.unreachable":
		return "§T.unreachable " + w.where(w.at)
	case w.deriver != "expect" && w.deriver != "expect_exact" && w.deriver != "expect.if_reached":
		return ""
	case code != nil && !isString:
		return w.failf(code.Span(), "it needs a string")
	}
	return fmt.Sprintf("§T.expect %s ~exact:%t %s", w.where(w.at), w.deriver == "expect_exact", weave.Quote(text))
}

// assertion is ppx_assert's [%test_eq: t], [%test_result: t] or [%test_pred: t].
func (w *writer) assertion(t ast.Type) string {
	// A file without sexp_of_int may have no Sexplib0 either, but it does have `show`.
	describe := "(fun (__v : " + w.Hole(t) + ") -> Stdlib.show __v)"
	if w.hasPrimitives {
		describe = "(fun __v -> §S.to_string_hum (" + sexpOf().standalone(w, t) + " __v))"
	}
	if w.deriver == "test_pred" {
		return fmt.Sprintf("§T.test_pred %s %s", w.where(w.at), describe)
	}
	compare := comparer{jane: true}.family().standalone(w, t)
	return fmt.Sprintf("§T.%s %s %s %s", w.deriver, w.where(w.at), describe, compare)
}
