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

(* The state is four words, which at the end are the checksum. *)
let start () = String.to_bytes "\x01\x23\x45\x67\x89\xab\xcd\xef\xfe\xdc\xba\x98\x76\x54\x32\x10"

let ( +% ) = Int32.add
let ( &% ) = Int32.logand
let ( ^% ) = Int32.logxor
let[@inline] rotate x by = Int32.(logor (shift_left x by) (shift_right_logical x (32 - by)))

(* The sixteen steps from [first] on. They take the block's words in the order that [index]
   gives, and cycle through four distances of rotation. *)
let[@inline] round data pos first mix index (by1, by2, by3, by4) (a, b, c, d) =
  let[@inline] step n by a b c d =
    let word = B.get32 data (pos + (4 * (index n land 15))) in
    b +% rotate (a +% B.get32 sines (4 * n) +% word +% mix b c d) by
  in
  let a = ref a and b = ref b and c = ref c and d = ref d in
  for quarter = 0 to 3 do
    let n = first + (4 * quarter) in
    a := step n by1 !a !b !c !d;
    d := step (n + 1) by2 !d !a !b !c;
    c := step (n + 2) by3 !c !d !a !b;
    b := step (n + 3) by4 !b !c !d !a
  done;
  (!a, !b, !c, !d)

let[@inline never] mix_block state data pos =
  let choose x y z = z ^% (x &% (y ^% z)) in
  let choose_by_last x y z = choose z x y in
  let parity x y z = x ^% y ^% z in
  let twist x y z = y ^% Int32.logor x (Int32.lognot z) in
  let word i = B.get32 state (4 * i) in
  let a, b, c, d =
    (word 0, word 1, word 2, word 3)
    |> round data pos 0 choose (fun n -> n) (7, 12, 17, 22)
    |> round data pos 16 choose_by_last (fun n -> (5 * n) + 1) (5, 9, 14, 20)
    |> round data pos 32 parity (fun n -> (3 * n) + 5) (4, 11, 16, 23)
    |> round data pos 48 twist (fun n -> 7 * n) (6, 10, 15, 21)
  in
  let add i x = B.set32 state (4 * i) (word i +% x) in
  add 0 a; add 1 b; add 2 c; add 3 d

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
