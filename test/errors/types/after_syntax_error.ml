let broken x = if x then 1 else else 2
let uses_broken = broken true + 1
let independent = 1 + "two"
