(** Computations that run in parallel, on a pool with one worker for each core. *)

type 'a t

val spawn : (unit -> 'a) -> 'a t
(** Offers the function to the pool, and returns at once. *)

val await : 'a t -> 'a
(** The function's result, or its exception raised again; the caller works while it waits. *)
