let count n = if n = 0 then 0 else count (n - 1)
