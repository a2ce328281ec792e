(** Characters, which are single bytes. *)

type t = char
(** Another name for [char]. *)

val code : char -> int
(** The character's code, from 0 to 255. *)

val chr : int -> char
(** The character with this code. Raises [Invalid_argument] outside 0 to 255. *)

val escaped : char -> string
(** The character as it would be written between single quotes in source. *)

val lowercase_ascii : char -> char
(** Turns A to Z into a to z, and leaves other characters alone. *)

val uppercase_ascii : char -> char
(** Turns a to z into A to Z, and leaves other characters alone. *)

val compare : t -> t -> int
(** The first character's code less the second's. *)

val equal : t -> t -> bool
(** Whether two characters are the same. *)

val seeded_hash : int -> t -> int
(** The same as [Hashtbl.seeded_hash]. *)

val hash : t -> int
(** The same as [Hashtbl.hash]. *)

val unsafe_chr : int -> char
(** Like [chr], for a code that is known to be in range. *)
