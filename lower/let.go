package lower

import (
	"slices"

	"pocaml/internal/ir"
	"pocaml/internal/source"
	"pocaml/internal/typed"
)

// let binds the names of a let. The span is that of the whole expression, if it is one.
func (g *gen) let(rec bool, bindings []*typed.Binding, span source.Span) {
	if rec {
		g.letRec(bindings)
		return
	}
	for _, b := range bindings {
		g.letOne(b, len(bindings) == 1 && span.Valid(), span)
	}
}

// letOne lowers one binding. A local one is alone in a let expression, which has the given span.
func (g *gen) letOne(b *typed.Binding, local bool, span source.Span) {
	defer g.relocate(g.locate(b.Span))
	if isFunction(b) {
		g.defineFunctions(g.declareFunctions([]*typed.Binding{b}))
		return
	}
	if name, ok := b.Pattern.(*typed.VarPattern); ok {
		if same := g.aliased(b.Expr); same != nil {
			g.scope.idents[name.Ident] = g.withOneClosure(same, b.Expr)
		} else {
			g.bind(name.Ident, g.initialiser(b.Expr, name.Ident.Name))
		}
		return
	}
	// OCaml reads a local let whose pattern has a constructor as a match. That shows in the order
	// of a tuple's items, and in the place that a failure reports.
	asMatch := local && hasConstructor(b.Pattern)
	if !asMatch {
		span = b.Pattern.Base().Span
	}
	var subject *occurrence
	g.asExpression("", func() { subject = g.scrutinee(b.Expr, asMatch) })
	g.destructure(subject, b.Pattern, b.Exhaustive, span)
}

func isFunction(b *typed.Binding) bool {
	_, named := b.Pattern.(*typed.VarPattern)
	_, function := b.Expr.(*typed.Fun)
	return named && function
}

func hasConstructor(p typed.Pattern) bool {
	_, ok := p.(*typed.ConstructPattern)
	return ok || slices.ContainsFunc(typed.Subpatterns(p), hasConstructor)
}

// aliased returns the function or external that e names, if a new name for it can simply share its
// binding. The new name is then as polymorphic, and as well known, as the old.
func (g *gen) aliased(e typed.Expr) *binding {
	b := g.named(e)
	if b == nil || b.arity() == 0 || b.external != nil && b.external.changesOrder() {
		return nil
	}
	return b
}

// withOneClosure returns the binding for a new name of b. Each mention of an external is a function of
// its own, but the mentions of a name for it are one function, as == can tell.
func (g *gen) withOneClosure(b *binding, e typed.Expr) *binding {
	if b.external == nil || b.asValue != nil || b.external.name == "%show" || g.scope.file.library || g.sharing != nil {
		return b
	}
	named, here, c := *b, g.newShelf(), g.context
	named.asValue = &binding{pending: func() *binding {
		here.add(g.lowerer, c, func(g *gen) {
			g.locate(e.Base().Span)
			scheme := g.generalise(e.Base().Type)[0]
			f := g.partial(b, g.typ(e.Base().Type), nil).(*ir.Var)
			f.Global, f.Func.TypeParams = g.global, scheme.ids()
			*named.asValue = binding{atom: f, scheme: scheme}
		})
		return named.asValue
	}}
	return &named
}

// initialiser computes the right side of the definition of name, which may be empty.
func (g *gen) initialiser(e typed.Expr, name string) (value ir.Atom) {
	g.asExpression(name, func() { value = g.value(e) })
	return value
}

// asExpression calls write, which lowers an expression, from the level of a module or not.
func (g *gen) asExpression(name string, write func()) {
	outer := g.context
	if name != "" && g.global {
		g.owner += "." + name
	}
	g.global, g.shelf, g.prefix = false, nil, ""
	write()
	g.context = outer
}
