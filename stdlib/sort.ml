let by in_order a b = if in_order a b then -1 else 1
let list in_order l = List.stable_sort (by in_order) l
let array in_order a = Array.stable_sort (by in_order) a
let merge in_order a b = List.merge (by in_order) a b
