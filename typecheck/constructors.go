package typecheck

import (
	"regexp"
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// This file checks uses of constructors and of the tags of polymorphic variants.

// findConstructor chooses among the constructors of a name: the one of the
// expected type if that is known, even from a module that is not open, or else
// the latest. It returns nil after an error.
func (c *checker) findConstructor(path ast.Path, expected *types.Type) (*types.Constructor, typed.Path) {
	var owner *binding
	if len(path.Modules) > 0 {
		owner = c.findQualifier(path.Modules)
	} else if c.unread[path.Name.Text] { // it may be hidden now
		c.giveUp()
	}
	latest := c.lookup(owner, types.Constructors, path.Name)
	chosen := latest
	if d := definitionOf(expected); d != nil {
		for chosen != nil && definitionOf(chosen.item.(*types.Constructor).Result) != d {
			chosen = chosen.shadowed
		}
		if chosen == nil && owner == nil {
			chosen = partOf(d.Constructors, path.Name.Text)
		}
		if chosen == nil && latest == nil && owner == nil && d.Kind == types.Sum && d.Builtin == types.NotBuiltin {
			c.notInType(d, types.Constructors, path.Name)
			return nil, typed.Path{}
		}
	}
	if chosen == nil {
		chosen = latest
	}
	if chosen == nil {
		c.unbound(owner, types.Constructors, path.Name)
		return nil, typed.Path{}
	}
	c.recordUse(path.Name.Loc, chosen.item)
	constructor := chosen.item.(*types.Constructor)
	if !constructor.Extension {
		return constructor, typed.Path{}
	}
	return constructor, chosen.path()
}

// partOf returns a binding for the constructor or field of a name, or nil.
func partOf[T types.Item](parts []T, name string) *binding {
	for _, part := range parts {
		if part.About().Name == name {
			return &binding{item: part}
		}
	}
	return nil
}

// instantiateConstructor returns fresh types for a constructor's result and arguments.
func (c *checker) instantiateConstructor(constructor *types.Constructor) (result *types.Type, args []*types.Type) {
	all := c.store.Instances(c.level, append([]*types.Type{constructor.Result}, constructor.Args...)...)
	return all[0], all[1:]
}

func (c *checker) construct(e *ast.Construct, w want) typed.Expr {
	constructor, path := c.findConstructor(e.Path, w.t)
	if constructor == nil {
		if _, inline := e.Arg.(*ast.Record); !inline {
			c.discard(e.Arg)
		}
		return c.bad(e.Loc, w.t)
	}
	var args []ast.Expr
	if tuple, ok := e.Arg.(*ast.Tuple); ok && len(constructor.Args) > 1 {
		args = tuple.Items
	} else if e.Arg != nil {
		args = []ast.Expr{e.Arg}
	}
	if len(args) != len(constructor.Args) {
		c.wrongArity(e.Loc, constructor, len(args), w.t)
		return c.bad(e.Loc, w.t)
	}
	if constructor.Private || constructor.Decl.Private && !constructor.Extension {
		c.privateType(e.Loc, constructor.Decl, "built")
	}
	result, params := c.instantiateConstructor(constructor)
	built := &typed.Construct{Node: typed.Node{Span: e.Loc, Type: result}, Constructor: constructor, Path: path}
	c.expectAround(e, result, w, func() {
		for i, arg := range args {
			built.Args = append(built.Args, c.constructorArgument(e, constructor, arg, params[i], w))
		}
	})
	return built
}

func (c *checker) constructorArgument(e *ast.Construct, constructor *types.Constructor, arg ast.Expr, t *types.Type, w want) typed.Expr {
	inner := w.part(t)
	if constructor.Span.Valid() && inner.why == nil {
		inner = because(t, declared, constructor.Span)
	}
	if constructor.Inline == nil {
		failures, reported := c.failures, len(c.diagnostics)
		checked := c.argument(arg, inner)
		if c.failures > failures && constructor.Name == "::" {
			c.hintAtCons(c.diagnostics[reported:], e, arg)
		}
		return checked
	}
	switch arg := arg.(type) {
	case *ast.Var:
		return c.variable(arg, inner, true)
	case *ast.Record:
		return c.expr(arg, inner)
	}
	c.noteDefinition(c.errorf(arg.Span(), "`%s` takes an inline record, written `{ ... }`", constructor.Name), constructor)
	return c.bad(arg.Span(), t)
}

// startsArgument matches text that goes on, on the same line, with something that could be an argument.
var startsArgument = regexp.MustCompile(`^ *[\w("'\[{!]`)

func (c *checker) wrongArity(at source.Span, constructor *types.Constructor, given int, expected *types.Type) {
	name, takes := constructor.Name, len(constructor.Args)
	d := c.errorf(at, "the constructor `%s` takes %s, but is given %d", name, count(takes, "argument"), given)
	c.noteDefinition(d, constructor)
	switch {
	case takes == 1 && given == 0 && expected.Head().Kind == types.Arrow:
		d.Hintf("a constructor is not a function: write `(fun x -> %s x)`", name).Replace(at, "(fun x -> "+at.Text()+" x)")
	case takes == 1 && given == 0 && !startsArgument.MatchString(at.File.Text[at.End:]):
		d.Hintf("write its value after it: `(%s x)`", name)
	case takes == 1 && given == 0:
		d.Hintf("as an argument, it needs parentheses around it and its value: `(%s x)`", name)
	case takes > 1:
		d.Hintf("write them between parentheses, with commas: `%s %s`", name, placeholders(takes))
	}
}

func (c *checker) privateType(at source.Span, d *types.Decl, verb string) {
	c.noteDefinition(c.errorf(at, "the type `%s` is private, so its values cannot be %s here", c.printer().DeclPath(d), verb), d).
		Hintf("use a function of the module that defines it")
}

// hasOwnListSyntax reports whether [a; b], where a t is expected, is built from
// another type's :: and [] than those of lists.
func (c *checker) hasOwnListSyntax(t *types.Type) bool {
	if d := definitionOf(t); d != nil {
		return d.Builtin != types.List && partOf(d.Constructors, "::") != nil
	}
	return c.env.find(types.Constructors, "::").item.(*types.Constructor).Result.Builtin() != types.List
}

func bare(at source.Span, name string) ast.Path {
	return ast.Path{Name: ast.Name{Loc: at.Before(), Text: name}}
}

// consChain returns a :: b :: [] for [a; b].
func consChain(list *ast.List) ast.Expr {
	chain := &ast.Construct{Loc: list.Loc, Path: bare(list.Loc, "[]")}
	for _, item := range slices.Backward(list.Items) {
		chain = &ast.Construct{Loc: list.Loc, Path: bare(list.Loc, "::"), Arg: &ast.Tuple{Loc: list.Loc, Items: []ast.Expr{item, chain}}}
	}
	return chain
}

func consPatternChain(list *ast.ListPattern) ast.Pattern {
	chain := &ast.ConstructPattern{Loc: list.Loc, Path: bare(list.Loc, "[]")}
	for _, item := range slices.Backward(list.Items) {
		chain = &ast.ConstructPattern{Loc: list.Loc, Path: bare(list.Loc, "::"), Arg: &ast.TuplePattern{Loc: list.Loc, Items: []ast.Pattern{item, chain}}}
	}
	return chain
}

// variant checks `Tag or `Tag arg, whose type allows any other tag too.
func (c *checker) variant(e *ast.Variant, w want) typed.Expr {
	tag := types.Tag{Name: e.Tag.Text, Present: true}
	if e.Arg != nil {
		tag.Arg = c.fresh()
	}
	t := types.NewVariant(c.level, &types.Row{Tags: []types.Tag{tag}})
	variant := &typed.Variant{Node: typed.Node{Span: e.Loc, Type: t}, Tag: tag.Name}
	c.expectAround(e, t, w, func() {
		if e.Arg != nil {
			variant.Arg = c.argument(e.Arg, w.part(tag.Arg))
		}
	})
	return variant
}
