let sorted = Array.sort compare [| 2; 1 |]
let least = sorted.(0)
let count n : int = for _ = 1 to n do () done
let () = Printf.sprintf "%d" 1
let () = print_endline (Printf.printf "%d" 1)
let () = Printf.printf "%lf" 1.
let () = print_string "abc".[0]

type expr = Int of int | Neg of expr

let minus_one = Neg 1

module Id : sig
  type t

  val first : t
end = struct
  type t = int

  let first = 0
end

let () = print_int Id.first
let rec take n = function [] -> [] | x :: rest -> x :: take n - 1 rest
let rec insert x = function [] -> x | y :: rest -> if x < y then x :: y :: rest else y :: insert x rest
let step ?(by = 1) n = n + by
let two = step 1 1
let three = step ~by=2 1
let four = step by:3 1
