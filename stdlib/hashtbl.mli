(** Mutable hash tables. Keys are hashed by [hash] and compared by [compare], unless the table
    comes from [Make]. A key must not change while it is in a table. *)

type (!'a, !'b) t

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;  (** How many buckets have each length. *)
}

val create : ?random:bool -> int -> ('a, 'b) t
(** An empty table with room for about that many bindings; [~random:true] gives it a random seed. *)

val clear : ('a, 'b) t -> unit
(** Removes every binding but keeps the room. *)

val reset : ('a, 'b) t -> unit
(** Removes every binding and shrinks the table to its first size. *)

val copy : ('a, 'b) t -> ('a, 'b) t
(** A separate table with the same bindings. *)

val add : ('a, 'b) t -> 'a -> 'b -> unit
(** Binds the key, hiding any earlier binding until this one is removed. *)

val find : ('a, 'b) t -> 'a -> 'b
(** The key's latest value; raises [Not_found] if it has none. *)

val find_opt : ('a, 'b) t -> 'a -> 'b option
(** The key's latest value, if any. *)

val find_all : ('a, 'b) t -> 'a -> 'b list
(** All of the key's values, the latest first. *)

val mem : ('a, 'b) t -> 'a -> bool
(** Whether the key has a value. *)

val remove : ('a, 'b) t -> 'a -> unit
(** Removes the key's latest binding, if any, which uncovers the one before. *)

val replace : ('a, 'b) t -> 'a -> 'b -> unit
(** Changes the key's latest binding, or adds one if it has none. *)

val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
(** Calls the function on every binding, hidden ones too, in the order of the buckets. *)

val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit
(** Gives each binding the value that the function returns, or removes it on [None]. *)

val fold : ('a -> 'b -> 'acc -> 'acc) -> ('a, 'b) t -> 'acc -> 'acc
(** Combines the bindings into an accumulator, in the order of [iter]. *)

val length : ('a, 'b) t -> int
(** The number of bindings, hidden ones too, in constant time. *)

val randomize : unit -> unit
(** Gives a random seed to every table created from now on, unless it says [~random:false]. *)

val is_randomized : unit -> bool
(** Whether [randomize] has been called. *)

val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t
(** A copy of the table in which every key is hashed again. *)

val stats : ('a, 'b) t -> statistics
(** How evenly the bindings are spread over the buckets. *)

val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
(** The bindings as a sequence, in the order of [iter]. *)

val to_seq_keys : ('a, 'b) t -> 'a Seq.t
(** The key of each binding, in the order of [iter]. *)

val to_seq_values : ('a, 'b) t -> 'b Seq.t
(** The value of each binding, in the order of [iter]. *)

val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
(** Calls [add] on each pair in turn. *)

val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
(** Calls [replace] on each pair in turn. *)

val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
(** A new table of the pairs, in which the last for a key wins. *)

val hash : 'a -> int
(** A number below 2{^30}, the same for equal values; it looks at ten numbers or strings at most. *)

val seeded_hash : int -> 'a -> int
(** Like [hash], varied by a seed. *)

val hash_param : int -> int -> 'a -> int
(** [hash_param leaves total x] is like [hash], looking at that many leaves and values in all. *)

val seeded_hash_param : int -> int -> int -> 'a -> int
(** Like [hash_param], varied by the seed that comes third. *)

module type HashedType = sig
  type t

  val equal : t -> t -> bool
  (** Whether two keys are the same. *)

  val hash : t -> int
  (** A number that is the same for equal keys. *)
end

module type SeededHashedType = sig
  type t

  val equal : t -> t -> bool
  (** Whether two keys are the same. *)

  val seeded_hash : int -> t -> int
  (** A number that is the same for equal keys under one seed. *)
end

module type S = sig
  type key
  type !'a t

  val create : int -> 'a t
  (** An empty table with room for about that many bindings. *)

  val clear : 'a t -> unit
  (** Removes every binding but keeps the room. *)

  val reset : 'a t -> unit
  (** Removes every binding and shrinks the table to its first size. *)

  val copy : 'a t -> 'a t
  (** A separate table with the same bindings. *)

  val add : 'a t -> key -> 'a -> unit
  (** Binds the key, hiding any earlier binding until this one is removed. *)

  val remove : 'a t -> key -> unit
  (** Removes the key's latest binding, if any, which uncovers the one before. *)

  val find : 'a t -> key -> 'a
  (** The key's latest value; raises [Not_found] if it has none. *)

  val find_opt : 'a t -> key -> 'a option
  (** The key's latest value, if any. *)

  val find_all : 'a t -> key -> 'a list
  (** All of the key's values, the latest first. *)

  val replace : 'a t -> key -> 'a -> unit
  (** Changes the key's latest binding, or adds one if it has none. *)

  val mem : 'a t -> key -> bool
  (** Whether the key has a value. *)

  val iter : (key -> 'a -> unit) -> 'a t -> unit
  (** Calls the function on every binding, hidden ones too, in the order of the buckets. *)

  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  (** Gives each binding the value that the function returns, or removes it on [None]. *)

  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  (** Combines the bindings into an accumulator, in the order of [iter]. *)

  val length : 'a t -> int
  (** The number of bindings, hidden ones too, in constant time. *)

  val stats : 'a t -> statistics
  (** How evenly the bindings are spread over the buckets. *)

  val to_seq : 'a t -> (key * 'a) Seq.t
  (** The bindings as a sequence, in the order of [iter]. *)

  val to_seq_keys : 'a t -> key Seq.t
  (** The key of each binding, in the order of [iter]. *)

  val to_seq_values : 'a t -> 'a Seq.t
  (** The value of each binding, in the order of [iter]. *)

  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  (** Calls [add] on each pair in turn. *)

  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  (** Calls [replace] on each pair in turn. *)

  val of_seq : (key * 'a) Seq.t -> 'a t
  (** A new table of the pairs, in which the last for a key wins. *)
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
  (** An empty table with room for about that many bindings; [~random:true] gives it a random seed. *)
end

module Make (H : HashedType) : S with type key = H.t
(** Tables whose keys have this hash and equality. *)

module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t
(** Like [Make], for a hash that takes each table's seed. *)
