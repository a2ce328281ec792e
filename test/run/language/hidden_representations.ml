(* Floats and boxed integers behind abstract types, functor parameters and packs. The compiler
   looks through these to specialise code, and must never guess wrong. *)
module type NUM = sig
  type t
  val of_int : int -> t
  val add : t -> t -> t
  val to_string : t -> string
end

module Stats (N : NUM) = struct
  type pair = { low : N.t; high : N.t }
  let range items = { low = Array.fold_left min items.(0) items; high = Array.fold_left max items.(0) items }
  let report () =
    let items = [| N.of_int 3; N.of_int (-1); N.of_int 20 |] in
    items.(1) <- N.add items.(1) items.(0);
    let { low; high } = range (Array.append items (Array.make 2 (N.of_int 10))) in
    Printf.printf "%s %s %d %b\n" (N.to_string low) (N.to_string high) (Hashtbl.hash low) (low = N.of_int 2)
end

module Floats : NUM = struct type t = float let of_int = float let add = ( +. ) let to_string = string_of_float end
module Ints = struct include Int let of_int n = n end
module Pairs (N : NUM) = struct
  type t = N.t * N.t
  let of_int n = (N.of_int n, N.of_int (-n))
  let add (a, b) (c, d) = (N.add a c, N.add b d)
  let to_string (a, b) = N.to_string a ^ "/" ^ N.to_string b
end

(* Two types called t in one structure. *)
module Shadow = struct
  open (Floats : NUM)
  let old_text () = to_string [| of_int 1; of_int 2 |].(1)
  type t = int
  let fresh : t array = [| 1; 2 |]
end

(* An abbreviation that swaps its parameters, and one that ignores its parameter. *)
module Swap : sig
  type ('a, 'b) t
  type 'a phantom
  val make : 'a -> 'b -> ('a, 'b) t
  val firsts : ('a, 'b) t -> 'a array
  val ghost : float -> 'a phantom
  val twice : 'a phantom -> 'a phantom array
end = struct
  type ('a, 'b) t = 'b * 'a
  type 'a phantom = float
  let make a b = (b, a)
  let firsts (_, a) = [| a; a |]
  let ghost x = x
  let twice x = [| x; x |]
end

type 'a nest = Leaf of 'a | Deeper of ('a * 'a) nest

let rec largest : 'a. 'a nest -> 'a = function Leaf x -> [| x |].(0) | Deeper n -> let a, b = largest n in max a b

type sorter = { sort : 'a. 'a array -> 'a array }

let sorter = { sort = (fun a -> let a = Array.copy a in Array.sort compare a; a) }

let () =
  let module A = Stats (Floats) in
  let module B = Stats (Ints) in
  let module C = Stats (Int64) in
  let module D = Stats (Pairs (Floats)) in
  A.report (); B.report (); C.report (); D.report ();
  List.iter
    (fun (module N : NUM) -> let module S = Stats (N) in S.report ())
    [ (module Floats); (module Int32); (module Pairs (Ints)) ];
  Printf.printf "%s %d\n" (Shadow.old_text ()) Shadow.fresh.(1);
  Printf.printf "%g %d\n" (Swap.firsts (Swap.make 1.5 2)).(1) (Swap.firsts (Swap.make 1 2.5)).(1);
  let ghosts : int Swap.phantom array = Swap.twice (Swap.ghost 1.) in
  Printf.printf "%b\n" (ghosts.(0) = Swap.ghost 1.);
  Printf.printf "%g\n" (largest (Deeper (Deeper (Leaf ((1., 5.), (4., 9.))))));
  let { sort } = sorter in
  Printf.printf "%g %s\n" (sort [| 2.5; 0.5 |]).(0) (sort [| "b"; "a" |]).(0)
