class point = object
  val mutable x = 0
  method private check = x > 0
  method move d = x <- x + d
  method position = x
end
class colored = object inherit point method color = "red" end
class virtual shape = object method virtual area : float end
type record = { size : int }

let p = new point
let a = p#postion
let b = p#check
let c = p#x
let d = { size = 1 }#size
let e = [ p; new colored ]
let f = new shape
let g = new pont
let h = (p :> colored)
let i = (fun o -> o#name ^ "") (object method nmae = "" end)
let j = p#move "far"
let k = {< x = 1 >}
let l = 1 # one is enough
let m (o : < id : 'a. 'a -> 'a >) = o#id 1
let n = m (object method id x = x + 1 end)
