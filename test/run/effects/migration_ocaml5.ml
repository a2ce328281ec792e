(* Fibres that move between domains at every yield, while those collect. *)
type _ Effect.t += Yield : unit Effect.t

let lock = Mutex.create ()
let ready : (unit -> unit) Queue.t = Queue.create ()
let push task = Mutex.protect lock (fun () -> Queue.push task ready)
let left = Atomic.make 40
let total = Atomic.make 0

let rec build n =
  if n = 0 then []
  else begin
    let item = ref (string_of_int n) in
    if n mod 7 = 0 then Effect.perform Yield;
    let rest = try build (n - 1) with Not_found -> [] in
    if n mod 11 = 0 then Effect.perform Yield;
    item :: rest
  end

let start i () =
  match List.fold_left (fun sum item -> sum + int_of_string !item) 0 (build (300 + i)) with
  | sum -> ignore (Atomic.fetch_and_add total sum); Atomic.decr left
  | effect Yield, k -> push (fun () -> Effect.Deep.continue k ())

let work () =
  while Atomic.get left > 0 do
    match Mutex.protect lock (fun () -> Queue.take_opt ready) with Some task -> task () | None -> Domain.cpu_relax ()
  done

let () =
  for i = 1 to 40 do push (start i) done;
  let others = List.init 2 (fun _ -> Domain.spawn work) in
  work ();
  List.iter Domain.join others;
  Printf.printf "%d\n" (Atomic.get total)
