let fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let () = print_int (fib 10)

let sum items =
  let loop acc = function [] -> acc | x :: rest -> loop (acc + x) rest in
  loop 0 items

let even n = n = 0 || odd (n - 1)
let odd n = n <> 0 && even (n - 1)
