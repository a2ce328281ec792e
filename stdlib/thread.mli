(** Threads that share a domain. One of them runs at a time, and gives way when it waits or has had
    50 ms. For work in parallel, see [Domain].

    The program ends when its first thread does. A spawned domain waits for its threads. *)

type t

val create : ('a -> 'b) -> 'a -> t
(** Applies the function to the argument in a new thread, and drops the result. *)

val self : unit -> t
(** The calling thread. *)

val id : t -> int
(** A number that no other thread has; the program's first has 0. *)

exception Exit
(** Ends the thread that raises it, with no message. *)

val exit : unit -> unit
(** Raises [Exit]. *)

val join : t -> unit
(** Waits for a thread to end. *)

val yield : unit -> unit
(** Lets another thread run, if one is ready. *)

val delay : float -> unit
(** Waits for so many seconds, while other threads run. *)

val wait_timed_read : Unix.file_descr -> float -> bool
(** Waits at most so many seconds until the descriptor can be read, and tells whether it can. *)

val wait_timed_write : Unix.file_descr -> float -> bool
(** Like [wait_timed_read], for writing. *)

val select :
  Unix.file_descr list -> Unix.file_descr list -> Unix.file_descr list -> float ->
  Unix.file_descr list * Unix.file_descr list * Unix.file_descr list
(** The same as [Unix.select]. *)

val wait_pid : int -> int * Unix.process_status
(** The same as [Unix.waitpid []]. *)

val sigmask : Unix.sigprocmask_command -> int list -> int list
(** Changes which signals this thread blocks, and gives those that it did. *)

val wait_signal : int list -> int
(** Waits for one of these blocked signals, and gives it without running its handler. *)

val default_uncaught_exception_handler : exn -> unit
(** Prints the thread's id and the exception on standard error. *)

val set_uncaught_exception_handler : (exn -> unit) -> unit
(** Chooses what a thread does with an exception that nothing catches, before it ends. *)

val wait_read : Unix.file_descr -> unit [@@removed "leave it out: a read waits by itself"]
(** Does nothing. *)

val wait_write : Unix.file_descr -> unit [@@removed "leave it out: a write waits by itself"]
(** Does nothing. *)

val kill : t -> unit [@@removed "have the thread test a flag, and raise `Thread.Exit`"]
(** Raises [Invalid_argument], as it did in OCaml 4. *)
