package typecheck

import (
	"fmt"
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file translates type expressions.

// typeVariables gives meaning to 'a. In an annotation, a name stands for one
// unknown type throughout the enclosing definition of the structure.
type typeVariables struct {
	level types.Level // at which new ones are made
	named map[string]*types.Type
}

// newVariables starts a definition, and returns the function that ends it.
func (c *checker) newVariables() (restore func()) {
	outer := c.variables
	c.variables = &typeVariables{level: c.level + 1}
	return func() { c.variables = outer }
}

func (v *typeVariables) set(name string, t *types.Type) {
	if v.named == nil {
		v.named = map[string]*types.Type{}
	}
	v.named[name] = t
}

func namedVariable(level types.Level, name ast.Name) *types.Type {
	return &types.Type{Level: level, Name: name.Text, Origin: name.Loc}
}

func (c *checker) typeVariable(name ast.Name) *types.Type {
	t := c.variables.named[name.Text]
	if t == nil {
		if strings.HasPrefix(name.Text, "_") {
			c.errorf(name.Loc, "`'%s` cannot be written in a program: it is how messages show a type that is not known yet", name.Text).
				Hintf("write the type that it should be, or `_`")
		}
		t = namedVariable(c.variables.level, name)
		c.variables.set(name.Text, t)
	}
	return t
}

// annotation translates a type that constrains an expression or a pattern. Use
// instances of the result.
func (c *checker) annotation(t ast.Type) *types.Type {
	c.level++
	translated := c.typeExpr(t)
	c.level--
	c.store.GeneralizeStructure(translated, c.level)
	return translated
}

// scheme translates the type of a val, in which every variable is quantified.
func (c *checker) scheme(t ast.Type) *types.Type {
	defer c.newVariables()()
	c.level++
	translated, _ := c.polyType(t)
	c.level--
	types.Generalize(translated, c.level)
	return translated
}

// polyType translates 'a 'b. t or type a b. t, or any other type. It returns the
// variables too, which are at the current level.
func (c *checker) polyType(t ast.Type) (body *types.Type, vars []*types.Type) {
	poly, ok := t.(*ast.PolyType)
	if !ok {
		return c.typeExpr(t), nil
	}
	defer c.env.leave(c.env.last)
	for _, name := range poly.Vars {
		v := namedVariable(c.level, name)
		vars = append(vars, v)
		if poly.Abstract {
			c.bindLocalType(name, v)
			continue
		}
		defer c.variables.set(name.Text, c.variables.named[name.Text])
		c.variables.set(name.Text, v)
	}
	return c.typeExpr(poly.Body), vars
}

// bindLocalType makes name a type constructor that stands for t.
func (c *checker) bindLocalType(name ast.Name, t *types.Type) {
	d := &types.Decl{Info: info(name, "")}
	c.define(d, nil).local = t
}

func (c *checker) typeExprs(list []ast.Type) []*types.Type {
	var translated []*types.Type
	for _, t := range list {
		translated = append(translated, c.typeExpr(t))
	}
	return translated
}

func (c *checker) typeExpr(t ast.Type) *types.Type {
	switch t := t.(type) {
	case *ast.AnyType:
		return &types.Type{Level: c.level, Origin: t.Loc}
	case *ast.VarType:
		return c.typeVariable(t.Name)
	case *ast.ArrowType:
		param := c.typeExpr(t.Param)
		if t.Label.Kind == ast.Optional {
			param = c.builtin(types.Option, param)
		}
		return types.NewArrow(c.level, labelOf(t.Label), param, c.typeExpr(t.Result))
	case *ast.TupleType:
		return types.NewTuple(c.level, c.typeExprs(t.Items)...)
	case *ast.NamedType:
		return c.namedType(t)
	case *ast.OpenType:
		defer c.env.leave(c.env.last)
		m := c.findModule(t.Module)
		c.open(m.item.(*types.Module), m.path())
		return c.typeExpr(t.Type)
	case *ast.AliasType:
		v := c.typeVariable(t.Name)
		body := c.typeExpr(t.Type)
		c.equateTypes(t.Loc, v, body)
		return body
	case *ast.VariantType:
		return c.variantType(t)
	case *ast.PackageType:
		return c.packageType(t)
	case *ast.PolyType:
		c.errorf(t.Loc, "only a `let`, a `val` or a record's field can have an explicitly polymorphic type")
	}
	c.excuse()
	return c.fresh()
}

func labelOf(l ast.Label) types.Label { return types.Label{Kind: l.Kind, Name: l.Name.Text} }

// equateTypes unifies two parts of a type expression.
func (c *checker) equateTypes(at source.Span, a, b *types.Type) {
	if m := c.store.Unify(a, b, at); m != nil {
		p := c.printer(a, b)
		c.explain(c.errorf(at, "the type `%s` must be equal to `%s` here", p.Type(b), p.Type(a)), p, m, a, b)
	}
}

func (c *checker) namedType(t *ast.NamedType) *types.Type {
	if c.argumentAfterType(t) {
		return c.fresh()
	}
	args := c.typeExprs(t.Args)
	b := c.find(types.Types, t.Path)
	if b == nil {
		return c.fresh()
	}
	d := b.item.(*types.Decl)
	if len(args) == 1 && len(d.Params) > 1 {
		if _, wildcard := t.Args[0].(*ast.AnyType); wildcard {
			for len(args) < len(d.Params) {
				args = append(args, c.typeExpr(t.Args[0]))
			}
		}
	}
	if len(args) != len(d.Params) {
		c.wrongTypeArity(t, d)
		return c.fresh()
	}
	if b.local != nil {
		return b.local
	}
	if constrained(d) && d.Params[0].Repr().Level == types.Generic {
		for i, param := range c.store.Instances(c.level, d.Params...) {
			c.equateTypes(t.Loc, param, args[i])
		}
	}
	return types.NewNamed(c.level, d, args...)
}

// constrained reports whether a type's parameters are more than distinct variables.
func constrained(d *types.Decl) bool {
	for i, param := range d.Params {
		param = param.Repr()
		if param.Kind != types.Var || slices.ContainsFunc(d.Params[:i], func(t *types.Type) bool { return t.Repr() == param }) {
			return true
		}
	}
	return false
}

// argumentAfterType reports `list int`, which has the two names the wrong way round.
func (c *checker) argumentAfterType(t *ast.NamedType) bool {
	if len(t.Args) != 1 {
		return false
	}
	takes := func(path ast.Path, n int) bool {
		b := c.peek(types.Types, path)
		return b != nil && len(b.item.(*types.Decl).Params) == n
	}
	first, ok := t.Args[0].(*ast.NamedType)
	if !ok || len(first.Args) > 0 || !takes(first.Path, 1) || !takes(t.Path, 0) {
		return false
	}
	c.errorf(t.Loc, "the argument of the type `%s` comes after it", first.Path).
		Hintf("an argument comes before the name: `%s %s`", t.Path, first.Path).
		Replace(first.Loc, t.Path.String()).Replace(t.Path.Span(), first.Path.String())
	return true
}

func (c *checker) wrongTypeArity(t *ast.NamedType, d *types.Decl) {
	if !c.firstReport(types.Key{Space: types.Types, Name: fmt.Sprint(t.Path, " on line ", t.Loc.Line())}) {
		return
	}
	e := c.errorf(t.Loc, "the type `%s` takes %s, but is given %d", t.Path, count(len(d.Params), "argument"), len(t.Args))
	c.noteDefinition(e, d)
	if len(d.Params) > 0 {
		e.Hintf("arguments come before the name, as in `%s`", c.show(types.NewNamed(types.Generic, d, d.Params...)))
	} else if v, ok := t.Args[0].(*ast.VarType); ok && len(t.Args) == 1 && isUsers(d.Span) {
		e.Hintf("to give it a parameter, declare it as `type '%s %s = ...`", v.Name.Text, d.Name)
	}
}

func (c *checker) variantType(t *ast.VariantType) *types.Type {
	row := &types.Row{Closed: t.Bound != ast.AtLeast}
	index := map[string]int{}
	add := func(at source.Span, tag types.Tag) {
		tag.Present = t.Bound != ast.AtMost || slices.ContainsFunc(t.Required, func(n ast.Name) bool { return n.Text == tag.Name })
		i, repeated := index[tag.Name]
		switch {
		case !repeated:
			index[tag.Name] = len(row.Tags)
			row.Tags = append(row.Tags, tag)
		case (tag.Arg == nil) != (row.Tags[i].Arg == nil):
			c.errorf(at, "the tag `%s is listed both with and without an argument", tag.Name)
		case tag.Arg != nil:
			c.equateTypes(at, row.Tags[i].Arg, tag.Arg)
		}
	}
	for _, r := range t.Rows {
		if r.Inherit == nil {
			add(r.Loc, types.Tag{Name: r.Tag.Text, Arg: c.tagArgument(r)})
			continue
		}
		inherited := c.typeExpr(r.Inherit)
		for _, tag := range c.tagsOf(inherited, r.Loc) {
			add(r.Loc, tag)
		}
		if len(t.Rows) == 1 && inherited.Repr().Kind == types.Named {
			row.Name = inherited
		}
	}
	for _, name := range t.Required {
		if _, listed := index[name.Text]; !listed {
			c.errorf(name.Loc, "the tag `%s is required, but is not among those allowed", name.Text)
		}
	}
	variant := types.NewVariant(c.level, row)
	variant.Origin = t.Loc
	return variant
}

func (c *checker) tagArgument(r *ast.Row) *types.Type {
	args := c.typeExprs(r.Args)
	if len(args) == 0 {
		return nil
	}
	for _, other := range args[1:] {
		c.equateTypes(r.Loc, args[0], other)
	}
	return args[0]
}

// tagsOf returns the tags of a type that must be an exact polymorphic variant.
func (c *checker) tagsOf(t *types.Type, at source.Span) []types.Tag {
	head := t.Head()
	switch {
	case head.Kind == types.Variant && head.Row.Exact():
		return head.Row.Tags
	case head.Kind == types.Var && !head.Origin.Valid():
		c.excuse()
	default:
		c.errorf(at, "the type `%s` is not a polymorphic variant with a fixed set of tags", c.show(t))
	}
	return nil
}
