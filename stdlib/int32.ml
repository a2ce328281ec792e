(* An int32 is held sign-extended, and the compiler narrows each result that has this type. So
   the 64-bit primitives serve. *)

type t = int32

external add : int32 -> int32 -> int32 = "%i64.add"
external sub : int32 -> int32 -> int32 = "%i64.sub"
external mul : int32 -> int32 -> int32 = "%i64.mul"
external div : int32 -> int32 -> int32 = "%i64.div"
external rem : int32 -> int32 -> int32 = "%i64.mod"
external logand : int32 -> int32 -> int32 = "%i64.and"
external logor : int32 -> int32 -> int32 = "%i64.or"
external logxor : int32 -> int32 -> int32 = "%i64.xor"
external shift_left : int32 -> int -> int32 = "%i64.lsl"
external shift_right : int32 -> int -> int32 = "%i64.asr"
external compare : int32 -> int32 -> int = "%i64.compare"
external equal : int32 -> int32 -> bool = "%i64.eq"
external of_int : int -> int32 = "%i64.of_int"
external to_int : int32 -> int = "%i64.to_int"
external truncated : float -> int32 = "%i64.of_float"
external to_float : int32 -> float = "%i64.to_float"
external bits_of_float : float -> int32 = "_pml_single_to_bits" [@@pure]
external float_of_bits : int32 -> float = "_pml_single_of_bits" [@@pure]
external to_string : int32 -> string = "_pml_int64_to_string"
external parse : string -> int -> string -> int32 = "_pml_word_of_string"
external seeded_hash_of_box : int -> 'a -> int = "_pml_hash_seeded" [@@pure]
external hash : int32 -> int = "%hash"

let zero = 0l
let one = 1l
let minus_one = -1l
let max_int = 0x7FFF_FFFFl
let min_int = 0x8000_0000l
let seeded_hash seed (n : t) = seeded_hash_of_box seed n

(* Out of range, this is what the processor gives OCaml on x86-64. *)
let of_float x = if abs_float x < 0x1p31 then truncated x else min_int
let neg n = sub 0l n
let succ n = add n 1l
let pred n = sub n 1l
let abs n = if n < 0l then neg n else n
let lognot n = logxor n (-1l)
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b
let of_string s = parse "Int32.of_string" 32 s
let of_string_opt s = try Some (of_string s) with Failure _ -> None
let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)

let unsigned n = to_int n land 0xFFFF_FFFF
let unsigned_to_int n = Some (unsigned n)
let unsigned_div a b = of_int (unsigned a / unsigned b)
let unsigned_rem a b = of_int (unsigned a mod unsigned b)

external low_bits : int32 -> int64 -> int64 = "%i64.and"
external shift_and_narrow : int64 -> int -> int32 = "%i64.lsr"

let shift_right_logical n count = shift_and_narrow (low_bits n 0xFFFF_FFFFL) count
let format = Internal_primitives.format_int32
