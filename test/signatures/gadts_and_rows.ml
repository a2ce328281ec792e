type (_, _) eq = Refl : ('a, 'a) eq
type _ expr = Int : int -> int expr | Apply : ('a -> 'b) expr * 'a expr -> 'b expr | Named : { name : string; body : 'a expr } -> 'a expr
type _ key = ..
type _ key += Size : int key
exception Carrying : 'a -> exn
type open_row = private [> `A of int ]
type bounded = private [< `A | `B > `A ]
let cast (type a b) (Refl : (a, b) eq) (x : a) : b = x
let number = function `Item n -> n + 1 | `None -> 0
let text = function `Item s -> String.length s | `Empty -> 0 | `None -> 0
let conjunctive v = number v + text v
let made_present (v : [< `A | `B ]) = match v with `A -> 1 | _ -> 2
let point = (~x:1, 2., ~y:"three")
let swap (~x, ~y) = (~y, ~x)
let frozen : float iarray = [| 1. |]
type cell = { mutable count : int [@atomic] }
let place cell = [%atomic.loc cell.count]
let slot = [%extension_constructor Size]
