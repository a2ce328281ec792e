let[@inline never] scale ?(by = 2) n = n * by
let () = print_int (scale (read_int ()) + scale ~by:(read_int ()) 3)
