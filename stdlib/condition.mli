(** Waiting for another thread to change something that a mutex guards. *)

type t

val create : unit -> t
(** A new condition that nobody waits on. *)

val wait : t -> Mutex.t -> unit
(** Releases the mutex, sleeps, and takes it again; it may wake unasked, so call it in a loop. *)

val signal : t -> unit
(** Wakes one of the waiting threads, if any. *)

val broadcast : t -> unit
(** Wakes all the waiting threads. *)
