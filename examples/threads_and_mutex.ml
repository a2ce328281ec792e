(* Threads that share memory, and a lock that has them take turns. *)

let in_threads count job = List.init count (fun i -> Domain.spawn (fun () -> job i)) |> List.iter Domain.join
let lock = Mutex.create ()

let () = in_threads 2 (fun _ -> Mutex.protect lock (fun () -> print_endline "Howdy folks!"))

(* Either thread may be the last to write, but neither call goes uncounted. *)
let () =
  let shared = [| 1; 2; -1; -2; 0; 5 |] and calls = ref 0 in
  in_threads 2 (fun i ->
      Mutex.protect lock (fun () ->
          incr calls;
          shared.(0) <- 99 - (11 * i)));
  Printf.printf "the first item is 99 or 88: %b\n" (List.mem shared.(0) [ 99; 88 ]);
  Printf.printf "threads that wrote it: %d\n" !calls

let () =
  let x = ref 0 in
  in_threads 50 (fun _ -> Mutex.protect lock (fun () -> x := !x + 11));
  Printf.printf "Final value of x = %d\n" !x
