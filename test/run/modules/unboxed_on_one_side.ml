(* OCaml refuses a signature that disagrees on [@@unboxed]. Here both sides then keep the box, and so does a third. *)
type metres = Metres of float [@@unboxed]

module Same = struct
  type t = metres = Metres of float [@@unboxed]

  let twice (Metres m) = Metres (2. *. m)
end

module Sealed : sig
  type t = metres = Metres of float

  val twice : t -> t
end =
  Same

let () =
  let lengths = Array.map Sealed.twice [| Metres 1.5; Sealed.Metres 2. |] in
  Array.iter (fun (Same.Metres m) -> Printf.printf "%g\n" m) lengths
