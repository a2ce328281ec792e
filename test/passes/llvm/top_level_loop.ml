(* The loop is optimised, with an immediate stored free of the barrier. *)
let a = Array.make (Sys.opaque_identity 100) 0

let () =
  for i = 0 to 99 do
    a.(i) <- 3 * i
  done
