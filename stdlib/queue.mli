(** Mutable first-in, first-out queues. *)

type !'a t

exception Empty
(** There is no item to take or look at. *)

val create : unit -> 'a t
(** A new empty queue. *)

val add : 'a -> 'a t -> unit
(** Puts an item at the back. *)

val push : 'a -> 'a t -> unit
(** The same as [add]. *)

val take : 'a t -> 'a
(** Removes and returns the front item; raises [Empty] if there is none. *)

val take_opt : 'a t -> 'a option
(** Removes and returns the front item, if any. *)

val pop : 'a t -> 'a
(** The same as [take]. *)

val peek : 'a t -> 'a
(** The front item, which stays; raises [Empty] if there is none. *)

val peek_opt : 'a t -> 'a option
(** The front item, if any, which stays. *)

val top : 'a t -> 'a
(** The same as [peek]. *)

val drop : 'a t -> unit [@@since "5.3"]
(** Removes the front item; raises [Empty] if there is none. *)

val clear : 'a t -> unit
(** Removes every item. *)

val copy : 'a t -> 'a t
(** A separate queue with the same items. *)

val is_empty : 'a t -> bool
(** Whether there is no item. *)

val length : 'a t -> int
(** The number of items, in constant time. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each item, front to back. *)

val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Combines the items into an accumulator, front to back. *)

val transfer : 'a t -> 'a t -> unit
(** Moves all of the first queue to the back of the second, in constant time. *)

val to_seq : 'a t -> 'a Seq.t
(** The items as a sequence, front to back. *)

val add_seq : 'a t -> 'a Seq.t -> unit
(** Adds each item of the sequence in turn. *)

val of_seq : 'a Seq.t -> 'a t
(** A new queue with the items of a sequence, its first at the front. *)
