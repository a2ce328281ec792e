let area r =
  let pi = 3.14
  pi *. r *. r

let sum a b =
  let x = a + 1
  let y = b + 1 in
  x + y

let greet name =
  let text = "hello " ^ name;
  print_endline text

let outer n =
  let inner k =
    let twice = 2 * k
    twice + 1
  in
  inner n

let unused () =
  let x = 1

let last = sum 1 2
