type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type point = { x : float; mutable y : float }
type event = Click of { at : point; double : bool } | Key of (char * bool)
type token = Number of int | Identifier of string | Operator of char | Left_paren | Right_paren
and position = int * int
type ('a, +'b) opaque
exception Stopped of string * int

let rec fold f acc = function Leaf -> acc | Node (l, v, r) -> fold f (f (fold f acc l) v) r
let ( >> ) f g x = g (f x)
let origin : position = (0, 0)
let cache = ref []
let pad ?(fill = ' ') ~width text = String.make (width - String.length text) fill ^ text
let area = function `Circle r -> r *. r | `Square s -> s
let widen = function `Small -> `Large | other -> other
let report = Printf.sprintf "%d %s"
