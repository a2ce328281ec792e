package derive

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
)

// family is a function for each type, such as pp_expr. That of a type with parameters takes theirs:
//
//	type 'a tree = Leaf | Node of 'a tree * 'a        let rec pp_tree poly_a = ... pp_tree poly_a ... poly_a ...
//
// A named type's function is found by its name, and is whatever that means where the type is defined.
type family struct {
	name func(typ string) string
	// signature is the type of a function, with %[1]s for the type that it is for. If it has %[2]s,
	// that is the same type with fresh parameters.
	signature string
	arity     int // how many arguments a function takes

	// special returns the function for a type that an attribute or the deriver itself knows, or "".
	special func(w *writer, p part) string
	// cases returns the function for a type of some shapes.
	cases func(w *writer, shapes []shape) string

	// Jane Street's derivers also look up the functions for int, list and the like by name. For a file
	// that lacks them, this gives the path of each.
	primitive func(typ string) string
}

func (f *family) isJane() bool { return f.primitive != nil }

func (f *family) deriver() deriver { return deriver{f.define, each(f.declare)} }

// of writes the function for a type.
func (f *family) of(w *writer, p part) string { return w.At(p.typ.Span(), "("+f.unplaced(w, p)+")") }

func (f *family) unplaced(w *writer, p part) string {
	if text := f.special(w, p); text != "" {
		return text
	}
	if shapes, ok := shapesOf(p); ok {
		return f.cases(w, shapes)
	}
	switch t := p.typ.(type) {
	case *ast.VarType:
		if p.renamed == nil {
			return "poly_" + t.Name.Text
		} else if name := p.renamed[t.Name.Text]; name != "" {
			return "poly_" + name
		}
		return f.unplaced(w, part{typ: &ast.AnyType{Loc: t.Loc}})
	case *ast.NamedType:
		return f.named(w, t.Path) + f.arguments(w, p)
	case *ast.AliasType:
		return f.of(w, p.inner(t.Type))
	case *ast.PolyType:
		return f.of(w, p.inner(t.Body))
	case *ast.OpenType:
		return t.Module.String() + "." + f.of(w, p.inner(t.Type))
	case *ast.ArrowType:
		return w.failf(t.Loc, "it does not work on functions")
	default:
		return w.failf(t.Span(), "it does not work on a type of this kind")
	}
}

// arguments writes the functions for the arguments of a named type, each after a space.
func (f *family) arguments(w *writer, p part) string {
	t := p.typ.(*ast.NamedType)
	own := w.declaration(t.Path.String())
	return joined(t.Args, "", func(i int, arg ast.Type) string {
		if own != nil && i < len(own.Params) && !f.takesArgument(own.Params[i]) {
			return ""
		}
		return " " + f.of(w, p.inner(arg))
	})
}

// takesArgument reports whether a type's function takes one for a parameter. ppx_deriving's do not for `_`.
func (f *family) takesArgument(p ast.TypeParam) bool { return f.isJane() || p.Name.Text != "_" }

var primitiveTypes = strings.Fields(
	"unit bool char int int32 int64 nativeint float string bytes list array option ref lazy_t")

// named writes the name of the function for a path. For Map.M(Key).t that is the one for Map.m__t,
// applied to Key.
func (f *family) named(w *writer, path ast.Path) string {
	typ, qualifier, packed := path.Name.Text, "", ""
	for i, m := range path.Modules {
		if len(m.Args) > 0 && i == len(path.Modules)-1 {
			typ = strings.ToLower(m.Name.Text[:1]) + m.Name.Text[1:] + "__" + typ
			packed = joined(m.Args, "", func(_ int, arg ast.Path) string { return " (module " + arg.String() + ")" })
		} else {
			qualifier += m.Name.Text + "."
		}
	}
	if qualifier == "" && f.isJane() && !w.hasPrimitives && slices.Contains(primitiveTypes, typ) && !w.defines(typ) &&
		!strings.Contains(w.file.Source.Text, f.name(typ)) {
		return f.primitive(typ)
	}
	return qualifier + f.name(typ) + packed
}

// declaration returns the one of the types being derived for that a name means, or nil.
func (w *writer) declaration(name string) *ast.TypeDecl {
	i := slices.IndexFunc(w.group, func(d *ast.TypeDecl) bool { return d.Name.Text == name })
	if i < 0 || w.nonrec {
		return nil
	}
	return w.group[i]
}

func (w *writer) defines(name string) bool { return w.declaration(name) != nil }

// builtins are the types that ppx_deriving's plugins know, by path and number of arguments.
var builtins = map[string]string{
	"unit/0": "unit", "bool/0": "bool", "char/0": "char", "int/0": "int", "float/0": "float",
	"string/0": "string", "String.t/0": "string", "bytes/0": "bytes", "Bytes.t/0": "bytes",
	"int32/0": "int32", "Int32.t/0": "int32", "int64/0": "int64", "Int64.t/0": "int64",
	"nativeint/0": "nativeint", "Nativeint.t/0": "nativeint",
	"list/1": "list", "array/1": "array", "option/1": "option", "ref/1": "ref",
	"lazy_t/1": "lazy_t", "Lazy.t/1": "lazy_t",
	"result/2": "result", "Result.t/2": "result", "Result.result/2": "result",
}

// builtin returns which of those p's type is, or "".
func (w *writer) builtin(p part) string {
	t, ok := p.typ.(*ast.NamedType)
	if !ok || w.defines(t.Path.String()) || w.attribute(p.attributes(), w.deriver, "nobuiltin") != nil {
		return ""
	}
	return builtins[fmt.Sprint(t.Path, "/", len(t.Args))]
}

// ofBuiltin writes the function for a builtin type, which a module of Internal_derive has, or "".
func (f *family) ofBuiltin(w *writer, module string, p part) string {
	if name := w.builtin(p); name != "" {
		return "§R." + module + "." + name + f.arguments(w, p)
	}
	return ""
}

// parameters returns those of the type's variables that its function takes an argument for.
func (f *family) parameters(w *writer) (names []string) {
	for i, name := range w.variables() {
		if f.takesArgument(w.decl.Params[i]) {
			names = append(names, name)
		}
	}
	return names
}

// scheme writes the type of a function that takes those for the parameters, and then has a signature.
func (f *family) scheme(w *writer, quote, signature string) string {
	fill := func(signature, typ, fresh string) string {
		return strings.NewReplacer("%[1]s", typ, "%[2]s", fresh).Replace(signature)
	}
	variables := w.variables()
	return joined(f.parameters(w), "", func(_ int, v string) string {
		return "(" + fill(f.signature, quote+v, quote+v+"_new") + ") -> "
	}) + fill(signature, w.applied(wrapped(quote+"%s", variables)), w.applied(wrapped(quote+"%s_new", variables)))
}

func (f *family) declare(w *writer) string {
	return fmt.Sprintf("val %s : %s\n", f.name(w.decl.Name.Text), f.scheme(w, "'", f.signature))
}

// binding writes `name : type = fun poly_a ... -> body`. The type is polymorphic, so that a type
// may use itself with other arguments, and for a GADT locally abstract.
func (f *family) binding(w *writer, name, signature, body string) string {
	quote, quantifier, variables := "'", "", w.variables()
	if strings.Contains(signature, "%[2]s") {
		variables = append(variables, wrapped("%s_new", variables)...)
	}
	if slices.ContainsFunc(w.decl.Constructors, func(c *ast.ConstructorDecl) bool { return c.Result != nil }) {
		quote, quantifier = "v_", "type "
	}
	quantifier += strings.Join(wrapped(quote+"%s", variables), " ") + ". "
	if len(variables) == 0 || w.decl.Constraints != nil {
		quantifier = ""
	}
	params := strings.Join(wrapped("fun poly_%s -> ", f.parameters(w)), "")
	return fmt.Sprintf("%s : %s%s = %s%s\n", name, quantifier, f.scheme(w, quote, signature), params, body)
}

// body writes the function for the type being derived for.
func (f *family) body(w *writer) string {
	switch shapes, ok := w.shapes(); {
	case w.decl.Kind == ast.Abstract && w.decl.Manifest != nil:
		function := f.of(w, part{typ: w.decl.Manifest})
		if f.arity == 0 {
			return function
		}
		// `let rec` wants a function on its right.
		args := strings.Join([]string{"__first", "__second"}[:f.arity], " ")
		return fmt.Sprintf("fun %s -> %s %[1]s", args, function)
	case ok:
		return f.cases(w, shapes)
	default:
		return w.failf(w.decl.Name.Loc, "`%s` is abstract or extensible, so its values are not known", w.decl.Name.Text)
	}
}

func (f *family) define(w *writer) string {
	return f.defineWith(w, func() []string { return nil })
}

// defineWith writes the functions for a group of types, and with each the bindings of more.
func (f *family) defineWith(w *writer, more func() []string) string {
	var bindings []string
	for _, w.decl = range w.group {
		bindings = append(append(bindings, f.binding(w, f.name(w.decl.Name.Text), f.signature, f.body(w))), more()...)
	}
	if w.nonrec || f.isJane() && !w.isRecursive() {
		return "let " + strings.Join(bindings, "and ")
	}
	return "let rec " + strings.Join(bindings, "and ")
}

func (w *writer) isRecursive() (found bool) {
	for _, d := range w.group {
		ast.Inspect(d, func(n ast.Node) bool {
			t, ok := n.(*ast.NamedType)
			found = found || ok && w.defines(t.Path.String())
			return !found
		})
	}
	return found
}

// standalone writes the function for a type in an extension node.
func (f *family) standalone(w *writer, t ast.Type) string {
	if strings.Contains(f.signature, "%[2]s") {
		return f.of(w, part{typ: t})
	}
	return "(" + f.of(w, part{typ: t}) + " : " + strings.ReplaceAll(f.signature, "%[1]s", w.Hole(t)) + ")"
}

func prefixed(prefix string) func(string) string {
	return func(typ string) string { return affixed(prefix, typ, "") }
}

func suffixed(suffix string) func(string) string {
	return func(typ string) string { return affixed("", typ, suffix) }
}

func isAny(p part) bool {
	_, ok := p.typ.(*ast.AnyType)
	return ok
}

func isArrow(p part) bool {
	_, ok := p.typ.(*ast.ArrowType)
	return ok
}
