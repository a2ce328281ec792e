let a = 1
;;
// a comment
let b x = if x = 0 then 1 elif x = 1 then 2 else 3
let c x = x <- 1
let d a = a[0] <- 1
let e l = for x in l do () done
let f x = (x++)
let g x y = if x and y then 1 else 0
let mutable h = 0
let i x y = if x then y
  return 1 end
