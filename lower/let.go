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
		if known := g.aliased(b.Expr); known != nil {
			g.scope.idents[name.Ident] = known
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
	g.global, g.region, g.prefix = false, nil, ""
	write()
	g.context = outer
}
