(* Equality witnesses, universal maps and tagless interpreters, all without GADTs. *)
module Univ : sig
  type t
  val embed : unit -> ('a -> t) * (t -> 'a option)
end = struct
  type t = ..
  let embed (type a) () =
    let module K = struct type t += K of a end in
    (fun x -> K.K x), function K.K x -> Some x | _ -> None
end
module type LANG = sig
  type 'a repr
  val int : int -> int repr
  val add : int repr -> int repr -> int repr
  val lam : ('a repr -> 'b repr) -> ('a -> 'b) repr
  val app : ('a -> 'b) repr -> 'a repr -> 'b repr
end
module Eval = struct type 'a repr = 'a let int n = n let add = ( + ) let lam f = f let app f = f end
module Print = struct
  type _ repr = int -> string
  let int n _ = string_of_int n
  let add a b d = Printf.sprintf "(%s + %s)" (a d) (b d)
  let lam f d = let x = "x" ^ string_of_int d in "(fun " ^ x ^ " -> " ^ f (Fun.const x) (d + 1) ^ ")"
  let app f a d = f d ^ " " ^ a d
end
module Example (L : LANG) = struct
  open L
  let twice () = lam (fun f -> lam (fun x -> app f (app f x)))
  let result = app (app (twice ()) (lam (fun n -> add n n))) (int 5)
end
type nat = { fold : 'a. ('a -> 'a) -> 'a -> 'a }
let zero = { fold = fun _ z -> z } and next n = { fold = fun s z -> s (n.fold s z) }
let pow m n = { fold = fun s -> n.fold m.fold s }
type 'a fix = In of ('a fix -> 'a) [@@unboxed]
let y f = (fun (In x as r) a -> f (x r) a) (In (fun (In x as r) a -> f (x r) a))
type 'a perfect = Leaf of 'a | Level of ('a * 'a) perfect
let rec sum : 'a. ('a -> float) -> 'a perfect -> float = fun f -> function Leaf x -> f x | Level p -> sum (fun (a, b) -> f a +. f b) p
let () =
  let of_int, to_int = Univ.embed () and of_float, to_float = Univ.embed () in
  List.iter (fun u -> match to_int u, to_float u with Some n, _ -> print_int n | _, Some f -> print_float f | _ -> ()) [ of_int 1; of_float 2.5 ];
  let module E = Example (Eval) in let module P = Example (Print) in
  Printf.printf "\n%s = %d\n" (P.result 0) E.result;
  let two = next (next zero) in
  Printf.printf "%d %g %s\n" ((pow two (next two)).fold succ 0) ((pow two two).fold (( *. ) 1.5) 1.) (two.fold (( ^ ) "ab") "");
  Printf.printf "%d %g\n" (y (fun f n -> if n = 0 then 1 else n * f (n - 1)) 10) (sum Fun.id (Level (Level (Leaf ((1., 2.), (3., 4.5))))))
