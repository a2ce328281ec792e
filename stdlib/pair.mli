(** Pairs. *)

type ('a, 'b) t = 'a * 'b

val make : 'a -> 'b -> 'a * 'b
(** The pair of two values. *)

val fst : 'a * 'b -> 'a
(** The first half. *)

val snd : 'a * 'b -> 'b
(** The second half. *)

val swap : 'a * 'b -> 'b * 'a
(** The halves in the other order. *)

val fold : ('a -> 'b -> 'c) -> 'a * 'b -> 'c
(** Applies a function to the two halves. *)

val map : ('a -> 'c) -> ('b -> 'd) -> 'a * 'b -> 'c * 'd
(** Applies a function to each half. *)

val iter : ('a -> unit) -> ('b -> unit) -> 'a * 'b -> unit
(** Calls a function on the first half, then another on the second. *)

val map_fst : ('a -> 'c) -> 'a * 'b -> 'c * 'b
(** Changes the first half. *)

val map_snd : ('b -> 'c) -> 'a * 'b -> 'a * 'c
(** Changes the second half. *)

val equal : ('a -> 'a -> bool) -> ('b -> 'b -> bool) -> 'a * 'b -> 'a * 'b -> bool
(** Whether both halves are equal, each by its own function. *)

val compare : ('a -> 'a -> int) -> ('b -> 'b -> int) -> 'a * 'b -> 'a * 'b -> int
(** Orders pairs by their first halves, and then by their second. *)
