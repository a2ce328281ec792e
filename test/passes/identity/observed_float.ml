let twice (x : float) = x +. x
let is_in table (x : float) = List.memq x table
let () = print_string (string_of_bool (is_in [ 1.5 ] (twice (read_float ()))))
