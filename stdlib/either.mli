(** A value of one of two types, neither of which means failure. *)

type ('a, 'b) t = Left of 'a | Right of 'b

val left : 'a -> ('a, 'b) t
(** [left x] is [Left x]. *)

val right : 'b -> ('a, 'b) t
(** [right y] is [Right y]. *)

val is_left : ('a, 'b) t -> bool
(** Whether it is a [Left]. *)

val is_right : ('a, 'b) t -> bool
(** Whether it is a [Right]. *)

val find_left : ('a, 'b) t -> 'a option
(** The contents of a [Left], or [None]. *)

val find_right : ('a, 'b) t -> 'b option
(** The contents of a [Right], or [None]. *)

val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t
(** Applies the function inside a [Left]. *)

val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t
(** Applies the function inside a [Right]. *)

val map : left:('a1 -> 'a2) -> right:('b1 -> 'b2) -> ('a1, 'b1) t -> ('a2, 'b2) t
(** Applies the function for the value's side, keeping the side. *)

val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c
(** The result of the function for the value's side. *)

val iter : left:('a -> unit) -> right:('b -> unit) -> ('a, 'b) t -> unit
(** Calls the function for the value's side. *)

val for_all : left:('a -> bool) -> right:('b -> bool) -> ('a, 'b) t -> bool
(** Whether the contents pass the test for their side. *)

val equal : left:('a -> 'a -> bool) -> right:('b -> 'b -> bool) -> ('a, 'b) t -> ('a, 'b) t -> bool
(** Whether both are on one side and their contents pass that side's test. *)

val compare : left:('a -> 'a -> int) -> right:('b -> 'b -> int) -> ('a, 'b) t -> ('a, 'b) t -> int
(** Orders values by their contents, with every [Left] before every [Right]. *)

val get_left : ('a, 'b) t -> 'a [@@since "5.4"]
(** What a [Left] holds. Raises [Invalid_argument] for a [Right]. *)

val get_right : ('a, 'b) t -> 'b [@@since "5.4"]
(** What a [Right] holds. Raises [Invalid_argument] for a [Left]. *)

val retract : ('a, 'a) t -> 'a [@@since "5.4"]
(** What it holds, on either side. *)
