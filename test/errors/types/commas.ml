let sum = List.fold_left ( + ) 0
let six = sum [1, 2, 3]
let primes = [2, 3, 5]
let ten = sum primes
let first (items : int list) = match items with [a, b] -> a + b | _ -> 0
let head (items : int list) = match items with [x :: _] -> x | _ -> 0
type point = { x : int; y : int; z : int }
let origin = { x = 0, y = 0, z = 0 }
