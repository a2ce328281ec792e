(** Data that live only as long as their keys, and tables of them.

    An ephemeron does not keep its keys alive, even if its datum holds them. So it can attach something to a
    value that it does not own, such as a result to remember, and both go when the value does. *)

(** A hash table whose bindings vanish with their keys. Two domains must not use one at the same time. *)
module type S = sig
  type key
  (** The keys. *)

  type !'a t
  (** A table. *)

  val create : int -> 'a t
  (** An empty table, with a guess at its size. *)

  val clear : 'a t -> unit
  (** Removes every binding. *)

  val reset : 'a t -> unit
  (** The same, and shrinks the table to its first size. *)

  val copy : 'a t -> 'a t
  (** A table with the same bindings. *)

  val add : 'a t -> key -> 'a -> unit
  (** Adds a binding, which hides any earlier one of an equal key. *)

  val remove : 'a t -> key -> unit
  (** Removes the latest binding of a key, if it has one. *)

  val find : 'a t -> key -> 'a
  (** The latest binding of a key. Raises [Not_found]. *)

  val find_opt : 'a t -> key -> 'a option
  (** The latest binding of a key, if it has one. *)

  val find_all : 'a t -> key -> 'a list
  (** All the bindings of a key, latest first. *)

  val replace : 'a t -> key -> 'a -> unit
  (** Replaces the latest binding of a key, or adds one. *)

  val mem : 'a t -> key -> bool
  (** Whether a key is bound. *)

  val length : 'a t -> int
  (** The number of bindings, with the dead ones that have not been cleaned out. *)

  val stats : 'a t -> Hashtbl.statistics
  (** The sizes of the buckets, counted in that way. *)

  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  (** Does [add] for each pair. *)

  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  (** Does [replace] for each pair. *)

  val of_seq : (key * 'a) Seq.t -> 'a t
  (** A table in which a later pair replaces an earlier one. *)

  val clean : 'a t -> unit
  (** Takes out the bindings whose keys are dead. A growing table does so by itself. *)

  val stats_alive : 'a t -> Hashtbl.statistics
  (** The sizes of the buckets, counting only live bindings. *)
end

(** The same, with a seed for the hash. *)
module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
  (** An empty table. With [~random:true] its seed is a random one. *)
end

(** Ephemerons with one key. *)
module K1 : sig
  type ('k, 'd) t
  (** An ephemeron. *)

  val make : 'k -> 'd -> ('k, 'd) t
  (** Ties a datum to its keys. *)

  val query : ('k, 'd) t -> 'k -> 'd option
  (** The datum, if these are the very keys that it was tied to. *)

  (** Tables with such keys. *)
  module Make (H : Hashtbl.HashedType) : S with type key = H.t

  (** The same, with a seed for the hash. *)
  module MakeSeeded (H : Hashtbl.SeededHashedType) :
    SeededS with type key = H.t

  (** Lists of ephemerons, searched with [==]. *)
  module Bucket : sig
    type ('k, 'd) t
    (** A list. *)

    val make : unit -> ('k, 'd) t
    (** An empty one. *)

    val add : ('k, 'd) t -> 'k -> 'd -> unit
    (** Adds an ephemeron. *)

    val remove : ('k, 'd) t -> 'k -> unit
    (** Removes the latest one that has these keys, if any has. *)

    val find : ('k, 'd) t -> 'k -> 'd option
    (** The datum of the latest one that has these keys. *)

    val length : ('k, 'd) t -> int
    (** The number of ephemerons, dead ones included. *)

    val clear : ('k, 'd) t -> unit
    (** Removes them all. *)
  end
end

(** Ephemerons with two keys. The datum goes when either does. *)
module K2 : sig
  type ('k1, 'k2, 'd) t
  (** An ephemeron. *)

  val make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t
  (** Ties a datum to its keys. *)

  val query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option
  (** The datum, if these are the very keys that it was tied to. *)

  (** Tables with such keys. *)
  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) : S with type key = H1.t * H2.t

  (** The same, with a seed for the hash. *)
  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) :
    SeededS with type key = H1.t * H2.t

  (** Lists of ephemerons, searched with [==]. *)
  module Bucket : sig
    type ('k1, 'k2, 'd) t
    (** A list. *)

    val make : unit -> ('k1, 'k2, 'd) t
    (** An empty one. *)

    val add : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd -> unit
    (** Adds an ephemeron. *)

    val remove : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> unit
    (** Removes the latest one that has these keys, if any has. *)

    val find : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option
    (** The datum of the latest one that has these keys. *)

    val length : ('k1, 'k2, 'd) t -> int
    (** The number of ephemerons, dead ones included. *)

    val clear : ('k1, 'k2, 'd) t -> unit
    (** Removes them all. *)
  end
end

(** Ephemerons with an array of keys. The datum goes when any of them does. *)
module Kn : sig
  type ('k, 'd) t
  (** An ephemeron. *)

  val make : 'k array -> 'd -> ('k, 'd) t
  (** Ties a datum to its keys. *)

  val query : ('k, 'd) t -> 'k array -> 'd option
  (** The datum, if these are the very keys that it was tied to. *)

  (** Tables with such keys. *)
  module Make (H : Hashtbl.HashedType) : S with type key = H.t array

  (** The same, with a seed for the hash. *)
  module MakeSeeded (H : Hashtbl.SeededHashedType) :
    SeededS with type key = H.t array

  (** Lists of ephemerons, searched with [==]. *)
  module Bucket : sig
    type ('k, 'd) t
    (** A list. *)

    val make : unit -> ('k, 'd) t
    (** An empty one. *)

    val add : ('k, 'd) t -> 'k array -> 'd -> unit
    (** Adds an ephemeron. *)

    val remove : ('k, 'd) t -> 'k array -> unit
    (** Removes the latest one that has these keys, if any has. *)

    val find : ('k, 'd) t -> 'k array -> 'd option
    (** The datum of the latest one that has these keys. *)

    val length : ('k, 'd) t -> int
    (** The number of ephemerons, dead ones included. *)

    val clear : ('k, 'd) t -> unit
    (** Removes them all. *)
  end
end
