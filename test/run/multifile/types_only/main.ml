(* shape.mli declares only types, so there is no shape.ml. *)
open Shape
module Alias = Shape

let rec total (module M : MEASURE) = function
  | Dot p -> M.of_point p
  | Alias.Group l -> List.fold_left (fun sum shape -> sum + total (module M) shape) 0 l

let shapes = List.(::) (Dot { x = 1; y = 2 }, [ Group [ Dot { x = 3; y = 4 } ] ])
let () = Printf.printf "%d\n" (total (module struct let of_point p = p.x * p.y end) (Group shapes))
