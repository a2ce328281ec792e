type shape = Dot | Circle of int | Box of int * int

let meet a b =
  match (a, b) with
  | Dot, Dot -> 0
  | (Circle n | Box (n, 0)), Dot when n > 0 -> n
  | _, Circle r -> r
  | _ -> -1

let word = function "if" -> 1 | "in" -> 2 | "then" -> 3 | _ -> 0
let kind = function 'a' .. 'z' | '_' -> 1 | 'x' .. '~' -> 2 | _ -> 0
