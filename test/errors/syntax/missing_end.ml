module type COUNTER = sig
  val next : unit -> int

module Counter : COUNTER = struct
  module Start = struct
    let at = 0
  let next () = Start.at + 1
end

module Names = Set.Make (struct type t = string let compare = compare)

let () = print_int (Counter.next ())
