(* Recursive modules that are local, in functors, packed, or only each other's aliases. *)
module rec Types : sig type t = Leaf | Node of Forest.t end = Types
and Forest : sig type t = Types.t list val size : t -> int end = struct
  type t = Types.t list
  let size = List.fold_left (fun n -> function Types.Leaf -> n + 1 | Types.Node f -> n + Forest.size f) 0
end

module rec Loop : sig type t module N : sig val f : t -> t end end = struct
  type t = Loop.t
  module N = Loop.N
end

let _unused (x : Loop.t array) = Loop.N.f x.(0)

module type STEP = sig val step : float -> int -> float end

module Parity (K : sig val weight : float end) = struct
  module rec Even : STEP = struct let step x n = if n = 0 then x else Odd.step (x +. K.weight) (n - 1) end
  and Odd : STEP = struct let step x n = if n = 0 then -.x else Even.step x (n - 1) end
end

let local weight =
  let module P = Parity (struct let weight = weight end) in
  [ (module P.Even : STEP); (module P.Odd : STEP) ]

module rec Labelled : sig val join : ?sep:string -> left:string -> 'a list -> ('a -> string) -> string end = struct
  let join ?(sep = ",") ~left items f =
    match items with [] -> left | x :: rest -> Labelled.join ~sep rest ~left:(left ^ sep ^ f x) f
end

module rec Weights : sig type t val all : unit -> t array val total : t array -> float end = struct
  type t = float
  let all () = [| 1.5; 2. |]
  let total = Array.fold_left ( +. ) 0.
end
and User : sig val sum : float end = struct
  let sum = try Weights.total (Weights.all ()) with Undefined_recursive_module _ -> -1.
end

let () =
  Printf.printf "%d\n" (Forest.size [ Leaf; Node [ Leaf; Leaf ] ]);
  List.iter (fun (module S : STEP) -> Printf.printf "%g " (S.step 0. 1_000_001)) (local 0.5 @ local 2.);
  print_endline (Labelled.join ~left:"<" [ 1.5; 2. ] string_of_float);
  Printf.printf "%g %g\n" User.sum (Weights.total (Array.map Fun.id (Weights.all ())))

module rec Itself : STEP = Itself

let () = try ignore (Itself.step 0. 1) with Undefined_recursive_module _ -> print_endline "undefined"

module rec Events : sig val ring : unit -> unit val all : unit -> (unit -> unit) list end = struct
  let ring () = print_endline "ring"
  let all () = [ Events.ring ]
end

let () = if List.memq Events.ring (Events.all ()) then Events.ring ()
