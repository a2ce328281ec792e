type t = nativeint

external add : nativeint -> nativeint -> nativeint = "%i64.add"
external sub : nativeint -> nativeint -> nativeint = "%i64.sub"
external mul : nativeint -> nativeint -> nativeint = "%i64.mul"
external div : nativeint -> nativeint -> nativeint = "%i64.div"
external rem : nativeint -> nativeint -> nativeint = "%i64.mod"
external logand : nativeint -> nativeint -> nativeint = "%i64.and"
external logor : nativeint -> nativeint -> nativeint = "%i64.or"
external logxor : nativeint -> nativeint -> nativeint = "%i64.xor"
external shift_left : nativeint -> int -> nativeint = "%i64.lsl"
external shift_right : nativeint -> int -> nativeint = "%i64.asr"
external shift_right_logical : nativeint -> int -> nativeint = "%i64.lsr"
external compare : nativeint -> nativeint -> int = "%i64.compare"
external equal : nativeint -> nativeint -> bool = "%i64.eq"
external of_int : int -> nativeint = "%i64.of_int"
external to_int : nativeint -> int = "%i64.to_int"
external of_float : float -> nativeint = "%i64.of_float"
external to_float : nativeint -> float = "%i64.to_float"
external of_int32 : int32 -> nativeint = "%i64.sext32"
external to_int32 : nativeint -> int32 = "%i64.sext32"
external to_string : nativeint -> string = "_pml_int64_to_string"
external parse : string -> int -> string -> nativeint = "_pml_word_of_string"
external seeded_hash_of_box : int -> 'a -> int = "_pml_hash_seeded" [@@pure]
external hash : nativeint -> int = "%hash"

let zero = 0n
let one = 1n
let minus_one = -1n
let max_int = 0x7FFF_FFFF_FFFF_FFFFn
let min_int = 0x8000_0000_0000_0000n
let seeded_hash seed (n : t) = seeded_hash_of_box seed n
let neg n = sub 0n n
let succ n = add n 1n
let pred n = sub n 1n
let abs n = if n < 0n then neg n else n
let lognot n = logxor n (-1n)
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b
let of_string s = parse "Nativeint.of_string" 64 s
let of_string_opt s = try Some (of_string s) with Failure _ -> None
let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
let size = 64

let as_int64 f a b = Int64.to_nativeint (f (Int64.of_nativeint a) (Int64.of_nativeint b))
let unsigned_div a b = as_int64 Int64.unsigned_div a b
let unsigned_rem a b = as_int64 Int64.unsigned_rem a b
let unsigned_to_int n = Int64.unsigned_to_int (Int64.of_nativeint n)
let format = Internal_primitives.format_nativeint
