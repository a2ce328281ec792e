package codegen

import "pocaml/internal/ir"

// These mirror builtins/pocaml.h, and a test compares the two.
const (
	wordBytes = 8

	tagShift    = 8
	lengthShift = 16
	flagHeader  = 1
	flagWatched = 2
	flagsOffset = -8 // of the header's bytes, from the box
	tagOffset   = -7

	tagLazy       = 246
	tagClosure    = 247
	tagException  = 248
	tagInt32      = 249
	tagInt64      = 250
	tagString     = 252
	tagFloat      = 253
	tagFloatArray = 254

	maxInlineBytes = 2048
	leafFrameBytes = 320
)

// The fields of a closure.
const (
	closureCode = iota
	closureArity
	closureCaptures
)

// continuationFirst is the field of a continuation that holds the fibre to resume.
const continuationFirst = 1

// The fields of _pml_state that generated code uses.
const (
	stateAP      = 0
	stateLimit   = 1
	stateHandler = 2
	stateSite    = 3
	stateAnchor  = 4

	stateStackLimit = 5
	stateFibre      = 6
	stateCallee     = 8
	stateNeed       = 9
	stateWords      = 11
)

// The id of a call in the table of builtins/control/frames.h: a kind, two flags and a place.
const (
	siteCall       = 0
	siteTry        = 1
	siteC          = 2
	siteRefill     = 3
	siteUnlisted   = 4
	siteInTry      = 8
	sitePlaceShift = 4
)

func header(tag, length int) int64 {
	return int64(length)<<lengthShift | int64(tag)<<tagShift | flagHeader
}

// numberTag returns the tag of a boxed number.
func numberTag(shape *ir.Shape) int {
	switch shape.Kind {
	case ir.KindFloat:
		return tagFloat
	case ir.KindInt32:
		return tagInt32
	case ir.KindInt64, ir.KindNativeint:
		return tagInt64
	default:
		panic("a box of a shape that is no number")
	}
}

// numberFields returns the words of a boxed number. A nativeint has an int64's tag, and one word
// more, by which Marshal tells the two apart.
func numberFields(shape *ir.Shape, raw ir.Atom) []ir.Atom {
	if shape.Kind == ir.KindNativeint {
		return []ir.Atom{raw, ir.Word(0)}
	}
	return []ir.Atom{raw}
}
