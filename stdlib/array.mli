(** Mutable arrays of fixed length, indexed from 0. An index or range outside the array raises
    [Invalid_argument], and so does a negative length. *)

type 'a t = 'a array

val length : 'a array -> int
(** The number of items. *)

val get : 'a array -> int -> 'a
(** [get a i] is [a.(i)]. *)

val set : 'a array -> int -> 'a -> unit
(** [set a i x] is [a.(i) <- x]. *)

val make : int -> 'a -> 'a array
(** [make n x] has [n] slots that all hold the one value [x]. *)

val create_float : int -> float array
(** An array of that many floats, whose contents are arbitrary. *)

val init : int -> (int -> 'a) -> 'a array
(** [init n f] holds [f 0] to [f (n - 1)], computed in that order. *)

val make_matrix : int -> int -> 'a -> 'a array array
(** [make_matrix rows columns x] has separate rows, each filled with [x]. *)

val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array
(** [init_matrix rows columns f] holds [f i j] in row [i] and column [j]. *)

val append : 'a array -> 'a array -> 'a array
(** A new array with the items of one and then of the other. *)

val concat : 'a array list -> 'a array
(** A new array with the items of all of them. *)

val sub : 'a array -> int -> int -> 'a array
(** [sub a start n] copies the [n] items from index [start] on. *)

val copy : 'a array -> 'a array
(** A new array with the same items. *)

val fill : 'a array -> int -> int -> 'a -> unit
(** [fill a start n x] stores [x] in the [n] slots from index [start] on. *)

val blit : 'a array -> int -> 'a array -> int -> int -> unit
(** [blit a i b j n] copies [n] items from [a] at [i] to [b] at [j]; the ranges may overlap. *)

val to_list : 'a array -> 'a list
(** The items as a list. *)

val of_list : 'a list -> 'a array
(** A new array with the items of a list. *)

val iter : ('a -> unit) -> 'a array -> unit
(** Calls the function on each item, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a array -> unit
(** Like [iter], passing each item's index too. *)

val map : ('a -> 'b) -> 'a array -> 'b array
(** A new array of the function's results, computed first to last. *)

val map_inplace : ('a -> 'a) -> 'a array -> unit
(** Replaces each item with the function's result for it. *)

val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
(** Like [map], passing each item's index too. *)

val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit
(** Like [map_inplace], passing each item's index too. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a array -> 'acc
(** [fold_left f a [|x; y|]] is [f (f a x) y]. *)

val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a array -> 'acc * 'b array
(** Maps the items while threading an accumulator, and returns both. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a array -> 'acc -> 'acc
(** [fold_right f [|x; y|] a] is [f x (f y a)]. *)

val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
(** Like [iter], on two arrays in step, which must be equally long. *)

val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
(** Like [map], on two arrays in step, which must be equally long. *)

val for_all : ('a -> bool) -> 'a array -> bool
(** Whether every item passes the test; it stops at the first that fails. *)

val exists : ('a -> bool) -> 'a array -> bool
(** Whether some item passes the test; it stops at the first that does. *)

val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** Like [for_all], on two arrays in step, which must be equally long. *)

val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** Like [exists], on two arrays in step, which must be equally long. *)

val mem : 'a -> 'a array -> bool
(** Whether some item equals the value, as [compare] sees it. *)

val memq : 'a -> 'a array -> bool
(** Whether some item is the very same value, by [==]. *)

val find_opt : ('a -> bool) -> 'a array -> 'a option
(** The first item that passes the test, if any. *)

val find_index : ('a -> bool) -> 'a array -> int option
(** The index of the first item that passes the test, if any. *)

val find_map : ('a -> 'b option) -> 'a array -> 'b option
(** The first result of the function that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option
(** Like [find_map], passing each item's index too. *)

val split : ('a * 'b) array -> 'a array * 'b array
(** Turns an array of pairs into a pair of arrays. *)

val combine : 'a array -> 'b array -> ('a * 'b) array
(** Pairs up the items of two arrays, which must be equally long. *)

val sort : ('a -> 'a -> int) -> 'a array -> unit
(** Puts the items in increasing order, in place. Those that compare as equal keep their order, though not under OCaml. *)

val stable_sort : ('a -> 'a -> int) -> 'a array -> unit
(** Like [sort], and items that compare as equal keep their order. *)

val fast_sort : ('a -> 'a -> int) -> 'a array -> unit
(** The same as [stable_sort]. *)

val shuffle : rand:(int -> int) -> 'a array -> unit
(** Permutes the items uniformly, given a [rand n] that picks a number from 0 to [n - 1]. *)

val to_seq : 'a array -> 'a Seq.t
(** The items as a sequence, each read when it is reached. *)

val to_seqi : 'a array -> (int * 'a) Seq.t
(** Like [to_seq], pairing each item with its index. *)

val of_seq : 'a Seq.t -> 'a array
(** A new array with the items of a finite sequence. *)

val unsafe_get : 'a array -> int -> 'a
(** Like [get] without the bounds check: a bad index may crash the program. *)

val unsafe_set : 'a array -> int -> 'a -> unit
(** Like [set] without the bounds check: a bad index may corrupt memory. *)

val equal : ('a -> 'a -> bool) -> 'a array -> 'a array -> bool [@@since "5.4"]
(** Whether two arrays have the same length, and equal items by the function. *)

val compare : ('a -> 'a -> int) -> 'a array -> 'a array -> int [@@since "5.4"]
(** Orders arrays by length, and then item by item. *)

val create : int -> 'a -> 'a array [@@removed "use `Array.make`"]
(** An old name for [Array.make]. *)

val make_float : int -> float array [@@removed "use `Array.create_float`"]
(** An old name for [Array.create_float]. *)

val create_matrix : int -> int -> 'a -> 'a array array [@@removed "use `Array.make_matrix`"]
(** An old name for [Array.make_matrix]. *)

(** A few of the functions of [Float.Array]. *)
module Floatarray : sig
  val create : int -> floatarray
  val length : floatarray -> int
  val get : floatarray -> int -> float
  val set : floatarray -> int -> float -> unit
  val unsafe_get : floatarray -> int -> float
  val unsafe_set : floatarray -> int -> float -> unit
end
[@@added]
