(* Each function reads [store] and [used] once and checks the one against the other, so that two
   domains that share a buffer can garble its text but never reach outside its memory. *)

module B = Internal_bytes

(* The layout is the one that OCaml marshals. *)
type store = { bytes : bytes; capacity : int }
type t = { mutable store : store; mutable used : int; first_bytes : bytes }

let store_of bytes = { bytes; capacity = B.length bytes }

let create size =
  let bytes = B.create (max size 1) in
  { store = store_of bytes; used = 0; first_bytes = bytes }

let length b = b.used
let clear b = b.used <- 0

let reset b =
  b.used <- 0;
  b.store <- store_of b.first_bytes

let truncate b len =
  if len < 0 || len > b.used then invalid_arg "Buffer.truncate" else b.used <- len

(* The store, once it is certain that the contents have this range. *)
let holding caller b pos len =
  let store = b.store.bytes in
  if B.outside store pos len || pos + len > b.used then invalid_arg caller else store

let to_bytes b =
  let store = b.store.bytes in
  B.sub store 0 (min b.used (B.length store))

let contents b = B.to_string (to_bytes b)
let sub b pos len = B.to_string (B.sub (holding "Buffer.sub" b pos len) pos len)
let nth b i = B.get (holding "Buffer.nth" b i 1) i
let output_buffer oc b = output oc b.store.bytes 0 b.used

let blit b pos target at len =
  if B.outside target at len then invalid_arg "Buffer.blit"
  else B.blit (holding "Buffer.blit" b pos len) pos target at len

let[@inline never] grow b at len =
  let old = b.store.bytes in
  let rec doubled size = if size >= at + len then size else doubled (2 * size) in
  let store = B.create (doubled (B.length old)) in
  B.blit old 0 store 0 (min at (B.length old));
  b.store <- store_of store;
  store

(* The store, once it has room for [len] bytes at [at]. *)
let[@inline] room b at len =
  let store = b.store in
  if at + len <= store.capacity then store.bytes else grow b at len

(* Adds a value of [len] bytes, which [set] writes. *)
let[@inline] add set len b value =
  let at = b.used in
  set (room b at len) at value;
  b.used <- at + len

let add_char b c = add B.set 1 b c

let add_range b source pos len =
  let at = b.used in
  B.blit source pos (room b at len) at len;
  b.used <- at + len

let add_bytes b source = add_range b source 0 (B.length source)
let add_string b s = add_bytes b (B.of_string s)

let add_part caller b source pos len =
  if B.outside source pos len then invalid_arg caller else add_range b source pos len

let add_subbytes b source pos len = add_part "Buffer.add_subbytes" b source pos len
let add_substring b s pos len = add_part "Buffer.add_substring" b (B.of_string s) pos len
let add_buffer b other = add_subbytes b other.store.bytes 0 other.used

let rec add_channel b ic len =
  if len < 0 then invalid_arg "Buffer.add_channel"
  else if len > 0 then begin
    let at = b.used and part = min len 65536 in
    let count = input ic (room b at part) at part in
    if count = 0 then raise End_of_file;
    b.used <- at + count;
    add_channel b ic (len - count)
  end

(* Sequences *)

let rec add_seq b chars =
  match chars () with
  | Seq.Nil -> ()
  | Seq.Cons (c, rest) -> add_char b c; add_seq b rest

let of_seq chars =
  let b = create 32 in
  add_seq b chars;
  b

let items item b =
  let rec from i () = if i >= b.used then Seq.Nil else Seq.Cons (item i (nth b i), from (i + 1)) in
  from 0

let to_seq b = items (fun _ c -> c) b
let to_seqi b = items (fun i c -> (i, c)) b

(* Substitution *)

let rec word_end text i =
  if i = B.length text then i
  else
    match B.get text i with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> word_end text (i + 1)
    | _ -> i

let rec closing_bracket text opening closing i depth =
  if i = B.length text then None
  else
    let c = B.get text i in
    if c = closing && depth = 0 then Some i
    else
      let depth = if c = opening then depth + 1 else if c = closing then depth - 1 else depth in
      closing_bracket text opening closing (i + 1) depth

(* Reads the variable after a dollar sign, if there is one: its name, and where the text goes on. *)
let variable text i =
  let name start stop = B.to_string (B.sub text start (stop - start)) in
  if i = B.length text then None
  else
    match B.get text i with
    | ('(' | '{') as opening ->
      closing_bracket text opening (if opening = '(' then ')' else '}') (i + 1) 0
      |> Option.map (fun stop -> (name (i + 1) stop, stop + 1))
    | _ ->
      let stop = word_end text i in
      if stop = i then None else Some (name i stop, stop)

let add_substitute b lookup pattern =
  let text = B.of_string pattern in
  let rec from i =
    if i < B.length text then
      match B.get text i with
      | '\\' when i + 1 < B.length text && B.get text (i + 1) = '$' -> add_char b '$'; from (i + 2)
      | c -> (
        match if c = '$' then variable text (i + 1) else None with
        | Some (name, next) -> add_string b (lookup name); from next
        | None -> add_char b c; from (i + 1))
  in
  from 0

(* Encoding *)

let add_uchar set b u =
  let at = b.used in
  b.used <- at + set (room b at 4) at u

let add_utf_8_uchar b u = add_uchar Internal_utf.set_8 b u
let add_utf_16be_uchar b u = add_uchar (Internal_utf.set_16 Big_endian) b u
let add_utf_16le_uchar b u = add_uchar (Internal_utf.set_16 Little_endian) b u
let add_int8 b n = add B.set8 1 b n
let add_uint8 = add_int8
let add_int16_le b n = add B.set16 2 b n
let add_int16_be b n = add_int16_le b (B.swap16 n)
let add_int16_ne = add_int16_le
let add_uint16_le = add_int16_le
let add_uint16_be = add_int16_be
let add_uint16_ne = add_int16_ne
let add_int32_le b n = add B.set32 4 b n
let add_int32_be b n = add_int32_le b (B.swap32 n)
let add_int32_ne = add_int32_le
let add_int64_le b n = add B.set64 8 b n
let add_int64_be b n = add_int64_le b (B.swap64 n)
let add_int64_ne = add_int64_le
