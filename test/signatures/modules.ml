module type ORDERED = sig
  type t
  val compare : t -> t -> int
end

module Range (E : ORDERED) = struct
  type t = Empty | Between of E.t * E.t
  let make low high = if E.compare low high > 0 then Empty else Between (low, high)
end

module Ints = Range (Int)
module Words = Range (struct type t = string let compare = compare end)
module Alias = Ints
module Sealed : ORDERED with type t = bool = Bool

let unit_range = Alias.make 0 1
let least (type a) (module E : ORDERED with type t = a) x y = if E.compare x y < 0 then x else y
