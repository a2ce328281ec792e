type t = int

let min = 0
let max = 0x10FFFF
let bom = 0xFEFF
let rep = 0xFFFD

(* The surrogates lie between these two. *)
let below_gap = 0xD7FF
let above_gap = 0xE000

let succ u =
  if u = max then invalid_arg "U+10FFFF has no successor"
  else if u = below_gap then above_gap
  else u + 1

let pred u =
  if u = min then invalid_arg "U+0000 has no predecessor"
  else if u = above_gap then below_gap
  else u - 1

let is_valid n = (n >= min && n <= below_gap) || (n >= above_gap && n <= max)

external unsigned : char -> int64 -> string = "_pml_format_unsigned"
external widen : int -> int64 = "%i64.of_int"
external mask : int64 -> int64 -> int64 = "%i64.and"

let hex n = unsigned 'X' (mask (widen n) 0x7FFF_FFFF_FFFF_FFFFL)
let of_int n = if is_valid n then n else invalid_arg (hex n ^ " is not a Unicode scalar value")
let unsafe_of_int n = n
let to_int u = u
let is_char u = u < 256
let of_char = int_of_char

external unsafe_to_char : t -> char = "%identity"

let to_char u =
  if is_char u then unsafe_to_char u
  else invalid_arg ((if u < 0x1000 then "U+0" else "U+") ^ hex u ^ " is not a latin1 character")

let equal (a : t) b = a = b
let compare (a : t) b = compare a b

external hash : t -> int = "%hash"
external seeded_hash : int -> t -> int = "_pml_hash_seeded" [@@pure]

let utf_8_byte_length u =
  if u < 0x80 then 1 else if u < 0x800 then 2 else if u < 0x10000 then 3 else 4

let max_utf_8_decode_length = 4

let utf_8_decode_length_of_byte = function
  | '\x00' .. '\x7F' -> 1
  | '\xC2' .. '\xDF' -> 2
  | '\xE0' .. '\xEF' -> 3
  | '\xF0' .. '\xF4' -> 4
  | _ -> 0

let utf_16_byte_length u = if u < 0x10000 then 2 else 4

(* From the top: the character, three bits of length, and a bit that is set if it is valid. *)
type utf_decode = int

let utf_decode length u = (u lsl 4) lor (length lsl 1) lor 1
let utf_decode_invalid length = (rep lsl 4) lor (length lsl 1)
let utf_decode_is_valid d = d land 1 = 1
let utf_decode_length d = (d lsr 1) land 7
let utf_decode_uchar d = d lsr 4
