let attempt f = try f () with e -> print_endline (Printexc.to_string e)

let () =
  Domain.before_first_spawn (fun () -> print_endline "first");
  Domain.before_first_spawn (fun () -> print_endline "second");
  Domain.at_exit (fun () -> print_endline "main ends");
  let d =
    Domain.spawn (fun () ->
        Domain.at_exit (fun () -> print_endline "added first");
        Domain.at_exit (fun () -> print_endline "added last");
        (Domain.self (), Domain.is_main_domain ()))
  in
  let id, is_main = Domain.join d in
  Printf.printf "%b %b %b %d\n" (id = Domain.get_id d) is_main (Domain.is_main_domain ()) (Domain.self () :> int);
  attempt (fun () -> Domain.before_first_spawn ignore);
  attempt (fun () -> Domain.join (Domain.spawn (fun () -> Domain.at_exit (fun () -> failwith "at exit"))))

let () =
  let total = ref 0 in
  for i = 1 to 300 do
    total := !total + List.length (Domain.join (Domain.spawn (fun () -> List.init i string_of_int)))
  done;
  Printf.printf "one after another %d\n" !total

let () =
  let m = Mutex.create () in
  attempt (fun () -> Mutex.unlock m);
  attempt (fun () -> Condition.wait (Condition.create ()) m);
  attempt (fun () -> Mutex.protect m (fun () -> Mutex.lock m));
  Printf.printf "free again %b\n" (Mutex.try_lock m);
  Printf.printf "free for others %b\n" (Domain.join (Domain.spawn (fun () -> Mutex.try_lock m)));
  attempt (fun () -> Domain.join (Domain.spawn (fun () -> Mutex.unlock m)));
  attempt (fun () -> ignore (Semaphore.Counting.make (-1)));
  attempt (fun () -> Semaphore.Counting.release (Semaphore.Counting.make max_int));
  let s = Semaphore.Binary.make true in
  Semaphore.Binary.release s;
  let first = Semaphore.Binary.try_acquire s in
  Printf.printf "binary %b %b\n" first (Semaphore.Binary.try_acquire s)

let () =
  let rec runaway n = 1 + runaway (n + 1) in
  attempt (fun () -> print_int (Domain.join (Domain.spawn (fun () -> runaway 0))))
