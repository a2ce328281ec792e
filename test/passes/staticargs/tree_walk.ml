type tree = Leaf | Node of tree * int * tree

let rec fold f acc = function Leaf -> acc | Node (l, x, r) -> f (fold f acc l) (fold f x r)
let _ = Sys.opaque_identity fold
