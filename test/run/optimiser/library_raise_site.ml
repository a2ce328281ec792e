(* The place is the call of the library function that raised, though a callback raised in between. *)
let add a b = (try ignore (List.hd []) with Failure _ -> ()); a + b
let combine = Sys.opaque_identity add

let () =
  ignore (List.map2 combine [ 1; 2 ] [ 3 ])
