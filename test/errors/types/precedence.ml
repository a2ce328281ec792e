let double x = 2 * x
let a = double -1
let b = max 0 -1
let c = print_int 1 + 2
let d name = print_endline "hello " ^ name
