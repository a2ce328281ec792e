type shape = Circle of float | Square of float | Dot
type point = { x : int; y : int }
let a = function Circle r -> r
let b = function [] -> 0 | [ _ ] -> 1
let c = function Some (Some true), _ | None, 'a' .. 'z' -> 1 | Some None, _ -> 0
let d = function { x = 0; _ } -> 0 | { y = 0; _ } -> 1
let e = function n when n >= 0 -> 1 | n when n < 0 -> -1
let f limit n = match n with limit -> "at the limit" | _ -> "below"
let g = function "yes" -> 1 | "no" -> 0 | "yes" -> 2
let h (Some x) = x
let i f = try f () with _ -> 0 | Exit -> 1
