(* let rec of values: the forms that need a stand-in, and the order in which right sides run. *)
let p s x = print_string s; x

type point = { x : float; y : float }
type tree = Leaf | Node of { mutable size : float; child : tree } | Pair of tree * tree
type account = { mutable balance : float; mutable turns : int64; pay : float -> unit }

let rec total = ref 0. and count = ref 0L and add x = total := !total +. x; count := Int64.succ !count
let rec a = p "a" 1 and b = (print_string "b"; 1 :: c) and c = (print_string "c"; [ a ]) and d = p "d" 2
let rec first = (let _ = fun () -> second in ref 1.5) and second = (ref 2L, fun () -> first := !first *. 2.)
let rec account = { balance = 1.; turns = 0L; pay = (fun x -> account.balance <- account.balance +. x) }
let rec node = Node { size = 0.5; child = Pair (node, Leaf) }
let rec origin = (let _ = fun () -> (move, origin) in { x = 1.; y = 2. }) and move d = origin.x +. d
let rec weights = (let _ = [ weigh ] in [| 1.; 2. |]) and weigh i = weights.(i)
let rec memo = let seen = ref 0 in fun n -> incr seen; if n = 0 then !seen else memo (n - 1)
let rec ones = lazy (1 + List.length both) and both = [ ones; ones ]

let local n =
  let rec sum = ref (float n) and go = function [] -> !sum | x :: rest -> sum := !sum +. x; go rest in
  go [ 1.; 2. ]

let () =
  add 1.5; add 2.; snd second (); account.pay 2.;
  Printf.printf "\n%g %Ld %d %d %g %g\n" !total !count (List.length b) d !first account.balance;
  (match node with Node { child = Pair (Node n, _); _ } -> n.size <- n.size +. 1. | _ -> ());
  (match node with Node n -> Printf.printf "%g " n.size | _ -> ());
  Printf.printf "%g %g %d %d %g\n" (move 1.) (weigh 1) (memo 3) (Lazy.force ones) (local 4)
