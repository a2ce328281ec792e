let a x = if (x > 0) { 1 } else { 2 }
let b x y = x > 0 and y > 0
let c l = case l of [] -> 0 | _ -> 1
let d = fun [] -> 0 | _ -> 1
let e x = try x catch _ -> 0
let f t = t.0
let g = [1..10]
let h = .5
let i = 1 /* one */;;
let j (x : list<int>) = x
let k (int x) = x
let my-name = 1
let l x = x ? 1 : 2
let m = { 1; 2; 3 }
let n x = match x with n if n > 0 -> 1 | _ -> 2
let o x = match x with > 0 -> 1 | _ -> 2
let p = function rest @ [ last ] -> last | _ -> 0
let q x y = match x, y with [] [] -> 0 | _ -> 1
;;
def r(x): x
