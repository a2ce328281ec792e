package optimize

import (
	"encoding/binary"

	"pocaml/internal/ir"
	"pocaml/internal/known"
)

// StringTests decides most string equalities without a call.
//
//	string_equal(s, "let")      =>      first_word(s) == 0x74656c && length(s) == 3
//
// A string is padded with zeros to a whole word, so its first word can always be read, and a short string
// is no more than that word and its length. Code that runs once keeps the call, which is smaller. The row
// comes after the rounds, so that the longer code does not stop a function from being inlined.
func StringTests(p *ir.Program) {
	var tests []*ir.Expr
	walkStretches(&p.Main, once, func(at *ir.Expr, in stretch) {
		if let, ok := (*at).(*ir.Let); ok && in != once {
			if call, ok := let.Op.(*ir.CCall); ok && call.Name == known.StringEqual {
				tests = append(tests, at)
			}
		}
	})
	for i := range tests {
		at := tests[len(tests)-1-i]
		let := (*at).(*ir.Let)
		b := &ir.Builder{Program: p, Hole: at, At: let.At}
		done := b.Join(let.Vars...)
		done.Body = let.Body
		testEqual(b, let.Op.(*ir.CCall), done)
	}
}

const wordBytes = 8

func testEqual(b *ir.Builder, call *ir.CCall, done *ir.Label) {
	x, y := call.Args[0], call.Args[1]
	b, differ := b.If(b.Prim(ir.WordEq, firstWord(b, x), firstWord(b, y)))
	differ.Jump(done, ir.False)
	if !isVar(x) {
		x, y = y, x
	}
	length := b.Prim(ir.StringLength, y)
	short, long := b.If(b.Prim(ir.IntLe, length, ir.Int(wordBytes)))
	short.Jump(done, short.Prim(ir.Same, short.Prim(ir.StringLength, x), length))
	long.Jump(done, long.Value(ir.Imm, call))
}

func firstWord(b *ir.Builder, s ir.Atom) ir.Atom {
	static, ok := s.(*ir.String)
	if !ok {
		return b.Prim(ir.BytesGet64, s, ir.Int(0))
	}
	var word [wordBytes]byte
	copy(word[:], static.Text)
	return ir.Word(binary.LittleEndian.Uint64(word[:]))
}
