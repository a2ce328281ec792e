let add a b = a + b
let () = print_int (add 1)
let three = add 1 2 3
let () = print_int add 1 2
let five = add (2, 3)
let swap (a, b) = ((b : int), (a : int))
let swapped = swap 1 2
let squares = List.map [ 1; 2 ] (fun x -> x * x)
let wrapped = Option.get Some 1

let () =
  print_string "one"
  print_string "two"
