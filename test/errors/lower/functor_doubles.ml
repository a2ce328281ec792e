module type S = sig val f : int -> int end
module type T = functor (X : S) -> S
module Twice (F : T) (X : S) = F (F (X))
module Times16 (F : T) = Twice (Twice (Twice (Twice (F))))
module Step (X : S) = struct let f n = X.f (n + 1) end
module Huge = Times16 (Times16 (Times16 (Times16 (Times16 (Times16 (Step)))))) (struct let f n = n end)
