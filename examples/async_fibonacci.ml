(* Recursion whose halves may run on different cores. *)

let rec fib n =
  if n < 2 then 1
  else
    let left = Future.spawn (fun () -> fib (n - 1)) in
    let right = Future.spawn (fun () -> fib (n - 2)) in
    Future.await left + Future.await right

let () = List.iter (fun n -> Printf.printf "%d\n" (fib n)) [ 5; 20 ]
