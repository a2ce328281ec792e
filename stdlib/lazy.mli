(** Computations that run at most once, when their result is first needed. *)

type 'a t = 'a lazy_t

exception Undefined
(** A lazy value was forced by its own computation. *)

val force : 'a t -> 'a
(** The result, computed now if need be; if the computation raised, each force raises the same. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** A lazy value that forces this one and applies the function. *)

val is_val : 'a t -> bool
(** Whether the result is already there. *)

val from_val : 'a -> 'a t
(** A lazy value that is already forced. *)

val map_val : ('a -> 'b) -> 'a t -> 'b t
(** Like [map], but applies the function at once if the result is already there. *)

val from_fun : (unit -> 'a) -> 'a t
(** [from_fun f] is [lazy (f ())]. *)

val force_val : 'a t -> 'a
(** Like [force], but after the computation has raised, forcing again raises [Undefined]. *)

val lazy_from_fun : (unit -> 'a) -> 'a t [@@removed "use `Lazy.from_fun`"]
(** An old name for [Lazy.from_fun]. *)

val lazy_from_val : 'a -> 'a t [@@removed "use `Lazy.from_val`"]
(** An old name for [Lazy.from_val]. *)

val lazy_is_val : 'a t -> bool [@@removed "use `Lazy.is_val`"]
(** An old name for [Lazy.is_val]. *)
