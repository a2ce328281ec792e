(* Options that travel as a flag and a content: as arguments, round loops, and into closures. *)
let one = Array.length Sys.argv

let rec sum ?(twice = false) ?(total = 0.) = function
  | [] -> if twice then 2. *. total else total
  | x :: rest -> sum ~twice:(not twice) ~total:(total +. x) rest

let[@inline never] rec depth ?step n = if n = 0 then Option.value step ~default:(-1) else 1 + depth ?step (n - 1)
let[@inline never] later o = fun () -> match o with None -> "none" | Some (a, b) -> a ^ b

type pick = Nothing | Neither | Both of int * float

let[@inline never] describe = function Nothing -> 0. | Neither -> 1. | Both (n, x) -> float n +. x
let[@inline never] swap n a b =
  let rec go n a b = if n = 0 then (match a with [] -> 0 | x :: _ -> x) + (match b with [] -> 0 | _ -> 10) else go (n - 1) b [ n ] in
  go n (if a then [ 5 ] else []) (if b then [ 6 ] else [])

let () =
  Printf.printf "%g %g %g\n" (sum []) (sum [ 1.; 2.; 3. ]) (sum ~total:(float one) [ 1.; 2. ]);
  Printf.printf "%d %d\n" (depth 3) (depth ~step:one 3);
  List.iter (fun f -> print_endline (f ())) [ later None; later (Some (string_of_int one, "b")) ];
  Printf.printf "%g %g %g\n" (describe Nothing) (describe Neither) (describe (Both (one, 0.5)));
  Printf.printf "%d %d %d\n" (swap 0 false true) (swap 1 true false) (swap 3 true true)
