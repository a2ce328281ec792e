type shape = Dot | Rect of int * int | Named of { label : string }
let a = Rect 3
let b = Dot 1
let c = List.map Some [ 1 ]
let d = function Named r -> r | _ -> assert false
type user = { name : string; age : int; admin : bool }
let e = { name = "ann" }
let f u = u.age <- 1
let g = { name = "a"; name = "b"; age = 1; admin = true }
type mapper = { apply : 'a. 'a -> 'a }
let h = { apply = (fun x -> x + 1) }
let i = { apply = Fun.id Fun.id }
