(** Sequences whose items are computed on demand, and again on each traversal. They may be
    infinite. A function that returns a sequence does no work until that is read. *)

type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

exception Forced_twice
(** A part of a sequence made by [once] was read a second time. *)

val is_empty : 'a t -> bool
(** Whether there is no item; it computes the first. *)

val uncons : 'a t -> ('a * 'a t) option
(** The first item and the rest, if there is one. *)

val length : 'a t -> int
(** The number of items in a finite sequence. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each item in turn. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Combines the items into an accumulator, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a t -> unit
(** Like [iter], passing each item's index too. *)

val fold_lefti : ('acc -> int -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Like [fold_left], passing each item's index too. *)

val for_all : ('a -> bool) -> 'a t -> bool
(** Whether every item passes the test; it stops at the first that fails. *)

val exists : ('a -> bool) -> 'a t -> bool
(** Whether some item passes the test; it stops at the first that does. *)

val find : ('a -> bool) -> 'a t -> 'a option
(** The first item that passes the test, if any. *)

val find_index : ('a -> bool) -> 'a t -> int option
(** The index of the first item that passes the test, if any. *)

val find_map : ('a -> 'b option) -> 'a t -> 'b option
(** The first result of the function that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
(** Like [find_map], passing each item's index too. *)

val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit
(** Like [iter], on two sequences in step, until either ends. *)

val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a t -> 'b t -> 'acc
(** Like [fold_left], on two sequences in step, until either ends. *)

val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
(** Like [for_all], on two sequences in step, until either ends. *)

val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
(** Like [exists], on two sequences in step, until either ends. *)

val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
(** Whether the sequences are equally long and the test holds at each position. *)

val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int
(** Orders two sequences as a dictionary orders words. *)

val empty : 'a t
(** The sequence with no item. *)

val return : 'a -> 'a t
(** The sequence of just this item. *)

val cons : 'a -> 'a t -> 'a t
(** This item, followed by the sequence. *)

val init : int -> (int -> 'a) -> 'a t
(** [init n f] gives [f 0] to [f (n - 1)]; raises [Invalid_argument] if [n] is negative. *)

val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t
(** Steps a state with the function, which gives an item and the next state, or [None] to end. *)

val repeat : 'a -> 'a t
(** This item, without end. *)

val forever : (unit -> 'a) -> 'a t
(** The results of calling the function again and again. *)

val cycle : 'a t -> 'a t
(** The sequence over and over, or nothing if it is empty. *)

val iterate : ('a -> 'a) -> 'a -> 'a t
(** [iterate f x] gives [x], [f x], [f (f x)] and so on. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** The function's result for each item. *)

val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
(** Like [map], passing each item's index too. *)

val filter : ('a -> bool) -> 'a t -> 'a t
(** The items that pass the test. *)

val filter_map : ('a -> 'b option) -> 'a t -> 'b t
(** The contents of each [Some] that the function returns. *)

val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t
(** Every accumulator that [fold_left] would pass through, the initial one included. *)

val take : int -> 'a t -> 'a t
(** At most the first [n] items; raises [Invalid_argument] if [n] is negative. *)

val drop : int -> 'a t -> 'a t
(** What follows the first [n] items; raises [Invalid_argument] if [n] is negative. *)

val take_while : ('a -> bool) -> 'a t -> 'a t
(** The items before the first that fails the test. *)

val drop_while : ('a -> bool) -> 'a t -> 'a t
(** The items from the first that fails the test on. *)

val group : ('a -> 'a -> bool) -> 'a t -> 'a t t
(** Cuts the sequence into runs whose items all match the run's first. *)

val memoize : 'a t -> 'a t
(** The same items, each computed at most once. *)

val once : 'a t -> 'a t
(** The same items, but reading any part twice raises [Forced_twice]. *)

val transpose : 'a t t -> 'a t t
(** The columns of a sequence of rows; a row that has ended is left out. *)

val append : 'a t -> 'a t -> 'a t
(** One sequence followed by the other. *)

val concat : 'a t t -> 'a t
(** All the sequences, end to end. *)

val flat_map : ('a -> 'b t) -> 'a t -> 'b t
(** The sequences that the function returns, end to end. *)

val concat_map : ('a -> 'b t) -> 'a t -> 'b t
(** The same as [flat_map]. *)

val zip : 'a t -> 'b t -> ('a * 'b) t
(** Pairs up the items of two sequences, until either ends. *)

val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t
(** Like [map], on two sequences in step, until either ends. *)

val interleave : 'a t -> 'a t -> 'a t
(** Items from each sequence in turn, then the rest of the longer. *)

val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t
(** Interleaves two sorted sequences into one; on a tie the first goes first. *)

val product : 'a t -> 'b t -> ('a * 'b) t
(** Every pair of an item from each, in an order that reaches them all even if both are infinite. *)

val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t
(** The function's result for each pair of [product]. *)

val unzip : ('a * 'b) t -> 'a t * 'b t
(** Turns a sequence of pairs into a pair of sequences, each of which reads the original. *)

val split : ('a * 'b) t -> 'a t * 'b t
(** The same as [unzip]. *)

val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t
(** The [Left] results of the function, and the [Right] ones; each side calls it anew. *)

val partition : ('a -> bool) -> 'a t -> 'a t * 'a t
(** The items that pass the test, and those that fail it; each side tests them anew. *)

val of_dispenser : (unit -> 'a option) -> 'a t
(** The results of calling the function until it returns [None]; they can be read only once. *)

val to_dispenser : 'a t -> unit -> 'a option
(** A function that returns the next item on each call, and [None] after the last. *)

val ints : int -> int t
(** The integers from this one up. *)

val singleton : 'a -> 'a t [@@since "5.4"]
(** The same as [return]. *)

val filteri : (int -> 'a -> bool) -> 'a t -> 'a t [@@since "5.4"]
(** Like [filter], with the index of each item too. *)
