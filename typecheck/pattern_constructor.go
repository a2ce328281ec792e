package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks the patterns of constructors. A GADT's may bring types and equations into its arm.

func (c patterns) constructPattern(p *ast.ConstructPattern, t *types.Type, vars *patternVars) typed.Pattern {
	constructor, path := c.findConstructor(p.Path, t)
	if constructor == nil {
		return c.unknownConstructor(p, t, vars)
	}
	args, annotation := splitArguments(p, len(constructor.Args))
	if len(args) != len(constructor.Args) {
		c.report.WrongArity(p.Loc, constructor, len(args), t)
		return c.unknownConstructor(p, t, vars)
	}
	checked := &typed.ConstructPattern{Constructor: constructor, Path: path}
	var params []*types.Type
	if constructor.GADT {
		checked.Node, params = typed.Node{Span: p.Loc, Type: t}, c.refine(p, constructor, t, vars)
	} else {
		var own *types.Type
		own, params = c.instantiateConstructor(constructor)
		checked.Node = c.matching(p, own, t)
	}
	if annotation != nil {
		params = c.annotateArguments(p, annotation, params, vars)
	} else if p.Existentials != nil {
		c.report.UnannotatedExistentials(p)
		c.unknownTypes(p, vars)
	}
	checked.Args = c.each(args, func(i int) *types.Type { return params[i] }, vars)
	return checked
}

func (c patterns) unknownConstructor(p *ast.ConstructPattern, t *types.Type, vars *patternVars) typed.Pattern {
	c.unknownTypes(p, vars)
	c.unknownPattern(p.Arg, vars)
	return c.bad(p.Loc, t)
}

// unknownTypes lets the names in C (type a b) stand for anything, after an error.
func (c patterns) unknownTypes(p *ast.ConstructPattern, vars *patternVars) {
	for _, name := range p.Existentials {
		c.report.ExcuseName(name.Text)
	}
}

// splitArguments returns the patterns for a constructor's arguments. It takes off an
// annotation around them all if there are several, or if it names existential types.
func splitArguments(p *ast.ConstructPattern, arity int) (args []ast.Pattern, annotation *ast.ConstraintPattern) {
	arg := p.Arg
	if around, ok := arg.(*ast.ConstraintPattern); ok && (arity > 1 || arity == 1 && p.Existentials != nil) {
		arg, annotation = around.Pattern, around
	}
	switch arg := arg.(type) {
	case nil:
		return nil, nil
	case *ast.AnyPattern:
		return slices.Repeat([]ast.Pattern{arg}, arity), annotation
	case *ast.TuplePattern:
		if arity > 1 && arg.Labels == nil && !arg.Open {
			return arg.Items, annotation
		}
	}
	return []ast.Pattern{arg}, annotation
}

// refine matches a GADT's constructor against a t, and returns the types of its arguments.
// What their types have and its result lacks was chosen by whoever made the value, and is abstract here.
func (c patterns) refine(
	p *ast.ConstructPattern, constructor *types.Constructor, t *types.Type, vars *patternVars,
) []*types.Type {
	hidden := c.store.Existentials(constructor)
	all := c.store.Instances(c.level, slices.Concat([]*types.Type{constructor.Result}, constructor.Args, hidden)...)
	own, params, unknown := all[0], all[1:1+len(constructor.Args)], all[1+len(constructor.Args):]
	if vars.arm == nil {
		if len(hidden) > 0 {
			c.report.ExistentialInLet(p)
		}
		c.matching(p, own, t)
		return params
	}
	vars.arm.At, vars.refined = p.Loc, true
	for i, v := range unknown {
		c.store.Existential(v, hidden[i].Name, vars.arm)
	}
	if len(hidden) > 0 { // each instance of a polymorphic value would hide its own types
		c.store.Weaken(t, vars.arm.Level-1)
	}
	// Only the indices are refined: the value must already be known to be of the constructor's type.
	anyIndices := types.NewNamed(c.level, own.Decl, c.freshTuple(len(own.Args)).Args...)
	m := c.store.Unify(anyIndices, c.store.CopyStructure(t, c.level), p.Loc)
	if m == nil {
		m = c.store.Refine(own, c.store.CopyStructure(anyIndices, c.level), vars.arm)
	}
	if m != nil {
		c.report.PatternClash(p, own, t, m)
	}
	return params
}

// annotateArguments checks the t of C (type a b) (p, q : t), and returns the arguments' types as it gives
// them. Each name must turn out to be one of the types that the pattern has made, and then becomes its name.
func (c patterns) annotateArguments(
	p *ast.ConstructPattern, around *ast.ConstraintPattern, params []*types.Type, vars *patternVars,
) []*types.Type {
	outer, failures := c.env.Last, c.report.Failures()
	named := make([]*types.Type, len(p.Existentials))
	for i, name := range p.Existentials {
		named[i] = c.fresh()
		c.typeExprs.bindLocalType(name, named[i])
	}
	whole := params[0]
	if len(params) > 1 {
		whole = types.NewTuple(c.level, params...)
	}
	annotation := c.typeExprs.annotation(around.Type)
	c.matching(around, c.instance(annotation), whole)
	c.env.Leave(outer)
	for i, name := range p.Existentials {
		t := named[i].Repr()
		switch {
		case c.report.Failures() > failures:
			c.report.ExcuseName(name.Text)
		case t.Kind != types.Named || t.Decl.Local != types.Existential || t.Decl.Span != p.Loc:
			c.report.NotExistential(name, t)
		default:
			t.Decl.Info = info(name, "")
			c.define(t.Decl, nil)
			vars.types = append(vars.types, t.Decl)
		}
	}
	switch own := c.instance(annotation); {
	case len(params) == 1:
		return []*types.Type{own}
	case c.report.Failures() == failures && own.Head().Kind == types.Tuple:
		return own.Head().Args
	}
	return params
}
