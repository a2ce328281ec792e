let apply f = f 1
let _ = apply 2
