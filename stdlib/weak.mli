(** Arrays and sets that do not keep their items alive. *)

type !'a t
(** An array whose slots are full or empty. A collection empties a slot once nothing else holds its item.
    An integer or a constant of the program is never dropped. *)

val create : int -> 'a t
(** An array of so many empty slots. Like the others here, it raises [Invalid_argument] out of range. *)

val length : 'a t -> int
(** The number of slots. *)

val set : 'a t -> int -> 'a option -> unit
(** Fills a slot, or empties it with [None]. *)

val get : 'a t -> int -> 'a option
(** The item in a slot, if there still is one. *)

val get_copy : 'a t -> int -> 'a option
(** A shallow copy of the item, which does not keep that alive. *)

val check : 'a t -> int -> bool
(** Whether a slot is full. *)

val fill : 'a t -> int -> int -> 'a option -> unit
(** [fill w i n x] sets [n] slots from [i] on. *)

val blit : 'a t -> int -> 'a t -> int -> int -> unit
(** [blit a i b j n] copies [n] slots from [i] on in [a] to [j] on in [b]. The two may overlap. *)

(** A hash set whose items vanish once nothing else holds them. It may hold several equal ones. *)
module type S = sig
  type data
  (** The items. *)

  type t
  (** A set. Two domains must not use one at the same time. *)

  val create : int -> t
  (** An empty set, with a guess at its size. *)

  val clear : t -> unit
  (** Removes every item. *)

  val merge : t -> data -> data
  (** An equal item of the set, or else this one, which it adds. *)

  val add : t -> data -> unit
  (** Adds an item, even if there is an equal one. *)

  val remove : t -> data -> unit
  (** Removes one equal item, if there is any. *)

  val find : t -> data -> data
  (** An equal item. Raises [Not_found]. *)

  val find_opt : t -> data -> data option
  (** An equal item, if there is any. *)

  val find_all : t -> data -> data list
  (** All the equal items. *)

  val mem : t -> data -> bool
  (** Whether there is an equal item. *)

  val iter : (data -> unit) -> t -> unit
  (** Applies a function to each item, in no particular order. *)

  val fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  (** Combines the items, in no particular order. *)

  val count : t -> int
  (** Counts the items. *)

  val stats : t -> int * int * int * int * int * int
  (** The numbers of buckets, items and slots; then the least, median and greatest length of a bucket. *)
end

(** Weak sets of a type with an equality and a hash. *)
module Make (H : Hashtbl.HashedType) : S with type data = H.t
