(* First-class modules whose module types are abstract, in a functor or inside the box itself. *)
module type NAMED = sig val name : string val scale : float -> float end

module Registry (X : sig module type S val describe : (module S) -> string end) = struct
  let all : (module X.S) list ref = ref []
  module Add (M : X.S) = struct let () = all := (module M : X.S) :: !all end
  let again (m : (module X.S)) = let module M = (val m) in (module M : X.S)
  let print () = List.iter (fun m -> print_endline (X.describe (again m))) !all
end

module Kind = struct
  module type S = NAMED
  let describe (module M : S) = Printf.sprintf "%s %g" M.name (M.scale 2.)
end

module R = Registry (struct include Kind end)
module _ = R.Add (struct let extra = 1 let scale x = x *. float extra let name = "one" end)
module _ = R.Add (struct let name = "half" let scale x = x /. 2. end)
let () = R.print ()

(* The code that unpacks this knows nothing of T, and can only hand M to the functors beside it. *)
module type SEALED = sig
  module type T
  module M : T
  module Twice : functor (X : T) -> T
  module Show : functor (X : T) -> sig val text : string end
end

let sealed =
  [ (module struct
      module type T = sig val n : int end
      module M = struct let unused = () let n = 21 end
      module Twice (X : T) = struct let n = 2 * X.n end
      module Show (X : T) = struct let text = string_of_int X.n end
    end : SEALED);
    (module struct
      module type T = functor (_ : sig end) -> sig val s : string end
      module M (_ : sig end) = struct let s = "ab" end
      module Twice (X : T) (Y : sig end) = struct include X (Y) let s = s ^ s end
      module Show (X : T) = struct module Z = X (struct end) let text = Z.s end
    end : SEALED) ]

let () =
  List.iter (fun (module S : SEALED) -> let module Text = S.Show (S.Twice (S.M)) in print_endline Text.text) sealed

(* A packed functor that passes on a module of a type which only its caller knows. *)
module type PICK = functor (X : sig module type T module A : T module B : T end) -> X.T

let pick first : (module PICK) =
  if first then (module functor (X : sig module type T module A : T module B : T end) -> X.A)
  else (module functor (X : sig module type T module A : T module B : T end) -> X.B)

module Two = struct
  module type T = NAMED
  module A = struct let name = "a" let scale = Fun.id end
  module B = struct let scale = sqrt let name = "b" end
end

let () =
  List.iter (fun first -> let module P = (val pick first) in let module M = P (Two) in print_endline (Kind.describe (module M)))
    [ true; false ]
