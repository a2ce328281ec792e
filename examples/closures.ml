(* Functions that carry their own state, and functions that make functions. *)

(* Each call of the result gives the next Fibonacci number. *)
let fibonacci_source () =
  let pair = ref (0, 1) in
  fun () ->
    let previous, current = !pair in
    pair := (current, previous + current);
    current

(* Each counter has a cell of its own. *)
let counter_from start =
  let count = ref start in
  fun () -> incr count; !count

let opposite test x = not (test x)
let flip f a b = f b a

let () =
  let next = fibonacci_source () in
  for _ = 1 to 6 do print_int (next ()) done;
  print_newline ();

  let start = 0 in
  let inc = counter_from start and inc2 = counter_from start in
  Printf.printf "i %d\n" start;
  Printf.printf "inc: %d\n" (inc ());
  for _ = 1 to 3 do Printf.printf "inc2: %d\n" (inc2 ()) done;
  Printf.printf "inc: %d\n" (inc ());
  Printf.printf "i %d\n" start;

  let even n = n mod 2 = 0 in
  [ even; opposite even ] |> List.iter (fun test -> Printf.printf "%b\n%b\n" (test 15) (test 4));
  Printf.printf "%d\n%d\n" (100 - 1) (flip ( - ) 100 1)
