package ir

// An Effect bounds what an operation does besides giving its result. Each includes the last.
type Effect uint8

// The effects.
const (
	// Pure depends only on its operands: two such steps can be merged, and an unused one dropped.
	Pure Effect = iota
	// Allocates makes a new box, and so may collect. An unused one can be dropped.
	Allocates
	// Reads reads mutable state. An unused one can be dropped. A C function marked [@@pure]
	// has this effect, and neither collects nor raises.
	Reads
	// Writes changes mutable state. A C function marked [@@noalloc] has this effect, and neither
	// collects nor raises.
	Writes
	// Raises may raise. A C function with this effect may do anything, collecting included.
	Raises
)

// A Primitive is an operation that codegen emits in line.
type Primitive uint8

// The primitives. Integer arithmetic wraps. Division needs a CheckNonZero before it, and is
// defined for the least integer over -1. Shift counts are taken modulo 64.
const (
	IntAdd Primitive = iota
	IntSub
	IntMul
	IntDiv
	IntMod
	IntAnd
	IntOr
	IntXor
	IntLsl
	IntLsr
	IntAsr
	IntLt
	IntLe
	IntGt
	IntGe
	IntCompare // -1, 0 or 1
	Not
	Same // physical equality, of any two uniform values; it has their Shape if the source asked for it
	NotSame

	FloatAdd
	FloatSub
	FloatMul
	FloatDiv
	FloatNeg
	FloatAbs
	FloatSqrt
	FloatEq
	FloatNe
	FloatLt
	FloatLe
	FloatGt
	FloatGe
	FloatCompare // total: NaN equals itself and is below every other float
	FloatOfInt
	FloatToInt // any int if out of range, never poison
	FloatToBits
	FloatOfBits

	WordAdd
	WordSub
	WordMul
	WordDiv
	WordMod
	WordAnd
	WordOr
	WordXor
	WordLsl
	WordLsr
	WordAsr
	WordEq
	WordNe
	WordLt
	WordLe
	WordGt
	WordGe
	WordCompare
	WordOfInt
	WordToInt
	WordOfFloat
	WordToFloat
	WordSext32
	WordSwap // reverses the eight bytes

	Box   // boxes a raw number as Shape: Float, Int64, Int32 or Nativeint
	Unbox // Shape is that of the box

	Alloc          // an immutable box with tag Index
	AllocMutable   // a box with tag Index, some of whose fields change
	AllocFloats    // an immutable record of floats
	AllocMutFloats // a record or array of floats, some of which change
	AllocLazy      // a lazy value from its state and its value or thunk; both are mutable fields
	AllocArray     // an array of one or more elements of Shape, flat if they turn out to be floats
	NewException   // a fresh exception constructor with the given name
	IsImm
	Tag // of a box
	Field
	MutableField
	SetField
	Patch // fills an immutable field of an AllocMutable that no code has read yet; has the barrier
	FloatField
	MutableFloatField
	SetFloatField
	Captured // the value that a closure captured at Index

	NewCell
	ReadCell
	WriteCell

	ArrayLength
	ArrayGet // unchecked, like all below; tests for a flat array if the element's Shape may be a float
	ArraySet
	FloatArrayGet
	FloatArraySet
	StringLength
	ByteGet
	ByteSet
	BytesGet16 // unsigned; the wide accesses are little-endian and unaligned
	BytesSet16
	BytesGet32 // sign-extended
	BytesSet32
	BytesGet64
	BytesSet64
	BigWord  // a word of a Bigarray's description, which never changes
	BigLoad  // a number in a Bigarray's memory; Index is a BigFormat
	BigStore // likewise

	CheckBound   // (length, index): raises Invalid_argument "index out of bounds" at the Let's site
	CheckNonZero // raises Division_by_zero at the Let's site; its operand is an Int or a Word
	CheckDepth   // raises Stack_overflow if its operand counts more frames than the stack would hold

	Compare // the structural operations, on two values of Shape; they raise on a function
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	Hash // Hashtbl.hash of a value of Shape

	GetSite // the place recorded for the next or current exception; 0 as a machine word if none
	SetSite
	Opaque // its operand, about which nothing may be assumed, and which is never dropped
	Cast   // its operand at another type: nothing is inferred across it. Index is a set of CastRisks

	primitiveCount
)

// PrimInfo describes a primitive.
type PrimInfo struct {
	// Name is what the library writes after % in an external.
	Name string
	// Params and Result have a letter for each shape: i is Imm, v is any uniform value, f is
	// RawDouble, w is RawWord and ? is anything. A last * repeats the letter before it. An empty
	// Result means that the Let binds no variable.
	Params, Result string
	Effect         Effect
}

var prims = [primitiveCount]PrimInfo{
	IntAdd:     {"int.add", "ii", "i", Pure},
	IntSub:     {"int.sub", "ii", "i", Pure},
	IntMul:     {"int.mul", "ii", "i", Pure},
	IntDiv:     {"int.unsafe_div", "ii", "i", Pure},
	IntMod:     {"int.unsafe_mod", "ii", "i", Pure},
	IntAnd:     {"int.and", "ii", "i", Pure},
	IntOr:      {"int.or", "ii", "i", Pure},
	IntXor:     {"int.xor", "ii", "i", Pure},
	IntLsl:     {"int.lsl", "ii", "i", Pure},
	IntLsr:     {"int.lsr", "ii", "i", Pure},
	IntAsr:     {"int.asr", "ii", "i", Pure},
	IntLt:      {"int.lt", "ii", "i", Pure},
	IntLe:      {"int.le", "ii", "i", Pure},
	IntGt:      {"int.gt", "ii", "i", Pure},
	IntGe:      {"int.ge", "ii", "i", Pure},
	IntCompare: {"int.compare", "ii", "i", Pure},
	Not:        {"not", "i", "i", Pure},
	Same:       {"same", "vv", "i", Pure},
	NotSame:    {"not_same", "vv", "i", Pure},

	FloatAdd:     {"float.add", "ff", "f", Pure},
	FloatSub:     {"float.sub", "ff", "f", Pure},
	FloatMul:     {"float.mul", "ff", "f", Pure},
	FloatDiv:     {"float.div", "ff", "f", Pure},
	FloatNeg:     {"float.neg", "f", "f", Pure},
	FloatAbs:     {"float.abs", "f", "f", Pure},
	FloatSqrt:    {"float.sqrt", "f", "f", Pure},
	FloatEq:      {"float.eq", "ff", "i", Pure},
	FloatNe:      {"float.ne", "ff", "i", Pure},
	FloatLt:      {"float.lt", "ff", "i", Pure},
	FloatLe:      {"float.le", "ff", "i", Pure},
	FloatGt:      {"float.gt", "ff", "i", Pure},
	FloatGe:      {"float.ge", "ff", "i", Pure},
	FloatCompare: {"float.compare", "ff", "i", Pure},
	FloatOfInt:   {"float.of_int", "i", "f", Pure},
	FloatToInt:   {"float.to_int", "f", "i", Pure},
	FloatToBits:  {"float.to_bits", "f", "w", Pure},
	FloatOfBits:  {"float.of_bits", "w", "f", Pure},

	WordAdd:     {"i64.add", "ww", "w", Pure},
	WordSub:     {"i64.sub", "ww", "w", Pure},
	WordMul:     {"i64.mul", "ww", "w", Pure},
	WordDiv:     {"i64.unsafe_div", "ww", "w", Pure},
	WordMod:     {"i64.unsafe_mod", "ww", "w", Pure},
	WordAnd:     {"i64.and", "ww", "w", Pure},
	WordOr:      {"i64.or", "ww", "w", Pure},
	WordXor:     {"i64.xor", "ww", "w", Pure},
	WordLsl:     {"i64.lsl", "wi", "w", Pure},
	WordLsr:     {"i64.lsr", "wi", "w", Pure},
	WordAsr:     {"i64.asr", "wi", "w", Pure},
	WordEq:      {"i64.eq", "ww", "i", Pure},
	WordNe:      {"i64.ne", "ww", "i", Pure},
	WordLt:      {"i64.lt", "ww", "i", Pure},
	WordLe:      {"i64.le", "ww", "i", Pure},
	WordGt:      {"i64.gt", "ww", "i", Pure},
	WordGe:      {"i64.ge", "ww", "i", Pure},
	WordCompare: {"i64.compare", "ww", "i", Pure},
	WordOfInt:   {"i64.of_int", "i", "w", Pure},
	WordToInt:   {"i64.to_int", "w", "i", Pure},
	WordOfFloat: {"i64.of_float", "f", "w", Pure},
	WordToFloat: {"i64.to_float", "w", "f", Pure},
	WordSext32:  {"i64.sext32", "w", "w", Pure},
	WordSwap:    {"i64.swap", "w", "w", Pure},

	Box:   {"box", "?", "v", Allocates},
	Unbox: {"unbox", "v", "?", Pure},

	Alloc:             {"alloc", "vv*", "v", Allocates},
	AllocMutable:      {"alloc_mutable", "vv*", "v", Allocates},
	AllocFloats:       {"alloc_floats", "ff*", "v", Allocates},
	AllocMutFloats:    {"alloc_mutable_floats", "ff*", "v", Allocates},
	AllocLazy:         {"alloc_lazy", "iv", "v", Allocates},
	AllocArray:        {"alloc_array", "vv*", "v", Allocates},
	NewException:      {"new_exception", "v", "v", Allocates},
	IsImm:             {"is_imm", "v", "i", Pure},
	Tag:               {"tag", "v", "i", Pure},
	Field:             {"field", "v", "v", Pure},
	MutableField:      {"mutable_field", "v", "v", Reads},
	SetField:          {"set_field", "vv", "", Writes},
	Patch:             {"patch", "vv", "", Writes},
	FloatField:        {"float_field", "v", "f", Pure},
	MutableFloatField: {"mutable_float_field", "v", "f", Reads},
	SetFloatField:     {"set_float_field", "vf", "", Writes},
	Captured:          {"captured", "v", "?", Pure},

	NewCell:   {"new_cell", "?", "?", Allocates},
	ReadCell:  {"read_cell", "?", "?", Reads},
	WriteCell: {"write_cell", "??", "", Writes},

	ArrayLength:   {"array.length", "v", "i", Pure},
	ArrayGet:      {"array.unsafe_get", "vi", "v", Reads},
	ArraySet:      {"array.unsafe_set", "viv", "", Writes},
	FloatArrayGet: {"floatarray.unsafe_get", "vi", "f", Reads},
	FloatArraySet: {"floatarray.unsafe_set", "vif", "", Writes},
	StringLength:  {"string.length", "v", "i", Pure},
	ByteGet:       {"bytes.unsafe_get", "vi", "i", Reads},
	ByteSet:       {"bytes.unsafe_set", "vii", "", Writes},
	BytesGet16:    {"bytes.unsafe_get16", "vi", "i", Reads},
	BytesSet16:    {"bytes.unsafe_set16", "vii", "", Writes},
	BytesGet32:    {"bytes.unsafe_get32", "vi", "w", Reads},
	BytesSet32:    {"bytes.unsafe_set32", "viw", "", Writes},
	BytesGet64:    {"bytes.unsafe_get64", "vi", "w", Reads},
	BytesSet64:    {"bytes.unsafe_set64", "viw", "", Writes},
	BigWord:       {"bigarray.word", "vi", "i", Pure},
	BigLoad:       {"bigarray.load", "vi", "?", Reads},
	BigStore:      {"bigarray.store", "vi?", "", Writes},

	CheckBound:   {"check_bound", "ii", "", Raises},
	CheckNonZero: {"check_nonzero", "?", "", Raises},
	CheckDepth:   {"check_depth", "i", "", Raises},

	Compare:      {"compare", "vv", "i", Raises},
	Equal:        {"equal", "vv", "i", Raises},
	NotEqual:     {"not_equal", "vv", "i", Raises},
	Less:         {"less", "vv", "i", Raises},
	LessEqual:    {"less_equal", "vv", "i", Raises},
	Greater:      {"greater", "vv", "i", Raises},
	GreaterEqual: {"greater_equal", "vv", "i", Raises},
	Hash:         {"hash", "v", "i", Reads},

	GetSite: {"get_site", "", "v", Reads},
	SetSite: {"set_site", "v", "", Writes},
	Opaque:  {"opaque", "v", "v", Writes},
	Cast:    {"cast", "v", "v", Pure},
}

// The risks of a Cast: what the rest of the program may do with its result that types rule out.
const (
	CastPuns   = 1 << iota // one box is read or written as two kinds of box
	CastForges             // the result is a dummy that does not have its shape, as Obj.magic 0 is
	CastThaws              // an immutable field may be written
)

// Info describes the primitive.
func (p Primitive) Info() *PrimInfo { return &prims[p] }

func (p Primitive) String() string { return prims[p].Name }

// PrimitiveNamed finds a primitive by the name that an external gives it, without the %.
func PrimitiveNamed(name string) (Primitive, bool) {
	for p := range primitiveCount {
		if prims[p].Name == name {
			return p, true
		}
	}
	return 0, false
}

// Param returns the letter for the operand at index i, or 0 if there is no such operand.
func (info *PrimInfo) Param(i int) byte {
	n := len(info.Params)
	if n > 0 && info.Params[n-1] == '*' {
		return info.Params[min(i, n-2)]
	}
	if i < n {
		return info.Params[i]
	}
	return 0
}

// LetterShape returns the shape for a letter of a PrimInfo: Any for both v and ?.
func LetterShape(letter byte) *Shape {
	switch letter {
	case 'i':
		return Imm
	case 'f':
		return RawDouble
	case 'w':
		return RawWord
	}
	return Any
}
