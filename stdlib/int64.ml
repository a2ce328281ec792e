type t = int64

external add : int64 -> int64 -> int64 = "%i64.add"
external sub : int64 -> int64 -> int64 = "%i64.sub"
external mul : int64 -> int64 -> int64 = "%i64.mul"
external div : int64 -> int64 -> int64 = "%i64.div"
external rem : int64 -> int64 -> int64 = "%i64.mod"
external logand : int64 -> int64 -> int64 = "%i64.and"
external logor : int64 -> int64 -> int64 = "%i64.or"
external logxor : int64 -> int64 -> int64 = "%i64.xor"
external shift_left : int64 -> int -> int64 = "%i64.lsl"
external shift_right : int64 -> int -> int64 = "%i64.asr"
external shift_right_logical : int64 -> int -> int64 = "%i64.lsr"
external compare : int64 -> int64 -> int = "%i64.compare"
external equal : int64 -> int64 -> bool = "%i64.eq"
external of_int : int -> int64 = "%i64.of_int"
external to_int : int64 -> int = "%i64.to_int"
external of_float : float -> int64 = "%i64.of_float"
external to_float : int64 -> float = "%i64.to_float"
external of_int32 : int32 -> int64 = "%i64.sext32"
external to_int32 : int64 -> int32 = "%i64.sext32"
external bits_of_float : float -> int64 = "%float.to_bits"
external float_of_bits : int64 -> float = "%float.of_bits"
external to_string : int64 -> string = "_pml_int64_to_string"
external parse : string -> int -> string -> int64 = "_pml_word_of_string"
external seeded_hash_of_box : int -> 'a -> int = "_pml_hash_seeded" [@@pure]
external hash : int64 -> int = "%hash"

let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7FFF_FFFF_FFFF_FFFFL
let min_int = 0x8000_0000_0000_0000L
let seeded_hash seed (n : t) = seeded_hash_of_box seed n
let neg n = sub 0L n
let succ n = add n 1L
let pred n = sub n 1L
let abs n = if n < 0L then neg n else n
let lognot n = logxor n (-1L)
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b
let of_string s = parse "Int64.of_string" 64 s
let of_string_opt s = try Some (of_string s) with Failure _ -> None
let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
let unsigned_to_int n = if shift_right_logical n 62 = 0L then Some (to_int n) else None

(* Half of [a] divides as a signed number, and twice that quotient is at most one short. *)
let unsigned_div a b =
  let guess = if b < 0L then 0L else shift_left (div (shift_right_logical a 1) b) 1 in
  if unsigned_compare (sub a (mul guess b)) b >= 0 then succ guess else guess

let unsigned_rem a b = sub a (mul (unsigned_div a b) b)

(* Each type has its own kind of box, so even these are operations. *)
external or_from_native : nativeint -> int64 -> int64 = "%i64.or"
external or_to_native : int64 -> int64 -> nativeint = "%i64.or"

let of_nativeint n = or_from_native n 0L
let to_nativeint n = or_to_native n 0L
let format = Internal_primitives.format_int64
