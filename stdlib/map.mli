(** Immutable maps over ordered keys. Finding, adding or removing a key takes logarithmic time. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
  (** A total order: negative, zero or positive as the first is less, equal or greater. *)
end

module type S = sig
  type key
  type +!'a t

  val empty : 'a t
  (** The map with no binding. *)

  val add : key -> 'a -> 'a t -> 'a t
  (** The map with this key bound to this value, in place of any other. *)

  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  (** Puts a value at the front of the key's list, which starts empty. *)

  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  (** Changes, adds or removes the key's binding as the function decides from the present one. *)

  val singleton : key -> 'a -> 'a t
  (** The map of just this binding. *)

  val remove : key -> 'a t -> 'a t
  (** The map without this key. *)

  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  (** Binds each key of either map to what the function makes of its value on each side. *)

  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  (** The bindings of both maps; the function decides for a key that is in both. *)

  val cardinal : 'a t -> int
  (** The number of bindings; it walks the whole map. *)

  val bindings : 'a t -> (key * 'a) list
  (** The bindings as a list, by increasing key. *)

  val min_binding : 'a t -> key * 'a
  (** The binding of the least key; raises [Not_found] on an empty map. *)

  val min_binding_opt : 'a t -> (key * 'a) option
  (** The binding of the least key, if any. *)

  val max_binding : 'a t -> key * 'a
  (** The binding of the greatest key; raises [Not_found] on an empty map. *)

  val max_binding_opt : 'a t -> (key * 'a) option
  (** The binding of the greatest key, if any. *)

  val choose : 'a t -> key * 'a
  (** Some binding, the same for equal maps; raises [Not_found] on an empty map. *)

  val choose_opt : 'a t -> (key * 'a) option
  (** Like [choose], but [None] on an empty map. *)

  val find : key -> 'a t -> 'a
  (** The key's value; raises [Not_found] if it has none. *)

  val find_opt : key -> 'a t -> 'a option
  (** The key's value, if any. *)

  val find_first : (key -> bool) -> 'a t -> key * 'a
  (** The binding of the least key to pass a test that all greater keys pass; or raises [Not_found]. *)

  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  (** Like [find_first], but [None] if no key passes. *)

  val find_last : (key -> bool) -> 'a t -> key * 'a
  (** The binding of the greatest key to pass a test that all lesser keys pass; or raises [Not_found]. *)

  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  (** Like [find_last], but [None] if no key passes. *)

  val iter : (key -> 'a -> unit) -> 'a t -> unit
  (** Calls the function on each binding, by increasing key. *)

  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  (** Combines the bindings into an accumulator, by increasing key. *)

  val map : ('a -> 'b) -> 'a t -> 'b t
  (** Applies the function to each value, by increasing key. *)

  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  (** Like [map], passing each key too. *)

  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  (** The bindings that pass the test. *)

  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  (** Gives each key the value that the function returns, or drops it on [None]. *)

  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  (** The bindings that pass the test, and those that fail it. *)

  val split : key -> 'a t -> 'a t * 'a option * 'a t
  (** The bindings below the key, its value if any, and the bindings above it. *)

  val is_empty : 'a t -> bool
  (** Whether there is no binding. *)

  val mem : key -> 'a t -> bool
  (** Whether the key has a value. *)

  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  (** Whether the maps have the same keys, with values that pass the test. *)

  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  (** Orders maps by their bindings, taken by increasing key. *)

  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  (** Whether every binding passes the test. *)

  val exists : (key -> 'a -> bool) -> 'a t -> bool
  (** Whether some binding passes the test. *)

  val to_list : 'a t -> (key * 'a) list
  (** The same as [bindings]. *)

  val of_list : (key * 'a) list -> 'a t
  (** The map of these pairs, in which the last for a key wins. *)

  val to_seq : 'a t -> (key * 'a) Seq.t
  (** The bindings as a sequence, by increasing key. *)

  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  (** The bindings as a sequence, by decreasing key. *)

  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  (** Like [to_seq], leaving out the keys below this one. *)

  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  (** Adds each pair in turn. *)

  val of_seq : (key * 'a) Seq.t -> 'a t
  (** The map of these pairs, in which the last for a key wins. *)
end

module Make (Ord : OrderedType) : S with type key = Ord.t
(** Maps whose keys have this order. *)
