let double (a : float array) = Array.unsafe_set a 0 (2. *. Array.unsafe_get a 0)
let () = double [| 1. |]
