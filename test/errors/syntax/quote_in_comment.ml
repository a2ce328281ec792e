(* a 12" record *)
let y = 2
