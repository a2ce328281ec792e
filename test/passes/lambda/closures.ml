let offset = Sys.opaque_identity 3

let[@inline never] make x unused =
  let static y = y + offset in
  let rec ping n = if n = 0 then (fun () -> x) else Sys.opaque_identity pong (n - 1)
  and pong n = Sys.opaque_identity ping n in
  (static, ping, unused)

let _ = Sys.opaque_identity make
