(** Work-stealing deques: the owner adds and removes at the bottom, and others steal from the top.
    Items are numbered from the top down, and keep their numbers. *)

type 'a t

val create : unit -> 'a t
(** A new empty deque. *)

val bottom : 'a t -> int
(** The number that the next item will have. *)

val push : 'a t -> 'a -> unit
(** Adds an item at the bottom; for the owner only. *)

val pop_if : 'a t -> (int -> 'a -> bool) -> 'a option
(** Removes the bottom item if its number and it pass the test; for the owner only. *)

val steal_if : 'a t -> (int -> 'a -> bool) -> 'a option
(** Removes the top item if its number and it pass the test. *)
