let greet () = Printf.printf %s\n" "hello"
let () = greet (); print_string "\t"
