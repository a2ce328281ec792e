(** Values that may be absent. *)

type 'a t = 'a option = None | Some of 'a

val none : 'a option
(** [None]. *)

val some : 'a -> 'a option
(** [some x] is [Some x]. *)

val value : 'a option -> default:'a -> 'a
(** The contents, or [default] if there are none. *)

val get : 'a option -> 'a
(** The contents; raises [Invalid_argument] on [None]. *)

val bind : 'a option -> ('a -> 'b option) -> 'b option
(** The function's result for the contents, or [None]. *)

val join : 'a option option -> 'a option
(** Removes one level of nesting. *)

val map : ('a -> 'b) -> 'a option -> 'b option
(** Applies the function inside a [Some]. *)

val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a
(** [some x] for [Some x], and [none] for [None]. *)

val iter : ('a -> unit) -> 'a option -> unit
(** Calls the function on the contents, if any. *)

val is_none : 'a option -> bool
(** Whether the value is absent. *)

val is_some : 'a option -> bool
(** Whether the value is present. *)

val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
(** Whether both are [None], or their contents pass the test. *)

val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
(** Orders options by their contents, with [None] first. *)

val to_result : none:'e -> 'a option -> ('a, 'e) result
(** [Ok x] for [Some x], and [Error none] for [None]. *)

val to_list : 'a option -> 'a list
(** A list of one item or none. *)

val to_seq : 'a option -> 'a Seq.t
(** A sequence of one item or none. *)
