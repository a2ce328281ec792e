// Package dynamic implements -dynamic: types are checked while the program runs.
//
// Input: a file in the language of the Pocaml report, well typed or not.
// Output: a well-typed file in which every value is an Internal_dynamic.value,
// and every operation tests its operands; or errors, if the file uses an unbound
// name or anything outside that language. No later pass knows of this one.
// Invariants: a program that is well typed prints the same as before, and a tail
// call stays a tail call.
package dynamic

import (
	"maps"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

var implicitRec = diag.Code{Name: "implicit-rec"}

type rewriter struct {
	diags diag.List
	bound map[string]int // how many bindings of each name are in scope

	// self is the top-level function that may use its own name without `rec`,
	// and selfUse is the first place where it does.
	self    string
	selfUse source.Span
}

// Rewrite returns the program that does what file does, with run-time checks.
// The result is nil if there are errors.
func Rewrite(file *ast.File) (*ast.File, diag.List) {
	r := &rewriter{bound: map[string]int{}}
	// The checks add arms, about which the warnings on matches would mislead.
	quiet := ast.Attribute{Loc: file.Span().Before(), Name: "warning", Payload: "-8-11-12-26-27"}
	items := []ast.Item{&ast.AttributeItem{Loc: quiet.Loc, Attr: quiet}}
	broken := false
	for _, item := range file.Items {
		switch item := item.(type) {
		case *ast.ValueItem:
			bindings := r.bindings(item.Rec, item.Bindings, item.Loc)
			items = append(items, &ast.ValueItem{Loc: item.Loc, Rec: item.Rec, Bindings: bindings})
		case *ast.EvalItem:
			items = append(items, &ast.EvalItem{Loc: item.Loc, Expr: discarded(r.expr(item.Expr))})
		case *ast.BadItem:
			broken = true
			r.enter(item.Names)
		default:
			r.outside(item)
		}
	}
	if broken || r.diags.HasErrors() {
		return nil, r.diags
	}
	return &ast.File{Source: file.Source, Items: items, Generated: true}, r.diags
}

func (r *rewriter) enter(names []ast.Name) {
	for _, name := range names {
		r.bound[name.Text]++
	}
}

func (r *rewriter) leave(names []ast.Name) {
	for _, name := range names {
		r.bound[name.Text]--
	}
}

// variables returns the names that some patterns bind.
func variables(patterns ...ast.Pattern) []ast.Name {
	var names []ast.Name
	for _, p := range patterns {
		ast.Inspect(p, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.VarPattern:
				names = append(names, n.Name)
			case *ast.AliasPattern:
				names = append(names, n.Name)
			}
			return true
		})
	}
	return names
}

func boundBy(bindings []*ast.Binding) []ast.Name {
	var names []ast.Name
	for _, b := range bindings {
		names = append(names, variables(b.Pattern)...)
	}
	return names
}

// bindings rewrites the bindings of a let, and brings their names into scope.
// definition is the span of a top-level let, and zero for a local one.
func (r *rewriter) bindings(rec bool, bindings []*ast.Binding, definition source.Span) []*ast.Binding {
	if rec {
		r.enter(boundBy(bindings))
	}
	rewritten := make([]*ast.Binding, len(bindings))
	for i, b := range bindings {
		r.annotation(b.Type)
		pattern, shape := r.pattern(b.Pattern)
		name, isVariable := pattern.(*ast.VarPattern)
		var value ast.Expr
		switch {
		case rec && !isFunction(b.Expr):
			r.refuse(b.Expr.Span(), "a recursive value that is not a function")
		case !rec && isVariable && isFunction(b.Expr) && definition.Valid() && definition.File.Kind == source.PML:
			value = r.maybeRecursive(name, b.Expr, definition)
		default:
			value = r.expr(b.Expr)
		}
		if shape != nil {
			value = call("checked", b.Pattern.Span(), shape, value)
		}
		rewritten[i] = &ast.Binding{Loc: b.Loc, Pattern: pattern, Expr: value}
	}
	if !rec {
		r.enter(boundBy(bindings))
	}
	return rewritten
}

func isFunction(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Fun, *ast.Function:
		return true
	case *ast.Constraint:
		return isFunction(e.Expr)
	}
	return false
}

// maybeRecursive applies the rule of .pml files to a top-level function: it is
// recursive if it uses its own name, and the file has not bound that before.
func (r *rewriter) maybeRecursive(name *ast.VarPattern, function ast.Expr, definition source.Span) ast.Expr {
	r.self, r.selfUse = name.Name.Text, source.Span{}
	value := r.expr(function)
	r.self = ""
	if !r.selfUse.Valid() {
		return value
	}
	keyword := definition.File.Span(int(definition.Start), int(definition.Start)+len("let"))
	r.diags.Add(diag.Warningf(implicitRec, r.selfUse, "`%s` uses its own name, so it is taken to be recursive",
		name.Name.Text)).
		Hintf("write `let rec` to say so").Replace(keyword.After(), " rec")
	at := function.Span()
	bindings := []*ast.Binding{{Loc: at, Pattern: name, Expr: value}}
	return &ast.Let{Loc: at, Rec: true, Bindings: bindings, Body: local(name.Name.Text, at)}
}

// resolve returns the prelude's function that v names, or nil for the user's variable.
func (r *rewriter) resolve(v *ast.Var) *primitive {
	name := v.Path.Name.Text
	switch {
	case v.Path.Modules != nil:
		r.refuse(v.Loc, "a module")
	case r.bound[name] > 0:
	case name == r.self:
		if !r.selfUse.Valid() {
			r.selfUse = v.Loc
		}
	case prelude[name] != nil:
		return prelude[name]
	default:
		r.unbound(v)
	}
	return nil
}

func (r *rewriter) unbound(v *ast.Var) {
	known := slices.Collect(maps.Keys(prelude))
	for name, count := range r.bound {
		if count > 0 {
			known = append(known, name)
		}
	}
	name := v.Path.Name
	d := r.diags.Add(diag.Errorf(v.Loc, "`%s` is not defined in this file or in the report's prelude", name.Loc.Text()))
	if meant := diag.Nearest(name.Text, known); meant != "" {
		d.Hintf("did you mean `%s`?", meant).Replace(name.Loc, meant)
	} else {
		d.Hintf("-dynamic offers only the report's operators and functions")
	}
}

// annotation checks that a type belongs to the report's language. As in the
// report, it then has no effect.
func (r *rewriter) annotation(t ast.Type) {
	if t == nil {
		return
	}
	ast.Inspect(t, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.VarType, *ast.AnyType:
			return true
		case *ast.ArrowType:
			if n.Label.Kind == ast.Positional {
				return true
			}
		case *ast.NamedType:
			if slices.Contains([]string{"int", "bool", "char", "string", "unit", "list"}, n.Path.String()) {
				return true
			}
		}
		r.refuse(n.Span(), "this type")
		return false
	})
}

func (r *rewriter) refuse(at source.Span, what string) {
	r.diags.Add(diag.Errorf(at, "%s is not part of the report's language, which is all that -dynamic runs", what)).
		Hintf("leave out -dynamic to use the whole language")
}

// outside reports a construct that the report's language lacks.
func (r *rewriter) outside(n ast.Node) {
	what := "this"
	switch n.(type) {
	case *ast.Tuple, *ast.TuplePattern:
		what = "a tuple"
	case *ast.Record, *ast.Field, *ast.SetField, *ast.RecordPattern:
		what = "a record"
	case *ast.Array, *ast.Index, *ast.ArrayPattern:
		what = "an array"
	case *ast.Construct, *ast.ConstructPattern, *ast.Variant, *ast.VariantPattern:
		what = "this constructor"
	case *ast.Literal, *ast.LiteralPattern:
		what = "this kind of number"
	case *ast.For, *ast.While:
		what = "a loop"
	case *ast.Try, *ast.ExceptionItem, *ast.ExceptionPattern:
		what = "an exception"
	case *ast.TypeItem:
		what = "a type definition"
	case *ast.ModuleItem, *ast.RecModulesItem, *ast.ModuleTypeItem, *ast.OpenItem, *ast.IncludeItem:
		what = "a module"
	case *ast.Object, *ast.Send, *ast.New, *ast.Override:
		what = "an object"
	case *ast.ClassItem:
		what = "a class"
	case *ast.EffectPattern:
		what = "an effect"
	}
	r.refuse(n.Span(), what)
}
