let[@memo] rec iterate f n = if n = 0 then 0 else f (iterate f (n - 1))
let[@memo] answer = 42
