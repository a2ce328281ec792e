let a x = if x then print_int 1; else print_int 2
let b x = if x then print_int 1; print_int 2 else print_int 3
let c x = if x then 1 else 2 else 3
let d x =
  if x > 0
    print_int 1
  else print_int 2
let e x =
  match x with
  | Some n -> n
    None -> 0
let f = fun | 0 -> 1 | _ -> 0
let g = function x y -> x
let h x = match x with n > 0 -> 1 | _ -> 0
let i x = match x with Pair a b -> a
let j x = match x with | -> 1
let k x = match x with Int.max_int -> 1
