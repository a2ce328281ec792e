type point = { x : float; y : float }

let table = [ (1, "one", { x = 0.; y = 1. }); (2, "two", { x = 2.; y = 3. }) ]
let rec ones = 1 :: ones
