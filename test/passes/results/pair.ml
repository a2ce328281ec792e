let rec fib n =
  if n = 0 then (0, 1)
  else
    let a, b = fib (n - 1) in
    (b, a + b)

let () = exit (fst (fib 5))
