let has_zero a =
  try
    for i = 0 to Array.length a - 1 do
      if a.(i) = 0 then raise Exit
    done;
    false
  with Exit -> true

let _ = Sys.opaque_identity has_zero
