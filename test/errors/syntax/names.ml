let val = 1
let method x = x
let f new = 1
let g to = 1
let h = fun end -> 1
let Double x y = 2 * x
type Shape = Circle
type colour = red | green
type size = Small | large
module stack = struct end
exception oops
