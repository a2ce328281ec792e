package typecheck

import (
	"fmt"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file translates type expressions.

// typeExprs translates type expressions.
type typeExprs struct{ *checker }

// typeVariables gives meaning to 'a. In an annotation, a name stands for one
// unknown type throughout the enclosing definition of the structure.
type typeVariables struct {
	level types.Level // at which new ones are made
	named map[string]*types.Type

	annotating bool // the type at hand is that of an expression or a pattern
}

// newVariables starts a definition, and returns the function that ends it.
func (c typeExprs) newVariables() (restore func()) {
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

func (c typeExprs) typeVariable(name ast.Name) *types.Type {
	t := c.variables.named[name.Text]
	if t != nil && strings.HasPrefix(name.Text, "_") && c.env.Group != nil {
		c.report.UnderscoreVariable(name)
	}
	if t == nil {
		if strings.HasPrefix(name.Text, "_") {
			c.report.WeakVariableWritten(name)
		}
		t = namedVariable(c.variables.level, name)
		c.variables.set(name.Text, t)
	}
	return t
}

// annotation translates a type that constrains an expression or a pattern. Use
// instances of the result.
func (c typeExprs) annotation(t ast.Type) *types.Type {
	c.level++
	c.variables.annotating = true
	translated := c.translate(t)
	c.variables.annotating = false
	c.level--
	c.store.GeneralizeStructure(translated, c.level)
	return translated
}

// scheme translates the type of a val, in which every variable is quantified.
func (c typeExprs) scheme(t ast.Type) *types.Type {
	defer c.newVariables()()
	c.level++
	translated, vars := c.polyType(t)
	if poly, ok := t.(*ast.PolyType); ok {
		c.checkBinders(poly, vars)
		if name, found := c.variables.firstOther(nil); found {
			c.report.VariableBesideBinders(name)
		}
	}
	c.level--
	types.Generalize(translated, c.level)
	return translated
}

// polyType translates 'a 'b. t or type a b. t, or any other type. It returns the
// variables too, which are at the current level.
func (c typeExprs) polyType(t ast.Type) (body *types.Type, vars []*types.Type) {
	poly, ok := t.(*ast.PolyType)
	if !ok {
		return c.translate(t), nil
	}
	defer c.env.Leave(c.env.Last)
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
	body = c.translate(poly.Body)
	for i, v := range vars {
		vars[i] = v.Quantified()
	}
	return body, vars
}

// checkBinders warns of a variable of 'a 'b. t that t has tied to another type.
func (c typeExprs) checkBinders(poly *ast.PolyType, vars []*types.Type) {
	if name, found := firstBound(poly.Vars, func(i int) *types.Type { return vars[i] }); found {
		c.report.BinderIgnored(name)
	}
}

// firstOther returns the first variable to have been named that is not among those listed.
func (v *typeVariables) firstOther(listed map[string]*types.Type) (first ast.Name, found bool) {
	for name, t := range v.named {
		if t != nil && listed[name] == nil && (!found || t.Origin.Start < first.Loc.Start) {
			first, found = ast.Name{Loc: t.Origin, Text: name}, true
		}
	}
	return first, found
}

// bindLocalType makes name a type constructor that stands for t.
func (c typeExprs) bindLocalType(name ast.Name, t *types.Type) {
	d := &types.Decl{Info: info(name, "")}
	c.define(d, nil).Local = t
}

func (c typeExprs) all(list []ast.Type) []*types.Type {
	var translated []*types.Type
	for _, t := range list {
		translated = append(translated, c.translate(t))
	}
	return translated
}

func (c typeExprs) translate(t ast.Type) *types.Type {
	switch t := t.(type) {
	case *ast.AnyType:
		return &types.Type{Level: c.level, Origin: t.Loc}
	case *ast.VarType:
		return c.typeVariable(t.Name)
	case *ast.ArrowType:
		param := c.translate(t.Param)
		if t.Label.Kind == ast.Optional {
			param = c.builtin(types.Option, param)
		}
		return types.NewArrow(c.level, types.LabelOf(t.Label), param, c.translate(t.Result))
	case *ast.TupleType:
		return types.NewTuple(c.level, c.all(t.Items)...).SetLabels(c.tupleLabels(t.Labels, len(t.Items)))
	case *ast.NamedType:
		return c.namedType(t)
	case *ast.OpenType:
		defer c.env.Leave(c.env.Last)
		m := c.findModule(t.Module)
		c.env.Open(m.Item.(*types.Module), m.Path())
		return c.translate(t.Type)
	case *ast.AliasType:
		v := c.typeVariable(t.Name)
		body := c.translate(t.Type)
		c.equateTypes(t.Loc, v, body)
		return body
	case *ast.VariantType:
		return c.variantType(t)
	case *ast.ObjectType:
		return c.objects.objectType(t)
	case *ast.HashType:
		return c.objects.hashType(t)
	case *ast.PackageType:
		return c.modules.packageType(t)
	case *ast.PolyType:
		c.report.MisplacedScheme(t)
		return c.fresh()
	case *ast.Extension:
		c.report.UnknownExtension(t)
		return c.fresh()
	case *ast.BadType:
		c.report.Excuse()
		return c.fresh()
	default:
		panic(fmt.Sprintf("unknown type %T", t))
	}
}

// equateTypes unifies two parts of a type expression.
func (c typeExprs) equateTypes(at source.Span, a, b *types.Type) {
	if m := c.store.Unify(a, b, at); m != nil {
		c.report.UnequalTypes(at, a, b, m)
	}
}

func (c typeExprs) namedType(t *ast.NamedType) *types.Type {
	if c.report.ArgumentAfterType(t) {
		return c.fresh()
	}
	args := c.all(t.Args)
	b := c.find(types.Types, t.Path)
	if b == nil {
		return c.fresh()
	}
	d := b.Item.(*types.Decl)
	if len(args) == 1 && len(d.Params) > 1 {
		if _, wildcard := t.Args[0].(*ast.AnyType); wildcard {
			for len(args) < len(d.Params) {
				args = append(args, c.translate(t.Args[0]))
			}
		}
	}
	if len(args) != len(d.Params) {
		c.report.WrongTypeArity(t, d)
		return c.fresh()
	}
	if b.Local != nil {
		return b.Local
	}
	c.objects.pendingArguments(t.Loc, d, args)
	c.decls.constrain(d, args, t.Loc)
	return types.NewNamed(c.level, d, args...)
}
