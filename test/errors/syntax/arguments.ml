let a = List.map fun x -> x
let b x = print_int if x then 1 else 2
let c = Some succ 1
let d x =
  for i = 1 to x do print_int i done
  print_newline ()
let e x =
  print_int x
  if x > 0 then print_newline ()
let f = assert not true
let g = List.map (+ 1 -) []
let h = List.map (/ 2) []
let i = succ _
let j x = x : int
let k x :: rest = x
let l x, y = x
