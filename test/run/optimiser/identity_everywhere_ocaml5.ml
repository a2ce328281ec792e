(* Identity through exceptions, objects, packs, existentials, weak arrays, atomics and Marshal. *)
let one = Array.length Sys.argv
let say l = List.iter (fun b -> print_string (if b then "T" else "F")) l; print_newline ()
let[@inline never] ff n = float n +. 0.5
exception F of float
type t = A of float | B of int64 * int32 | C
let x = ff one
let rec loop n y = if n = 0 then raise (F y) else if y > 1e9 then loop (n-1) (y +. 1.) else loop (n-1) y
let () = say [(try loop 3 x with F y -> y == x); (let l = lazy (if x > 0. then x else x +. 1.) in Lazy.force l == x)]
let[@inline never] pick a b c = if a +. b > c then a else if b > 0. then b else c *. 2.
let () = let h = Hashtbl.create 1 in Hashtbl.add h 1 x; say [pick (Hashtbl.find h 1) 1. 0. == x; Fun.id x == x; max x 0. == x; Float.max x 0. == x]
let () = let q = Queue.create () in Queue.add (pick x 1. 0.) q; say [Queue.pop q == x]
let o = object val mutable v = 0. method set y = if y > 0. then v <- y method get = v end
let () = o#set x; say [o#get == x; o#get == o#get]
module type S = sig type t val eq : t -> t -> bool val mk : int -> t val same : t -> t end
let m = (module struct type t = float let eq = (==) let mk = ff let same y = pick y 1. 0. end : S)
let () = let module M = (val Sys.opaque_identity m) in let a = M.mk 1 in say [M.eq a (M.same a); M.eq a (M.mk 1)]
type any = Any : 'a * ('a -> 'a) -> any
let () = say (List.map (fun (Any (v, f)) -> f v == v) [Any (x, fun y -> pick y 1. 0.); Any (Int32.of_int one, fun y -> if Int32.add y 1l > 0l then y else Int32.neg y)])
type st = { mutable cur : float; id : int }
let () = let s = { cur = x; id = 0 } in for i = 1 to 3 do if s.cur > 9. then s.cur <- s.cur +. 1. done; say [s.cur == x]
let node n = List.init 2 (fun _ -> A n)
let () = say [(match node 1. with [a;b] -> a == b | _ -> false)]
let compose f g = fun x -> f (g x)
let handlers = List.init 3 (fun _ -> compose succ pred)
let () = say [List.nth handlers 0 == List.nth handlers 1; List.memq (List.hd handlers) handlers; List.length (List.filter (( != ) (List.hd handlers)) handlers) = 2]
let make_counter () = let r = ref 0 in fun () -> ignore r
let () = say [make_counter () == make_counter ()]
let adder n = let rec go k = if k = 0 then n else go (k-1) in go
let () = let l = List.map (fun _ -> adder 1) [1;2] in say [List.hd l == List.nth l 1]
let big a b c d e f g h = a+b+c+d+e+f+g+h
let () = say [List.memq big [big]; Sys.opaque_identity big == big]
let rec self () = Obj.repr self
let () = say [self () == Obj.repr self]
let id x = x
let () = say [List.assq id [(succ, false); (id, true)]; List.memq List.length [List.length]; List.memq List.rev [List.rev; List.tl]; List.memq compare [] ]
module F (X : sig val n : int end) = struct let f () = X.n end
module M1 = F (struct let n = 1 end) module M2 = F (struct let n = 1 end)
let () = say [M1.f == M1.f; M1.f == M2.f]
let () = let w = Weak.create 1 in let y = ff one in Weak.set w 0 (Some (pick y 1. 0.)); Gc.full_major (); say [Weak.check w 0; (match Weak.get w 0 with Some z -> z == y | None -> false)]
let () = let c = Atomic.make (1., 2) in let rec go n = let (a, b) as old = Atomic.get c in n < 5 && (Atomic.compare_and_set c old (a +. 1., b) || go (n+1)) in say [go 0; go 0]
let () = let rec retry n ((a, b) as seen) c = n < 5 && (Atomic.compare_and_set c seen (b, a) || retry (n+1) (Atomic.get c) c) in let c = Atomic.make (one, 2) in say [retry 4 (Atomic.get c) c]
let () = say [Printf.sprintf "%s" Sys.argv.(0) == Sys.argv.(0); Sys.argv.(0) ^ "" == Sys.argv.(0); nan == nan; (let l = [x] in l @ [] == l); (let l = [x] in [] @ l == l)]
let () = let sh = ff one in say [String.length (Marshal.to_string (pick sh 1. 0., sh, 1) []) = String.length (Marshal.to_string (sh, sh, 1) [])]
