let () = print_string "first;
  print_string "second\n"

let quote = '"'
