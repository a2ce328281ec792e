(* [@memo] stores a function's results, so its body runs once for each argument. *)

let evaluations = ref 0

let[@memo] rec fib n =
  incr evaluations;
  if n < 2 then n else fib (n - 1) + fib (n - 2)

let[@memo] announce word = print_endline word

let () =
  Printf.printf "%d\n" (fib 45);
  Printf.printf "in %d evaluations\n" !evaluations;
  List.iter announce [ "hello"; "hello"; "hello"; "hellow" ]
