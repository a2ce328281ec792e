(** Locks that one thread holds at a time. *)

type t

val create : unit -> t
(** A new lock that nobody holds. *)

val lock : t -> unit
(** Waits for the lock and takes it; raises [Sys_error] if this thread holds it already. *)

val try_lock : t -> bool
(** Takes the lock if it is free, and tells whether it did. *)

val unlock : t -> unit
(** Releases the lock; raises [Sys_error] unless this thread holds it. *)

val protect : t -> (unit -> 'a) -> 'a
(** Calls the function while holding the lock, and releases it even if the function raises. *)
