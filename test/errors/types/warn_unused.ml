type point = { mutable x : int }
let a () = let unused = 1 and _meant = 2 in 0
let b items = List.map succ items; ()
let c () = Printf.printf "%d and %d\n" 1; ()
let d () = print_newline; ()
let e p = p.x = 1; ()
let f p = { p with x = 1 }
let g ?(step = 1) = step
let list_length = function [] -> 0 | _ :: rest -> 1 + list_length rest
