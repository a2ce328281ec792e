// Package format reads the format strings of Printf, Scanf and Format.
//
// Input: the value of a string literal.
// Output: its pieces, from which the type checker gets the format's type and
// lower builds code or data. stdlib/internal_format.mli declares the same pieces
// for the running program, and builtins/channels/format.c reads the same Style.
package format

// Kind is the sort of a piece.
type Kind uint8

// The kinds of piece.
const (
	Text       Kind = iota // literal text, with %% and %@ undone
	Flush                  // %!
	Conversion             // %d, %s, %a and so on
	Set                    // %[a-z]
	Nested                 // %{ Inner %} and %( Inner %)
	Directive              // @ and what follows: layout to Format, a stop mark to Scanf, text to Printf
	Opening                // @[ and @{, with <Inner> if that follows, angle brackets included
)

// Piece is one step of a format.
type Piece struct {
	Kind Kind
	// Text is the literal text; a Directive or an Opening as written; or, for a
	// Set, 32 bytes in which bit c%8 of byte c/8 says whether c is a member.
	Text  string
	Style Style // of a Conversion, Set or Nested
	// Width and Precision are 0 unless they are written as numbers. In the
	// directives @;<Width Precision> and @<Width> they are the numbers.
	Width, Precision int
	Inner            []Piece

	// IgnoredFlag is set if the piece was written with a flag that has no effect, which OCaml 5 refuses.
	IgnoredFlag bool
}

// Style is a conversion's letter, in the low byte, and its flags.
type Style uint32

// The flags.
const (
	Left      Style = 1 << (8 + iota) // -
	Zeros                             // 0
	Plus                              // +
	Space                             // a space
	Alternate                         // #
	Skip                              // _
	HasWidth
	HasPrecision
	WidthArgument     // *
	PrecisionArgument // .*
	Size32            // l
	Size64            // L
	SizeNative        // n
)

// Letter returns the character that ends a conversion, or that opens a Set or
// Nested. %b is given as 'B', and the counter %L as 'N'.
func (s Style) Letter() byte { return byte(s) }

// Has reports whether any of some flags is set.
func (s Style) Has(flags Style) bool { return s&flags != 0 }

// ArgKind is the sort of thing that a format consumes.
type ArgKind uint8

// The kinds of argument, with what each adds to ('a, 'b, 'c, 'd, 'e, 'f) format6.
const (
	Int           ArgKind = iota // int -> to 'a, and likewise down to Bool
	Int32                        //
	Int64                        //
	Nativeint                    //
	Float                        //
	Char                         //
	String                       //
	Bool                         //
	Printer                      // %a: ('b -> 'x -> 'c) -> 'x -> to 'a
	Action                       // %t: ('b -> 'c) -> to 'a
	Reader                       // %r: 'x -> to 'a, and ('b -> 'x) -> to 'd
	SkippedReader                // %_r: ('b -> 'x) -> to 'd
	Format                       // %{: a format with the signature Inner and six types of its own, to 'a
	// Substitution is %(. It adds to 'a a format with the signature Inner, and
	// then adds what Inner does. The two share each 'x, but not 'b or 'c.
	Substitution
)

// Arg is one thing that a format consumes.
type Arg struct {
	Kind  ArgKind
	Inner []Arg
}

// Signature lists what a format consumes, in order.
func Signature(pieces []Piece) []Arg {
	var args []Arg
	for _, p := range pieces {
		switch letter := p.Style.Letter(); {
		case p.Kind == Opening, letter == '(' && p.Style.Has(Skip):
			args = append(args, Signature(p.Inner)...)
		case letter == 'r' && p.Style.Has(Skip):
			args = append(args, Arg{Kind: SkippedReader})
		case letter != 0 && !p.Style.Has(Skip):
			for _, star := range []Style{WidthArgument, PrecisionArgument} {
				if p.Style.Has(star) {
					args = append(args, Arg{Kind: Int})
				}
			}
			args = append(args, Arg{p.Style.Arg(), Signature(p.Inner)})
		}
	}
	return args
}

var argOfLetter = map[byte]ArgKind{
	'f': Float, 'F': Float, 'e': Float, 'E': Float, 'g': Float, 'G': Float, 'h': Float, 'H': Float,
	'c': Char, 'C': Char, 's': String, 'S': String, '[': String, 'B': Bool,
	'a': Printer, 't': Action, 'r': Reader, '{': Format, '(': Substitution,
}

// Arg returns what a conversion converts.
func (s Style) Arg() ArgKind {
	switch {
	case s.Has(Size32):
		return Int32
	case s.Has(Size64):
		return Int64
	case s.Has(SizeNative):
		return Nativeint
	}
	if kind, ok := argOfLetter[s.Letter()]; ok {
		return kind
	}
	return Int
}
