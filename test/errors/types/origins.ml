let describe n = if n > 0 then "positive" else 0
let mixed = [ 1; 2; "three" ]
let size : int = "large"
let twice x = print_int x; print_string x
let same = 1 = "one"
let clamp n = if n > 10 then 10
let test n = if n + 1 then 1 else 0
let name = function 0 -> "zero" | 1 -> "one" | _ -> 'n'
let classify = function [] -> 0 | Some x -> x | None -> 1
type account = { balance : float }
let opened = { balance = 0 }
let pairs : (int * string) list = List.combine [ 1 ] [ 2 ]
let omega f = f f
