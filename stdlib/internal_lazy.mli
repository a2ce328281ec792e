(** The slow path of forcing a lazy value. Generated code tests for a forced one in line. *)

exception Undefined
(** A lazy value was forced by its own computation. *)

val force : 'a lazy_t -> 'a
(** Runs the thunk if it is pending, and keeps its result or its exception for the next time. *)

val force_unguarded : 'a lazy_t -> 'a
(** Like [force], but an exception is not kept: forcing again raises [Undefined]. *)

val is_forced : 'a lazy_t -> bool
(** Whether the value is there, without computing it. *)
