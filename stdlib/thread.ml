(* builtins/control/turns.c decides which thread runs. *)

external start : (unit -> unit) -> unit = "_pml_thread_spawn"
external yield : unit -> unit = "_pml_thread_yield"
external is_first : unit -> bool = "_pml_thread_is_first" [@@noalloc]

type t = { id : int; lock : Mutex.t; ending : Condition.t; mutable ended : bool }

exception Exit

let describe id = { id; lock = Mutex.create (); ending = Condition.create (); ended = false }
let next_id = Atomic.make 1
let fresh () = describe (Atomic.fetch_and_add next_id 1)

let finish thread =
  Mutex.protect thread.lock (fun () -> thread.ended <- true);
  Condition.broadcast thread.ending

(* [create] sets this, so it is computed only for the thread that a domain began with, or that C started. *)
let current =
  Internal_locals.key (fun () ->
      if not (is_first ()) then fresh ()
      else if Domain.is_main_domain () then describe 0
      else begin
        let thread = fresh () in
        Domain.at_exit (fun () -> finish thread);
        thread
      end)

let self () = Internal_locals.get_own current
let id thread = thread.id
let exit () = raise Exit

let report what e =
  prerr_string ("Thread " ^ string_of_int (self ()).id ^ what ^ Printexc.to_string e ^ "\n");
  if Printexc.backtrace_status () then Printexc.print_backtrace stderr;
  flush stderr

let default_uncaught_exception_handler e = report " killed on uncaught exception " e
let uncaught_handler = ref default_uncaught_exception_handler
let set_uncaught_exception_handler handler = uncaught_handler := handler

let handle_uncaught e =
  try !uncaught_handler e with
  | Exit -> ()
  | again ->
    default_uncaught_exception_handler e;
    report " uncaught exception handler raised " again

let create f x =
  let thread = fresh () in
  let run () =
    Internal_locals.set_own current thread;
    try ignore (f x) with Exit -> () | e -> handle_uncaught e
  in
  start (fun () -> Fun.protect run ~finally:(fun () -> finish thread));
  thread

let join thread =
  Mutex.protect thread.lock (fun () ->
      while not thread.ended do
        Condition.wait thread.ending thread.lock
      done)

let delay seconds = if seconds > 0. then Unix.sleepf seconds else yield ()
let select = Unix.select
let wait_timed_read fd seconds = match select [ fd ] [] [] seconds with [], _, _ -> false | _ -> true
let wait_timed_write fd seconds = match select [] [ fd ] [] seconds with _, [], _ -> false | _ -> true
let wait_pid pid = Unix.waitpid [] pid
let sigmask = Unix.sigprocmask
let wait_signal = Unix.sigwait
let wait_read (_ : Unix.file_descr) = ()
let wait_write (_ : Unix.file_descr) = ()
let kill (_ : t) : unit = invalid_arg "Thread.kill: not implemented"
