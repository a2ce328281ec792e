package codegen

import (
	"math"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"pocaml/internal/ir"
)

// A form is a way of holding a value in LLVM. A value stays in the form in which it was made
// until some use needs another, so that LLVM gets few conversions and sees plain integer code.
type form uint8

const (
	pointer  form = iota // %_pml_val
	word                 // i64 with the same bits: a tagged integer, or a raw word
	untagged             // i64 holding n, within 63 bits, for the immediate 2n+1
	truth                // i1, for a bool
	double
)

func (f form) typ() types.Type {
	switch f {
	case pointer:
		return valType
	case truth:
		return types.I1
	case double:
		return types.Double
	default:
		return types.I64
	}
}

// formOf returns the form in which values of a shape are stored and passed.
func formOf(shape *ir.Shape) form {
	switch {
	case shape.Rep() == ir.F64:
		return double
	case shape.Rep() == ir.I64 || shape.Kind == ir.KindImm:
		return word
	}
	return pointer
}

// formOfType returns the form of a parameter or result of some type.
func formOfType(t types.Type) form {
	switch t {
	case types.Double:
		return double
	case types.I64:
		return word
	}
	return pointer
}

// An operand is an LLVM value that stands for an atom.
type operand struct {
	value value.Value
	form  form
	// defined is the emitter's clock where the value was made. So is held, unless the value may
	// be a copy of an older one, as a phi is.
	defined, held int
	// allocated says that it is a box that this function made at that time.
	allocated bool
}

// made wraps a value that was just computed or loaded.
func (e *emitter) made(v value.Value, f form) operand {
	return operand{value: v, form: f, defined: e.clock, held: e.clock}
}

// known returns the integer in an operand's value, if it is a constant.
func (x operand) known() (int64, bool) {
	if c, ok := x.value.(*constant.Int); ok {
		return c.X.Int64(), true
	}
	return 0, false
}

// small reports whether the operand is an immediate that needs no untagging.
func (x operand) small() bool { return x.form == untagged || x.form == truth }

func immediate(n int64) operand { return operand{value: i64(n), form: untagged} }

// atom returns the operand for an atom. That of a cell is its content.
func (e *emitter) atom(a ir.Atom) operand {
	switch a := a.(type) {
	case *ir.Var:
		return e.read(a)
	case ir.Int:
		return immediate(int64(a))
	case ir.Word:
		return operand{value: i64(int64(a)), form: word}
	case ir.Double:
		return operand{value: doubleConstant(uint64(a)), form: double}
	}
	return operand{value: e.static(a), form: pointer}
}

func (e *emitter) atoms(atoms []ir.Atom) []operand {
	operands := make([]operand, len(atoms))
	for i, a := range atoms {
		operands[i] = e.atom(a)
	}
	return operands
}

// doubleConstant spells all but whole numbers by their bits, which llir cannot misprint.
func doubleConstant(bits uint64) constant.Constant {
	if x := math.Float64frombits(bits); bits == 0 || x == math.Trunc(x) && 1 <= math.Abs(x) && math.Abs(x) < 1e6 {
		return constant.NewFloat(types.Double, x)
	}
	return constant.NewBitCast(i64(int64(bits)), types.Double)
}

// as returns an operand's value in some form.
func (e *emitter) as(x operand, to form) value.Value {
	if x.form == to {
		return x.value
	}
	if n, ok := x.known(); ok {
		return convertConstant(n, x.form, to)
	}
	return e.once(fact{x.value, to}, func() operand { return operand{value: e.convert(x, to)} }).value
}

func convertConstant(n int64, from, to form) value.Value {
	if from != word {
		n = n<<1 | 1
	}
	switch to {
	case pointer:
		return constant.NewIntToPtr(i64(n), valType)
	case untagged:
		return i64(n >> 1)
	case truth:
		return constant.NewBool(n != 1)
	default:
		return i64(n)
	}
}

func (e *emitter) convert(x operand, to form) value.Value {
	switch {
	case to == pointer:
		return e.add(llvm.NewIntToPtr(e.as(x, word), valType))
	case to == truth:
		return e.compare(enum.IPredNE, x, immediate(0))
	case x.form == pointer && to == word:
		return e.add(llvm.NewPtrToInt(x.value, types.I64))
	case x.form == truth && to == word:
		return e.add(llvm.NewSelect(x.value, i64(3), i64(1)))
	case x.form == truth:
		return e.add(llvm.NewZExt(x.value, types.I64))
	case to == untagged:
		return e.add(llvm.NewAShr(e.as(x, word), i64(1)))
	}
	doubled := llvm.NewShl(x.value, i64(1))
	doubled.OverflowFlags = []enum.OverflowFlag{enum.OverflowFlagNSW}
	return e.add(llvm.NewOr(e.add(doubled), i64(1)))
}

// A fact is the key of something already worked out about a subject on the way to this point:
// a conversion, a cast or a read.
type fact struct{ subject, aspect any }

// facts holds those established in the code that dominates the current point.
type facts struct {
	known map[fact]operand
	log   []fact
}

func (f *facts) learn(key fact, x operand) {
	f.known[key] = x
	f.log = append(f.log, key)
}

// forgetAfter drops all but the first n facts learnt.
func (f *facts) forgetAfter(n int) {
	for _, key := range f.log[n:] {
		delete(f.known, key)
	}
	f.log = f.log[:n]
}

// once returns what compute gave for this key earlier on, or calls it now.
func (e *emitter) once(key fact, compute func() operand) operand {
	x, ok := e.facts.known[key]
	if !ok {
		x = compute()
		e.facts.learn(key, x)
	}
	return x
}
