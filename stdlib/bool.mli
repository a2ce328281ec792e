(** Booleans. *)

type t = bool = false | true
(** Another name for [bool]. *)

val not : bool -> bool
(** Turns [true] into [false] and back. *)

val ( && ) : bool -> bool -> bool
(** Whether both hold. The second is evaluated only if the first is true. *)

val ( || ) : bool -> bool -> bool
(** Whether either holds. The second is evaluated only if the first is false. *)

val equal : bool -> bool -> bool
(** Whether two booleans are the same. *)

val compare : bool -> bool -> int
(** -1, 0 or 1, with [false] before [true]. *)

val to_int : bool -> int
(** [0] for [false] and [1] for [true]. *)

val to_float : bool -> float
(** [0.] for [false] and [1.] for [true]. *)

val to_string : bool -> string
(** ["false"] or ["true"]. *)

val seeded_hash : int -> bool -> int
(** The same as [Hashtbl.seeded_hash]. *)

val hash : bool -> int
(** The same as [Hashtbl.hash]. *)

val logand : bool -> bool -> bool [@@since "5.4"]
(** Like [&&], but it evaluates both. *)

val logor : bool -> bool -> bool [@@since "5.4"]
(** Like [||], but it evaluates both. *)

val logxor : bool -> bool -> bool [@@since "5.4"]
(** Whether exactly one is true. *)
