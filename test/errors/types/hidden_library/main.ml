let () = print_int (List.sum [ 1; 2 ] + Stdlib.List.length [ 3 ])
