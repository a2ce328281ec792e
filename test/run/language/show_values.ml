(* The expected text is what OCaml's top level prints for each value. *)
type point = { x : int; tags : char list }
type flat = { re : float; im : float }
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree | Wrapped of ('a * int) | Named of { label : string; item : 'a }
type 'a nest = Stop of 'a | More of ('a * 'a) nest
type json = [ `Null | `Int of int | `List of json list ]
type ring = { id : int; mutable next : ring option }

module Hidden : sig type t val v : t end = struct type t = int let v = 1 end
module Shapes = struct type t = Dot | Circle of float type size = { w : int; h : int } end

exception Custom of int list * string

let unknown v = show [ v ]

let () =
  List.iter print_endline
    [ show [ Some (-1); None ]; show { x = 1; tags = [ 'a'; '\n'; '\'' ] }; show (succ, Hidden.v, (), true); unknown 1;
      show (1., -0., 0.1, 1e100, 1. /. 3., nan, neg_infinity); show (Some (-2.5), 1l, Some (-1L), 3n);
      show ("q\"\\\t\001'é", Some (Bytes.of_string "b")); show ([| 1.5; 2. |], [||], [| [ 1 ] |], { re = 1.; im = -2. });
      show (Node (Leaf, Some (Some 1), Wrapped (None, 2))); show (Some (Named { label = "l"; item = -3 }));
      show (More (More (Stop ((1, 2), (3, 4))))); show (`List [ `Int (-1); `Null; `List [] ] : json);
      show (Some (`Pair (1, "a"))); show (ref (Ok 1), Either.Left 'c'); show (lazy (print_string ""), Some (Lazy.from_val 2));
      show ([ Shapes.Dot; Circle 1. ], { Shapes.w = 1; h = 2 }); show Shapes.(Circle 2.);
      show Shapes.(show Dot); show (Hashtbl.create 1 : (int, int) Hashtbl.t);
      show [ Not_found; Failure "f"; Custom ([ 1 ], "c"); Exit ]; show (module Int : Set.OrderedType);
      String.concat " " (List.map show [ 1; 2 ]) ];
  let rec loop = 1 :: 2 :: loop in
  let a = { id = 1; next = None } in
  a.next <- Some { id = 2; next = Some a };
  print_endline (show (0 :: loop));
  print_endline (show a);
  let last = { id = 0; next = None } in
  last.next <- Some (List.fold_left (fun next id -> { id; next = Some next }) last (List.init 1000 succ));
  Printf.printf "%b %d\n" (String.length (show last) < 100_000) (String.length (show (List.init 100_000 (fun _ -> 0))))
