external order : int -> int = "%compare"
let () = print_int (order 1)
