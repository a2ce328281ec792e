(** Mutable priority queues. Adding or removing an item takes logarithmic time. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
  (** A total order: negative, zero or positive as the first is less, equal or greater. *)
end

module type Min = sig
  type t
  type elt

  val create : unit -> t
  (** A new empty queue. *)

  val length : t -> int
  (** The number of items. *)

  val is_empty : t -> bool
  (** Whether there is no item. *)

  val add : t -> elt -> unit
  (** Adds an item. *)

  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  (** [add_iter q iter x] adds each item that [iter] finds in [x]. *)

  val min_elt : t -> elt option
  (** A least item, if any, which stays. *)

  val get_min_elt : t -> elt
  (** A least item, which stays; raises [Invalid_argument] if there is none. *)

  val pop_min : t -> elt option
  (** Removes and returns a least item, if any. *)

  val remove_min : t -> unit
  (** Removes a least item, if any. *)

  val clear : t -> unit
  (** Removes every item. *)

  val copy : t -> t
  (** A separate queue with the same items. *)

  val of_array : elt array -> t
  (** A new queue of an array's items, in linear time. *)

  val of_list : elt list -> t
  (** A new queue of a list's items, in linear time. *)

  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  (** [of_iter iter x] is a new queue of the items that [iter] finds in [x]. *)

  val iter_unordered : (elt -> unit) -> t -> unit
  (** Calls the function on each item, in no particular order. *)

  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
  (** Combines the items into an accumulator, in no particular order. *)
end

module type Max = sig
  type t
  type elt

  val create : unit -> t
  (** A new empty queue. *)

  val length : t -> int
  (** The number of items. *)

  val is_empty : t -> bool
  (** Whether there is no item. *)

  val add : t -> elt -> unit
  (** Adds an item. *)

  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  (** [add_iter q iter x] adds each item that [iter] finds in [x]. *)

  val max_elt : t -> elt option
  (** A greatest item, if any, which stays. *)

  val get_max_elt : t -> elt
  (** A greatest item, which stays; raises [Invalid_argument] if there is none. *)

  val pop_max : t -> elt option
  (** Removes and returns a greatest item, if any. *)

  val remove_max : t -> unit
  (** Removes a greatest item, if any. *)

  val clear : t -> unit
  (** Removes every item. *)

  val copy : t -> t
  (** A separate queue with the same items. *)

  val of_array : elt array -> t
  (** A new queue of an array's items, in linear time. *)

  val of_list : elt list -> t
  (** A new queue of a list's items, in linear time. *)

  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  (** [of_iter iter x] is a new queue of the items that [iter] finds in [x]. *)

  val iter_unordered : (elt -> unit) -> t -> unit
  (** Calls the function on each item, in no particular order. *)

  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
  (** Combines the items into an accumulator, in no particular order. *)
end

module type OrderedPolyType = sig
  type 'a t

  val compare : 'a t -> 'b t -> int
  (** A total order that does not depend on the type parameter. *)
end

module type MinPoly = sig
  type 'a t
  type 'a elt

  val create : unit -> 'a t
  (** A new empty queue. *)

  val length : 'a t -> int
  (** The number of items. *)

  val is_empty : 'a t -> bool
  (** Whether there is no item. *)

  val add : 'a t -> 'a elt -> unit
  (** Adds an item. *)

  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  (** [add_iter q iter x] adds each item that [iter] finds in [x]. *)

  val min_elt : 'a t -> 'a elt option
  (** A least item, if any, which stays. *)

  val get_min_elt : 'a t -> 'a elt
  (** A least item, which stays; raises [Invalid_argument] if there is none. *)

  val pop_min : 'a t -> 'a elt option
  (** Removes and returns a least item, if any. *)

  val remove_min : 'a t -> unit
  (** Removes a least item, if any. *)

  val clear : 'a t -> unit
  (** Removes every item. *)

  val copy : 'a t -> 'a t
  (** A separate queue with the same items. *)

  val of_array : 'a elt array -> 'a t
  (** A new queue of an array's items, in linear time. *)

  val of_list : 'a elt list -> 'a t
  (** A new queue of a list's items, in linear time. *)

  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  (** [of_iter iter x] is a new queue of the items that [iter] finds in [x]. *)

  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  (** Calls the function on each item, in no particular order. *)

  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
  (** Combines the items into an accumulator, in no particular order. *)
end

module type MaxPoly = sig
  type 'a t
  type 'a elt

  val create : unit -> 'a t
  (** A new empty queue. *)

  val length : 'a t -> int
  (** The number of items. *)

  val is_empty : 'a t -> bool
  (** Whether there is no item. *)

  val add : 'a t -> 'a elt -> unit
  (** Adds an item. *)

  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  (** [add_iter q iter x] adds each item that [iter] finds in [x]. *)

  val max_elt : 'a t -> 'a elt option
  (** A greatest item, if any, which stays. *)

  val get_max_elt : 'a t -> 'a elt
  (** A greatest item, which stays; raises [Invalid_argument] if there is none. *)

  val pop_max : 'a t -> 'a elt option
  (** Removes and returns a greatest item, if any. *)

  val remove_max : 'a t -> unit
  (** Removes a greatest item, if any. *)

  val clear : 'a t -> unit
  (** Removes every item. *)

  val copy : 'a t -> 'a t
  (** A separate queue with the same items. *)

  val of_array : 'a elt array -> 'a t
  (** A new queue of an array's items, in linear time. *)

  val of_list : 'a elt list -> 'a t
  (** A new queue of a list's items, in linear time. *)

  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  (** [of_iter iter x] is a new queue of the items that [iter] finds in [x]. *)

  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  (** Calls the function on each item, in no particular order. *)

  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
  (** Combines the items into an accumulator, in no particular order. *)
end

module MakeMin (E : OrderedType) : Min with type elt := E.t
(** Queues that give out their least item first. *)

module MakeMax (E : OrderedType) : Max with type elt := E.t
(** Queues that give out their greatest item first. *)

module MakeMinPoly (E : OrderedPolyType) : MinPoly with type 'a elt := 'a E.t
(** Like [MakeMin], for items that carry a value of any type. *)

module MakeMaxPoly (E : OrderedPolyType) : MaxPoly with type 'a elt := 'a E.t
(** Like [MakeMax], for items that carry a value of any type. *)
