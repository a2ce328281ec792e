package derive

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
)

type shapeKind uint8

const (
	tuple shapeKind = iota
	record
	constructor
	tag
	inherited // the tags of another type, which is its one part
)

// shape is one form that a value can take. A variant has several, and a tuple or record one.
type shape struct {
	kind     shapeKind
	at       source.Span
	name     string // of a constructor or tag
	parts    []part
	labelled bool // its parts are the fields of a record
	attrs    ast.Attributes
}

// part is an argument, an item or a field.
type part struct {
	label   string
	typ     ast.Type
	attrs   ast.Attributes // of the field
	mutable bool
	// In a GADT's constructor a type variable is its own: this has the type's parameter for those that are one.
	renamed map[string]string
}

func unlabelled(types []ast.Type) (parts []part) {
	for _, t := range types {
		parts = append(parts, part{typ: t})
	}
	return parts
}

func fieldParts(fields []*ast.FieldDecl) (parts []part) {
	for _, f := range fields {
		parts = append(parts, part{label: f.Name.Text, typ: f.Type, attrs: f.Attrs, mutable: f.Mutable})
	}
	return parts
}

// inner is a type inside p's.
func (p part) inner(t ast.Type) part { return part{typ: t, renamed: p.renamed} }

// attributes returns those of the field and of its type.
func (p part) attributes() ast.Attributes {
	if own := ast.AttributesOf(p.typ); own != nil {
		return slices.Concat(*own, p.attrs)
	}
	return p.attrs
}

// argument returns the t of a part whose type is `t name`, or else nil.
func (p part) argument(name string) ast.Type {
	if t, ok := p.typ.(*ast.NamedType); ok && len(t.Args) == 1 && t.Path.String() == name {
		return t.Args[0]
	}
	return nil
}

// shapesOf returns the shapes of a tuple type or a polymorphic variant type.
func shapesOf(p part) (shapes []shape, ok bool) {
	switch t := p.typ.(type) {
	case *ast.TupleType:
		shapes = []shape{{kind: tuple, at: t.Loc, parts: unlabelled(t.Items)}}
	case *ast.VariantType:
		for _, row := range t.Rows {
			s := shape{kind: tag, at: row.Loc, name: row.Tag.Text, parts: unlabelled(row.Args), attrs: row.Attrs}
			if row.Inherit != nil {
				s.kind, s.parts = inherited, []part{{typ: row.Inherit}}
			}
			if _, isInline := row.Inherit.(*ast.VariantType); isInline {
				more, _ := shapesOf(s.parts[0])
				shapes = append(shapes, more...)
			} else {
				shapes = append(shapes, s)
			}
		}
	default:
		return nil, false
	}
	for _, s := range shapes {
		for i := range s.parts {
			s.parts[i].renamed = p.renamed
		}
	}
	return shapes, true
}

// shapes returns those of the type being derived for, if its definition lists them.
func (w *writer) shapes() (shapes []shape, ok bool) {
	switch w.decl.Kind {
	case ast.Fields:
		return []shape{{record, w.decl.Loc, "", fieldParts(w.decl.Fields), true, w.decl.Attrs}}, true
	case ast.Variants:
		for _, c := range w.decl.Constructors {
			shapes = append(shapes, w.constructorShape(c))
		}
		return shapes, true
	case ast.Abstract, ast.Extensible:
		return shapesOf(part{typ: w.decl.Manifest})
	default:
		panic("unknown kind of type")
	}
}

func (w *writer) constructorShape(c *ast.ConstructorDecl) shape {
	parts := append(unlabelled(c.Args), fieldParts(c.Fields)...)
	s := shape{constructor, c.Loc, c.Name.Text, parts, c.Fields != nil, c.Attrs}
	if result, ok := c.Result.(*ast.NamedType); ok && w.decl != nil && len(result.Args) == len(w.decl.Params) {
		renamed := map[string]string{}
		for i, arg := range result.Args {
			if v, ok := arg.(*ast.VarType); ok {
				renamed[v.Name.Text] = w.variables()[i]
			}
		}
		for i := range s.parts {
			s.parts[i].renamed = renamed
		}
	}
	return s
}

// variable is what s.pattern(side) calls the ith part.
func variable(side string, i int) string { return fmt.Sprint("__", side, i) }

func (s shape) variables(side string) []string {
	return mapped(s.parts, func(i int, _ part) string { return variable(side, i) })
}

// pattern matches s, and binds each part.
func (s shape) pattern(side string) string {
	if s.kind == inherited {
		return "(" + s.anyPattern() + " as " + variable(side, 0) + ")"
	}
	return s.with(s.variables(side))
}

// anyPattern matches s, and binds nothing.
func (s shape) anyPattern() string {
	if s.kind != inherited {
		return s.with(mapped(s.parts, func(int, part) string { return "_" }))
	}
	if t, ok := s.parts[0].typ.(*ast.NamedType); ok {
		return "#" + t.Path.String()
	}
	return "_"
}

// with writes s around some patterns or expressions.
func (s shape) with(parts []string) string {
	inside := "(" + strings.Join(parts, ", ") + ")"
	if s.labelled {
		fields := joined(s.parts, "; ", func(i int, p part) string { return identifier(p.label) + " = " + parts[i] })
		inside = "{ " + fields + " }"
	}
	name := s.name
	switch {
	case s.kind == tuple || s.kind == record:
		return inside
	case s.kind == inherited:
		// The pattern opens the type, so that it can be part of the larger one.
		return fmt.Sprintf("(match %s with %s -> __v0)", inside, s.pattern("v"))
	case s.kind == tag:
		name = "`" + name
	case name == "::":
		name = "(::)"
	}
	if len(parts) == 0 {
		return name
	}
	return "(" + name + " " + inside + ")"
}

// matching writes a function of some leading parameters and a value, with an arm for each shape.
func (w *writer) matching(params string, shapes []shape, arm func(i int, s shape) string) string {
	arms := joined(shapes, "", func(i int, s shape) string {
		return w.At(s.at, "\n| "+s.pattern("x")+" -> "+arm(i, s))
	})
	if len(shapes) == 0 {
		arms = "_ -> §R.impossible ()"
	}
	return fmt.Sprintf("(fun %s __x -> match __x with %s)", params, arms)
}
