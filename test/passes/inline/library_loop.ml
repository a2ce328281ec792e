let total l = List.fold_left (fun sum x -> sum + (x * x)) 0 l
let _ = Sys.opaque_identity total
