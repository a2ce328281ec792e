(* A binary search tree. *)

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec insert tree item =
  match tree with
  | Leaf -> Node (Leaf, item, Leaf)
  | Node (left, here, right) when item < here -> Node (insert left item, here, right)
  | Node (left, here, right) when item > here -> Node (left, here, insert right item)
  | Node _ -> tree

let rec fold ~leaf ~node = function
  | Leaf -> leaf
  | Node (left, item, right) -> node (fold ~leaf ~node left) item (fold ~leaf ~node right)

let height tree = fold ~leaf:0 ~node:(fun left _ right -> 1 + max left right) tree
let in_order tree = fold ~leaf:[] ~node:(fun left item right -> left @ (item :: right)) tree

let () =
  print_endline (show (List.fold_left insert Leaf [ 2; 1 ]));
  let words = List.fold_left insert Leaf [ "pear"; "fig"; "quince"; "apple"; "fig" ] in
  print_endline (show (in_order words));
  Printf.printf "height %d\n" (height words)
