(* A value of an unboxed type is its content: in arrays, comparisons, hashes, patterns and let rec. *)
type metres = Metres of float [@@unboxed]
type 'a wrap = { inner : 'a } [@@unboxed]
type named = Named of { name : string } [@@unboxed]
type pair = Pair of (int * metres) [@@unboxed]
type span = { low : metres; high : metres }
type loop = Loop of (loop -> int -> int) [@@unboxed]
type ring = Ring of ring list [@@unboxed]

module Sealed : sig type t val make : float -> t val get : t -> float end = struct
  type t = metres wrap
  let make x = { inner = Metres x }
  let get { inner = Metres x } = x
end

let tag v = Obj.tag (Obj.repr v)
let one = float (Array.length Sys.argv)
let rec ring = Ring [ ring; ring ]
let rec step = Loop (fun _ n -> if n = 0 then 0 else let (Loop f) = step in 2 + f step (n - 1))
let[@tail_mod_cons] rec nest n = if n = 0 then Ring [] else Ring (nest (n - 1) :: [])
let describe = function Pair (0, _) -> "zero" | Pair (_, Metres 1.) -> "unit" | Pair _ -> "other"

let () =
  let lengths = [| Metres one; Metres 0.5 |] and sealed = Array.init 2 (fun i -> Sealed.make (float i)) in
  Array.sort compare lengths;
  Printf.printf "%d %d %d %d %d\n" (tag lengths) (tag sealed) (tag lengths.(0)) (tag (Named { name = "n" })) (tag { inner = 1 });
  Printf.printf "%b %g\n" ({ low = lengths.(0); high = lengths.(1) }.high = Metres 1.) (Sealed.get sealed.(1));
  Printf.printf "%b %b\n" (Hashtbl.hash { inner = "a" } = Hashtbl.hash "a") (Metres nan = Metres nan);
  List.iter (fun p -> print_endline (describe p)) [ Pair (0, Metres 0.); Pair (1, Metres one); Pair (1, Metres 2.) ];
  let (Named n) = Named { name = "kim" } and (Ring r) = ring and (Loop f) = step and (Ring deep) = nest 3 in
  let copy = Named { n with name = n.name ^ "!" } in
  Printf.printf "%s %b %d %d\n" (match copy with Named { name } -> name) (List.hd r == ring) (f step 4) (List.length deep)
