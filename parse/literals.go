package parse

import (
	"math"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/lex"
)

var literals = setOf(lex.Int, lex.Float, lex.Char, lex.String)

// intTypes describes the integer kinds of ast.ConstKind.
var intTypes = [...]struct {
	name   string
	suffix string
	bits   uint
}{
	ast.Int: {"int", "", 63}, ast.Int32: {"int32", "l", 32}, ast.Int64: {"int64", "L", 64},
	ast.Nativeint: {"nativeint", "n", 64},
}

// constant consumes a literal.
func (p *parser) constant() ast.Const {
	var c ast.Const
	switch text := p.text(); p.tok {
	case lex.Int:
		c = p.integer(text)
	case lex.Float:
		text = strings.ToLower(strings.ReplaceAll(text, "_", ""))
		if strings.HasPrefix(text, "0x") && !strings.Contains(text, "p") {
			text += "p0"
		}
		// The lexer has checked the form, and too large a float is infinite.
		c.Kind = ast.Float
		c.Float, _ = strconv.ParseFloat(text, 64)
	case lex.Char:
		c = ast.Const{Kind: ast.Char, Int: int64(text[0])}
	default:
		c = ast.Const{Kind: ast.String, String: text}
	}
	p.next()
	return c
}

// integer follows OCaml: a decimal may be one more than the largest value, so
// that the smallest can be written, and other bases may use the sign bit.
func (p *parser) integer(text string) ast.Const {
	kind := ast.Int
	for k := ast.Int32; k <= ast.Nativeint; k++ {
		if digits, ok := strings.CutSuffix(text, intTypes[k].suffix); ok {
			kind, text = k, digits
		}
	}
	t := intTypes[kind]
	digits, base, limit := strings.ReplaceAll(text, "_", ""), 10, uint64(1)<<(t.bits-1)
	if len(digits) > 2 && digits[1] > '9' {
		base, limit = 0, math.MaxUint64>>(64-t.bits)
	}
	n, err := strconv.ParseUint(digits, base, 64)
	if err != nil || n > limit {
		d := p.diags.Add(diag.Errorf(p.here(), "this number does not fit in an `%s`", t.name)).
			Hintf("the largest `%s` is %d", t.name, uint64(1)<<(t.bits-1)-1)
		if kind == ast.Int && base == 10 && err == nil && n <= math.MaxInt64 {
			d.Hint += "; an `int64`, written `" + text + "L`, would hold it"
		}
		n = 0
	}
	return wrapped(kind, int64(n))
}

func wrapped(kind ast.ConstKind, n int64) ast.Const {
	spare := 64 - intTypes[kind].bits
	return ast.Const{Kind: kind, Int: n << spare >> spare}
}

// signed applies one of the prefixes - -. + +. to a constant, if it suits it.
func signed(sign lex.Kind, c ast.Const) (ast.Const, bool) {
	switch {
	case c.Kind == ast.Float:
		if sign == lex.Minus || sign == lex.MinusDot {
			c.Float = -c.Float
		}
		return c, true
	case c.Kind > ast.Nativeint:
		return c, false
	case sign == lex.Minus:
		return wrapped(c.Kind, -c.Int), true
	}
	return c, sign == lex.Plus
}
