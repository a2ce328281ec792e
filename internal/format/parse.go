package format

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Error says what is wrong with a format.
type Error struct {
	Start, End int // byte offsets in the format, around the conversion at fault
	Message    string
	Hint       string // or empty
}

func (e *Error) Error() string { return e.Message }

const (
	maxNumber  = 1<<31 - 1
	maxNesting = 100
)

// Parse splits a format into pieces. Like OCaml, it lets pass a flag that means
// nothing to its conversion.
func Parse(text string) ([]Piece, *Error) {
	p := &parser{text: text}
	pieces := p.pieces(0)
	if p.err != nil {
		return nil, p.err
	}
	return pieces, nil
}

type parser struct {
	text  string
	pos   int
	start int // of the conversion being read
	depth int
	err   *Error
}

// fail keeps the first error, and skips to the end.
func (p *parser) fail(hint, format string, args ...any) {
	if p.err == nil {
		p.err = &Error{p.start, p.pos, fmt.Sprintf(format, args...), hint}
	}
	p.pos = len(p.text)
}

func (p *parser) got(prefix string) bool {
	found := strings.HasPrefix(p.text[p.pos:], prefix)
	if found {
		p.pos += len(prefix)
	}
	return found
}

func (p *parser) at(chars string) bool {
	return p.pos < len(p.text) && strings.IndexByte(chars, p.text[p.pos]) >= 0
}

func (p *parser) written() string { return p.text[p.start:p.pos] }

// pieces reads up to the end or, if closer is not 0, up to and including %closer.
func (p *parser) pieces(closer byte) []Piece {
	var pieces []Piece
	var text strings.Builder
	add := func(more ...Piece) {
		if text.Len() > 0 {
			pieces = append(pieces, Piece{Kind: Text, Text: text.String()})
			text.Reset()
		}
		pieces = append(pieces, more...)
	}
	opening, opened := p.start, p.pos
	if p.depth++; p.depth > maxNesting {
		p.fail("", "formats are nested more than %d deep", maxNesting)
	}
	defer func() { p.depth-- }()
	for p.pos < len(p.text) {
		if closer != 0 && p.got("%"+string(closer)) {
			add()
			return pieces
		}
		piece := Piece{Kind: Text, Text: p.text[p.pos : p.pos+1]}
		p.start = p.pos
		p.pos++
		switch piece.Text {
		case "%":
			piece = p.conversion()
		case "@":
			piece = p.directive()
		}
		if piece.Kind == Text {
			text.WriteString(piece.Text)
		} else {
			add(piece)
		}
	}
	if closer != 0 {
		p.start, p.pos = opening, opened
		p.fail(fmt.Sprintf("end it with `%%%c`", closer), "`%s` is never closed", p.written())
	}
	add()
	return pieces
}

var flagOf = map[byte]Style{'-': Left, '0': Zeros, '+': Plus, ' ': Space, '#': Alternate}

// conversion = "%" [ "_" ] { flag } [ number | "*" ] [ "." [ number | "*" ] ] letter
func (p *parser) conversion() Piece {
	piece := Piece{Kind: Conversion}
	if p.got("_") {
		piece.Style |= Skip
	}
	for ; p.at("-0+ #"); p.pos++ {
		piece.Style |= flagOf[p.text[p.pos]]
	}
	switch {
	case p.got("*"):
		piece.Style |= HasWidth | WidthArgument
	case p.at("123456789") || piece.Style.Has(Zeros):
		piece.Style |= HasWidth
		piece.Width = p.number()
	}
	if p.got(".") {
		piece.Style |= HasPrecision
		if p.got("-") {
			piece.Style |= Left
		} else {
			p.got("+")
		}
		if p.got("*") {
			piece.Style |= PrecisionArgument
		} else {
			piece.Precision = p.number()
		}
	}
	p.letter(&piece)
	piece.IgnoredFlag = hasIgnoredFlag(piece)
	p.checkFlags(&piece)
	return piece
}

func (p *parser) number() int {
	n := 0
	for ; p.at("0123456789"); p.pos++ {
		n = min(n*10+int(p.text[p.pos]-'0'), maxNumber+1)
	}
	if n > maxNumber {
		p.fail("", "the number in `%s` is too large", p.written())
	}
	return n
}

const percentHint = "write `%%` for a percent sign"

var sizeOf = map[byte]Style{'l': Size32, 'L': Size64, 'n': SizeNative}

func (p *parser) letter(piece *Piece) {
	if p.pos == len(p.text) {
		p.fail(percentHint, "the format ends in the middle of a conversion")
		return
	}
	c := p.text[p.pos]
	p.pos++
	switch {
	case c == '%' || c == '@':
		*piece = Piece{Kind: Text, Text: string(c)}
		return
	case c == ',':
		*piece = Piece{Kind: Text}
		return
	case c == '!':
		*piece = Piece{Kind: Flush}
		return
	case c == '[':
		piece.Kind, piece.Text = Set, p.set()
	case c == '{' || c == '(':
		start := p.start
		piece.Kind, piece.Inner = Nested, p.pieces(map[byte]byte{'{': '}', '(': ')'}[c])
		p.start = start
	case sizeOf[c] != 0 && p.at("diuxXo"):
		piece.Style |= sizeOf[c]
		c = p.text[p.pos]
		p.pos++
	case c == 'b':
		c = 'B'
	case c == 'L':
		c = 'N'
	case strings.IndexByte("diuxXosScCfFeEgGhHBatrlnN", c) < 0:
		_, size := utf8.DecodeRuneInString(p.text[p.pos-1:])
		p.pos += size - 1
		p.fail("the usual ones are `%d`, `%f`, `%s`, `%c` and `%b`; "+percentHint,
			"`%s` is not a conversion", p.written())
	}
	piece.Style |= Style(c)
}

// hasIgnoredFlag reports whether a conversion asks for something that it cannot do, or for two things at odds.
func hasIgnoredFlag(p Piece) bool {
	const width, precision = HasWidth | WidthArgument, HasPrecision | PrecisionArgument
	const sign = Plus | Space
	has, letter := p.Style.Has, p.Style.Letter()
	padded := has(Zeros) && has(width) && (p.Width > 0 || has(WidthArgument))
	switch {
	case p.Kind != Conversion:
		return false
	case has(Left) && (!has(width) || padded), has(Plus) && has(Space):
		return true
	case letter == 's' || letter == 'S' || letter == 'B':
		return has(sign|Alternate|precision) || padded
	case strings.IndexByte("cCat", letter) >= 0:
		return has(sign|Alternate|precision|WidthArgument) || p.Width > 0
	case strings.IndexByte("diuxXo", letter) >= 0:
		return padded && has(precision) || has(sign) && letter != 'd' && letter != 'i'
	}
	return false
}

// checkFlags refuses the flags that would change a format's type to no purpose,
// and drops the others that a conversion ignores.
func (p *parser) checkFlags(piece *Piece) {
	s := &piece.Style
	letter := string(s.Letter())
	if strings.Contains("sSB", letter) && s.Has(HasPrecision) && !s.Has(HasWidth) {
		// In OCaml, %.5s pads like %5s; it does not cut.
		piece.Width, *s = piece.Precision, *s|HasWidth
		if s.Has(PrecisionArgument) {
			*s |= WidthArgument
		}
	}
	if !strings.Contains("diuxXofFeEgGhH", letter) {
		piece.Precision, *s = 0, *s&^(HasPrecision|PrecisionArgument|Zeros)
	}
	switch {
	case s.Has(Skip) && strings.Contains("at", letter):
		p.fail("", "`%s` is not a conversion: only what is read can be skipped", p.written())
	case s.Has(Skip) && s.Has(WidthArgument|PrecisionArgument),
		s.Has(WidthArgument) && strings.Contains("c[{(", letter):
		p.fail("", "`%s` cannot take a `*`", p.written())
	case strings.Contains("CatrlnN", letter), letter == "c" && piece.Width > 0:
		piece.Width, *s = 0, *s&^(HasWidth|WidthArgument)
	}
}

// set = [ "^" ] member { member } "]", where a member is a character or a range,
// and the first may be "]".
func (p *parser) set() string {
	var bits [32]byte
	negated := p.got("^")
	for first := true; first || !p.got("]"); first = false {
		if p.pos == len(p.text) {
			p.fail("end it with `]`", "this set of characters is never closed")
			return ""
		}
		low := p.member()
		high := low
		if rest := p.text[p.pos:]; len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
			p.pos++
			high = p.member()
		}
		for c := int(low); c <= int(high); c++ {
			bits[c/8] |= 1 << (c % 8)
		}
	}
	for i := range bits {
		if negated {
			bits[i] = ^bits[i]
		}
	}
	return string(bits[:])
}

func (p *parser) member() byte {
	if p.text[p.pos] == '%' && p.pos+1 < len(p.text) && strings.IndexByte("%@", p.text[p.pos+1]) >= 0 {
		p.pos++
	}
	p.pos++
	return p.text[p.pos-1]
}

var (
	breakNumbers = regexp.MustCompile(`^< *(-?\d+) *(-?\d+)? *>`)
	sizeNumber   = regexp.MustCompile(`^ *(-?\d+) *>`)
)

// directive reads what follows an @.
func (p *parser) directive() Piece {
	switch {
	case p.got("%%"):
		return Piece{Kind: Directive, Text: "@%"}
	case p.pos == len(p.text) || p.at("%"):
		return Piece{Kind: Text, Text: "@"}
	case p.got("[") || p.got("{"):
		return Piece{Kind: Opening, Text: p.written(), Inner: p.angleBrackets()}
	}
	piece := Piece{Kind: Directive}
	var numbers []string
	p.pos++
	switch p.text[p.pos-1] {
	case ' ':
		piece.Width = 1
	case ';':
		piece.Width, numbers = 1, breakNumbers.FindStringSubmatch(p.text[p.pos:])
	case '<':
		numbers = sizeNumber.FindStringSubmatch(p.text[p.pos:])
	}
	if numbers != nil {
		p.pos += len(numbers[0])
		piece.Width, piece.Precision = p.signed(numbers[1]), p.signed(append(numbers, "")[2])
	}
	piece.Text = p.written()
	return piece
}

func (p *parser) signed(digits string) int {
	n, err := strconv.ParseInt(digits, 10, 32)
	if err != nil && digits != "" {
		p.fail("", "the number in `%s` is too large", p.written())
	}
	return int(n)
}

// angleBrackets reads the <...> that describes a box or a tag, if it is there.
// It may hold conversions.
func (p *parser) angleBrackets() []Piece {
	length := strings.IndexByte(p.text[p.pos:], '>') + 1
	if !p.at("<") || length == 0 {
		return nil
	}
	inner := &parser{text: p.text[:p.pos+length], pos: p.pos, depth: p.depth}
	pieces := inner.pieces(0)
	p.pos += length
	if inner.err != nil {
		p.err, p.pos = inner.err, len(p.text)
	}
	return pieces
}
