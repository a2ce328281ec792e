let a = fun x => x
let b = function 0 = 1 | _ -> 2
let c == 3
let d =-1
let e x = if x > 0 do 1 else 2
let f x = match x of _ -> 1
let g x = match x
  | 0 -> 1
let h = { x : 1 }
let i (x : ()) = x
let j : ~size:int -> int = fun ~size -> size
val k : int
module M = sig end
module type S = sig let x = 1 end
