let () = print_endline "Counter starts"
let count = ref 0
let next () = incr count; !count
