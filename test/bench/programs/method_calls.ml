(* Method calls: a scene of shapes from a small hierarchy, a visitor over an expression tree,
   iterators that are immediate objects, and functional update. *)

class virtual shape (x0 : int) (y0 : int) = object (self)
  val mutable x = x0
  val mutable y = y0
  method virtual area : int
  method virtual contains : int -> int -> bool
  method private wrap n = ((n mod 1000) + 1000) mod 1000
  method move dx dy = x <- self#wrap (x + dx); y <- self#wrap (y + dy)
  method weight = self#area / 16 + x - y
end

class rectangle x0 y0 w h = object
  inherit shape x0 y0
  method area = w * h
  method contains px py = px >= x && px < x + w && py >= y && py < y + h
end

class disc x0 y0 r = object
  inherit shape x0 y0
  method area = 355 * r * r / 113
  method contains px py = (px - x) * (px - x) + (py - y) * (py - y) <= r * r
end

class ring x0 y0 r = object
  inherit disc x0 y0 r as outer
  val hole = r / 2
  method! area = outer#area - 355 * hole * hole / 113
  method! contains px py = outer#contains px py && abs (px - x) + abs (py - y) > hole
end

let scene rounds =
  let shapes = Array.init 300 (fun i ->
    let x = i * 37 mod 1000 and y = i * 91 mod 1000 in
    match i mod 3 with
    | 0 -> (new rectangle x y (20 + i) 40 :> shape)
    | 1 -> (new disc x y (10 + i / 2) :> shape)
    | _ -> (new ring x y (30 + i / 3) :> shape)) in
  let total = ref 0 in
  for round = 1 to rounds do
    Array.iter (fun s ->
      s#move (round land 7) (3 - round land 3);
      if s#contains 500 500 then total := !total + s#weight) shapes
  done;
  !total

class type ['r] visitor = object
  method number : int -> 'r
  method variable : 'r
  method sum : 'r -> 'r -> 'r
  method product : 'r -> 'r -> 'r
end

class type expr = object method accept : 'r. 'r visitor -> 'r end

class number n = object (_ : #expr) method accept v = v#number n end
class variable = object (_ : #expr) method accept v = v#variable end
class sum (a : expr) (b : expr) = object (_ : #expr) method accept v = v#sum (a#accept v) (b#accept v) end
class product (a : expr) (b : expr) = object (_ : #expr) method accept v = v#product (a#accept v) (b#accept v) end

let rec tree depth seed : expr =
  if depth = 0 then if seed mod 3 = 0 then new variable else new number (seed mod 7)
  else (if seed land 1 = 0 then new sum else new product) (tree (depth - 1) (seed * 3 + 1)) (tree (depth - 1) (seed + 5))

let evaluator x : int visitor = object
  method number n = n
  method variable = x
  method sum a b = (a + b) land 0xffffff
  method product a b = (a * b + 1) land 0xffffff
end

let height : int visitor = object
  method number _ = 0
  method variable = 0
  method sum a b = 1 + if a > b then a else b
  method product a b = 1 + if a > b then a else b
end

let visits rounds =
  let e = tree 11 1 and total = ref 0 in
  for x = 1 to rounds do total := !total + e#accept (evaluator x) + e#accept height done;
  !total

let range n = object val mutable i = 0 method more = i < n method next = i <- i + 1; i end
let mapped f source = object method more : bool = source#more method next = f source#next end

let iterate rounds =
  let total = ref 0 in
  for k = 1 to rounds do
    let numbers = mapped (fun n -> n * k land 1023) (mapped succ (range 100)) in
    while numbers#more do total := !total + numbers#next done
  done;
  !total

class account = object
  val balance = 0
  val entries = 0
  method deposit n = {< balance = (balance + n) land 0xfffffff; entries = entries + 1 >}
  method summary = balance + entries
end

let ledger rounds =
  let rec go a n = if n = 0 then a#summary else go (a#deposit n) (n - 1) in
  go (new account) rounds

let () = Printf.printf "%d\n%d\n%d\n%d\n" (scene 60_000) (visits 3_000) (iterate 200_000) (ledger 10_000_000)
