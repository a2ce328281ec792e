// Package known is the one table of what the compiler assumes of the library and of the runtime.
//
// No pass spells such a name itself. The tests read the constants of this package
// and check each against the library's and the runtime's sources, so to add one is to add its test.
package known

import "strings"

// A Value is a value that a module of the library defines, whether its interface shows it or not.
type Value string

// A Constructor is one of a type that a module of the library defines. Lowering builds constants of it.
type Constructor string

// An Exception is one that a module of the library defines.
type Exception string

// A Module is a module of the library whose members are looked up by names that come from the program.
type Module string

// Split returns the module and the name.
func Split[T Value | Constructor | Exception](qualified T) (module, name string) {
	module, name, _ = strings.Cut(string(qualified), ".")
	return module, name
}

// Literals, lazy values and let[@memo].
const (
	ArrayBlit    Value = "Array.blit"
	ArrayCopy    Value = "Array.copy"
	ArrayMake    Value = "Array.make"
	ArrayToList  Value = "Array.to_list"
	Ref          Value = "Stdlib.ref"
	LazyForce    Value = "Internal_lazy.force"
	MemoAdd      Value = "Internal_memo.add"
	MemoCreate   Value = "Internal_memo.create"
	MemoDeepHash Value = "Internal_memo.deep_hash"
	MemoFind     Value = "Internal_memo.find"
)

// What a match with effect arms is compiled to.
const (
	EffectForward Value = "Effect.forward"
	EffectHandle  Value = "Effect.handle_ignoring"
	EffectHeed    Value = "Effect.heed"
)

// The casts in Obj are as risky as the user's own, and those in ObjSetField write immutable fields.
const (
	Obj         Module = "Obj"
	ObjSetField Value  = "Obj.set_field"
)

// The modules whose exceptions are named without the prefix Stdlib.
const (
	Prelude Module = "Stdlib"
	Thread  Module = "Thread"
	Zarith  Module = "Z"
)

// Exceptions that do not go by the names of their modules, or that the runtime defines for C to raise.
const (
	LazyUndefined Exception = "Internal_lazy.Undefined"
	ScanFailure   Exception = "Internal_scan.Scan_failure"
	UnixError     Exception = "Unix.Unix_error"
)

// The functions whose calls are compiled when their format is a literal.
const (
	Bprintf  Value = "Printf.bprintf"
	Eprintf  Value = "Printf.eprintf"
	Fprintf  Value = "Printf.fprintf"
	Kbprintf Value = "Printf.kbprintf"
	Kfprintf Value = "Printf.kfprintf"
	Ksprintf Value = "Printf.ksprintf"
	Printf   Value = "Printf.printf"
	Sprintf  Value = "Printf.sprintf"
	Bscanf   Value = "Scanf.bscanf"
	Scanf    Value = "Scanf.scanf"
	Sscanf   Value = "Scanf.sscanf"
)

// What a call of Printf is compiled to.
const (
	BufferAddChar     Value = "Buffer.add_char"
	BufferAddString   Value = "Buffer.add_string"
	Flush             Value = "Stdlib.flush"
	OutputChar        Value = "Stdlib.output_char"
	OutputString      Value = "Stdlib.output_string"
	Stderr            Value = "Stdlib.stderr"
	Stdout            Value = "Stdlib.stdout"
	StringOfBool      Value = "Stdlib.string_of_bool"
	StringOfInt       Value = "Stdlib.string_of_int"
	FormatChar        Value = "Internal_format.char"
	FormatFloat       Value = "Internal_format.float"
	FormatInt         Value = "Internal_format.int"
	FormatInt32       Value = "Internal_format.int32"
	FormatInt64       Value = "Internal_format.int64"
	FormatJoin        Value = "Internal_format.join"
	FormatNativeint   Value = "Internal_format.nativeint"
	FormatOutputInt   Value = "Internal_format.output_int"
	FormatPad         Value = "Internal_format.pad"
	FormatQuoteChar   Value = "Internal_format.quote_char"
	FormatQuoteString Value = "Internal_format.quote_string"
)

// What a call of Scanf is compiled to.
const (
	ScanBool         Value = "Internal_scan.bool"
	ScanChar         Value = "Internal_scan.char"
	ScanCount        Value = "Internal_scan.count"
	ScanDecimal      Value = "Internal_scan.decimal"
	ScanFinished     Value = "Internal_scan.finished"
	ScanFloat        Value = "Internal_scan.float"
	ScanFloatLiteral Value = "Internal_scan.float_literal"
	ScanHexFloat     Value = "Internal_scan.hex_float"
	ScanInt          Value = "Internal_scan.int"
	ScanInt32        Value = "Internal_scan.int32"
	ScanInt64        Value = "Internal_scan.int64"
	ScanNativeint    Value = "Internal_scan.nativeint"
	ScanOfString     Value = "Internal_scan.of_string"
	ScanQuotedChar   Value = "Internal_scan.quoted_char"
	ScanQuotedString Value = "Internal_scan.quoted_string"
	ScanSet          Value = "Internal_scan.set"
	ScanSpaces       Value = "Internal_scan.spaces"
	ScanStdin        Value = "Internal_scan.stdin"
	ScanString       Value = "Internal_scan.string"
	ScanText         Value = "Internal_scan.text"
)

// The pieces of a format that is passed around.
const (
	PieceConversion Constructor = "Internal_format.Conversion"
	PieceDirective  Constructor = "Internal_format.Directive"
	PieceFlush      Constructor = "Internal_format.Flush"
	PieceNested     Constructor = "Internal_format.Nested"
	PieceOpening    Constructor = "Internal_format.Opening"
	PieceSet        Constructor = "Internal_format.Set"
	PieceText       Constructor = "Internal_format.Text"
)

// show, and the descriptions of types that it follows.
const (
	Show          Value       = "Internal_show.show"
	FormArray     Constructor = "Internal_show.Array"
	FormBytes     Constructor = "Internal_show.Bytes"
	FormChar      Constructor = "Internal_show.Char"
	FormComponent Constructor = "Internal_show.Component"
	FormUnboxed   Constructor = "Internal_show.Unboxed"
	FormDefined   Constructor = "Internal_show.Defined"
	FormExtension Constructor = "Internal_show.Extension"
	FormFloat     Constructor = "Internal_show.Float"
	FormInline    Constructor = "Internal_show.Inline"
	FormInt       Constructor = "Internal_show.Int"
	FormInt32     Constructor = "Internal_show.Int32"
	FormInt64     Constructor = "Internal_show.Int64"
	FormLabelled  Constructor = "Internal_show.Labelled"
	FormLazy      Constructor = "Internal_show.Lazy"
	FormList      Constructor = "Internal_show.List"
	FormNativeint Constructor = "Internal_show.Nativeint"
	FormOpaque    Constructor = "Internal_show.Opaque"
	FormParameter Constructor = "Internal_show.Parameter"
	FormPlain     Constructor = "Internal_show.Plain"
	FormRecord    Constructor = "Internal_show.Record"
	FormString    Constructor = "Internal_show.String"
	FormSum       Constructor = "Internal_show.Sum"
	FormTags      Constructor = "Internal_show.Tags"
	FormTuple     Constructor = "Internal_show.Tuple"
	FormUnknown   Constructor = "Internal_show.Unknown"
)

// The REPL's side of a session.
const (
	ToplevelAnswer         Value = "Internal_toplevel.answer"
	ToplevelKnowExceptions Value = "Internal_toplevel.know_exceptions"
	ToplevelSay            Value = "Internal_toplevel.say"
	ToplevelServe          Value = "Internal_toplevel.serve"
)
