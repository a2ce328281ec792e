(* A NaN has the sign that the processor gives it, even when its operands are constants. *)
let same_sign name known computed = Printf.printf "%s %b\n" name (Float.sign_bit known = Float.sign_bit computed)
let zero = Sys.opaque_identity 0.
let huge = Sys.opaque_identity infinity

let () =
  same_sign "divide" (0. /. 0.) (zero /. zero);
  same_sign "subtract" (infinity -. infinity) (huge -. huge);
  same_sign "multiply" (infinity *. 0.) (huge *. zero);
  same_sign "root" (sqrt (-1.)) (sqrt (zero -. 1.))
