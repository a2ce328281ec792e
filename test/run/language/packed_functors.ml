(* First-class modules that hold submodules, exceptions, externals and functors. *)
module type SHOW = sig type t val show : t -> string val sample : t end

module type KIT = sig
  exception Broken of string
  val plus : int -> int -> int
  val identity : 'a -> 'a
  module Base : SHOW
  module Lift (X : SHOW) : SHOW
  module Counter () : sig val next : unit -> int end
end

let kit tag : (module KIT) =
  (module struct
    let unlisted = 0
    module Counter () = struct
      let count = ref unlisted
      let next () = incr count; !count
    end
    module Lift (X : SHOW) = struct
      type t = X.t list
      let () = print_endline ("lifting in " ^ tag)
      let sample = [ X.sample; X.sample ]
      let show l = tag ^ "[" ^ String.concat ";" (List.map X.show l) ^ "]"
    end
    module Base = struct type t = float let sample = 0.5 let show = string_of_float end
    let identity x = x
    let plus = ( + )
    exception Broken of string
  end)

module type MAKER = functor (O : Set.OrderedType) -> Set.S with type elt = O.t

let distinct (type a) (module Make : MAKER) (compare : a -> a -> int) (items : a list) =
  let module S = Make (struct type t = a let compare = compare end) in
  S.elements (S.of_list items)

module First = (val kit "first")

let () =
  let (module Second) = kit "second" in
  let module L = First.Lift (Second.Lift (First.Base)) in
  print_endline (L.show L.sample);
  let module A = Second.Counter () in
  let module B = Second.Counter () in
  ignore (A.next ());
  Printf.printf "%d %d %s\n" (A.next ()) (First.plus (B.next ()) 10) (First.identity "id");
  print_endline (try raise (First.Broken "x") with Second.Broken _ -> "second" | First.Broken _ -> "first");
  List.iter print_int (distinct (module Set.Make) (fun a b -> b - a) [ 1; 3; 2; 3; 1 ]);
  print_newline ();
  for modulus = 2 to 3 do
    let module M = Map.Make (struct type t = int let compare a b = compare (a mod modulus) (b mod modulus) end) in
    let m = List.fold_left (fun m k -> M.add k k m) M.empty [ 1; 2; 3; 4; 5 ] in
    Printf.printf "%d classes\n" (M.cardinal m)
  done
