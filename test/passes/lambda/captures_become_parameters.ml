let[@inline never] count limit step =
  let[@inline never] rec up n = if n > limit then 0 else 1 + down (n + step)
  and[@inline never] down n = if n > limit then 0 else 2 + up (n + 1) in
  up 0

let _ = Sys.opaque_identity count
