let () = print_int_list [1; true]
