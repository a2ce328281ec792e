let harmonic n =
  let sum = ref 0. in
  for i = 1 to n do
    sum := !sum +. (1. /. float i)
  done;
  !sum

let _ = Sys.opaque_identity harmonic
