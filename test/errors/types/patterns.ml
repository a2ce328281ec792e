type t = A of int | B of int | C of string
let a = function x, x -> x
let b = function A x | B y -> 1 | C _ -> 0
let c = function A x | C x -> 1 | B _ -> 0
let d f = match f () with exception Exit -> 0
let e = function exception Exit -> 0 | _ -> 1
let rec n = n + 1
let rec (p, q) = (1, 2)
