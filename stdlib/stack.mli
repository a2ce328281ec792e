(** Mutable last-in, first-out stacks. *)

type !'a t

exception Empty
(** There is no item to take or look at. *)

val create : unit -> 'a t
(** A new empty stack. *)

val push : 'a -> 'a t -> unit
(** Puts an item on top. *)

val pop : 'a t -> 'a
(** Removes and returns the top item; raises [Empty] if there is none. *)

val pop_opt : 'a t -> 'a option
(** Removes and returns the top item, if any. *)

val drop : 'a t -> unit
(** Removes the top item; raises [Empty] if there is none. *)

val top : 'a t -> 'a
(** The top item, which stays; raises [Empty] if there is none. *)

val top_opt : 'a t -> 'a option
(** The top item, if any, which stays. *)

val clear : 'a t -> unit
(** Removes every item. *)

val copy : 'a t -> 'a t
(** A separate stack with the same items. *)

val is_empty : 'a t -> bool
(** Whether there is no item. *)

val length : 'a t -> int
(** The number of items, in constant time. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each item, top to bottom. *)

val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Combines the items into an accumulator, top to bottom. *)

val to_seq : 'a t -> 'a Seq.t
(** The present items as a sequence, top to bottom. *)

val add_seq : 'a t -> 'a Seq.t -> unit
(** Pushes each item of the sequence in turn. *)

val of_seq : 'a Seq.t -> 'a t
(** A new stack with the items of a sequence, its last on top. *)
