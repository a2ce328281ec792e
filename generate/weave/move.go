package weave

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A mover takes spans from the woven text to the user's, and fills the holes.
type mover struct {
	woven *source.File
	from  pieces
	holes map[string]ast.Node
}

func (m mover) span(s *source.Span) {
	if s.File == m.woven {
		*s = m.from.origin(*s)
	}
}

func (m mover) tree(tree *ast.File) {
	Walk(tree, func(place any) bool {
		switch place := place.(type) {
		case *source.Span:
			m.span(place)
		case *ast.Expr:
			if v, ok := (*place).(*ast.Var); ok && m.holes[v.Path.Name.Text] != nil {
				*place = clone(m.holes[v.Path.Name.Text].(ast.Expr))
				return false
			}
		case *ast.Type:
			if t, ok := (*place).(*ast.NamedType); ok && m.holes[t.Path.Name.Text] != nil {
				*place = clone(m.holes[t.Path.Name.Text].(ast.Type))
				return false
			}
		}
		return true
	})
}

func (m mover) diagnostic(d *diag.Diagnostic) {
	generated := func(s source.Span) bool { return !m.from.at(s.Start).copied }
	if generated(d.Span) && d.Span.Text() == ")" {
		// The parser met the parenthesis that stands for the end of an action.
		d.Message = strings.NewReplacer("`)`", "the end of the action", " in parentheses", "").Replace(d.Message)
	}
	d.Notes = slices.DeleteFunc(d.Notes, func(n diag.Note) bool { return n.Span.Valid() && generated(n.Span) })
	if slices.ContainsFunc(d.Fix, func(e diag.Edit) bool { return generated(e.Span) }) {
		d.Fix = nil
	}
	if len(d.Fix) > 0 {
		// A hint may say on which line its fix goes.
		line := func(s source.Span) string { return "line " + strconv.Itoa(s.Line()) }
		d.Hint = strings.Replace(d.Hint, line(d.Fix[0].Span), line(m.from.origin(d.Fix[0].Span)), 1)
	}
	Walk(d, func(place any) bool {
		if s, ok := place.(*source.Span); ok {
			m.span(s)
		}
		return true
	})
}

// Walk calls visit with the address of every field and element that root leads to, outer ones
// first, and goes into each unless visit returns false. Unlike ast.Inspect it reaches spans and
// attributes, and lets visit replace a node.
func Walk(root any, visit func(place any) bool) { walk(reflect.ValueOf(root), visit) }

var (
	spanType = reflect.TypeFor[source.Span]()
	fileType = reflect.TypeFor[*source.File]()
)

func walk(v reflect.Value, visit func(any) bool) {
	if kind := v.Kind(); kind != reflect.Pointer && kind != reflect.Interface && kind != reflect.Slice &&
		kind != reflect.Struct || v.Type() == fileType {
		return
	}
	if v.CanSet() && !visit(v.Addr().Interface()) || v.Type() == spanType {
		return
	}
	switch v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			walk(v.Index(i), visit)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			walk(v.Field(i), visit)
		}
	default:
		if !v.IsNil() {
			walk(v.Elem(), visit)
		}
	}
}

// clone copies a tree, since later passes tell nodes apart by their addresses.
func clone[N ast.Node](n N) N {
	Walk(&n, func(place any) bool {
		switch v := reflect.ValueOf(place).Elem(); {
		case v.Kind() == reflect.Struct || v.IsNil():
		case v.Kind() == reflect.Slice:
			v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
		default:
			pointer := reflect.ValueOf(v.Interface())
			fresh := reflect.New(pointer.Type().Elem())
			fresh.Elem().Set(pointer.Elem())
			v.Set(fresh)
		}
		return true
	})
	return n
}
