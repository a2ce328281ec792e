type _ ty = Int : int ty | Bool : bool ty | List : 'a ty -> 'a list ty
let complete : int ty -> int = function Int -> 0
let pairs : type a. a ty * a ty -> int = function Int, Int -> 0 | Bool, Bool -> 1
let nested : int list ty -> int = function List Int -> 0 | _ -> 1
type void = |
let total : (int, void) result -> int = function Ok n -> n
