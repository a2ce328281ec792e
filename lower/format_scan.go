package lower

import (
	"strings"

	"pocaml/internal/format"
	"pocaml/internal/ir"
	"pocaml/internal/typed"
)

const scanModule = "Internal_scan"

// scanners gives the position of the format among the parameters of Scanf's functions.
var scanners = map[string]int{"Scanf.scanf": 0, "Scanf.sscanf": 1, "Scanf.bscanf": 1}

// scanCall compiles e, a call of a scanner, if it has a literal format.
func (g *gen) scanCall(to *target, e *typed.Apply, name string, position int) bool {
	pieces, ok := g.literalFormat(e, position, func(p format.Piece) bool {
		const refused = format.Left | format.WidthArgument | format.PrecisionArgument
		return !p.Style.Has(refused) && strings.IndexByte("atr({", p.Style.Letter()) < 0
	})
	arity := position + 2
	// A partly applied sscanf remembers how far it has read.
	if !ok || name == "Scanf.sscanf" && len(e.Args) < arity {
		return false
	}
	g.withArguments(to, e, position, arity, func(g *gen, to *target, args []ir.Atom, result *ir.Shape) {
		source := args[0]
		switch name {
		case "Scanf.scanf":
			source = g.libraryValue(scanModule, "stdin").atom
		case "Scanf.sscanf":
			source = g.callLibrary(scanModule, "of_string", nil, ir.Other, source)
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
			g.callLibrary(scanModule, "finished", nil, ir.Imm, source)
		case format.Text, format.Directive:
			if stopTaken {
				p.Text, stopTaken = p.Text[len("@c"):], false
			}
			if p.Text == " " {
				g.callLibrary(scanModule, "spaces", nil, ir.Imm, source)
			} else if p.Text != "" {
				g.callLibrary(scanModule, "text", nil, ir.Imm, source, text(p.Text))
			}
		default:
			// After a string or a set, the character that follows an @ ends the token.
			stop := ir.Int(-1)
			stopTaken = (p.Kind == format.Set || p.Style.Letter() == 's') && i+1 < len(pieces) && pieces[i+1].Kind == format.Directive
			if stopTaken {
				stop = ir.Int(pieces[i+1].Text[1])
			}
			args := []ir.Atom{source, conversion(p), stop}
			if p.Kind == format.Set {
				args = append([]ir.Atom{text(p.Text)}, args...)
			}
			step, shape := scanStep(p.Style)
			if value := g.callLibrary(scanModule, step, nil, shape, args...); !p.Style.Has(format.Skip) {
				values = append(values, value)
			}
		}
	}
	return values
}

// scanStep returns the function of Internal_scan for a conversion, and the shape of its result.
func scanStep(style format.Style) (string, *ir.Shape) {
	switch style.Letter() {
	case 's':
		return "string", ir.Str
	case 'S':
		return "quoted_string", ir.Str
	case '[':
		return "set", ir.Str
	case 'c':
		return "char", ir.Imm
	case 'C':
		return "quoted_char", ir.Imm
	case 'B':
		return "bool", ir.Imm
	case 'F':
		return "float_literal", ir.Float
	case 'h', 'H':
		return "hex_float", ir.Float
	case 'l', 'n', 'N':
		return "count", ir.Imm
	}
	if style&^format.Skip == 'd' {
		return "decimal", ir.Imm
	}
	return numbers[style.Arg()].name, numbers[style.Arg()].shape
}
