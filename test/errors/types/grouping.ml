let a x = Some x + 1
let b = Some -1
let c x = 0 < x < 10
let d = not 1 = 2
let rec sum = function [] -> 0 | [ x :: rest ] -> x + sum rest
let rec reverse = function [] -> [] | x :: rest -> reverse rest :: x
let append (l : int list) = l @ 1
let first = function [] -> None | x :: _ -> x + 1
let head = function x :: _ -> x + 1 | [] -> print_string "empty"
let next x : int -> int = x + 1
let cells = [| 1 |]
let () = print_int cells[0]
let () = cells.(0) := 2
let count = ref 0
let () = incr !count
let rec fact n = if n = 0 then 1 else n * fact n - 1
let rec balance l = match l with [] -> 0 | _ :: l -> balance l - 1

type numbers = list int

let () =
  count := !count + 1
  count := 2

let () =
  let n = read_int in
  print_int n;
  print_int (n + 1)

let main () =
  print_string "hello";

main ()

let ten = 10

twice n = 2 * n

let four = twice 2
