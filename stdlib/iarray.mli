(** Arrays that cannot be changed. A literal [[| 1; 2 |]] is one wherever this type is expected. *)

type +'a t = 'a iarray

val length : 'a iarray -> int
(** The number of items. *)

val get : 'a iarray -> int -> 'a
(** The item at a position. Raises [Invalid_argument] outside the array. *)

val unsafe_get : 'a iarray -> int -> 'a
(** Like [get]. A position outside the array may crash the program. *)

val init : int -> (int -> 'a) -> 'a iarray
(** [init n f] holds [f 0] to [f (n - 1)]. *)

val append : 'a iarray -> 'a iarray -> 'a iarray
(** One array and then another. *)

val concat : 'a iarray list -> 'a iarray
(** All the arrays, in order. *)

val sub : 'a iarray -> pos:int -> len:int -> 'a iarray
(** A range. Raises [Invalid_argument] if the array lacks it. *)

val to_list : 'a iarray -> 'a list
(** The items as a list. *)

val of_list : 'a list -> 'a iarray
(** The items of a list. *)

val to_array : 'a iarray -> 'a array
(** A copy that can be changed. *)

val of_array : 'a array -> 'a iarray
(** A copy that cannot. *)

val to_seq : 'a iarray -> 'a Seq.t
(** The items as a sequence. *)

val to_seqi : 'a iarray -> (int * 'a) Seq.t
(** The same, each with its position. *)

val of_seq : 'a Seq.t -> 'a iarray
(** The items of a sequence. *)

val equal : ('a -> 'a -> bool) -> 'a iarray -> 'a iarray -> bool
(** Whether two arrays have the same length, and equal items by the function. *)

val compare : ('a -> 'a -> int) -> 'a iarray -> 'a iarray -> int
(** Orders arrays by length, and then item by item. *)

val iter : ('a -> unit) -> 'a iarray -> unit
(** Calls a function on each item, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a iarray -> unit
(** Like [iter], with the position too. *)

val map : ('a -> 'b) -> 'a iarray -> 'b iarray
(** The results of a function on each item. *)

val mapi : (int -> 'a -> 'b) -> 'a iarray -> 'b iarray
(** Like [map], with the position too. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a iarray -> 'acc
(** Combines the items into an accumulator, first to last. *)

val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a iarray -> 'acc * 'b iarray
(** [fold_left] and [map] at once. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a iarray -> 'acc -> 'acc
(** Combines the items, last to first. *)

val iter2 : ('a -> 'b -> unit) -> 'a iarray -> 'b iarray -> unit
(** [iter], on two arrays in step. Raises [Invalid_argument] if their lengths differ. *)

val map2 : ('a -> 'b -> 'c) -> 'a iarray -> 'b iarray -> 'c iarray
(** [map], likewise. *)

val for_all : ('a -> bool) -> 'a iarray -> bool
(** Whether every item passes a test. *)

val exists : ('a -> bool) -> 'a iarray -> bool
(** Whether some item does. *)

val for_all2 : ('a -> 'b -> bool) -> 'a iarray -> 'b iarray -> bool
(** [for_all], on two arrays in step. Raises [Invalid_argument] if their lengths differ. *)

val exists2 : ('a -> 'b -> bool) -> 'a iarray -> 'b iarray -> bool
(** [exists], likewise. *)

val mem : 'a -> 'a iarray -> bool
(** Whether some item equals the value. *)

val memq : 'a -> 'a iarray -> bool
(** Like [mem], by [==]. *)

val find_opt : ('a -> bool) -> 'a iarray -> 'a option
(** The first item that passes a test. *)

val find_index : ('a -> bool) -> 'a iarray -> int option
(** The position of that item. *)

val find_map : ('a -> 'b option) -> 'a iarray -> 'b option
(** The first result that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a iarray -> 'b option
(** Like [find_map], with the position too. *)

val split : ('a * 'b) iarray -> 'a iarray * 'b iarray
(** The first halves, and the second. *)

val combine : 'a iarray -> 'b iarray -> ('a * 'b) iarray
(** Pairs the items. Raises [Invalid_argument] if the lengths differ. *)

val sort : ('a -> 'a -> int) -> 'a iarray -> 'a iarray
(** A sorted copy. Ties come in any order. *)

val stable_sort : ('a -> 'a -> int) -> 'a iarray -> 'a iarray
(** A sorted copy, in which ties keep their order. *)

val fast_sort : ('a -> 'a -> int) -> 'a iarray -> 'a iarray
(** The same as [stable_sort]. *)
