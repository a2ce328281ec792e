package ir

// A BigFormat is the Index of a BigLoad or a BigStore: how a number lies in a Bigarray's memory.
// An integer is loaded as a RawWord, with zeros above it, and a float as a RawDouble.
type BigFormat int

// The formats. The offset counts numbers, but bytes for the last three.
const (
	BigInt8 BigFormat = iota
	BigInt16
	BigInt32
	BigInt64
	BigFloat32
	BigFloat64
	BigInt16AtByte
	BigInt32AtByte
	BigInt64AtByte

	BigFormats // how many there are
)

func (f BigFormat) String() string {
	return [BigFormats]string{"i8", "i16", "i32", "i64", "f32", "f64", "i16_at", "i32_at", "i64_at"}[f]
}
