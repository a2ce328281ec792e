package lower

import (
	"slices"

	"pocaml/internal/format"
	"pocaml/internal/ir"
	"pocaml/internal/known"
	"pocaml/internal/typed"
)

// A printer is one of Printf's functions. Its parameters are a continuation if it has one, a
// destination if it has one, and then the format.
type printer struct {
	continues bool
	sink      sinkKind
	standard  known.Value // the channel, if it is not a parameter
}

type sinkKind uint8

const (
	toChannel sinkKind = iota
	toBuffer
	toString
)

var printers = map[known.Value]printer{
	known.Printf:   {standard: known.Stdout},
	known.Eprintf:  {standard: known.Stderr},
	known.Fprintf:  {},
	known.Kfprintf: {continues: true},
	known.Bprintf:  {sink: toBuffer},
	known.Kbprintf: {sink: toBuffer, continues: true},
	known.Sprintf:  {sink: toString},
	known.Ksprintf: {sink: toString, continues: true},
}

// printCall compiles e, a call of p, if it has a literal format.
func (g *gen) printCall(to *target, e *typed.Apply, p printer) bool {
	position := 0
	if p.continues {
		position++
	}
	if p.standard == "" && p.sink != toString {
		position++
	}
	pieces, ok := g.literalFormat(e, position, func(p format.Piece) bool {
		return p.Kind != format.Set && p.Kind != format.Nested && !p.Style.Has(format.Skip) && p.Style.Letter() != 'r'
	})
	if !ok {
		return false
	}
	arity := position + 1
	for _, arg := range format.Signature(pieces) {
		if arity++; arg.Kind == format.Printer {
			arity++
		}
	}
	g.withArguments(to, e, position, arity, func(g *gen, to *target, args []ir.Atom, result *ir.Shape) {
		s := &sink{gen: g, kind: p.sink, destination: ir.Unit, args: args[position+1:], given: args}
		if p.standard != "" {
			s.destination = g.libraryValue(p.standard).atom
		} else if p.sink != toString {
			s.destination = args[position-1]
		}
		switch done := s.print(pieces); {
		case p.continues:
			g.call(to, args[0], append([]ir.Atom{done}, s.args...), result)
		case p.sink == toString:
			g.deliver(to, done)
		default:
			g.deliver(to, ir.Unit)
		}
	})
	return true
}

// A sink writes the code for one call.
type sink struct {
	*gen
	kind        sinkKind
	destination ir.Atom
	args        []ir.Atom // not yet printed
	given       []ir.Atom // all the arguments
	literal     []byte    // text not yet printed
	parts       []ir.Atom // of the string so far
}

// print returns the string that it built, or else the destination.
func (s *sink) print(pieces []format.Piece) ir.Atom {
	for _, p := range pieces {
		switch {
		case p.Kind == format.Conversion:
			s.putLiteral()
			s.conversion(p)
		case p.Kind != format.Flush:
			s.literal = append(s.literal, p.Text...)
		case s.kind == toChannel:
			s.putLiteral()
			s.callLibrary(known.Flush, nil, ir.Imm, s.destination)
		}
	}
	s.putLiteral()
	if s.kind == toString {
		return s.join()
	}
	return s.destination
}

func (s *sink) next() ir.Atom {
	arg := s.args[0]
	s.args = s.args[1:]
	return arg
}

func (s *sink) putLiteral() {
	if len(s.literal) == 1 && s.kind != toString {
		s.putChar(ir.Int(s.literal[0]))
	} else if len(s.literal) > 0 {
		s.put(text(string(s.literal)))
	}
	s.literal = nil
}

func (s *sink) put(part ir.Atom) {
	switch s.kind {
	case toChannel:
		s.callLibrary(known.OutputString, nil, ir.Imm, s.destination, part)
	case toBuffer:
		s.callLibrary(known.BufferAddString, nil, ir.Imm, s.destination, part)
	case toString:
		if len(s.parts) == joinArity {
			s.parts = []ir.Atom{s.join()}
		}
		s.parts = append(s.parts, part)
	}
}

func (s *sink) putChar(c ir.Atom) {
	switch s.kind {
	case toChannel:
		s.callLibrary(known.OutputChar, nil, ir.Imm, s.destination, c)
	case toBuffer:
		s.callLibrary(known.BufferAddChar, nil, ir.Imm, s.destination, c)
	case toString:
		s.put(s.convert(known.FormatChar, c))
	}
}

// joinArity is how many strings Internal_format.join takes.
const joinArity = 6

func (s *sink) join() ir.Atom {
	if len(s.parts) == 1 && !slices.Contains(s.given, s.parts[0]) { // sprintf "%s" makes a copy
		return s.parts[0]
	}
	for len(s.parts) < joinArity {
		s.parts = append(s.parts, text(""))
	}
	return s.convert(known.FormatJoin, s.parts...)
}

// convert calls a function of Internal_format that returns a string.
func (s *sink) convert(name known.Value, args ...ir.Atom) ir.Atom {
	return s.callLibrary(name, nil, ir.Str, args...)
}

// numbers gives the functions that convert each kind of number, and its shape.
var numbers = map[format.ArgKind]struct {
	print, scan known.Value
	shape       *ir.Shape
}{
	format.Int:       {known.FormatInt, known.ScanInt, ir.Imm},
	format.Int32:     {known.FormatInt32, known.ScanInt32, ir.Int32},
	format.Int64:     {known.FormatInt64, known.ScanInt64, ir.Int64},
	format.Nativeint: {known.FormatNativeint, known.ScanNativeint, ir.Nativeint},
	format.Float:     {known.FormatFloat, known.ScanFloat, ir.Float},
}

func (s *sink) conversion(p format.Piece) {
	var width, precision ir.Atom = ir.Int(p.Width), ir.Int(p.Precision)
	if p.Style.Has(format.WidthArgument) {
		width = s.next()
	}
	if p.Style.Has(format.PrecisionArgument) {
		precision = s.next()
	}
	value := s.next()
	padded := func(text ir.Atom) {
		if p.Style.Has(format.HasWidth) {
			text = s.convert(known.FormatPad, ir.Int(p.Style), width, text)
		}
		s.put(text)
	}
	switch plain := p.Style == 'd' || p.Style == 'i'; p.Style.Letter() {
	case 'a':
		s.callPrinter(value, s.destination, s.next())
	case 't':
		s.callPrinter(value, s.destination)
	case 'c':
		s.putChar(value)
	case 'C':
		s.put(s.convert(known.FormatQuoteChar, value))
	case 's':
		padded(value)
	case 'S':
		padded(s.convert(known.FormatQuoteString, value))
	case 'B':
		padded(s.callLibrary(known.StringOfBool, nil, ir.Str, value))
	case 'l', 'n', 'N':
		s.put(s.convert(known.FormatInt, ir.Int('u'), ir.Int(0), ir.Int(0), value))
	default:
		switch {
		case plain && s.kind == toChannel:
			s.callLibrary(known.FormatOutputInt, nil, ir.Imm, s.destination, value)
		case plain:
			s.put(s.callLibrary(known.StringOfInt, nil, ir.Str, value))
		default:
			s.put(s.convert(numbers[p.Style.Arg()].print, ir.Int(p.Style), width, precision, value))
		}
	}
}

// callPrinter calls the function of a %a or %t, which prints, or returns the text for a string.
func (s *sink) callPrinter(f ir.Atom, args ...ir.Atom) {
	if call := (&ir.Call{Callee: f, Args: args}); s.kind == toString {
		s.put(s.Value(ir.Str, call))
	} else {
		s.Value(ir.Imm, call)
	}
}
