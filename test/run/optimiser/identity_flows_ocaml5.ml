(* Whatever the optimiser learns, == tells apart just the boxes and closures that OCaml's does. *)
let say label answers =
  print_string label;
  List.iter (fun b -> print_string (if b then " yes" else " no")) answers;
  print_newline ()

let one = Array.length Sys.argv
let[@inline never] fresh_float n = float n +. 0.5
let[@inline never] fresh_word n = Int64.of_int n

(* Numbers through parameters, results, loops, refs, tuples and polymorphic code. *)
let rec through n x = if n = 0 then x else if x > 1e9 then x +. 1. else through (n - 1) x
let rec deep n x = if n = 0 then x else let y = deep (n - 1) x in if y < 0. then y *. 2. else y
let[@inline never] larger (a : int64) b = if Int64.compare a b > 0 then a else Int64.add b 0L
let[@inline never] both x = (x, x +. 1.)
let[@inline never] holds l x = x > 0. && List.memq x l

let () =
  let l = List.init 3 (fun i -> fresh_float (i + one)) and w = [ fresh_word 7; fresh_word 7 ] in
  let x = List.hd l in
  say "floats" [ through 5 x == x; deep 5 x == x; fst (both x) == x; holds l x; holds l (fresh_float one) ];
  let best = ref x in
  List.iter (fun y -> if y > !best then best := y) l;
  say "ref" [ !best == List.nth l 2; List.assq !best (List.map (fun y -> (y, true)) l) ];
  say "words" [ List.memq (larger (List.hd w) 0L) w; List.memq (larger 0L (List.hd w)) w; List.hd w == List.nth w 1 ];
  say "folded" [ List.fold_left (fun a b -> if b > a then b else a) x l == List.nth l 2 ]

type flat = { u : float; v : float }

let[@inline never] flattened x = { u = x; v = x }.u == x
let () = say "flat" [ flattened (fresh_float one) ]

module Floats = Map.Make (Int)

let () =
  let m = Floats.singleton 1 (fresh_float one) in
  let[@inline never] again m x = if x > 0. then Floats.add 1 x m else m in
  say "map" [ again m (Floats.find 1 m) == m; again m (fresh_float one) == m ]

let rec bump cell tries seen =
  if tries = 100 then false
  else Atomic.compare_and_set cell seen (Int64.succ seen) || bump cell (tries + 1) (Atomic.get cell)

let () =
  let cell = Atomic.make 0L in
  say "atomic" (List.init 3 (fun _ -> bump cell 0 (Atomic.get cell)))

(* Boxes that are returned more often than they are made. *)
let origin = (0, 0)
let far = (one, one)
let rec nearest = function [] -> origin | x :: rest -> if x > 9 then (x, x) else nearest rest
let rec farthest = function [] -> far | x :: rest -> if x > 9 then (x, x) else farthest rest
let[@inline never] pair n = (n, n + 1)
let kept = ref (fun () -> (0, 0))
let[@inline never] remember n = let p = pair n in kept := (fun () -> p); p

let () =
  say "returned" [ nearest [ one ] == nearest []; farthest [ one ] == farthest []; (let p = remember one in p == !kept ()) ];
  say "empty" [ [||] == [||] ]

(* Boxes and closures that only the optimiser would find to be constant. *)
let tagged n = List.hd (List.map (fun n -> (n, "x")) [ n ])
let listener name = let ring () = print_string name in ring
let greet greeting name = print_string (greeting ^ name)
let two make = match List.map make [ one; 2 ] with [ a; b ] -> a == b | _ -> assert false
let rect ~w ~h = w * h

let () =
  say "constant" [ two (fun _ -> tagged 1); two (fun _ -> listener "a"); two (fun _ -> greet "a") ];
  say "labelled" [ two (fun _ -> rect ~h:2); two (fun h -> rect ~h) ]

(* Functions that are one closure under OCaml. *)
let same a b = a = b
let counter () = ignore (Sys.opaque_identity 0); fun x -> x + 1
let plus = ( + )

let () =
  let ints : (int -> int -> bool) list = [ same ] and floats : (float -> float -> bool) list = [ same ] in
  say "polymorphic" [ List.memq same ints; List.memq same floats; Obj.repr (List.hd ints) == Obj.repr (List.hd floats) ];
  say "library" [ List.memq print_string [ print_endline; print_string ]; List.memq print_string [ print_endline ] ];
  say "closed" [ counter () == counter (); two (fun _ -> counter ()); plus == plus ]

(* compare accepts two functions only if they are one closure. *)
let () =
  let found f l = try List.mem f l with Invalid_argument _ -> false in
  say "compared" [ found prerr_string [ prerr_string ]; found (listener "a") [ listener "a" ] ]
