(** References that several domains can use at once. Every domain sees the operations in one order. *)

type !'a t

val make : 'a -> 'a t
(** A new atomic reference. *)

val make_contended : 'a -> 'a t
(** Like [make], padded so that two such references never share a cache line. *)

val get : 'a t -> 'a
(** The present value. *)

val set : 'a t -> 'a -> unit
(** Replaces the value. *)

val exchange : 'a t -> 'a -> 'a
(** Replaces the value and returns the one that it replaced. *)

val compare_and_set : 'a t -> 'a -> 'a -> bool
(** [compare_and_set r seen v] stores [v] if [r] holds a value [==] to [seen], and tells whether it did. *)

val fetch_and_add : int t -> int -> int
(** Adds to the value and returns what it was before. *)

val incr : int t -> unit
(** Adds one. *)

val decr : int t -> unit
(** Subtracts one. *)

(** The same operations on a record's field that is marked [[@atomic]]. *)
module Loc : sig
  type 'a t = 'a atomic_loc
  (** Such a field, as [[%atomic.loc record.field]] gives it. *)

  val get : 'a t -> 'a
  val set : 'a t -> 'a -> unit
  val exchange : 'a t -> 'a -> 'a
  val compare_and_set : 'a t -> 'a -> 'a -> bool
  val fetch_and_add : int t -> int -> int
  val incr : int t -> unit
  val decr : int t -> unit
end
[@@since "5.4"]
