let same = ( = )
let first_is a x = same a.(0) x
let found table = Hashtbl.mem table (1, "a") && first_is [| 1.5 |] 2.
let heads = List.map List.hd
