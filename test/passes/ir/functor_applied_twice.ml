module Larger (T : sig type t end) = struct
  let of_pair (a : T.t) b = if a > b then a else b
end

module Hidden : sig type t end = struct type t = string * float end
module Ints = Larger (Int)
module Pairs = Larger (Hidden)
