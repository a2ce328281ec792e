let before = [ 1 ]

type 'a list = Nil | Cons of 'a * 'a list

let own = Cons (1, Nil)
let rec convert = function [] -> Nil | x :: rest -> Cons (x, convert rest)
