package derive

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"pocaml/generate/reader"
	"pocaml/generate/weave"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// writer writes the text of one derivation or extension node. Its own variables start with two
// underscores, so that they hide nothing from the user's code in an attribute.
type writer struct {
	weave.Loom
	*rewriter
	deriver string
	at      source.Span
	options map[string]ast.Expr // nil in an extension node

	group   []*ast.TypeDecl
	nonrec  bool
	decl    *ast.TypeDecl // the one being written for
	subject ast.Type      // or that of an extension node

	problem *diag.Diagnostic // the first reason why it cannot be done
}

func (r *rewriter) writer(deriver string, at source.Span) *writer {
	return &writer{rewriter: r, deriver: deriver, at: at}
}

// failf reports why there can be no code, and returns some in its place.
func (w *writer) failf(at source.Span, format string, args ...any) string {
	heading := "`" + w.deriver + "` cannot be derived"
	if w.options == nil {
		heading = "`%" + w.deriver + "` cannot be expanded"
	}
	if w.problem == nil {
		w.problem = w.problems.Add(diag.Errorf(at, "%s: %s", heading, fmt.Sprintf(format, args...)))
	}
	return "()"
}

// runtime spells out the short names that the derivers' texts use for modules. Strings are safe
// from it, since weave.Quote leaves no byte above 127.
var runtime = strings.NewReplacer(
	"§R.", "Internal_derive.", "§T.", "Internal_test.", "§S.", "Sexplib0.Sexp.", "§E.", "Sexplib0.Sexp_conv_error.",
	"§C.", "Sexplib0.Sexp_conv.", "§H.", "Base.Hash.", "§P.", "Stdlib.")

// parse returns nil if the writer has failed.
func (w *writer) parse(text string, kind source.Kind) []ast.Item {
	if w.problem != nil {
		return nil
	}
	items, problems := w.Parse(runtime.Replace(text), kind, w.at)
	if problems.HasErrors() {
		w.failf(w.at, "it does not work on a definition of this form")
		return nil
	}
	return items
}

// attribute finds [@name], which may be written [@deriver.name] or [@deriving.deriver.name].
func (w *writer) attribute(attrs ast.Attributes, deriver, name string) *ast.Attribute {
	for _, spelling := range []string{"deriving." + deriver + "." + name, deriver + "." + name, name} {
		if a := attrs.Find(spelling); a != nil {
			return a
		}
	}
	return nil
}

// payload stands for the expression in an attribute.
func (w *writer) payload(a *ast.Attribute) string {
	if a.Content.Expr() == nil {
		return w.failf(a.Loc, "`[@%s]` needs an expression", a.Name)
	}
	return w.Hole(a.Content.Expr())
}

// modulePath returns the modules around the definition, the file's first. For a type that repeats
// another's definition they are that type's.
func (w *writer) modulePath() []string {
	if w.decl != nil {
		if original, ok := w.decl.Manifest.(*ast.NamedType); ok {
			var path []string
			for _, m := range original.Path.Modules {
				path = append(path, m.Name.Text)
			}
			return path
		}
	}
	stem, _, _ := strings.Cut(filepath.Base(w.file.Source.Name), ".")
	return slices.Concat([]string{capitalise(stem)}, w.path)
}

// filePath is how Jane Street's rewriters name a definition: main.ml.Inner.name.
func (w *writer) filePath(name string) string {
	return weave.Quote(strings.Join(slices.Concat([]string{w.file.Source.RuntimeName()}, w.path, []string{name}), "."))
}

func capitalise(s string) string {
	if s != "" && 'a' <= s[0] && s[0] <= 'z' {
		return strings.ToUpper(s[:1]) + s[1:]
	}
	return s
}

// identifier writes a name that may be a keyword.
func identifier(name string) string {
	if !reader.IsVariable(name) {
		return `\#` + name
	}
	return name
}

// affixed is the name of what is derived for a type, by a prefix or a suffix. That for `t` is just the affix.
func affixed(prefix, typ, suffix string) string {
	switch {
	case typ == "t":
		return prefix + suffix
	case suffix == "":
		return prefix + "_" + typ
	}
	return typ + "_" + suffix
}

// applied writes the type being derived for, with some arguments.
func (w *writer) applied(args []string) string {
	if len(args) == 0 {
		return identifier(w.decl.Name.Text)
	}
	return "(" + strings.Join(args, ", ") + ") " + identifier(w.decl.Name.Text)
}

// variables names the parameters of the type being derived for, without their quotes.
func (w *writer) variables() []string {
	return mapped(w.decl.Params, func(i int, p ast.TypeParam) string {
		if p.Name.Text == "_" {
			return fmt.Sprint("any", i)
		}
		return p.Name.Text
	})
}

// self writes the type being derived for, with its own parameters.
func (w *writer) self() string { return w.applied(wrapped("'%s", w.variables())) }

func mapped[T any](items []T, write func(int, T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = write(i, item)
	}
	return texts
}

func joined[T any](items []T, separator string, write func(int, T) string) string {
	return strings.Join(mapped(items, write), separator)
}

func wrapped(format string, texts []string) []string {
	return mapped(texts, func(_ int, text string) string { return fmt.Sprintf(format, text) })
}

func list(items []string) string { return "[" + strings.Join(items, "; ") + "]" }
