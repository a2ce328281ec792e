let count n = if n = 0 then 0 else 1 + count (n - 1)
let count n = count n + 1
let list_length l = match l with [] -> 0 | _ :: rest -> 1 + list_length rest
