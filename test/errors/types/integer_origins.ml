let rec sum = function
  | [] -> 0
  | x :: rest -> x +. sum rest

let total items =
  let s = ref 0 in
  List.iter (fun x -> s := !s +. x) items

let folded = List.fold_left ( + ) 0. [ 1. ]
let square a b = (a - b) ** 2.
let half flag = if flag then 1 else 0.5
