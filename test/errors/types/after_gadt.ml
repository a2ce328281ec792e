type token = Int of string

type _ expr = Int : int -> int expr | Pair : 'a expr * 'b expr -> ('a * 'b) expr

let rec eval : type a. a expr -> a = function Int n -> n | Pair (x, y) -> (eval x, eval y)
let one = Int 1

module M = struct
  type _ ty = Float : float ty
end

let half (type a) (ty : a M.ty) (x : a) = match ty with M.Float -> x /. 2.
let independent = 1 + "2"
