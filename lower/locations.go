package lower

import (
	"fmt"
	"strings"

	"pocaml/internal/ir"
	"pocaml/internal/source"
)

// A place is a span as OCaml programs see it: both columns count bytes from the start of its first
// line, from 0.
type place struct {
	file           string
	line, from, to int
}

func placeOf(span source.Span) place {
	if !span.Valid() {
		return place{}
	}
	start := span.File.LineStart(span.Line())
	return place{span.File.RuntimeName(), span.Line(), int(span.Start) - start, int(span.End) - start}
}

// fields returns the file, the line and the two columns as constants.
func (p place) fields() []ir.Atom {
	return []ir.Atom{&ir.String{Text: p.file}, ir.Int(p.line), ir.Int(p.from), ir.Int(p.to)}
}

// location returns the value of __LOC__ or one of its kin, written at span.
func (g *gen) location(primitive string, span source.Span) ir.Atom {
	p := placeOf(span)
	switch primitive {
	case "%loc.LOC":
		return &ir.String{Text: fmt.Sprintf("File \"%s\", line %d, characters %d-%d", p.file, p.line, p.from, p.to)}
	case "%loc.FILE":
		return &ir.String{Text: p.file}
	case "%loc.LINE":
		return ir.Int(p.line)
	case "%loc.POS":
		return &ir.Block{Fields: p.fields()}
	case "%loc.MODULE":
		return &ir.String{Text: g.scope.file.name}
	case "%loc.FUNCTION":
		return &ir.String{Text: g.owner}
	}
	g.abandon(span, "the external `%s` must be a function", primitive)
	return nil
}

// withLocation returns the value of __LOC_OF__ or one of its kin: a location paired with value.
func (g *gen) withLocation(primitive string, span source.Span, value ir.Atom) ir.Atom {
	return g.block(ir.Other, 0, g.location(strings.TrimSuffix(primitive, "_OF"), span), value)
}
