(* MD5, from RFC 1321. *)

module B = Internal_bytes

type t = string

let compare = String.compare
let equal = String.equal
let block_size = 64

(* The constant that each of the 64 steps adds, four bytes each. *)
let sines =
  let table = B.create 256 in
  for step = 0 to 63 do
    let sine = abs_float (sin (float_of_int (step + 1))) in
    B.set32 table (4 * step) (Int32.of_int (int_of_float (sine *. 0x1p32)))
  done;
  table

(* How far the steps rotate: each of the four rounds cycles through four of these. *)
let rotations = "\007\012\017\022\005\009\014\020\004\011\016\023\006\010\015\021"

(* The state is four words, which at the end are the checksum. *)
let start () = String.to_bytes "\x01\x23\x45\x67\x89\xab\xcd\xef\xfe\xdc\xba\x98\x76\x54\x32\x10"

(* Words are ints here, whose bits above the 32nd are cleared only where they would matter. *)
let word b pos = Int32.to_int (B.get32 b pos)
let add_word b pos n = B.set32 b pos (Int32.of_int (word b pos + n))

let mix_block state data pos =
  let rec steps step a b c d =
    if step = 64 then begin
      add_word state 0 a;
      add_word state 4 b;
      add_word state 8 c;
      add_word state 12 d
    end
    else
      let round = step lsr 4 in
      let mixed, index =
        match round with
        | 0 -> (d lxor (b land (c lxor d)), step)
        | 1 -> (c lxor (d land (b lxor c)), (5 * step) + 1)
        | 2 -> (b lxor c lxor d, (3 * step) + 5)
        | _ -> (c lxor (b lor lnot d), 7 * step)
      in
      let added = word sines (4 * step) + word data (pos + (4 * (index land 15))) in
      let sum = (a + added + mixed) land 0xFFFF_FFFF in
      let by = Char.code (String.unsafe_get rotations ((4 * round) + (step land 3))) in
      steps (step + 1) d (b + ((sum lsl by) lor (sum lsr (32 - by)))) b c
  in
  steps 0 (word state 0) (word state 4) (word state 8) (word state 12)

let mix_whole_blocks state data pos len =
  for i = 0 to (len / block_size) - 1 do mix_block state data (pos + (i * block_size)) done

(* Mixes in the last [len] bytes of a message of [total], and the padding. *)
let finish state data pos len total =
  mix_whole_blocks state data pos len;
  let left = len mod block_size in
  let tail = B.make (if left + 9 <= block_size then block_size else 2 * block_size) '\000' in
  B.blit data (pos + len - left) tail 0 left;
  B.set8 tail left 0x80;
  B.set64 tail (B.length tail - 8) (Int64.of_int (8 * total));
  mix_whole_blocks state tail 0 (B.length tail);
  B.to_string state

let subbytes b pos len =
  if B.outside b pos len then invalid_arg "Digest.substring" else finish (start ()) b pos len len

let substring s pos len = subbytes (B.of_string s) pos len
let bytes b = subbytes b 0 (B.length b)
let string s = bytes (B.of_string s)

let channel ic wanted =
  let state = start () and chunk = B.create (64 * block_size) in
  let rec read total filled =
    let room = B.length chunk - filled in
    if room = 0 then begin
      mix_whole_blocks state chunk 0 filled;
      read total 0
    end
    else
      match input ic chunk filled (if wanted < 0 then room else min room (wanted - total)) with
      | 0 when total < wanted -> raise End_of_file
      | 0 -> finish state chunk 0 filled total
      | count -> read (total + count) (filled + count)
  in
  read 0 0

let file path = In_channel.with_open_bin path (fun ic -> channel ic (-1))
let output = output_string
let input ic = really_input_string ic 16
let hex_digits = "0123456789abcdef"

let to_hex digest =
  if String.length digest <> 16 then invalid_arg "Digest.to_hex";
  String.init 32 (fun i ->
      let byte = Char.code digest.[i / 2] in
      hex_digits.[if i land 1 = 0 then byte lsr 4 else byte land 15])

let of_hex text =
  let digit i =
    match String.index_opt hex_digits (Char.lowercase_ascii text.[i]) with
    | Some value -> value
    | None -> invalid_arg "Digest.of_hex"
  in
  if String.length text <> 32 then invalid_arg "Digest.of_hex";
  String.init 16 (fun i -> Char.unsafe_chr ((16 * digit (2 * i)) + digit ((2 * i) + 1)))

let from_hex = of_hex
