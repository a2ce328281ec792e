let rec count n =
  let step state = if n = 0 then state else count (n - 1) (state + 1) in
  step

let () = exit (count 3 0)
