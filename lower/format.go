package lower

import (
	"pocaml/internal/ir"
	"pocaml/internal/typed"
)

// formatConstant returns the value of a format string.
func (g *gen) formatConstant(e *typed.Format) ir.Atom {
	g.abandon(e.Span, "format strings are not supported yet")
	return nil
}

// formatCall may end the code with a compiled form of e, and reports whether it did.
func (g *gen) formatCall(*target, *typed.Apply) bool { return false }
