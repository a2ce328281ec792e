(* size never allocates, so it is not handed the allocation pointer. pairs makes two boxes with
   one check, and ends in a tail call of a closure. *)
let[@inline never] rec size = function [] -> 0 | _ :: rest -> 1 + size rest
let[@inline never] pairs k l = k ((size l, l) :: [])
let _ = Sys.opaque_identity pairs
