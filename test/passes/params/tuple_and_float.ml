let rec walk (steps, x) = if steps = 0 then truncate x else 1 + walk (steps - 1, x *. 2.)
let () = exit (walk (3, 1.))
