(* Rings built from rings, by functors and as first-class modules. *)
module type RING = sig
  type t
  val zero : t val one : t
  val ( + ) : t -> t -> t val ( * ) : t -> t -> t
  val to_string : t -> string
end
module Z = struct include Int let ( + ) = add let ( * ) = mul end
module Mod (N : sig val n : int end) : RING with type t = int = struct
  include Z
  let ( + ) a b = (a + b) mod N.n and ( * ) a b = a * b mod N.n
end
module Poly (R : RING) = struct
  type t = R.t list
  let zero = [] and one = [ R.one ]
  let rec ( + ) p q = match p, q with [], r | r, [] -> r | a :: p, b :: q -> R.(a + b) :: (p + q)
  let rec ( * ) p q = match p with [] -> [] | a :: p -> List.map (R.( * ) a) q + (R.zero :: p * q)
  let to_string p = "(" ^ String.concat " " (List.map R.to_string p) ^ ")"
end
module Square (R : RING) : sig include RING val make : R.t -> R.t -> R.t -> R.t -> t end = struct
  type t = { a : R.t; b : R.t; c : R.t; d : R.t }
  let make a b c d = { a; b; c; d }
  let zero, one = R.(make zero zero zero zero, make one zero zero one)
  let to_string { a; b; c; d } = String.concat "," (List.map R.to_string [ a; b; c; d ])
  let ( + ) x y = R.{ a = x.a + y.a; b = x.b + y.b; c = x.c + y.c; d = x.d + y.d }
  and ( * ) x y = R.{ a = x.a * y.a + x.b * y.c; b = x.a * y.b + x.b * y.d; c = x.c * y.a + x.d * y.c; d = x.c * y.b + x.d * y.d }
end
module type OVER = functor (R : RING) -> RING
module Twice (F : OVER) (R : RING) = F (F (R))
let rec power : type a. (module RING with type t = a) -> a -> int -> a = fun ((module R) as r) x n ->
  if n = 0 then R.one else let h = power r x (n / 2) in if n mod 2 = 0 then R.(h * h) else R.(x * h * h)
let three (module R : RING) = R.(to_string (one + one + one))
let () =
  List.iter (fun n ->
      let module M = Square (Mod (struct let n = n end)) in
      print_endline (M.to_string (power (module M) (M.make 1 1 1 0) 1000))) [ 7; 1_000_000_007 ];
  let module P = Poly (Z) in
  print_endline (P.to_string (power (module P) [ 1; 1 ] 8));
  let rec tower n : (module RING) = if n = 0 then (module Z) else let module R = (val tower (n - 1) : RING) in (module Poly (R)) in
  List.iter (fun r -> print_endline (three r)) [ tower 3; (module Twice (Square) (Z)); (module Twice (Poly) (Z)) ]
