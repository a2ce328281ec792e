external of_string : string -> bytes = "%identity"
external to_string : bytes -> string = "%identity"
external create : int -> bytes = "_pml_bytes_create"
external make : int -> char -> bytes = "_pml_bytes_make"
external length : bytes -> int = "%string.length"
external sub : bytes -> int -> int -> bytes = "_pml_bytes_sub"
external blit : bytes -> int -> bytes -> int -> int -> unit = "_pml_bytes_blit" [@@noalloc]
external fill : bytes -> int -> int -> char -> unit = "_pml_bytes_fill" [@@noalloc]

let copy b = sub b 0 (length b)
let outside b pos len = pos lor len < 0 || pos > length b - len
let check b pos len = if outside b pos len then invalid_arg "index out of bounds"

external get : bytes -> int -> char = "%bytes.unsafe_get"
external set : bytes -> int -> char -> unit = "%bytes.unsafe_set"
external get8 : bytes -> int -> int = "%bytes.unsafe_get"
external set8 : bytes -> int -> int -> unit = "%bytes.unsafe_set"
external get16 : bytes -> int -> int = "%bytes.unsafe_get16"
external set16 : bytes -> int -> int -> unit = "%bytes.unsafe_set16"
external get32 : bytes -> int -> int32 = "%bytes.unsafe_get32"
external set32 : bytes -> int -> int32 -> unit = "%bytes.unsafe_set32"
external get64 : bytes -> int -> int64 = "%bytes.unsafe_get64"
external set64 : bytes -> int -> int64 -> unit = "%bytes.unsafe_set64"

external swap64 : int64 -> int64 = "%i64.swap"
external widen_and_swap : int32 -> int64 = "%i64.swap"
external shift_and_narrow : int64 -> int -> int32 = "%i64.asr"

let swap16 n = ((n land 0xFF) lsl 8) lor ((n lsr 8) land 0xFF)
let swap32 n = shift_and_narrow (widen_and_swap n) 32
