(* SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number generators", 2014): a
   counter that advances by an odd step, scrambled. The state is the counter, then the step. *)

let word = Internal_bigarray.get_int64
let set_word = Internal_bigarray.set_int64
let is_saved_state text = String.length text = 16 && String.get_uint8 text 8 land 1 = 1
let fold z by = Int64.logxor z (Int64.shift_right_logical z by)

let[@inline never] bits64 s =
  let counter = Int64.add (word s 0) (word s 1) in
  set_word s 0 counter;
  let z = Int64.mul (fold counter 30) 0xBF58_476D_1CE4_E5B9L in
  fold (Int64.mul (fold z 27) 0x94D0_49BB_1331_11EBL) 31

let top count s = Int64.to_int (Int64.shift_right_logical (bits64 s) (64 - count))

(* A step whose bits seldom change from one to the next scrambles badly. *)
let[@inline never] split s child =
  let rec count_ones z = if z = 0L then 0 else 1 + count_ones (Int64.logand z (Int64.pred z)) in
  set_word child 0 (bits64 s);
  let step = Int64.logor (bits64 s) 1L in
  set_word child 1 (if count_ones (fold step 1) < 24 then Int64.logxor step 0xAAAA_AAAA_AAAA_AAAAL else step)

(* Takes as many bits as the distance between the ends has, until they fit. *)
let[@inline never] between s low high =
  let distance = Int64.sub high low in
  let mask = ref distance in
  for i = 0 to 5 do mask := Int64.logor !mask (Int64.shift_right_logical !mask (1 lsl i)) done;
  let offset = ref (Int64.logand (bits64 s) !mask) in
  while Int64.unsigned_compare !offset distance > 0 do
    offset := Int64.logand (bits64 s) !mask
  done;
  Int64.add low !offset

(* A small bound scales a 32-bit fraction, by Lemire's method. *)
let[@inline never] rec below s bound =
  if bound > 0x3FFF_FFFF then Int64.to_int (between s 0L (Int64.of_int (bound - 1)))
  else
    let product = top 32 s * bound in
    if product land 0xFFFF_FFFF < 0x1_0000_0000 mod bound then below s bound else product lsr 32
