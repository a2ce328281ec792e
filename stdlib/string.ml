(* Bytes reuses these functions, so they allow for a string that changes while a function that
   they were given runs, and their exceptions name both modules. *)

module B = Internal_bytes
module Utf = Internal_utf

type t = string

external length : string -> int = "%string.length"
external get : string -> int -> char = "%string.get"
external unsafe_get : string -> int -> char = "%bytes.unsafe_get"
external make : int -> char -> string = "_pml_bytes_make"
external concat : string -> string list -> string = "_pml_string_concat"
external seeded_hash : int -> t -> int = "_pml_hash_seeded" [@@pure]
external hash : t -> int = "%hash"

let empty = ""
let equal (a : t) b = a = b
let compare (a : t) b = compare a b
let cat a b = a ^ b

let init n f =
  let b = B.create n in
  for i = 0 to n - 1 do B.set b i (f i) done;
  B.to_string b

let of_bytes b = B.to_string (B.copy b)
let to_bytes s = B.copy (B.of_string s)
let unsafe_sub s pos len = B.to_string (B.sub (B.of_string s) pos len)

let sub s pos len =
  if B.outside (B.of_string s) pos len then invalid_arg "String.sub / Bytes.sub"
  else unsafe_sub s pos len

let unsafe_blit s pos b at len = B.blit (B.of_string s) pos b at len

let blit s pos b at len =
  if B.outside (B.of_string s) pos len || B.outside b at len then
    invalid_arg "String.blit / Bytes.blit_string"
  else unsafe_blit s pos b at len

(* Traversing *)

let iter f s = for i = 0 to length s - 1 do f (unsafe_get s i) done
let iteri f s = for i = 0 to length s - 1 do f i (unsafe_get s i) done
let map f s = init (length s) (fun i -> f (unsafe_get s i))
let mapi f s = init (length s) (fun i -> f i (unsafe_get s i))

let fold_left f start s =
  let acc = ref start in
  for i = 0 to length s - 1 do acc := f !acc (unsafe_get s i) done;
  !acc

let fold_right f s start =
  let acc = ref start in
  for i = length s - 1 downto 0 do acc := f (unsafe_get s i) !acc done;
  !acc

let for_all test s =
  let rec from i = i = length s || (test (unsafe_get s i) && from (i + 1)) in
  from 0

let exists test s =
  let rec from i = i < length s && (test (unsafe_get s i) || from (i + 1)) in
  from 0

let to_seq s =
  let rec from i () = if i = length s then Seq.Nil else Seq.Cons (unsafe_get s i, from (i + 1)) in
  from 0

let to_seqi s =
  let rec from i () =
    if i = length s then Seq.Nil else Seq.Cons ((i, unsafe_get s i), from (i + 1))
  in
  from 0

let of_seq chars = Buffer.contents (Buffer.of_seq chars)

(* Searching. The two searches give -1 if they find nothing. *)

external find : string -> int -> char -> int = "_pml_bytes_find" [@@pure]

let rec find_back s i c = if i < 0 || unsafe_get s i = c then i else find_back s (i - 1) c
let find_from caller s i c = if i < 0 || i > length s then invalid_arg caller else find s i c

let find_back_from caller s i c =
  if i < -1 || i >= length s then invalid_arg caller else find_back s i c

let or_raise i = if i < 0 then raise Not_found else i
let or_none i = if i < 0 then None else Some i
let index s c = or_raise (find s 0 c)
let index_opt s c = or_none (find s 0 c)
let index_from s i c = or_raise (find_from "String.index_from / Bytes.index_from" s i c)
let index_from_opt s i c = or_none (find_from "String.index_from_opt / Bytes.index_from_opt" s i c)
let rindex s c = or_raise (find_back s (length s - 1) c)
let rindex_opt s c = or_none (find_back s (length s - 1) c)
let rindex_from s i c = or_raise (find_back_from "String.rindex_from / Bytes.rindex_from" s i c)

let rindex_from_opt s i c =
  or_none (find_back_from "String.rindex_from_opt / Bytes.rindex_from_opt" s i c)

let contains s c = find s 0 c >= 0
let contains_from s i c = find_from "String.contains_from / Bytes.contains_from" s i c >= 0

let rcontains_from s i c =
  if i < 0 || i >= length s then invalid_arg "String.rcontains_from / Bytes.rcontains_from"
  else find_back s i c >= 0

(* Whether [part], from [i] on, matches [s] when laid over it at [pos]. It must fit there. *)
let rec occurs_at s pos part i =
  i = length part || (unsafe_get s (pos + i) = unsafe_get part i && occurs_at s pos part (i + 1))

let starts_with ~prefix s = length prefix <= length s && occurs_at s 0 prefix 0

let ends_with ~suffix s =
  length suffix <= length s && occurs_at s (length s - length suffix) suffix 0

(* Transforming *)

external split_on_char : char -> string -> string list = "_pml_string_split"

let is_blank = function ' ' | '\t' | '\n' | '\r' | '\012' -> true | _ -> false

let trim s =
  let start = ref 0 and stop = ref (length s) in
  while !start < !stop && is_blank (unsafe_get s !start) do incr start done;
  while !start < !stop && is_blank (unsafe_get s (!stop - 1)) do decr stop done;
  if !stop - !start = length s then s else unsafe_sub s !start (!stop - !start)

let needs_escape c = c < ' ' || c > '~' || c = '"' || c = '\\'

let[@inline never] escape s =
  let text = Buffer.create (length s + 16) in
  let add c =
    if not (needs_escape c) then Buffer.add_char text c
    else Buffer.add_string text (if c = '"' then "\\\"" else Char.escaped c)
  in
  iter add s;
  Buffer.contents text

let escaped s = if exists needs_escape s then escape s else s
let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s

let map_first f s =
  let b = to_bytes s in
  if length s > 0 then B.set b 0 (f (unsafe_get s 0));
  B.to_string b

let capitalize_ascii s = map_first Char.uppercase_ascii s
let uncapitalize_ascii s = map_first Char.lowercase_ascii s

(* Decoding. Both of the processors that Pocaml supports put the lowest byte first. *)

let get_utf_8_uchar s i = Utf.get_8 (B.of_string s) i
let get_utf_16be_uchar s i = Utf.get_16 Big_endian (B.of_string s) i
let get_utf_16le_uchar s i = Utf.get_16 Little_endian (B.of_string s) i
let is_valid_utf_8 s = Utf.is_valid Utf.get_8 (B.of_string s)
let is_valid_utf_16be s = Utf.is_valid (Utf.get_16 Big_endian) (B.of_string s)
let is_valid_utf_16le s = Utf.is_valid (Utf.get_16 Little_endian) (B.of_string s)

let signed bits n = (n lsl (63 - bits)) asr (63 - bits)
let get_uint8 s i = Char.code (get s i)
let get_int8 s i = signed 8 (get_uint8 s i)
let get_uint16_le s i = B.check (B.of_string s) i 2; B.get16 (B.of_string s) i
let get_uint16_be s i = B.swap16 (get_uint16_le s i)
let get_uint16_ne = get_uint16_le
let get_int16_le s i = signed 16 (get_uint16_le s i)
let get_int16_be s i = signed 16 (get_uint16_be s i)
let get_int16_ne = get_int16_le
let get_int32_le s i = B.check (B.of_string s) i 4; B.get32 (B.of_string s) i
let get_int32_be s i = B.swap32 (get_int32_le s i)
let get_int32_ne = get_int32_le
let get_int64_le s i = B.check (B.of_string s) i 8; B.get64 (B.of_string s) i
let get_int64_be s i = B.swap64 (get_int64_le s i)
let get_int64_ne = get_int64_le

(* Spelling *)

let uchars s =
  let rec from i =
    if i = length s then []
    else
      let decoded = get_utf_8_uchar s i in
      Uchar.utf_decode_uchar decoded :: from (i + Uchar.utf_decode_length decoded)
  in
  Array.of_list (from 0)

(* The optimal string alignment distance. Row [i] holds the distances from the first [i] characters
   of [a] to each start of [b]. Only cells within [limit] of the diagonal can be under the limit. *)
let distance limit a b =
  let m = Array.length a and n = Array.length b in
  let limit = min limit (max m n) in
  let rec rows i before last row =
    if i > m then min limit last.(n)
    else begin
      let first = max 1 (i - limit) in
      row.(first - 1) <- i;
      for j = first to min n (i + limit) do
        let keep = last.(j - 1) + if Uchar.equal a.(i - 1) b.(j - 1) then 0 else 1 in
        let swapped = i > 1 && j > 1 && Uchar.equal a.(i - 1) b.(j - 2) && Uchar.equal a.(i - 2) b.(j - 1) in
        row.(j) <- min (min keep (1 + min last.(j) row.(j - 1))) (if swapped then before.(j - 2) + 1 else keep)
      done;
      rows (i + 1) last row before
    end
  in
  if abs (m - n) >= limit then limit
  else rows 1 (Array.make (n + 1) limit) (Array.init (n + 1) Fun.id) (Array.make (n + 1) limit)

let edit_distance ?(limit = max_int) a b = distance (max limit 0) (uchars a) (uchars b)
let usual_tolerance s = match Array.length (uchars s) with 0 | 1 | 2 -> 0 | 3 | 4 -> 1 | _ -> 2

let spellcheck ?(max_dist = usual_tolerance) iter_dictionary s =
  let wanted = uchars s and least = ref (min (max_dist s) (max_int - 1)) and found = ref [] in
  iter_dictionary (fun word ->
      let d = distance (max 0 (!least + 1)) wanted (uchars word) in
      if d < !least then (least := d; found := []);
      if d = !least then found := word :: !found);
  List.rev !found

(* What OCaml 5 removed *)

external set : bytes -> int -> char -> unit = "%bytes.set"

let create = B.create
let unsafe_set = B.set
let unsafe_fill = B.fill
let fill b pos len c = if B.outside b pos len then invalid_arg "String.fill / Bytes.fill" else B.fill b pos len c
let copy s = B.to_string (to_bytes s)
let uppercase s = map Char.uppercase s
let lowercase s = map Char.lowercase s
let capitalize s = map_first Char.uppercase s
let uncapitalize s = map_first Char.lowercase s
