(* Recursion under a constructor keeps its order of effects, its tail calls and its overflow. *)
let show l = print_endline (String.concat " " (List.map string_of_int l))
let say k = print_int k; k
let rec noisy = function [] -> [] | x :: rest -> say x :: noisy rest
let rec doubled = function [] -> [] | x :: rest -> x :: (x * 2) :: doubled rest
let rec inverse = function [] -> [] | x :: rest -> (12 / x) :: inverse (ignore (say x); rest)
let rec odd = function [] -> [] | x :: rest -> if x land 1 = 1 then x :: odd rest else odd rest

let rec ping k = if k = 0 then [] else if k < 3 then k :: ping (k - 1) else pong (k - 1)
and pong k = (Sys.opaque_identity ping) k

type chain = End | Link of chain * float

let rec chain k = if k = 0 then End else Link (chain (k - 1), float k)
let rec weigh sum = function End -> sum | Link (rest, w) -> weigh (sum +. w) rest

let () =
  show (noisy [ 1; 2; 3 ]);
  show (doubled [ 1; 2; 3 ]);
  (try show (inverse [ 1; 0; 3 ]) with Division_by_zero -> print_endline " stopped");
  show (odd [ 2; 3; 4; 5; 6 ]);
  show (ping 50_000_000);
  Printf.printf "%.0f\n" (weigh 0. (chain 50_000))
