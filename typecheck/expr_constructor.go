package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file checks uses of constructors and of the tags of polymorphic variants.

// construct checks C (a, b). A constructor is a function whose scheme is instantiated at each use. Its
// result meets the context before its arguments are checked, so that they know what is wanted of them.
func (c core) construct(e *ast.Construct, w want) typed.Expr {
	constructor, path := c.findConstructor(e.Path, w.Type)
	if constructor == nil {
		if _, inline := e.Arg.(*ast.Record); !inline {
			c.discard(e.Arg)
		}
		return c.bad(e.Loc, w.Type)
	}
	var args []ast.Expr
	if tuple, ok := e.Arg.(*ast.Tuple); ok && len(constructor.Args) > 1 && tuple.Labels == nil {
		args = tuple.Items
	} else if e.Arg != nil {
		args = []ast.Expr{e.Arg}
	}
	if len(args) != len(constructor.Args) {
		c.report.WrongArity(e.Loc, constructor, len(args), w.Type)
		return c.bad(e.Loc, w.Type)
	}
	if constructor.Private || constructor.Decl.Private && !constructor.Extension {
		c.report.PrivateType(e.Loc, constructor.Decl, advice.Built)
	}
	result, params := c.instantiateConstructor(constructor)
	if constructor.Extension && constructor.Decl.Constrained() {
		c.laterWarning(func() { c.checkConstrained(e, result) })
	}
	built := &typed.Construct{Node: typed.Node{Span: e.Loc, Type: result}, Constructor: constructor, Path: path}
	c.expectAround(e, result, w, func() {
		for i, arg := range args {
			built.Args = append(built.Args, c.constructorArgument(e, constructor, arg, params[i], w))
		}
	})
	return built
}

// checkConstrained looks at the type t of an extension, which does not carry the constraints of its declaration.
func (c core) checkConstrained(e *ast.Construct, t *types.Type) {
	const deepest = types.Generic - 1
	if d := t.Repr().Decl; !c.store.Unifiable(c.store.Loosen(t, deepest),
		c.store.Instance(types.NewNamed(types.Generic, d, d.Params...), deepest)) {
		c.report.BreaksConstraint(e, t)
	}
}

func (c core) constructorArgument(
	e *ast.Construct, constructor *types.Constructor, arg ast.Expr, t *types.Type, w want,
) typed.Expr {
	inner := w.Part(t)
	if constructor.Span.Valid() && inner.Why == nil {
		inner = advice.Because(t, advice.Declared, constructor.Span)
	}
	if constructor.Inline == nil {
		if constructor.Name == "::" {
			inner.Cons = e
		}
		return c.argument(arg, inner)
	}
	switch arg := arg.(type) {
	case *ast.Var:
		return c.variable(arg, inner, true)
	case *ast.Record:
		return c.expr(arg, inner)
	}
	c.report.InlineRecordNeeded(arg, constructor)
	return c.bad(arg.Span(), t)
}

func bare(at source.Span, name string) ast.Path {
	return ast.Path{Name: ast.Name{Loc: at.Before(), Text: name}}
}

// consChain returns a :: b :: [] for [a; b].
func consChain(list *ast.List) ast.Expr {
	chain := &ast.Construct{Loc: list.Loc, Path: bare(list.Loc, "[]")}
	for _, item := range slices.Backward(list.Items) {
		chain = &ast.Construct{
			Loc: list.Loc, Path: bare(list.Loc, "::"), Arg: &ast.Tuple{Loc: list.Loc, Items: []ast.Expr{item, chain}},
		}
	}
	return chain
}

// variant checks `Tag or `Tag arg, whose type allows any other tag too.
func (c core) variant(e *ast.Variant, w want) typed.Expr {
	tag := types.Tag{Name: e.Tag.Text, Present: true}
	if e.Arg != nil {
		tag.Arg = c.fresh()
	}
	t := types.NewVariant(c.level, &types.Row{Tags: []types.Tag{tag}})
	variant := &typed.Variant{Node: typed.Node{Span: e.Loc, Type: t}, Tag: tag.Name}
	c.expectAround(e, t, w, func() {
		if e.Arg != nil {
			variant.Arg = c.argument(e.Arg, w.Part(tag.Arg))
		}
	})
	return variant
}
