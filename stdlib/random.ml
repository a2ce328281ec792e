(* The generator is SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number
   generators", 2014): a counter that advances by an odd step, scrambled. *)

module B = Internal_bytes

module State = struct
  (* The counter, then the step. builtins/system/random.c keeps one of these for each domain. *)
  type t = bytes

  let size = 16
  let golden_step = 0x9E37_79B9_7F4A_7C15L
  let fold z by = Int64.logxor z (Int64.shift_right_logical z by)

  let[@inline] scramble z =
    let z = Int64.mul (fold z 30) 0xBF58_476D_1CE4_E5B9L in
    fold (Int64.mul (fold z 27) 0x94D0_49BB_1331_11EBL) 31

  let[@inline] bits64 s =
    let counter = Int64.add (B.get64 s 0) (B.get64 s 8) in
    B.set64 s 0 counter;
    scramble counter

  let create counter step =
    let s = B.create size in
    B.set64 s 0 counter;
    B.set64 s 8 step;
    s

  let make seed =
    let absorb counter n = scramble (Int64.add (Int64.add counter golden_step) (Int64.of_int n)) in
    create (Array.fold_left absorb 0L seed) golden_step

  external entropy : unit -> int = "_pml_entropy" [@@noalloc]

  let make_self_init () = make [| entropy () |]
  let copy = B.copy

  (* A step whose bits seldom change from one to the next scrambles badly. *)
  let split s =
    let rec count_ones z = if z = 0L then 0 else 1 + count_ones (Int64.logand z (Int64.pred z)) in
    let counter = bits64 s in
    let step = Int64.logor (bits64 s) 1L in
    create counter
      (if count_ones (fold step 1) < 24 then Int64.logxor step 0xAAAA_AAAA_AAAA_AAAAL else step)

  let to_binary_string s = B.to_string (B.copy s)

  let of_binary_string text =
    let s = B.of_string text in
    if B.length s = size && B.get8 s 8 land 1 = 1 then B.copy s
    else failwith "Random.State.of_binary_string: not a state that Pocaml saved"

  let[@inline] top count s = Int64.to_int (Int64.shift_right_logical (bits64 s) (64 - count))
  let bits s = top 30 s
  let bool s = bits64 s < 0L
  let bits32 s = Int64.to_int32 (bits64 s)
  let nativebits s = Int64.to_nativeint (bits64 s)

  (* An odd multiple of 2^-53 is neither 0 nor 1. *)
  let float s bound = float_of_int (top 53 s lor 1) *. 0x1p-53 *. bound

  (* Lemire's method: scale a 32-bit fraction, and draw again in the few cases that would favour
     some results. Only those cases divide. *)
  let rec scaled s bound =
    let product = top 32 s * bound in
    let fraction = product land 0xFFFF_FFFF in
    if fraction < bound && fraction < 0x1_0000_0000 mod bound then scaled s bound
    else product lsr 32

  let int s bound =
    if bound <= 0 || bound > 0x3FFF_FFFF then invalid_arg "Random.int" else scaled s bound

  (* Draws from [low] to [high] by taking as many bits as their distance has, until they fit. *)
  let between caller s low high =
    if low > high then invalid_arg caller;
    let distance = Int64.sub high low in
    let mask = ref distance in
    for i = 0 to 5 do mask := Int64.logor !mask (Int64.shift_right_logical !mask (1 lsl i)) done;
    let offset = ref (Int64.logand (bits64 s) !mask) in
    while Int64.unsigned_compare !offset distance > 0 do
      offset := Int64.logand (bits64 s) !mask
    done;
    Int64.add low !offset

  let below caller s bound =
    if bound <= 0L then invalid_arg caller else between caller s 0L (Int64.pred bound)

  let int64 s bound = below "Random.int64" s bound
  let int64_in_range s ~min ~max = between "Random.int64_in_range" s min max
  let int32 s bound = Int64.(to_int32 (below "Random.int32" s (of_int32 bound)))
  let nativeint s bound = Int64.(to_nativeint (int64 s (of_nativeint bound)))

  let full_int s bound =
    if bound > 0 && bound <= 0x3FFF_FFFF then scaled s bound
    else Int64.to_int (below "Random.full_int" s (Int64.of_int bound))

  let int_in_range s ~min ~max =
    Int64.to_int (between "Random.int_in_range" s (Int64.of_int min) (Int64.of_int max))

  let int32_in_range s ~min ~max =
    Int64.to_int32 (between "Random.int32_in_range" s (Int64.of_int32 min) (Int64.of_int32 max))

  let nativeint_in_range s ~min ~max =
    let min = Int64.of_nativeint min and max = Int64.of_nativeint max in
    Int64.to_nativeint (int64_in_range s ~min ~max)
end

external default : unit -> State.t = "_pml_random_state" [@@pure]

let get_state () = State.copy (default ())
let set_state s = B.blit s 0 (default ()) 0 State.size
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
