(* Keeps the given number of gigabytes live in small boxes, and replaces half of them. *)
type tree = Leaf | Node of tree * int * tree

let rec build depth = if depth = 0 then Leaf else Node (build (depth - 1), 1, build (depth - 1))
let rec size = function Leaf -> 0 | Node (left, n, right) -> size left + n + size right

let () =
  let trees = Array.init (1024 * int_of_string Sys.argv.(1)) (fun _ -> build 15) in
  Array.iteri (fun i _ -> if i mod 2 = 0 then trees.(i) <- build 15) trees;
  Gc.full_major ();
  assert (Array.for_all (fun tree -> size tree = (1 lsl 15) - 1) trees)
