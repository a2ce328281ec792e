(** Immutable sets of ordered items. Finding, adding or removing one takes logarithmic time. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
  (** A total order: negative, zero or positive as the first is less, equal or greater. *)
end

module type S = sig
  type elt
  type t

  val empty : t
  (** The set with no item. *)

  val add : elt -> t -> t
  (** The set with this item; the very same set if it was there already. *)

  val singleton : elt -> t
  (** The set of just this item. *)

  val remove : elt -> t -> t
  (** The set without this item; the very same set if it was not there. *)

  val union : t -> t -> t
  (** The items that are in either set. *)

  val inter : t -> t -> t
  (** The items that are in both sets. *)

  val disjoint : t -> t -> bool
  (** Whether no item is in both sets. *)

  val diff : t -> t -> t
  (** The items of the first set that are not in the second. *)

  val cardinal : t -> int
  (** The number of items; it walks the whole set. *)

  val elements : t -> elt list
  (** The items as a list, in increasing order. *)

  val min_elt : t -> elt
  (** The least item; raises [Not_found] on an empty set. *)

  val min_elt_opt : t -> elt option
  (** The least item, if any. *)

  val max_elt : t -> elt
  (** The greatest item; raises [Not_found] on an empty set. *)

  val max_elt_opt : t -> elt option
  (** The greatest item, if any. *)

  val choose : t -> elt
  (** Some item, the same for equal sets; raises [Not_found] on an empty set. *)

  val choose_opt : t -> elt option
  (** Like [choose], but [None] on an empty set. *)

  val find : elt -> t -> elt
  (** The set's own item that compares as equal to this one; raises [Not_found] if none does. *)

  val find_opt : elt -> t -> elt option
  (** Like [find], but [None] if there is no such item. *)

  val find_first : (elt -> bool) -> t -> elt
  (** The least item to pass a test that all greater items pass; or raises [Not_found]. *)

  val find_first_opt : (elt -> bool) -> t -> elt option
  (** Like [find_first], but [None] if no item passes. *)

  val find_last : (elt -> bool) -> t -> elt
  (** The greatest item to pass a test that all lesser items pass; or raises [Not_found]. *)

  val find_last_opt : (elt -> bool) -> t -> elt option
  (** Like [find_last], but [None] if no item passes. *)

  val iter : (elt -> unit) -> t -> unit
  (** Calls the function on each item, in increasing order. *)

  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  (** Combines the items into an accumulator, in increasing order. *)

  val map : (elt -> elt) -> t -> t
  (** The set of the function's results, computed in increasing order of the items. *)

  val filter : (elt -> bool) -> t -> t
  (** The items that pass the test. *)

  val filter_map : (elt -> elt option) -> t -> t
  (** The set of the contents of each [Some] that the function returns. *)

  val partition : (elt -> bool) -> t -> t * t
  (** The items that pass the test, and those that fail it. *)

  val split : elt -> t -> t * bool * t
  (** The items below this one, whether it is there, and the items above it. *)

  val is_empty : t -> bool
  (** Whether there is no item. *)

  val mem : elt -> t -> bool
  (** Whether the item is there. *)

  val equal : t -> t -> bool
  (** Whether the sets have the same items; [=] would also compare how they are stored. *)

  val compare : t -> t -> int
  (** Orders sets by their items, taken in increasing order, so that sets can be items or keys. *)

  val subset : t -> t -> bool
  (** Whether every item of the first set is in the second. *)

  val for_all : (elt -> bool) -> t -> bool
  (** Whether every item passes the test. *)

  val exists : (elt -> bool) -> t -> bool
  (** Whether some item passes the test. *)

  val to_list : t -> elt list
  (** The same as [elements]. *)

  val of_list : elt list -> t
  (** The set of a list's items. *)

  val to_seq_from : elt -> t -> elt Seq.t
  (** Like [to_seq], leaving out the items below this one. *)

  val to_seq : t -> elt Seq.t
  (** The items as a sequence, in increasing order. *)

  val to_rev_seq : t -> elt Seq.t
  (** The items as a sequence, in decreasing order. *)

  val add_seq : elt Seq.t -> t -> t
  (** Adds each item of the sequence. *)

  val of_seq : elt Seq.t -> t
  (** The set of a finite sequence's items. *)
end

module Make (Ord : OrderedType) : S with type elt = Ord.t
(** Sets whose items have this order. *)
