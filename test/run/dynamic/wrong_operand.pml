let twice x =
  x * 2
let () = print_int (twice 4)
let () = print_int (twice "four")
