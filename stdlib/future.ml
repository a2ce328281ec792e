(* Each thread puts the tasks that it spawns in its own deque, and idle workers steal them. Whoever
   changes a task's status from Pending runs it, so a deque may hold tasks that are taken already.

   A thread that waits runs other tasks on top of its current one, which cannot go on until they
   end. So it runs only those that will not in turn wait for that one: its own descendants, and
   those of the task that it waits for. In a deque, a task's descendants are the items from its
   [mark] on. *)

module Deque = Internal_deque

type status = Pending | Running of { deque : task Deque.t; mark : int } | Finished
and task = { status : status Atomic.t; mutable job : unit -> unit }

type worker = { tasks : task Deque.t; mutable current_mark : int; taken : bool Atomic.t }
type 'a t = { task : task; outcome : ('a, exn) result ref }

let is_pending task = Atomic.get task.status == Pending
let is_finished task = Atomic.get task.status == Finished

(* Sleeping and waking. *)

let tries_before_sleep = 300
let lock = Mutex.create ()
let news = Condition.create ()
let someone_sleeps = Atomic.make_contended false

let announce () =
  if Atomic.get someone_sleeps then begin
    Mutex.lock lock;
    Atomic.set someone_sleeps false;
    Mutex.unlock lock;
    Condition.broadcast news
  end

(* Returns the first thing that [look] finds, sleeping between looks once a few have failed. *)
let rec search look tries =
  match look () with
  | Some found -> found
  | None when tries < tries_before_sleep ->
    Domain.cpu_relax ();
    search look (tries + 1)
  | None -> (
    let last_look () =
      Atomic.set someone_sleeps true;
      let found = look () in
      if Option.is_none found then Condition.wait news lock;
      found
    in
    match Mutex.protect lock last_look with Some found -> found | None -> search look 0)

(* Workers. *)

let workers : worker list Atomic.t = Atomic.make []

(* A domain that ends leaves its worker, and any tasks in it, to the next that needs one. *)
let rec claim_worker () =
  let seen = Atomic.get workers in
  match List.find_opt (fun w -> Atomic.compare_and_set w.taken false true) seen with
  | Some worker -> worker
  | None ->
    let worker = { tasks = Deque.create (); current_mark = 0; taken = Atomic.make true } in
    if Atomic.compare_and_set workers seen (worker :: seen) then worker else claim_worker ()

let my_worker =
  Internal_locals.key (fun () ->
      let worker = claim_worker () in
      if not (Domain.is_main_domain ()) then Domain.at_exit (fun () -> Atomic.set worker.taken false);
      worker)

let run me task =
  let outer_mark = me.current_mark and mark = Deque.bottom me.tasks in
  if Atomic.compare_and_set task.status Pending (Running { deque = me.tasks; mark }) then begin
    let job = task.job in
    task.job <- ignore;
    me.current_mark <- mark;
    job ();
    me.current_mark <- outer_mark;
    Atomic.set task.status Finished;
    announce ()
  end

let own_descendant me = Deque.pop_if me.tasks (fun number _ -> number >= me.current_mark)

let serve () =
  let me = Internal_locals.get_own my_worker in
  let steal victim = Deque.steal_if victim.tasks (fun _ _ -> true) in
  let any_task () =
    match own_descendant me with None -> List.find_map steal (Atomic.get workers) | own -> own
  in
  while true do
    run me (search any_task 0)
  done

let pool_size () =
  match Sys.getenv_opt "POCAML_DOMAINS" with
  | None | Some "" -> Domain.recommended_domain_count ()
  | Some text -> (
    match int_of_string_opt text with
    | Some size when size > 0 -> size
    | _ -> failwith ("POCAML_DOMAINS must be a positive number, not " ^ text))

let started = Atomic.make false

(* The caller counts as a worker. If the system allows too few domains, the pool is smaller. *)
let[@inline never] start_pool () =
  let size = pool_size () in
  if not (Atomic.exchange started true) then
    try
      for _ = 2 to size do
        ignore (Domain.spawn serve)
      done
    with Failure _ -> ()

(* Futures. *)

let submit job =
  if not (Atomic.get started) then start_pool ();
  let task = { status = Atomic.make Pending; job } in
  Deque.push (Internal_locals.get_own my_worker).tasks task;
  announce ();
  task

let spawn f =
  let outcome = ref (Error Exit) in
  let job () = try outcome := Ok (f ()) with e -> outcome := Error e in
  { task = submit job; outcome }

(* Something to do while waiting for [awaited]; that task itself once it is not running. *)
let work_meanwhile me awaited () =
  match Atomic.get awaited.status with
  | Pending | Finished -> Some awaited
  | Running { deque; mark } -> (
    let helps number task = (number >= mark && not (is_finished awaited)) || not (is_pending task) in
    match own_descendant me with None -> Deque.steal_if deque helps | own -> own)

let rec drop_taken me =
  let is_taken number task = number >= me.current_mark && not (is_pending task) in
  if Option.is_some (Deque.pop_if me.tasks is_taken) then drop_taken me

let finish task =
  let me = Internal_locals.get_own my_worker in
  if is_pending task then run me task;
  while not (is_finished task) do
    run me (search (work_meanwhile me task) 0)
  done;
  drop_taken me

let await { task; outcome } =
  finish task;
  match !outcome with Ok x -> x | Error e -> raise e
