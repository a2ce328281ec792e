package derive

import (
	"fmt"
	"strings"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// families are those whose function for a type t is [%name: t].
func families() map[string]*family {
	return map[string]*family{
		"eq": comparer{equality: true}.family(), "ord": comparer{}.family(),
		"iter": iterFamily(), "map": mapFamily(), "fold": foldFamily(),
		"to_yojson": toJSON(), "of_yojson": ofJSON(nil),
		"equal": comparer{jane: true, equality: true}.family(), "compare": comparer{jane: true}.family(),
		"sexp_of": sexpOf(), "of_sexp": ofSexp(), "hash_fold": hashFold(), "all": enumerate(),
	}
}

// expression returns what an expression expands to, or nil if it stays.
func (r *rewriter) expression(e ast.Expr) ast.Expr {
	var w *writer
	var text string
	switch e := e.(type) {
	case *ast.Extension:
		w = r.writer(strings.TrimPrefix(e.Name.Text, "derive."), e.Loc)
		if e.Content.Kind == ast.TypePayload {
			w.subject = e.Content.Type
			text = w.forType(w.subject)
		} else {
			text = w.forCode(e)
		}
	case *ast.Apply:
		if format := r.customFormat(e); format >= 0 {
			w = r.writer("printf", e.Loc)
			text = w.customPrintf(e, format)
		}
	}
	if text == "" {
		return nil
	}
	items := w.parse(";; ("+text+")", source.ML)
	if items == nil {
		return &ast.BadExpr{Loc: e.Span()}
	}
	return items[0].(*ast.EvalItem).Expr
}

// forType writes [%name: t], or "" for an unknown name.
func (w *writer) forType(t ast.Type) string {
	if f := families()[w.deriver]; f != nil {
		return f.standalone(w, t)
	}
	switch w.deriver {
	case "show":
		return "fun __x -> §R.Show.to_string " + printers().standalone(w, t) + " __x"
	case "compare.equal":
		return "fun __x __y -> §R.Equal.by " + comparer{jane: true}.family().standalone(w, t) + " __x __y"
	case "hash":
		return "(" + hashOf(w, t, func() string { return hashFold().standalone(w, t) }) + " : " + w.Hole(t) + " -> _)"
	case "test_eq", "test_result", "test_pred":
		return w.assertion(t)
	}
	return ""
}

// forCode writes [%name code], or "" for an unknown name.
func (w *writer) forCode(e *ast.Extension) string {
	code := e.Content.Expr()
	name, module, _ := strings.Cut(w.deriver, ".")
	switch {
	case w.deriver == "here":
		return w.here()
	case name == "expect" || name == "expect_exact":
		return w.expectation(code)
	case w.deriver == "message":
		return w.message(code)
	case code == nil:
		return ""
	case w.deriver == "sexp":
		return w.sexpValue(code)
	case w.deriver == "string":
		return w.interpolation(code)
	case name == "bind" || name == "map" || name == "bind_open" || name == "map_open":
		return w.monadic(name, module, code)
	}
	return ""
}

// here writes the node's own position.
func (w *writer) here() string {
	f, line := w.at.File, w.at.Line()
	return fmt.Sprintf("§R.position %s %d %d %d", weave.Quote(f.RuntimeName()), line, f.LineStart(line), w.at.Start)
}

// typ returns the type of the function that a node in a type names, as in val f : [%compare: t].
func (r *rewriter) typ(e *ast.Extension) ast.Type {
	f, w := families()[e.Name.Text], r.writer(e.Name.Text, e.Loc)
	if f == nil || !f.isJane() || e.Content.Kind != ast.TypePayload {
		return e
	}
	items := w.parse("val f : "+strings.ReplaceAll(f.signature, "%[1]s", w.Hole(e.Content.Type)), source.MLI)
	if items == nil {
		return &ast.BadType{Loc: e.Loc}
	}
	return items[0].(*ast.ValItem).Type
}
