(** Open this to get [Hashtbl], [Map] and [Set] with labelled arguments. *)

module Hashtbl : sig
  type ('a, 'b) t = ('a, 'b) Hashtbl.t

  type statistics = Hashtbl.statistics = {
    num_bindings : int;
    num_buckets : int;
    max_bucket_length : int;
    bucket_histogram : int array;
  }

  val create : ?random:bool -> int -> ('a, 'b) t
  (** [Hashtbl.create]. *)

  val clear : ('a, 'b) t -> unit
  (** [Hashtbl.clear]. *)

  val reset : ('a, 'b) t -> unit
  (** [Hashtbl.reset]. *)

  val copy : ('a, 'b) t -> ('a, 'b) t
  (** [Hashtbl.copy]. *)

  val find : ('a, 'b) t -> 'a -> 'b
  (** [Hashtbl.find]. *)

  val find_opt : ('a, 'b) t -> 'a -> 'b option
  (** [Hashtbl.find_opt]. *)

  val find_all : ('a, 'b) t -> 'a -> 'b list
  (** [Hashtbl.find_all]. *)

  val mem : ('a, 'b) t -> 'a -> bool
  (** [Hashtbl.mem]. *)

  val remove : ('a, 'b) t -> 'a -> unit
  (** [Hashtbl.remove]. *)

  val length : ('a, 'b) t -> int
  (** [Hashtbl.length]. *)

  val randomize : unit -> unit
  (** [Hashtbl.randomize]. *)

  val is_randomized : unit -> bool
  (** [Hashtbl.is_randomized]. *)

  val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t
  (** [Hashtbl.rebuild]. *)

  val stats : ('a, 'b) t -> statistics
  (** [Hashtbl.stats]. *)

  val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
  (** [Hashtbl.to_seq]. *)

  val to_seq_keys : ('a, 'b) t -> 'a Seq.t
  (** [Hashtbl.to_seq_keys]. *)

  val to_seq_values : ('a, 'b) t -> 'b Seq.t
  (** [Hashtbl.to_seq_values]. *)

  val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
  (** [Hashtbl.add_seq]. *)

  val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
  (** [Hashtbl.replace_seq]. *)

  val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
  (** [Hashtbl.of_seq]. *)

  val hash : 'a -> int
  (** [Hashtbl.hash]. *)

  val seeded_hash : int -> 'a -> int
  (** [Hashtbl.seeded_hash]. *)

  val hash_param : int -> int -> 'a -> int
  (** [Hashtbl.hash_param]. *)

  val seeded_hash_param : int -> int -> int -> 'a -> int
  (** [Hashtbl.seeded_hash_param]. *)

  val add : ('a, 'b) t -> key:'a -> data:'b -> unit
  (** [Hashtbl.add] with labels. *)

  val replace : ('a, 'b) t -> key:'a -> data:'b -> unit
  (** [Hashtbl.replace] with labels. *)

  val iter : f:(key:'a -> data:'b -> unit) -> ('a, 'b) t -> unit
  (** [Hashtbl.iter] with labels. *)

  val filter_map_inplace : f:(key:'a -> data:'b -> 'b option) -> ('a, 'b) t -> unit
  (** [Hashtbl.filter_map_inplace] with labels. *)

  val fold : f:(key:'a -> data:'b -> 'acc -> 'acc) -> ('a, 'b) t -> init:'acc -> 'acc
  (** [Hashtbl.fold] with labels. *)

  module type HashedType = Hashtbl.HashedType
  module type SeededHashedType = Hashtbl.SeededHashedType

  module type S = sig
    include Hashtbl.S

    val add : 'a t -> key:key -> data:'a -> unit
    (** [Hashtbl.S.add] with labels. *)

    val replace : 'a t -> key:key -> data:'a -> unit
    (** [Hashtbl.S.replace] with labels. *)

    val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
    (** [Hashtbl.S.iter] with labels. *)

    val filter_map_inplace : f:(key:key -> data:'a -> 'a option) -> 'a t -> unit
    (** [Hashtbl.S.filter_map_inplace] with labels. *)

    val fold : f:(key:key -> data:'a -> 'acc -> 'acc) -> 'a t -> init:'acc -> 'acc
    (** [Hashtbl.S.fold] with labels. *)
  end

  module type SeededS = sig
    include S

    val create : ?random:bool -> int -> 'a t
    (** [Hashtbl.SeededS.create]. *)
  end

  module Make (H : HashedType) : S with type key = H.t and type 'a t = 'a Hashtbl.Make(H).t
  module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t and type 'a t = 'a Hashtbl.MakeSeeded(H).t
end

module Map : sig
  module type OrderedType = Map.OrderedType

  module type S = sig
    include Map.S

    val add : key:key -> data:'a -> 'a t -> 'a t
    (** [Map.S.add] with labels. *)

    val add_to_list : key:key -> data:'a -> 'a list t -> 'a list t
    (** [Map.S.add_to_list] with labels. *)

    val update : key:key -> f:('a option -> 'a option) -> 'a t -> 'a t
    (** [Map.S.update] with labels. *)

    val merge : f:(key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
    (** [Map.S.merge] with labels. *)

    val union : f:(key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
    (** [Map.S.union] with labels. *)

    val find_first : f:(key -> bool) -> 'a t -> key * 'a
    (** [Map.S.find_first] with labels. *)

    val find_first_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
    (** [Map.S.find_first_opt] with labels. *)

    val find_last : f:(key -> bool) -> 'a t -> key * 'a
    (** [Map.S.find_last] with labels. *)

    val find_last_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
    (** [Map.S.find_last_opt] with labels. *)

    val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
    (** [Map.S.iter] with labels. *)

    val fold : f:(key:key -> data:'a -> 'acc -> 'acc) -> 'a t -> init:'acc -> 'acc
    (** [Map.S.fold] with labels. *)

    val map : f:('a -> 'b) -> 'a t -> 'b t
    (** [Map.S.map] with labels. *)

    val mapi : f:(key -> 'a -> 'b) -> 'a t -> 'b t
    (** [Map.S.mapi] with labels. *)

    val filter : f:(key -> 'a -> bool) -> 'a t -> 'a t
    (** [Map.S.filter] with labels. *)

    val filter_map : f:(key -> 'a -> 'b option) -> 'a t -> 'b t
    (** [Map.S.filter_map] with labels. *)

    val partition : f:(key -> 'a -> bool) -> 'a t -> 'a t * 'a t
    (** [Map.S.partition] with labels. *)

    val equal : cmp:('a -> 'a -> bool) -> 'a t -> 'a t -> bool
    (** [Map.S.equal] with labels. *)

    val compare : cmp:('a -> 'a -> int) -> 'a t -> 'a t -> int
    (** [Map.S.compare] with labels. *)

    val for_all : f:(key -> 'a -> bool) -> 'a t -> bool
    (** [Map.S.for_all] with labels. *)

    val exists : f:(key -> 'a -> bool) -> 'a t -> bool
    (** [Map.S.exists] with labels. *)
  end

  module Make (Ord : OrderedType) : S with type key = Ord.t and type 'a t = 'a Map.Make(Ord).t
end

module Set : sig
  module type OrderedType = Set.OrderedType

  module type S = sig
    include Set.S

    val find_first : f:(elt -> bool) -> t -> elt
    (** [Set.S.find_first] with labels. *)

    val find_first_opt : f:(elt -> bool) -> t -> elt option
    (** [Set.S.find_first_opt] with labels. *)

    val find_last : f:(elt -> bool) -> t -> elt
    (** [Set.S.find_last] with labels. *)

    val find_last_opt : f:(elt -> bool) -> t -> elt option
    (** [Set.S.find_last_opt] with labels. *)

    val iter : f:(elt -> unit) -> t -> unit
    (** [Set.S.iter] with labels. *)

    val fold : f:(elt -> 'acc -> 'acc) -> t -> init:'acc -> 'acc
    (** [Set.S.fold] with labels. *)

    val map : f:(elt -> elt) -> t -> t
    (** [Set.S.map] with labels. *)

    val filter : f:(elt -> bool) -> t -> t
    (** [Set.S.filter] with labels. *)

    val filter_map : f:(elt -> elt option) -> t -> t
    (** [Set.S.filter_map] with labels. *)

    val partition : f:(elt -> bool) -> t -> t * t
    (** [Set.S.partition] with labels. *)

    val for_all : f:(elt -> bool) -> t -> bool
    (** [Set.S.for_all] with labels. *)

    val exists : f:(elt -> bool) -> t -> bool
    (** [Set.S.exists] with labels. *)
  end

  module Make (Ord : OrderedType) : S with type elt = Ord.t and type t = Set.Make(Ord).t
end
