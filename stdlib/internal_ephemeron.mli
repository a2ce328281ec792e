(** The runtime's ephemerons, on which [Weak], [Ephemeron] and [Obj.Ephemeron] stand. They are untyped:
    the caller must read a slot at the type at which it was written. *)

type t
(** Some keys, which it does not keep alive, and a datum, which it keeps while they all live. *)

val max_ephe_length : int
(** The most keys that one can have. *)

val create : int -> t
(** One with so many keys, all empty. Like the others here, it raises [Invalid_argument] out of range. *)

val length : t -> int
(** The number of keys. *)

val get_key : t -> int -> 'a option
(** A key, unless it is empty. *)

val get_key_copy : t -> int -> 'a option
(** A shallow copy of a key, which does not keep that alive. *)

val set_key : t -> int -> 'a -> unit
(** Fills a key. *)

val unset_key : t -> int -> unit
(** Empties a key. An empty key counts as a live one. *)

val check_key : t -> int -> bool
(** Whether a key is full. *)

val blit_key : t -> int -> t -> int -> int -> unit
(** [blit_key a i b j n] copies [n] keys from [i] on in [a] to [j] on in [b]. *)

val get_data : t -> 'a option
(** The datum, unless it is empty. *)

val get_data_copy : t -> 'a option
(** A shallow copy of the datum. *)

val set_data : t -> 'a -> unit
(** Fills the datum. *)

val unset_data : t -> unit
(** Empties the datum. *)

val check_data : t -> bool
(** Whether the datum is full. *)

val blit_data : t -> t -> unit
(** Copies the first one's datum to the second. *)
