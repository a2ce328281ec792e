(** Immutable singly linked lists. No function here overflows the stack, however long its list. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

val length : 'a list -> int
(** The number of items; it walks the whole list. *)

val compare_lengths : 'a list -> 'b list -> int
(** Compares two lengths, walking no further than the shorter list. *)

val compare_length_with : 'a list -> int -> int
(** Compares the list's length with a number, walking no more items than that. *)

val is_empty : 'a list -> bool
(** Whether the list has no item. *)

val cons : 'a -> 'a list -> 'a list
(** [cons x l] is [x :: l]. *)

val hd : 'a list -> 'a
(** The first item; raises [Failure "hd"] on an empty list. *)

val tl : 'a list -> 'a list
(** All but the first item; raises [Failure "tl"] on an empty list. *)

val nth : 'a list -> int -> 'a
(** The item at an index from 0; raises [Failure] past the end and [Invalid_argument] below 0. *)

val nth_opt : 'a list -> int -> 'a option
(** Like [nth], but [None] past the end. *)

val rev : 'a list -> 'a list
(** The items in the opposite order. *)

val init : int -> (int -> 'a) -> 'a list
(** [init n f] is [[f 0; ...; f (n - 1)]], computed in that order; [n] must not be negative. *)

val append : 'a list -> 'a list -> 'a list
(** One list followed by the other, like [@]. *)

val rev_append : 'a list -> 'a list -> 'a list
(** [rev_append a b] is [rev a @ b]. *)

val concat : 'a list list -> 'a list
(** All the lists, end to end. *)

val flatten : 'a list list -> 'a list
(** The same as [concat]. *)

val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
(** Whether the lists are equally long and the test holds at each position. *)

val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
(** Orders two lists as a dictionary orders words. *)

val iter : ('a -> unit) -> 'a list -> unit
(** Calls the function on each item, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a list -> unit
(** Like [iter], passing each item's index too. *)

val map : ('a -> 'b) -> 'a list -> 'b list
(** The function's result for each item, computed first to last. *)

val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
(** Like [map], passing each item's index too. *)

val rev_map : ('a -> 'b) -> 'a list -> 'b list
(** Like [map], but the results come out reversed. *)

val filter_map : ('a -> 'b option) -> 'a list -> 'b list
(** The contents of each [Some] that the function returns. *)

val concat_map : ('a -> 'b list) -> 'a list -> 'b list
(** The lists that the function returns, end to end. *)

val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a list -> 'acc * 'b list
(** Maps the items while threading an accumulator, and returns both. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a list -> 'acc
(** [fold_left f a [x; y]] is [f (f a x) y]. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a list -> 'acc -> 'acc
(** [fold_right f [x; y] a] is [f x (f y a)]. *)

val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
(** Like [iter], on two lists in step; raises [Invalid_argument] if one ends first. *)

val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** Like [map], on two lists in step; raises [Invalid_argument] if one ends first. *)

val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** Like [map2], but the results come out reversed. *)

val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a list -> 'b list -> 'acc
(** Like [fold_left], on two lists in step; raises [Invalid_argument] if one ends first. *)

val fold_right2 : ('a -> 'b -> 'acc -> 'acc) -> 'a list -> 'b list -> 'acc -> 'acc
(** Like [fold_right], on two lists in step; raises [Invalid_argument] if their lengths differ. *)

val for_all : ('a -> bool) -> 'a list -> bool
(** Whether every item passes the test; it stops at the first that fails. *)

val exists : ('a -> bool) -> 'a list -> bool
(** Whether some item passes the test; it stops at the first that does. *)

val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** Like [for_all], on two lists in step; raises [Invalid_argument] if one ends first. *)

val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** Like [exists], on two lists in step; raises [Invalid_argument] if one ends first. *)

val mem : 'a -> 'a list -> bool
(** Whether some item equals the value, as [compare] sees it. *)

val memq : 'a -> 'a list -> bool
(** Whether some item is the very same value, by [==]. *)

val find : ('a -> bool) -> 'a list -> 'a
(** The first item that passes the test; raises [Not_found] if none does. *)

val find_opt : ('a -> bool) -> 'a list -> 'a option
(** The first item that passes the test, if any. *)

val find_index : ('a -> bool) -> 'a list -> int option
(** The index of the first item that passes the test, if any. *)

val find_map : ('a -> 'b option) -> 'a list -> 'b option
(** The first result of the function that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option
(** Like [find_map], passing each item's index too. *)

val filter : ('a -> bool) -> 'a list -> 'a list
(** The items that pass the test, in their order. *)

val find_all : ('a -> bool) -> 'a list -> 'a list
(** The same as [filter]. *)

val filteri : (int -> 'a -> bool) -> 'a list -> 'a list
(** Like [filter], passing each item's index too. *)

val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
(** The items that pass the test, and those that fail it, each in their order. *)

val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
(** The [Left] results of the function, and the [Right] ones. *)

val assoc : 'a -> ('a * 'b) list -> 'b
(** The value in the first pair that has this key; raises [Not_found] if none has. *)

val assoc_opt : 'a -> ('a * 'b) list -> 'b option
(** The value in the first pair that has this key, if any. *)

val assq : 'a -> ('a * 'b) list -> 'b
(** Like [assoc], comparing keys by [==]. *)

val assq_opt : 'a -> ('a * 'b) list -> 'b option
(** Like [assoc_opt], comparing keys by [==]. *)

val mem_assoc : 'a -> ('a * 'b) list -> bool
(** Whether some pair has this key. *)

val mem_assq : 'a -> ('a * 'b) list -> bool
(** Like [mem_assoc], comparing keys by [==]. *)

val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
(** The list without the first pair that has this key. *)

val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
(** Like [remove_assoc], comparing keys by [==]. *)

val split : ('a * 'b) list -> 'a list * 'b list
(** Turns a list of pairs into a pair of lists. *)

val combine : 'a list -> 'b list -> ('a * 'b) list
(** Pairs up the items of two lists; raises [Invalid_argument] if their lengths differ. *)

val sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** The items in increasing order; those that compare as equal keep their order. *)

val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** The same as [sort]. *)

val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
(** The same as [sort]. *)

val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
(** Like [sort], keeping only the first of the items that compare as equal. *)

val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
(** Interleaves two sorted lists into one; on a tie the first list goes first. *)

val to_seq : 'a list -> 'a Seq.t
(** The items as a sequence. *)

val of_seq : 'a Seq.t -> 'a list
(** The items of a finite sequence. *)

val take : int -> 'a list -> 'a list [@@since "5.3"]
(** The first so many items, or all if there are fewer. Raises [Invalid_argument] if that is negative. *)

val drop : int -> 'a list -> 'a list [@@since "5.3"]
(** What [take] leaves. *)

val take_while : ('a -> bool) -> 'a list -> 'a list [@@since "5.3"]
(** The items before the first that fails a test. *)

val drop_while : ('a -> bool) -> 'a list -> 'a list [@@since "5.3"]
(** What [take_while] leaves. *)

val singleton : 'a -> 'a list [@@since "5.4"]
(** The list of one item. *)
