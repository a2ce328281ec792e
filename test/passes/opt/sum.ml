let rec sum = function
  | [] -> 0
  | x :: rest -> x + sum rest

let () = exit (sum [ 1; 2 ])
