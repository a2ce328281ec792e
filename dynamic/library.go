package dynamic

import (
	"fmt"

	"pocaml/internal/ast"
	"pocaml/internal/source"
)

// This file builds references to stdlib/internal_dynamic.mli.

var (
	literalConstructors = map[ast.ConstKind]string{ast.Int: "Int", ast.Char: "Char", ast.String: "String"}
	constants           = map[string]string{"()": "Unit", "[]": "Nil", "true": "True", "false": "False"}
)

// A primitive is an operator or function of the report's prelude.
type primitive struct {
	name  string // in the library, where it first takes the place of the call
	arity int
}

var prelude = func() map[string]*primitive {
	table := map[string]*primitive{"~-": {"negate", 1}, "not": {"invert", 1}, "print": {"print_string", 1}}
	for operator, name := range map[string]string{
		"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "mod": "remainder", "&&": "both", "||": "either",
		"=": "equal", "<>": "unequal", "<": "less", "<=": "at_most", ">": "greater", ">=": "at_least",
	} {
		table[operator] = &primitive{name, 2}
	}
	for arity, names := range [][]string{
		1: {"print_string", "print_endline", "print_int", "print_bool", "print_char", "print_int_list",
			"print_bool_list",
			"print_char_list", "string_of_int", "string_of_bool", "string_of_char", "error",
			"list_length", "list_rev", "list_hd", "list_tl"},
		2: {"print_list", "list_map", "list_iter", "list_append", "list_filter", "list_mem"},
		3: {"list_fold_left", "list_fold_right"},
	} {
		for _, name := range names {
			table[name] = &primitive{name, arity}
		}
	}
	return table
}()

// value returns p as a value, which blames the place where it is named.
func (p *primitive) value(at source.Span) ast.Expr {
	return call(fmt.Sprint("curry", p.arity), at, library(p.name, at))
}

func libraryPath(name string, at source.Span) ast.Path {
	module := ast.Qualifier{Name: ast.Name{Loc: at, Text: "Internal_dynamic"}}
	return ast.Path{Modules: []ast.Qualifier{module}, Name: ast.Name{Loc: at, Text: name}}
}

func library(name string, at source.Span) ast.Expr {
	return &ast.Var{Loc: at, Path: libraryPath(name, at)}
}

func local(name string, at source.Span) ast.Expr {
	return &ast.Var{Loc: at, Path: ast.Path{Name: ast.Name{Loc: at, Text: name}}}
}

func variable(name string, at source.Span) ast.Pattern {
	return &ast.VarPattern{Loc: at, Name: ast.Name{Loc: at, Text: name}}
}

func construct(name string, at source.Span, args ...ast.Expr) ast.Expr {
	e := &ast.Construct{Loc: at, Path: libraryPath(name, at)}
	if len(args) == 1 {
		e.Arg = args[0]
	} else if len(args) > 1 {
		e.Arg = &ast.Tuple{Loc: at, Items: args}
	}
	return e
}

func apply(fn ast.Expr, args ...ast.Expr) ast.Expr {
	e := &ast.Apply{Loc: fn.Span(), Fn: fn}
	for _, arg := range args {
		e.Args = append(e.Args, ast.Arg{Value: arg})
	}
	return e
}

// call applies a function of the library whose first parameter is the place to blame.
func call(name string, at source.Span, args ...ast.Expr) ast.Expr {
	place := ast.Const{Kind: ast.String, String: fmt.Sprintf("%s:%d", at.File.RuntimeName(), at.Line())}
	return apply(library(name, at), append([]ast.Expr{&ast.Literal{Loc: at, Value: place}}, args...)...)
}

func discarded(e ast.Expr) ast.Expr { return apply(library("discard", e.Span()), e) }
