let rec fib n =
  if n < 2 then n
  else
    let a = Future.spawn (fun () -> fib (n - 1)) in
    let b = Future.spawn (fun () -> fib (n - 2)) in
    Future.await a + Future.await b

let () = Printf.printf "fib %d\n" (fib 24)

let () =
  let failing = Future.spawn (fun () -> failwith "inside") in
  for _ = 1 to 2 do
    try Future.await failing with Failure why -> print_endline why
  done

(* Each waits for the one before: running one on top of its predecessor would never end. *)
let () =
  let link previous i = Future.spawn (fun () -> fib 6 + Future.await previous + i) in
  let last = List.fold_left link (Future.spawn (fun () -> fib 18)) (List.init 2000 Fun.id) in
  Printf.printf "chain %d\n" (Future.await last)

(* Futures cross between domains that are not the pool's, and outlive them. *)
let () =
  let spawners = List.init 3 (fun i -> Domain.spawn (fun () -> Future.spawn (fun () -> fib (12 + i)))) in
  List.iter (fun d -> Printf.printf "handed over %d\n" (Future.await (Domain.join d))) spawners

let () =
  let squares = Array.make 1001 0 in
  Parallel.for_ 1 1000 (fun i -> squares.(i) <- i * i);
  Parallel.for_ 1 0 (fun _ -> assert false);
  Printf.printf "squares %d\n" (Parallel.reduce ( + ) 7 squares);
  let total = Atomic.make 0 in
  Parallel.iter (fun x -> ignore (Atomic.fetch_and_add total x)) squares;
  Parallel.for_ (max_int - 2) max_int (fun _ -> Atomic.incr total);
  Printf.printf "iter %d\n" (Atomic.get total);
  Printf.printf "map %b %b\n" (Parallel.map float squares = Array.map float squares) (Parallel.map succ [||] = [||]);
  print_endline (Parallel.reduce_range ( ^ ) ">" (-3) 12 string_of_int);
  (try Parallel.for_ 0 9999 (fun i -> if i mod 1000 = 500 then failwith (string_of_int i))
   with Failure lowest -> print_endline lowest);
  try ignore (Parallel.init (-1) succ) with Invalid_argument why -> print_endline why
