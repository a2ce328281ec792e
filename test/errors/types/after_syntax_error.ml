let broken x = if x then
let uses_broken = broken true + 1
let independent = 1 + "two"
