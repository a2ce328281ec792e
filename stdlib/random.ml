(* The generator is L64X128 (Steele and Vigna, "LXM: better splittable pseudorandom number
   generators", 2021): the sum of a congruential generator and xoroshiro128, mixed. It and each way
   of cutting a draw down to size give the numbers that OCaml 5 does. *)

module Old = Internal_splitmix

module State = struct
  (* Four words: the odd increment and the state of the congruential generator, then the two of
     xoroshiro. Those two are never both zero, which marks a state of [Old] in the first two. They
     are in a Bigarray, since that is what OCaml marshals. *)
  type t = Internal_bigarray.t

  external new_bigarray : int -> int array -> t = "_pml_bigarray_create"
  external blit : t -> t -> unit = "_pml_bigarray_blit" [@@noalloc]

  let int64_kind = 7
  let create () = new_bigarray int64_kind [| 4 |]
  let word = Internal_bigarray.get_int64
  let set_word = Internal_bigarray.set_int64
  let[@inline] is_old s = Int64.logor (word s 2) (word s 3) = 0L

  let of_text text =
    let s = create () in
    for i = 0 to (String.length text / 8) - 1 do set_word s i (String.get_int64_le text (8 * i)) done;
    s

  let to_text s count =
    let text = Bytes.create (8 * count) in
    for i = 0 to count - 1 do Bytes.set_int64_le text (8 * i) (word s i) done;
    Bytes.unsafe_to_string text

  (* Makes any four words a valid state. *)
  let repair s =
    set_word s 0 (Int64.logor (word s 0) 1L);
    if word s 2 = 0L then set_word s 2 1L;
    if word s 3 = 0L then set_word s 3 2L;
    s

  let[@inline] next s =
    let open Int64 in
    let fold z = logxor z (shift_right_logical z 32) in
    let stir z = mul (fold z) 0xDABA_0B6E_B093_22E3L in
    let rotate z by = logor (shift_left z by) (shift_right_logical z (64 - by)) in
    let counter = word s 1 and x = word s 2 in
    let y = logxor (word s 3) x in
    set_word s 1 (add (mul counter 0xD134_2543_DE82_EF95L) (word s 0));
    set_word s 2 (logxor (logxor (rotate x 24) y) (shift_left y 16));
    set_word s 3 (rotate y 37);
    fold (stir (stir (add counter x)))

  let[@inline never] bits64 s = if is_old s then Old.bits64 s else next s

  let[@inline never] make seed =
    let text = Bytes.create ((8 * Array.length seed) + 1) in
    Array.iteri (fun i n -> Bytes.set_int64_le text (8 * i) (Int64.of_int n)) seed;
    let half n =
      Bytes.set_uint8 text (Bytes.length text - 1) n;
      Digest.bytes text
    in
    repair (of_text (half 1 ^ half 2))

  external entropy : unit -> int = "_pml_entropy" [@@noalloc]

  let make_self_init () = make [| entropy (); entropy (); entropy () |]

  let copy s =
    let fresh = create () in
    blit s fresh;
    fresh

  let split s =
    let child = create () in
    if is_old s then Old.split s child else for i = 0 to 3 do set_word child i (bits64 s) done;
    if is_old s then child else repair child

  let prefix = "lxm1:"
  let to_binary_string s = if is_old s then to_text s 2 else prefix ^ to_text s 4

  let of_binary_string text =
    if Old.is_saved_state text then of_text text
    else if String.length text = String.length prefix + 32 && String.starts_with ~prefix text then
      repair (of_text (String.sub text (String.length prefix) 32))
    else failwith "Random.State.of_binary_string: expected a format compatible with OCaml 5.3.0"

  let mask_30 = 0x3FFF_FFFF
  let mask_31 = 0x7FFF_FFFF
  let bits s = if is_old s then Old.top 30 s else Int64.to_int (next s) land mask_30
  let bool s = bits64 s < 0L
  let bits32 s = Int64.to_int32 (bits64 s)
  let nativebits s = Int64.to_nativeint (bits64 s)

  let rec float s bound =
    let top = if is_old s then Old.top 53 s lor 1 else Int64.(to_int (shift_right_logical (next s) 11)) in
    if top = 0 then float s bound else float_of_int top *. 0x1p-53 *. bound

  (* A remainder is fair unless the draw lies in the last, incomplete run of [bound] numbers. *)
  let rec below s mask bound =
    let draw = Int64.to_int (next s) land mask in
    let remainder = draw mod bound in
    if draw - remainder > mask - bound + 1 then below s mask bound else remainder

  let[@inline] int s bound =
    if bound <= 0 || bound > mask_30 then invalid_arg "Random.int"
    else if is_old s then Old.below s bound
    else below s mask_30 bound

  let full_int s bound =
    if bound <= 0 then invalid_arg "Random.full_int"
    else if is_old s then Old.below s bound
    else below s (if bound <= mask_30 then mask_30 else if bound <= mask_31 then mask_31 else max_int) bound

  (* The next two serve every type of integer, as a draw's low [width] bits with their sign. *)

  let[@inline] signed width draw = Int64.(shift_right (shift_left draw (64 - width)) (64 - width))

  (* For a range that covers half of the type or more. *)
  let rec until_within s width low high =
    let n = signed width (bits64 s) in
    if n < low || n > high then until_within s width low high else n

  let between caller width s low high =
    let open Int64 in
    let count = signed width (succ (sub high low)) and greatest = shift_right_logical (-1L) (65 - width) in
    let rec fair () =
      let draw = logand (shift_right_logical (bits64 s) 1) greatest in
      let remainder = rem draw count in
      if sub draw remainder > succ (sub greatest count) then fair () else remainder
    in
    if low > high then invalid_arg caller
    else if is_old s then Old.between s low high
    else if count > 0L then add low (fair ())
    else until_within s width low high

  let up_to caller width s bound = if bound <= 0L then invalid_arg caller else between caller width s 0L (Int64.pred bound)
  let int64 s bound = up_to "Random.int64" 64 s bound
  let int64_in_range s ~min ~max = between "Random.int64_in_range" 64 s min max
  let int32 s bound = Int64.to_int32 (up_to "Random.int32" 32 s (Int64.of_int32 bound))
  let nativeint s bound = Int64.(to_nativeint (int64 s (of_nativeint bound)))

  let int32_in_range s ~min ~max =
    Int64.to_int32 (between "Random.int32_in_range" 32 s (Int64.of_int32 min) (Int64.of_int32 max))

  let nativeint_in_range s ~min ~max =
    let min = Int64.of_nativeint min and max = Int64.of_nativeint max in
    Int64.to_nativeint (int64_in_range s ~min ~max)

  (* It draws as few bits as the narrowest machine that has both ends would. *)
  let int_in_range s ~min ~max =
    let fits width = min >= -1 lsl (width - 1) && max < 1 lsl (width - 1) in
    let width = if fits 31 then 31 else if fits 32 then 32 else 63 in
    let mask = (1 lsl (width - 1)) - 1 and count = max - min + 1 in
    if min > max then invalid_arg "Random.int_in_range"
    else if is_old s then Int64.to_int (Old.between s (Int64.of_int min) (Int64.of_int max))
    else if count > 0 && count <= mask then min + below s mask count
    else Int64.to_int (until_within s width (Int64.of_int min) (Int64.of_int max))
end

let key = Domain.DLS.new_key ~split_from_parent:State.split (fun () -> State.make [| 314159265 |])
let[@inline] default () = Domain.DLS.get key
let get_state () = State.copy (default ())
let set_state s = State.blit s (default ())
let full_init seed = set_state (State.make seed)
let init seed = full_init [| seed |]
let self_init () = set_state (State.make_self_init ())
let split () = State.split (default ())
let bits () = State.bits (default ())
let bool () = State.bool (default ())
let bits32 () = State.bits32 (default ())
let bits64 () = State.bits64 (default ())
let nativebits () = State.nativebits (default ())
let int bound = State.int (default ()) bound
let full_int bound = State.full_int (default ()) bound
let int32 bound = State.int32 (default ()) bound
let int64 bound = State.int64 (default ()) bound
let nativeint bound = State.nativeint (default ()) bound
let float bound = State.float (default ()) bound
let int_in_range ~min ~max = State.int_in_range (default ()) ~min ~max
let int32_in_range ~min ~max = State.int32_in_range (default ()) ~min ~max
let int64_in_range ~min ~max = State.int64_in_range (default ()) ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range (default ()) ~min ~max
