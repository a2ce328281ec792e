package lower

import (
	"strings"

	"pocaml/internal/format"
	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
)

// scanners gives the position of the format among the parameters of Scanf's functions.
var scanners = map[known.Value]int{known.Scanf: 0, known.Sscanf: 1, known.Bscanf: 1}

// scanCall compiles e, a call of a scanner, if it has a literal format.
func (g *gen) scanCall(to *target, e *typed.Apply, name known.Value, position int) bool {
	pieces, ok := g.literalFormat(e, position, func(p format.Piece) bool {
		const refused = format.Left | format.WidthArgument | format.PrecisionArgument
		return !p.Style.Has(refused) && strings.IndexByte("atr({", p.Style.Letter()) < 0
	})
	arity := position + 2
	// A partly applied sscanf remembers how far it has read.
	if !ok || name == known.Sscanf && len(e.Args) < arity {
		return false
	}
	g.withArguments(to, e, position, arity, func(g *gen, to *target, args []ir.Atom, result *ir.Shape) {
		source := args[0]
		switch name {
		case known.Scanf:
			source = g.libraryValue(known.ScanStdin).atom
		case known.Sscanf:
			source = g.callLibrary(known.ScanOfString, nil, ir.Other, source)
		}
		receiver := args[arity-1]
		if values := append(g.scan(source, pieces), args[arity:]...); len(values) > 0 {
			g.call(to, receiver, values, result)
		} else {
			g.deliver(to, receiver)
		}
	})
	return true
}

// scan writes the steps of a format, and returns the values for the receiver.
func (g *gen) scan(source ir.Atom, pieces []format.Piece) []ir.Atom {
	var values []ir.Atom
	stopTaken := false
	for i, p := range pieces {
		switch p.Kind {
		case format.Flush:
			g.callLibrary(known.ScanFinished, nil, ir.Imm, source)
		case format.Text, format.Directive:
			if stopTaken {
				p.Text, stopTaken = p.Text[len("@c"):], false
			}
			if p.Text == " " {
				g.callLibrary(known.ScanSpaces, nil, ir.Imm, source)
			} else if p.Text != "" {
				g.callLibrary(known.ScanText, nil, ir.Imm, source, text(p.Text))
			}
		default:
			// After a string or a set, the character that follows an @ ends the token.
			stop := ir.Int(-1)
			token := p.Kind == format.Set || p.Style.Letter() == 's'
			stopTaken = token && i+1 < len(pieces) && pieces[i+1].Kind == format.Directive
			if stopTaken {
				stop = ir.Int(pieces[i+1].Text[1])
			}
			args := []ir.Atom{source, conversion(p), stop}
			if p.Kind == format.Set {
				args = append([]ir.Atom{text(p.Text)}, args...)
			}
			step, shape := scanStep(p.Style)
			if value := g.callLibrary(step, nil, shape, args...); !p.Style.Has(format.Skip) {
				values = append(values, value)
			}
		}
	}
	return values
}

// scanStep returns the function of Internal_scan for a conversion, and the shape of its result.
func scanStep(style format.Style) (known.Value, *ir.Shape) {
	switch style.Letter() {
	case 's':
		return known.ScanString, ir.Str
	case 'S':
		return known.ScanQuotedString, ir.Str
	case '[':
		return known.ScanSet, ir.Str
	case 'c':
		return known.ScanChar, ir.Imm
	case 'C':
		return known.ScanQuotedChar, ir.Imm
	case 'B':
		return known.ScanBool, ir.Imm
	case 'F':
		return known.ScanFloatLiteral, ir.Float
	case 'h', 'H':
		return known.ScanHexFloat, ir.Float
	case 'l', 'n', 'N':
		return known.ScanCount, ir.Imm
	}
	if style&^format.Skip == 'd' {
		return known.ScanDecimal, ir.Imm
	}
	return numbers[style.Arg()].scan, numbers[style.Arg()].shape
}
