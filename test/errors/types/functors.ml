module Names = Set.Make (struct type t = string end)
let follows = Names.add 1 Names.empty
let empty = Set.Make.empty
module Applied = List (String)
module Fresh () = struct end
module Given = Fresh (List)
module type SHAPE = sig val area : float end
let unknown = (module struct let area = 1.0 end)
let partial : (module SHAPE) = (module struct end)
module Age : sig type t = private { years : int } end = struct type t = { years : int } end
let negative = { Age.years = -1 }
module type T = sig type t end
module Opened (X : sig val packed : (module T) end) = (val X.packed)
