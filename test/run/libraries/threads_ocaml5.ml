(* Threads take turns: they are preempted, let others collect while they wait, and share their domain. *)
let say fmt = Printf.printf (fmt ^^ "\n%!")
let all count f = List.iter Thread.join (List.init count (Thread.create f))

let () =
  let stop = ref false and started = ref false in
  let spinner = Thread.create (fun () -> started := true; while not !stop do () done) () in
  while not !started do ignore (Sys.opaque_identity (ref 0)) done;
  stop := true;
  Thread.join spinner;
  say "two busy loops let each other run"

let () =
  let reading, writing = Unix.pipe () in
  let reader () =
    let kept = List.init 100 string_of_int and buffer = Bytes.make 5 '.' in
    ignore (Unix.read reading buffer 0 5);
    say "%s, and %s survived" (Bytes.to_string buffer) (List.nth kept 99)
  in
  let waiting = Thread.create reader () in
  Thread.delay 0.01;
  Gc.compact ();
  ignore (Unix.write_substring writing "hello" 0 5);
  Thread.join waiting

let () =
  let count = ref 0 and lists = ref [] and lock = Mutex.create () in
  all 50 (fun i ->
      for _ = 1 to 40 do
        incr count;
        let mine = List.init 50 (fun j -> i + j) in
        Mutex.protect lock (fun () ->
            let others = !lists in
            Thread.yield ();
            lists := mine :: others)
      done);
  say "%d %d" !count (List.fold_left (List.fold_left ( + )) 0 !lists);
  Mutex.lock lock;
  all 1 (fun _ -> try Mutex.unlock lock with Sys_error why -> say "%s" why)

let () =
  let key = Domain.DLS.new_key (fun () -> Thread.yield (); ref 0) and late = ref "not yet" in
  let work () =
    all 3 (fun _ -> incr (Domain.DLS.get key));
    ignore (Thread.create (fun () -> Thread.delay 0.02; late := "waited for") ());
    !(Domain.DLS.get key)
  in
  let shared = Domain.join (Domain.spawn work) in
  say "one variable for %d threads; the last was %s" shared !late;
  Thread.set_uncaught_exception_handler (fun e -> say "uncaught %s" (Printexc.to_string e));
  all 1 (fun _ -> failwith "oops");
  all 1 (fun _ -> Fun.protect (fun () -> raise Thread.Exit) ~finally:(fun () -> say "left quietly"))

let () =
  let open Event in
  let numbers = new_channel () and words = new_channel () and aborted = ref 0 in
  say "nobody sends: %b" (poll (receive numbers) = None);
  let sender () =
    List.iter (fun n -> sync (send numbers n)) [ 1; 2 ];
    sync (send words "three")
  in
  let thread = Thread.create sender () in
  let number = wrap_abort (wrap (receive numbers) string_of_int) (fun () -> incr aborted) in
  for _ = 1 to 3 do
    let got = select [ number; guard (fun () -> receive words) ] in
    say "%s, aborted %d" got !aborted
  done;
  Thread.join thread;
  say "%d" (sync (choose [ receive numbers; always 4 ]))

(* What belongs to a domain, and what a command started in one inherits. *)
let () =
  Filename.set_temp_dir_name "parent";
  let child () =
    say "%s, %b" (Filename.get_temp_dir_name ()) (Domain.self_index () > 0);
    Filename.set_temp_dir_name "child";
    Sys.command "kill -TERM $$; echo survived"
  in
  let status = Domain.join (Domain.spawn child) in
  say "%s, status %d" (Filename.get_temp_dir_name ()) status;
  let distinct make =
    let a = make () and b = make () in
    let table = Hashtbl.of_seq (List.to_seq [ (a, "a"); (b, "b") ]) in
    Gc.compact ();
    say "%b %b %s" (a = a) (a = b) (Hashtbl.find table a)
  in
  distinct Mutex.create;
  distinct Condition.create;
  distinct (fun () -> Semaphore.Counting.make 1);
  try ignore (Unix.fork ()) with Failure why -> say "%s" why
