package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// Where a project has not asked for derivers, OCaml ignores [@@deriving], so the program may be
// right without them. Package derive marks what it adds there, and that must break nothing: its
// names hide no others (see givesWay), it is dropped if it does not check, and if the program has
// errors with it, the program is checked once more without.

// isUnasked reports whether an `include` is such a derivation.
func isUnasked(attrs ast.Attributes) bool { return attrs.Find("pocaml.unasked") != nil }

// derivation checks the module or signature of one, and returns nil if it is dropped.
func (c modules) derivation(item ast.Item, check func() *types.Module) *types.Module {
	if c.contested = true; c.oldMeanings {
		c.report.DerivationsDropped(item.Span())
		return nil
	}
	defer func(outer types.Vintage) { c.env.Vintage = outer }(c.env.Vintage)
	c.env.Vintage = types.Derived
	var m *types.Module
	delayed, calls, snapshot := len(c.delayed), len(c.calls), c.store.Snapshot()
	if c.report.TryDerivation(item.Span(), func() { m = check() }) {
		c.store.Keep()
		return m
	}
	c.store.Undo(snapshot)
	c.delayed, c.calls = c.delayed[:delayed], c.calls[:calls]
	return nil
}

func (c modules) derivedStructure(item *ast.IncludeItem) []typed.Item {
	var body typed.Module
	m := c.derivation(item, func() *types.Module {
		body = c.module(item.Module, c.unnamed(c.self()))
		return body.Base().Type
	})
	if m == nil {
		return nil
	}
	include := c.include(m, false, item.Loc)
	include.Module = body
	return []typed.Item{include}
}

func (c modules) derivedSignature(item *ast.IncludeTypeItem) {
	if m := c.derivation(item, func() *types.Module { return c.moduleType(item.Type, c.unnamed(c.self())) }); m != nil {
		c.include(m, false, item.Loc)
	}
}

// isDerivedUse reports whether a deriver wrote a name, which then means a derived value if it can.
// Its span is that of the type that it is for.
func isDerivedUse(name ast.Name) bool { return name.Loc.Text() != name.Text }
