package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// This file keeps track of the variables that patterns bind.

// patternVars collects what patterns bind.
type patternVars struct {
	list   []*patternVar
	byName map[string]*patternVar // once the list is long
	first  *patternVars           // in an alternative of an or-pattern, those of the first one

	variants   []*types.Type             // of the tags that are matched
	annotated  map[typed.Pattern]written // the type that was written around a pattern
	incomplete bool                      // because of an error, it may bind more

	arm       *types.Arm // takes what GADTs reveal; nil if nothing can
	refined   bool       // it has had the chance
	equations []*types.Equation
	types     []*types.Decl // the existential types that have been named
}

type patternVar struct {
	ident   *typed.Ident
	value   *types.Value
	alias   bool
	unpack  *typed.UnpackPattern // if it is a module
	def     ast.Expr
	binding *scope.Binding
}

func (v *patternVar) setType(t *types.Type) { v.ident.Type, v.value.Type = t, t }

func (vars *patternVars) find(name string) *patternVar {
	if vars.byName != nil {
		return vars.byName[name]
	}
	if i := slices.IndexFunc(vars.list, func(v *patternVar) bool { return v.ident.Name == name }); i >= 0 {
		return vars.list[i]
	}
	return nil
}

func (vars *patternVars) add(v *patternVar) {
	vars.list = append(vars.list, v)
	if vars.byName == nil && len(vars.list) > 16 {
		vars.byName = map[string]*patternVar{}
		for _, v := range vars.list {
			vars.byName[v.ident.Name] = v
		}
	}
	if vars.byName != nil {
		vars.byName[v.ident.Name] = v
	}
}

// addVar adds a variable of type t. The alternatives of an or-pattern share one.
func (c patterns) addVar(name ast.Name, t *types.Type, vars *patternVars) *patternVar {
	var v *patternVar
	if vars.first != nil {
		v = vars.first.find(name.Text)
	}
	if v == nil {
		v = &patternVar{
			ident: &typed.Ident{Name: name.Text, Span: name.Loc, Type: t},
			value: &types.Value{Info: info(name, ""), Type: t},
		}
	} else if other := c.instance(v.value.Type); !v.value.Broken && c.store.Unify(t, other, name.Loc) != nil {
		c.report.AlternativesClash(name, t, other, v.ident.Span)
	} else {
		c.recordUse(name.Loc, v.value)
	}
	c.addDistinct(v, name, vars)
	return v
}

func (c patterns) addDistinct(v *patternVar, name ast.Name, vars *patternVars) {
	if earlier := vars.find(name.Text); earlier != nil && name.Text != "_" {
		c.report.BoundTwice(name, earlier.ident)
		return
	}
	vars.add(v)
}

// bindPattern brings the variables of checked patterns into scope, with their equations.
// If they have local types the level rises, to keep those in. See newScope.
func (c patterns) bindPattern(vars *patternVars) {
	if vars.refined {
		c.level = vars.arm.Level
		c.store.Assume(vars.equations...)
	}
	for _, d := range vars.types {
		c.env.Add(d, typed.Path{})
	}
	if vars.incomplete {
		c.env.ExpectUnknownNames()
	}
	for _, v := range vars.list {
		if v.unpack == nil {
			types.Generalize(v.value.Type, c.level)
			v.binding = c.define(v.value, v.ident)
			v.binding.Def = v.def
		}
	}
	for _, v := range vars.list {
		if v.unpack != nil && v.unpack.Layout != nil { // by a let rec
			c.define(v.unpack.Layout, v.ident)
		} else if v.unpack != nil {
			c.level++
			m := &types.Module{Info: v.value.Info, Level: c.level}
			if t := v.unpack.Type.Head(); t.Kind == types.Package && len(c.store.Variables(t)) > 0 {
				c.report.PackageHasVariables(v.unpack.Span, t)
			}
			v.unpack.Layout = c.modules.unpackInto(m, v.unpack.Type, v.unpack.Span)
			c.define(m, v.ident)
		}
	}
}

// expected returns what the context wants of the body that vars have been bound for.
func (c patterns) expected(vars *patternVars, w want) want {
	if len(vars.equations) > 0 {
		w.Type = c.instance(w.Type)
	}
	return w
}

// alternative checks one alternative of an or-pattern. It is an arm of its own: what it
// reveals does not hold for the others, so the types of its variables must do without that.
func (c patterns) alternative(p ast.Pattern, t *types.Type, own *patternVars, refinable bool) (checked typed.Pattern) {
	if !refinable {
		return c.pattern(p, t, own)
	}
	c.inArm(own, func() { checked = c.pattern(p, t, own) })
	for _, v := range own.list {
		if m := c.store.Lower(v.value.Type, c.level); m != nil && !v.value.Broken {
			c.report.VariableEscapes(v.ident, m)
			v.value.Broken = true
		}
	}
	return checked
}

// alternatives checks patterns that must bind the same variables.
func (c patterns) alternatives(
	list []ast.Pattern, typeOf func(ast.Pattern) *types.Type, vars *patternVars,
) []typed.Pattern {
	checked := make([]typed.Pattern, len(list))
	first := &patternVars{first: vars.first}
	complained := false
	for i, p := range list {
		own := first
		if i > 0 {
			own = &patternVars{first: first}
		}
		checked[i] = c.alternative(p, typeOf(p), own, vars.arm != nil)
		vars.incomplete = vars.incomplete || own.incomplete
		vars.variants = append(vars.variants, own.variants...)
		for p, annotation := range own.annotated {
			vars.annotate(p, annotation)
		}
		if i > 0 && !complained {
			complained = !c.bindsAll(p, own, first) || !c.bindsAll(list[0], first, own)
		}
		for _, v := range own.list {
			if first.find(v.ident.Name) == nil {
				first.add(v)
			}
		}
	}
	for _, v := range first.list {
		c.addDistinct(v, ast.Name{Loc: v.ident.Span, Text: v.ident.Name}, vars)
	}
	return checked
}

func (c patterns) bindsAll(p ast.Pattern, own, other *patternVars) bool {
	for _, v := range other.list {
		if own.find(v.ident.Name) == nil {
			c.report.NotBoundHere(p, v.ident)
			return false
		}
	}
	return true
}

// inArm runs check on the patterns of an arm one level deeper, which vars then describes.
// What they reveal is in force only while they are checked, until bindPattern brings it back.
func (c patterns) inArm(vars *patternVars, check func()) {
	leave, equations := c.newScope(), len(c.store.Equations())
	vars.arm = &types.Arm{Level: c.level + 1, Inside: c.env.Inside}
	c.level += 2
	check()
	vars.equations = c.store.Retract(equations)
	leave()
}
