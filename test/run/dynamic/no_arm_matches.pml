let f = function 0 -> "zero"
let () = print (f 1)
