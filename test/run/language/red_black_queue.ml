(* A red-black tree and a lazily rotated queue. *)
type colour = Red | Black
type 'a tree = Leaf | Node of colour * 'a tree * 'a * 'a tree

let balance = function
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) -> Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | colour, left, x, right -> Node (colour, left, x, right)

let insert tree x =
  let rec go = function
    | Leaf -> Node (Red, Leaf, x, Leaf)
    | Node (c, l, y, r) as t -> if x < y then balance (c, go l, y, r) else if x > y then balance (c, l, y, go r) else t
  in
  match go tree with Node (_, l, y, r) -> Node (Black, l, y, r) | Leaf -> assert false

let rec black_height = function
  | Leaf -> 1
  | Node (Red, Node (Red, _, _, _), _, _) | Node (Red, _, _, Node (Red, _, _, _)) -> failwith "red under red"
  | Node (c, l, _, r) ->
      let h = black_height l in
      assert (h = black_height r);
      if c = Black then h + 1 else h

type 'a cell = Nil | Cons of 'a * 'a cell Lazy.t
type 'a queue = { front : 'a cell Lazy.t; rear : 'a list; schedule : 'a cell Lazy.t }

let rec rotate front rear acc =
  lazy
    (match (front, rear) with
    | (lazy Nil), [ y ] -> Cons (y, acc)
    | (lazy (Cons (x, front))), y :: rear -> Cons (x, rotate front rear (lazy (Cons (y, acc))))
    | _ -> assert false)

let step = function
  | { schedule = (lazy (Cons (_, schedule))); _ } as q -> { q with schedule }
  | { front; rear; _ } -> let front = rotate front rear (lazy Nil) in { front; rear = []; schedule = front }

let push x q = step { q with rear = x :: q.rear }
let pop = function { front = (lazy Nil); _ } -> None | { front = (lazy (Cons (x, front))); _ } as q -> Some (x, step { q with front })

let breadth_first tree =
  let rec go q = match pop q with
    | None -> []
    | Some (Leaf, q) -> go q
    | Some (Node (_, l, x, r), q) -> x :: go (q |> push l |> push r)
  in
  go (push tree { front = lazy Nil; rear = []; schedule = lazy Nil })

let () =
  let big = List.fold_left insert Leaf (List.init 5000 (fun i -> i * 7919 mod 4001)) in
  Printf.printf "%d keys, black height %d\n" (List.length (breadth_first big)) (black_height big);
  List.iter (Printf.printf "%g ") (breadth_first (List.fold_left insert Leaf (List.init 10 float)));
  print_endline (String.concat " " (breadth_first (List.fold_left insert Leaf [ "q"; "w"; "e"; "r"; "t"; "y" ])))
