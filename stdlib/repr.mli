(** The comparisons that go by how values are laid out, under names that say so. *)

val phys_equal : 'a -> 'a -> bool
(** The same as [==]. *)

val equal : 'a -> 'a -> bool
(** The same as [=]. *)

val compare : 'a -> 'a -> int
(** The same as [Stdlib.compare]. *)

val min : 'a -> 'a -> 'a
(** The same as [Stdlib.min]. *)

val max : 'a -> 'a -> 'a
(** The same as [Stdlib.max]. *)
