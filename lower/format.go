package lower

import (
	"slices"

	"pocaml/internal/format"
	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
)

// A format that is passed around is static data, which the library goes through. One that is
// written where Printf or Scanf is called becomes a call for each piece (format_print.go,
// format_scan.go), so that it is quick and the program holds only the conversions that it uses.

func (g *gen) pieces(e *typed.Format) []format.Piece {
	pieces, err := format.Parse(e.Text)
	if err != nil {
		g.abandon(e.Span, "%v", err)
	}
	return pieces
}

// formatConstant returns the value of a format string.
func (g *gen) formatConstant(e *typed.Format) ir.Atom {
	return static(g.pieceList(g.pieces(e)), text(e.Text))
}

// pieceList returns an Internal_format.piece list.
func (g *gen) pieceList(pieces []format.Piece) ir.Atom {
	var list ir.Atom = ir.Int(0)
	for _, p := range slices.Backward(pieces) {
		var item ir.Atom
		switch p.Kind {
		case format.Flush:
			item = g.constant(known.PieceFlush)
		case format.Text:
			item = g.constant(known.PieceText, text(p.Text))
		case format.Conversion:
			item = g.constant(known.PieceConversion, conversion(p))
		case format.Set:
			item = g.constant(known.PieceSet, conversion(p), text(p.Text))
		case format.Nested:
			item = g.constant(known.PieceNested, conversion(p), g.pieceList(p.Inner))
		case format.Directive:
			item = g.constant(known.PieceDirective, text(p.Text), ir.Int(p.Width), ir.Int(p.Precision))
		case format.Opening:
			item = g.constant(known.PieceOpening, text(p.Text), g.pieceList(p.Inner))
		}
		list = static(item, list)
	}
	return list
}

// conversion returns an Internal_format.conversion.
func conversion(p format.Piece) ir.Atom {
	return static(ir.Int(p.Style), ir.Int(p.Width), ir.Int(p.Precision))
}

// formatCall may end the code with a compiled form of e, and reports whether it did.
func (g *gen) formatCall(to *target, e *typed.Apply) bool {
	b := g.named(e.Fn)
	if b == nil {
		return false
	}
	if p, ok := printers[b.origin]; ok {
		return g.printCall(to, e, p)
	}
	if position, ok := scanners[b.origin]; ok {
		return g.scanCall(to, e, b.origin, position)
	}
	return false
}

// literalFormat returns the pieces of the argument at a position, with box and tag openings taken
// as text, if it is a literal whose conversions can all be compiled.
func (g *gen) literalFormat(e *typed.Apply, position int, compiles func(format.Piece) bool) ([]format.Piece, bool) {
	if position >= len(e.Args) {
		return nil, false
	}
	literal, ok := e.Args[position].(*typed.Format)
	if !ok {
		return nil, false
	}
	pieces := flattenOpenings(g.pieces(literal))
	return pieces, !slices.ContainsFunc(pieces, func(p format.Piece) bool { return !compiles(p) })
}

func flattenOpenings(pieces []format.Piece) []format.Piece {
	var flat []format.Piece
	for _, p := range pieces {
		if p.Kind == format.Opening {
			flat = append(flat, format.Piece{Kind: format.Directive, Text: p.Text})
			flat = append(flat, flattenOpenings(p.Inner)...)
		} else {
			flat = append(flat, p)
		}
	}
	return flat
}

// A finisher ends the code with a compiled call, given all its arguments.
type finisher func(g *gen, to *target, args []ir.Atom, result *ir.Shape)

// withArguments computes the arguments of e, except for the format at a position, and has finish
// write the call. If there are fewer than arity, that goes in a function that takes the rest.
func (g *gen) withArguments(to *target, e *typed.Apply, position, arity int, finish finisher) {
	exprs := slices.Clone(e.Args)
	exprs[position] = nil
	args := g.operands(exprs)
	if len(args) >= arity {
		finish(g, to, args, g.shape(e.Type))
		return
	}
	params, result := g.arrows(g.typ(e.Type), arity-len(args))
	g.deliver(to, g.closure("", g.shapesOf(params), g.shapeOf(result), func(g *gen, rest []ir.Atom) {
		finish(g, tail, slices.Concat(args, rest), g.shapeOf(result))
	}))
}
