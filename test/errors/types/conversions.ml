let n = 3
let a = "n = " ^ n
let b = print_string n
let c = String.make 2 "x"
let d = 1 + List.assoc_opt 1 [ (1, 2) ]
let e : int option = n
let f = "abc".(0)
let g = [ 1; 2 ].(0)
let h = Printf.printf "%d" 1.5
let i text = print_string text; Printf.printf text
let j = Printf.printf "%y" 1
let k = Int64.add 1 2L
