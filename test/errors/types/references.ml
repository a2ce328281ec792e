let count = ref 0
let bump () = count := count + 1
let reset () = count = 0; print_newline ()
let again () = !count := 1
let plain = 0
let set () = plain := 1
let get () = !plain
let is_zero () = if count = 0 then "yes" else "no"
type point = { mutable x : int }
let move p = p.x := 1
let store a : unit = a.(0) = 1
