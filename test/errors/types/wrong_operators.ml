let greeting name = "hello " + name
let both = [ 1 ] + [ 2 ]
let shout = "a" @ "b"
let flip (b : bool) = !b
let rest = 7 % 2
let smaller = 1.0 <. 2.0
let snoc (items : int list) (last : int) = items :: last
let cons (items : int list) = 1 @ items
