module type COUNTER = sig
  type t
  val start : t
  val next : t -> t
end

module Missing : COUNTER = struct
  type t = int
  let start = 0
  let nxet n = n + 1
end

module Wrong : COUNTER = struct
  type t = int
  let start = 0
  let next n = string_of_int n
end

module Order : sig type t = A | B end = struct type t = B | A end
module Arity : sig type 'a t end = struct type t end
module Manifest : sig type t = int end = struct type t = string end
module Inner : sig module M : sig val x : int end end = struct module M = struct let x = "" end end
module General : sig val id : 'a -> 'a end = struct let id x = x + 0 end
module type UNKNOWN = COUNTER with type u = int
let hidden = Wrong.start + 1
