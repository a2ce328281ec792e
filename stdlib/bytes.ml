(* Whatever only reads is String's function on the same memory. A result is never shared with
   an argument, since either may be changed later. *)

module B = Internal_bytes
module Utf = Internal_utf

type t = bytes

external get : bytes -> int -> char = "%bytes.get"
external set : bytes -> int -> char -> unit = "%bytes.set"
external concat : bytes -> bytes list -> bytes = "_pml_string_concat"
external cat : bytes -> bytes -> bytes = "_pml_string_append"
external all_of_strings : string list -> bytes list = "%identity"

let view = B.to_string
let own = B.of_string
let unsafe_to_string = B.to_string
let unsafe_of_string = B.of_string
let unsafe_get = B.get
let unsafe_set = B.set
let unsafe_blit = B.blit
let unsafe_blit_string = String.unsafe_blit
let unsafe_fill = B.fill
let length = B.length
let create = B.create
let make = B.make
let init n f = own (String.init n f)
let empty = own ""
let copy = B.copy
let of_string = String.to_bytes
let to_string = String.of_bytes
let sub_string b pos len = String.sub (view b) pos len
let sub b pos len = own (sub_string b pos len)
let equal (a : t) b = a = b
let compare (a : t) b = compare a b

let extend b left right =
  let add x y =
    let sum = x + y in
    if (x lxor sum) land (y lxor sum) < 0 then invalid_arg "Bytes.extend" else sum
  in
  let result = create (add (add (length b) left) right) in
  let pos = if left < 0 then -left else 0 and at = max left 0 in
  let len = min (length b - pos) (length result - at) in
  if pos >= 0 && len > 0 then B.blit b pos result at len;
  result

let fill = String.fill

let blit source pos b at len =
  if B.outside source pos len || B.outside b at len then invalid_arg "Bytes.blit"
  else B.blit source pos b at len

let blit_string = String.blit

(* Transforming *)

let unshared b result = if result == b then copy b else result
let split_on_char separator b = all_of_strings (String.split_on_char separator (view b))
let trim b = unshared b (own (String.trim (view b)))
let unsafe_escape b = own (String.escaped (view b))
let escaped b = unshared b (unsafe_escape b)
let uppercase_ascii b = own (String.uppercase_ascii (view b))
let lowercase_ascii b = own (String.lowercase_ascii (view b))
let capitalize_ascii b = own (String.capitalize_ascii (view b))
let uncapitalize_ascii b = own (String.uncapitalize_ascii (view b))
let uppercase b = own (String.uppercase (view b))
let lowercase b = own (String.lowercase (view b))
let capitalize b = own (String.capitalize (view b))
let uncapitalize b = own (String.uncapitalize (view b))

(* Searching *)

let index b c = String.index (view b) c
let index_opt b c = String.index_opt (view b) c
let rindex b c = String.rindex (view b) c
let rindex_opt b c = String.rindex_opt (view b) c
let contains b c = String.contains (view b) c
let index_from b i c = String.index_from (view b) i c
let index_from_opt b i c = String.index_from_opt (view b) i c
let rindex_from b i c = String.rindex_from (view b) i c
let rindex_from_opt b i c = String.rindex_from_opt (view b) i c
let contains_from b i c = String.contains_from (view b) i c
let rcontains_from b i c = String.rcontains_from (view b) i c
let starts_with ~prefix b = String.starts_with ~prefix:(view prefix) (view b)
let ends_with ~suffix b = String.ends_with ~suffix:(view suffix) (view b)

(* Traversing *)

let iter f b = String.iter f (view b)
let iteri f b = String.iteri f (view b)
let map f b = own (String.map f (view b))
let mapi f b = own (String.mapi f (view b))
let fold_left f start b = String.fold_left f start (view b)
let fold_right f b start = String.fold_right f (view b) start
let for_all test b = String.for_all test (view b)
let exists test b = String.exists test (view b)
let to_seq b = String.to_seq (view b)
let to_seqi b = String.to_seqi (view b)
let of_seq chars = own (String.of_seq chars)

(* Decoding *)

let is_valid_utf_8 b = String.is_valid_utf_8 (view b)
let is_valid_utf_16be b = String.is_valid_utf_16be (view b)
let is_valid_utf_16le b = String.is_valid_utf_16le (view b)
let get_utf_8_uchar b i = String.get_utf_8_uchar (view b) i
let get_utf_16be_uchar b i = String.get_utf_16be_uchar (view b) i
let get_utf_16le_uchar b i = String.get_utf_16le_uchar (view b) i
let get_uint8 b i = String.get_uint8 (view b) i
let get_int8 b i = String.get_int8 (view b) i
let get_uint16_ne b i = String.get_uint16_ne (view b) i
let get_uint16_be b i = String.get_uint16_be (view b) i
let get_uint16_le b i = String.get_uint16_le (view b) i
let get_int16_ne b i = String.get_int16_ne (view b) i
let get_int16_be b i = String.get_int16_be (view b) i
let get_int16_le b i = String.get_int16_le (view b) i
let get_int32_ne b i = String.get_int32_ne (view b) i
let get_int32_be b i = String.get_int32_be (view b) i
let get_int32_le b i = String.get_int32_le (view b) i
let get_int64_ne b i = String.get_int64_ne (view b) i
let get_int64_be b i = String.get_int64_be (view b) i
let get_int64_le b i = String.get_int64_le (view b) i

(* Encoding *)

let set_utf_8_uchar = Utf.set_8
let set_utf_16be_uchar b i u = Utf.set_16 Big_endian b i u
let set_utf_16le_uchar b i u = Utf.set_16 Little_endian b i u
let set_int8 b i n = B.check b i 1; B.set8 b i n
let set_uint8 = set_int8
let set_int16_le b i n = B.check b i 2; B.set16 b i n
let set_int16_be b i n = set_int16_le b i (B.swap16 n)
let set_int16_ne = set_int16_le
let set_uint16_le = set_int16_le
let set_uint16_be = set_int16_be
let set_uint16_ne = set_int16_ne
let set_int32_le b i n = B.check b i 4; B.set32 b i n
let set_int32_be b i n = set_int32_le b i (B.swap32 n)
let set_int32_ne = set_int32_le
let set_int64_le b i n = B.check b i 8; B.set64 b i n
let set_int64_be b i n = set_int64_le b i (B.swap64 n)
let set_int64_ne = set_int64_le
