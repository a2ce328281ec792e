let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)
and start n = even n
and unused n = start n

let () = exit (if start 4 then 0 else 1)
