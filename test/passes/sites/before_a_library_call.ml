let () = exit (int_of_string (read_line ()))
