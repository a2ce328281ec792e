type shape = Circle of float | Square of float
type person = { name : string; height : float }
let length_of s = String.length s
let a = lenght_of "abc"
let b = Cirlce 1.0
let c p = p.hieght
let d = { nmae = "ann"; height = 1.7 }
let e = Lst.map succ [ 1 ]
let f = List.lenght [ 1 ]
let g : strng = "s"
let h (s : shape) = match s with Triangle -> 0 | _ -> 1
let i = printf "%d" 1
let j = True
let k = Geometry.area 1.0
module Stack_of_ints = struct let push_all = List.rev_append end
let l = push_all [ 1 ] []
let m (items : int list) = items.length
let n = { colour = "red" }
let o = String.nth "abc" 1
