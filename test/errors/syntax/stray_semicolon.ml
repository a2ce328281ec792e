let greet () =
  print_string "hello";
  print_newline ();

let count = 3

let () = print_int count;
let other = 4
