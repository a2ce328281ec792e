let twice f x = f (f x)
let () = exit (twice succ 0)
