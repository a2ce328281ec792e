module Start = struct
  module rec A : sig val text : string end = struct let text = B.text ^ "a" end
  and B : sig val text : string end = struct let text = A.text ^ "b" end
end

module Cycle = struct
  module rec A : sig type t = B.t end = A
  and B : sig type t = A.t list end = B
end

module Early = struct
  module rec A : sig module type S = sig end end = A
  and B : A.S = B
end

module Mismatch = struct
  module rec A : sig val f : int -> int end = struct let f x = B.g x end
  and B : sig val g : int -> string end = struct let g = string_of_int end
end

module Unsealed = struct
  module rec A = struct let f () = A.f () end
end
