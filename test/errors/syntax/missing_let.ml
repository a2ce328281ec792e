let double x = x * 2

square x = x * x

let () = print_int (square (double 2))
rec fact n = if n = 0 then 1 else n * fact (n - 1)

type t = A | B
name v = match v with A -> "a" | B -> "b"
let a = name A ^ string_of_int (fact 3);;

add a b =
  let c = a + b in
  c + 1;;

a = 1;;
let () = print_int (add 1 2)
() =
  print_string a
