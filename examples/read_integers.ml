(* Prints the Fibonacci number for each integer on standard input. An exception carries the
   error code for a negative one. Try: echo 10 20 -3 | pocaml examples/read_integers.ml *)

exception Code of int

let fibonacci n =
  if n < 0 then raise (Code (-1));
  let rec go current next steps = if steps = 0 then current else go next (current + next) (steps - 1) in
  go 0 1 n

let () =
  try
    while true do
      let n = Scanf.scanf " %d" Fun.id in
      Printf.printf "%d\n" (try fibonacci n with Code code -> code)
    done
  with End_of_file -> ()
