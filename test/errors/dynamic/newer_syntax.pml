class c = object end
let o = object method m = 1 end
let m = o#m
let t = (~x:1, 2)
let e = match 1 with effect E, k -> 0 | _ -> 1
module rec A : sig end = struct end
external f : int -> int = "f"
let x = [%ext]
let y : < m : int > = 1
