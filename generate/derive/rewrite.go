package derive

import (
	"fmt"
	"maps"
	"regexp"
	"slices"

	"pocaml/generate/weave"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

var ignoredCode = diag.Code{Name: "ignored-deriver"}

// rewriter goes through one file.
type rewriter struct {
	Options
	file *ast.File
	path []string // of the submodule that it is in
	// A stanza asks for the derivers and the file opens some module, so it has Jane Street's
	// functions for int, list and the like in scope, or it would not build under them either.
	hasPrimitives bool
	problems      diag.List
}

func (r *rewriter) rewrite() {
	busy := false
	ast.Inspect(r.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.OpenItem:
			r.hasPrimitives = len(r.Preprocessors) > 0
		case *ast.Extension:
			busy = true
		case *ast.TypeItem, *ast.ExceptionItem:
			busy = busy || len(requestsOn(n.(ast.Item))) > 0
		case *ast.Apply:
			busy = busy || r.customFormat(n) >= 0
		}
		return true
	})
	if busy {
		r.file.Items, r.file.Generated = r.items(r.file.Items, r.file.Source.Kind == source.MLI), true
	}
}

func (r *rewriter) items(items []ast.Item, signature bool) (out []ast.Item) {
	for _, item := range items {
		if e, ok := item.(*ast.Extension); ok {
			if tests, known := r.test(e); known {
				out = append(out, r.items(tests, signature)...)
				continue
			}
		}
		r.item(item)
		out = append(out, item)
		for _, request := range requestsOn(item) {
			for _, derived := range r.derive(item, request, signature) {
				r.item(derived) // the code in an attribute may have extension nodes
				out = append(out, derived)
			}
		}
	}
	return out
}

func (r *rewriter) item(item ast.Item) {
	switch item := item.(type) {
	case *ast.ModuleItem:
		r.path = append(r.path, item.Name.Text)
		weave.Walk(item, r.visit)
		r.path = r.path[:len(r.path)-1]
	case *ast.RecModulesItem:
		for _, m := range item.Modules {
			r.item(m)
		}
	case *ast.Extension, *ast.BadItem: // the checker reports the one, and the parser has the other
	default:
		weave.Walk(item, r.visit)
	}
}

func (r *rewriter) visit(place any) bool {
	switch place := place.(type) {
	case *ast.Attributes, *ast.Attribute, *ast.Payload:
		return false
	case *ast.Module:
		if m, ok := (*place).(*ast.StructModule); ok {
			m.Items = r.items(m.Items, false)
			return false
		}
	case *ast.ModuleType:
		if m, ok := (*place).(*ast.SigModuleType); ok {
			m.Items = r.items(m.Items, true)
			return false
		}
	case *ast.Expr:
		for expanded := r.expression(*place); expanded != nil; expanded = r.expression(*place) {
			*place = expanded
		}
	case *ast.Type:
		if e, ok := (*place).(*ast.Extension); ok {
			*place = r.typ(e)
		}
	}
	return true
}

// derive returns the items that one request adds after a type or an exception.
func (r *rewriter) derive(item ast.Item, q request, signature bool) []ast.Item {
	w, d := r.writer(q.name.Text, q.name.Loc), derivers()[q.name.Text]
	if w.options = q.options; d.structure == nil {
		r.unknown(q)
		return nil
	}
	var text string
	switch item := item.(type) {
	case *ast.TypeItem:
		w.group, w.nonrec = item.Decls, item.Nonrec
		if signature {
			text = d.signature(w)
		} else {
			text = d.structure(w)
		}
	case *ast.ExceptionItem:
		if q.name.Text != "sexp" && q.name.Text != "sexp_of" {
			w.failf(q.name.Loc, "it works on types, and this is an exception")
		} else if !signature {
			text = registerException(w, item.Constructor)
		}
	}
	kind, block, mark := source.ML, "struct", ""
	if signature {
		kind, block = source.MLI, "sig"
	}
	if len(r.Preprocessors) == 0 {
		mark = " [@@pocaml.unasked]"
	}
	items := w.parse(fmt.Sprintf("include %s\n%send%s", block, text, mark), kind)
	if w.problem != nil && mark != "" {
		w.problem.Severity, w.problem.Code = diag.Warning, ignoredCode
	} else if w.problem != nil {
		bad := &ast.BadItem{Loc: w.at} // so that the uses of what is missing are no further errors
		for _, m := range definition.FindAllStringSubmatch(text, -1) {
			bad.Names = append(bad.Names, ast.Name{Loc: w.at, Text: m[1]})
		}
		return []ast.Item{bad}
	}
	return items
}

var definition = regexp.MustCompile(`(?m)^(?:let rec|let|and) (\w+)`)

func (r *rewriter) unknown(q request) {
	if q.name.Text == "" {
		r.problems.Add(diag.Warningf(ignoredCode, q.name.Loc, "this is not the name of a deriver, so it is ignored")).
			Hintf("write, for example, `[@@deriving show, eq]`")
	} else if !isTrue(q.options["optional"]) {
		d := r.problems.Add(diag.Warningf(ignoredCode, q.name.Loc,
			"the deriver `%s` is not built in, so it defines nothing", q.name.Text))
		if near := diag.Nearest(q.name.Text, slices.Sorted(maps.Keys(derivers()))); near != "" {
			d.Hintf("did you mean `%s`?", near)
		}
	}
}

// request is one deriver in an attribute. One that is malformed has a name without text.
type request struct {
	name    ast.Name
	options map[string]ast.Expr // from { name = value } or ~name:value
}

// requestsOn reads [@@deriving a, b { option = value }, c ~flag]. One on any type of a group is for them all.
func requestsOn(item ast.Item) (all []request) {
	var attrs ast.Attributes
	switch item := item.(type) {
	case *ast.TypeItem:
		for _, d := range item.Decls {
			attrs = append(attrs, d.Attrs...)
		}
	case *ast.ExceptionItem:
		attrs = item.Attrs
	}
	for _, a := range attrs {
		if a.Name != "deriving" {
			continue
		}
		listed := []ast.Expr{a.Content.Expr()}
		if tuple, ok := listed[0].(*ast.Tuple); ok {
			listed = tuple.Items
		}
		for _, e := range listed {
			q := readRequest(e, a.Loc)
			if !slices.ContainsFunc(all, func(old request) bool { return old.name.Text == q.name.Text }) {
				all = append(all, q)
			}
		}
	}
	return all
}

func readRequest(e ast.Expr, attribute source.Span) request {
	q := request{ast.Name{Loc: attribute}, map[string]ast.Expr{}}
	if call, ok := e.(*ast.Apply); ok {
		e = call.Fn
		for _, arg := range call.Args {
			q.options[arg.Label.Name.Text] = arg.Value
			if record, ok := arg.Value.(*ast.Record); ok {
				for _, f := range record.Fields {
					q.options[f.Field.Name.Text] = f.Value
				}
			}
		}
	}
	if v, ok := e.(*ast.Var); ok {
		q.name = ast.Name{Loc: v.Loc, Text: v.Path.String()}
	}
	return q
}

func isTrue(e ast.Expr) bool  { return isConstructor(e, "true") }
func isFalse(e ast.Expr) bool { return isConstructor(e, "false") }

func isConstructor(e ast.Expr, name string) bool {
	c, ok := e.(*ast.Construct)
	return ok && c.Path.Name.Text == name
}

// stringOf returns the value of a string literal.
func stringOf(e ast.Expr) (string, bool) {
	if l, ok := e.(*ast.Literal); ok && l.Value.Kind == ast.String {
		return l.Value.String, true
	}
	return "", false
}
