let rec sum step total n = if n = 0 then total else sum step (total + step) (n - 1)
let _ = Sys.opaque_identity sum
