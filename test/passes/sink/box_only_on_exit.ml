let rec root x guess = if abs_float ((guess *. guess) -. x) < 1e-9 then guess else root x ((guess +. (x /. guess)) /. 2.)
let _ = Sys.opaque_identity root
