(** The type that has one value. *)

type t = unit = ()
(** Another name for [unit]. *)

val equal : t -> t -> bool
(** Always [true]. *)

val compare : t -> t -> int
(** Always [0]. *)

val to_string : t -> string
(** Always ["()"]. *)
