package ir

// An Atom is an operand: a variable or a constant. Atoms compare with ==. A constant that is a
// pointer here is one static box at run time, however often it is used.
type Atom interface{ isAtom() }

// Int is an immediate: an int, char, bool, unit or constant constructor.
type Int int64

// The immediates that have names.
const (
	Unit  Int = 0
	False Int = 0
	True  Int = 1
)

// Bool returns the immediate for b.
func Bool(b bool) Int {
	if b {
		return True
	}
	return False
}

// Word is a raw 64-bit integer.
type Word int64

// Double is a raw float, held as its bits so that NaNs and zeros stay distinct.
type Double uint64

// Block is an immutable static box whose fields are constants, none of them raw. With no
// fields it is the empty array.
type Block struct {
	Tag    int
	Fields []Atom
	Unique bool // the program may tell it from a copy
}

// FloatBlock is an immutable static record of floats.
type FloatBlock struct {
	Fields []Double
	Unique bool
}

// String is a static string.
type String struct{ Text string }

// Boxed is a static boxed number: a Double if Shape is Float, and a Word otherwise. ShapeOf
// hides that a Unique one is a number, so that it is not passed unboxed and boxed again.
type Boxed struct {
	Shape  *Shape
	Raw    Atom
	Unique bool
}

// Exception is the constructor of an exception, or of another extensible variant, whose
// declaration runs only once. A Predefined one lives in the runtime, which finds it by Name.
type Exception struct {
	Name       string
	Predefined bool
}

func (*Var) isAtom()        {}
func (Int) isAtom()         {}
func (Word) isAtom()        {}
func (Double) isAtom()      {}
func (*Block) isAtom()      {}
func (*FloatBlock) isAtom() {}
func (*String) isAtom()     {}
func (*Boxed) isAtom()      {}
func (*Exception) isAtom()  {}
func (*Site) isAtom()       {}

// ShapeOf returns what is known of an atom's form.
func ShapeOf(a Atom) *Shape {
	switch a := a.(type) {
	case *Var:
		return a.Shape
	case Int:
		return Imm
	case Word:
		return RawWord
	case Double:
		return RawDouble
	case *String:
		return Str
	case *Boxed:
		if a.Unique {
			return Any
		}
		return a.Shape
	case *Block, *FloatBlock, *Exception, *Site, *StaticClosure, nil:
		return Other
	default:
		panic(Unexpected(a))
	}
}
