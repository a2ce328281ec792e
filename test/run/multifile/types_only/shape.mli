type point = { x : int; y : int }
type t = Dot of point | Group of t list

module type MEASURE = sig
  val of_point : point -> int
end
