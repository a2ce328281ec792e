(* A .pml file evaluates operands and arguments from left to right. *)
let t name v = print_string name; v
let add3 x y z = x + y + z
let staged x = print_string "[staged]"; fun y -> x + y
type r = { a : int; b : int }

let _ = t "a" 1 + t "b" 2 * t "c" 3
let _ = print_string " "; (t "f" add3) (t "a" 1) (t "b" 2) (t "c" 3)
let _ = print_string " "; (t "a" 1, [ t "b" 2; t "c" 3 ], [| t "d" 4; t "e" 5 |], { a = t "f" 6; b = t "g" 7 })
let _ = print_string " "; (staged (t "a" 1)) (t "b" 2)
let _ = print_string " "; t "a" 1 |> add3 (t "b" 2) (t "c" 3)
let () = print_newline ()
