let a = List.len [ 1 ]
let b = String.split ' ' "a b"
let c = List.contains 1 [ 1 ]
let d = List.sum [ 1 ]
let e = List.Length [ 1 ]
let f = list.length [ 1 ]
let g = Set.add 1 Set.empty
let h = len "abc"
let i = 3 =< 4
let Double x = 2 * x
let j () = raise Overflow
let k = 1 // one small number

type point = { x : int; y : int }
type tree = Leaf | Node of tree * tree

let l = node (Leaf, Leaf)
let m p = y p
let n = point { x = 1; y = 2 }
let o = function leaf -> 0 | Node _ -> 1

let p () =
  for index = 1 to 3 do print_int index done;
  print_int index
;;
var q = 1
;;
triple n = 3 * n
