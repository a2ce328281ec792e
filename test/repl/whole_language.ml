#load "str.cma";;
module rec Even : sig val holds : int -> bool end = struct
  let holds n = n = 0 || Odd.holds (n - 1);;
end
and Odd : sig val holds : int -> bool end = struct
  let holds n = n <> 0 && Even.holds (n - 1)
end;;
Even.holds 10;;
type _ term = Number : float -> float term | Pair : 'a term * 'b term -> ('a * 'b) term;;
let rec value : type a. a term -> a = function Number x -> x | Pair (a, b) -> (value a, value b);;
let t = Pair (Number 1.5, Number 2.);;
value t;;
type metres = Metres of float [@@unboxed];;
[| Metres 1. |];;
#show_type metres;;
#show_val metres;;
let take = 1;;
open List;;
take;;
type point = { x : int } [@@deriving eq];;
equal_point { x = 1 } { x = 1 };;
class counter start = object val mutable n = start method next = n <- n + 1; n end;;
let c = new counter 41;;
c#next;;
type _ Effect.t += Ask : int Effect.t;;
try Effect.perform Ask + 1 with effect Ask, k -> Effect.Deep.continue k c#next;;
