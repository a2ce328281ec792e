(** Arrays that grow and shrink at their end. A bad index or a negative size raises
    [Invalid_argument], and so does changing an array's length while it is being traversed. *)

type !'a t

val create : unit -> 'a t
(** A new empty array. *)

val make : int -> 'a -> 'a t
(** [make n x] has [n] items that are all [x]. *)

val init : int -> (int -> 'a) -> 'a t
(** [init n f] holds [f 0] to [f (n - 1)], computed in that order. *)

val get : 'a t -> int -> 'a
(** The item at an index from 0. *)

val set : 'a t -> int -> 'a -> unit
(** Replaces the item at an index from 0. *)

val length : 'a t -> int
(** The number of items. *)

val is_empty : 'a t -> bool
(** Whether there is no item. *)

val get_last : 'a t -> 'a
(** The last item; raises [Invalid_argument] if there is none. *)

val find_last : 'a t -> 'a option
(** The last item, if any. *)

val copy : 'a t -> 'a t
(** A separate array with the same items. *)

val add_last : 'a t -> 'a -> unit
(** Adds an item at the end, in constant time on average. *)

val append_array : 'a t -> 'a array -> unit
(** Adds the items of an ordinary array at the end. *)

val append_list : 'a t -> 'a list -> unit
(** Adds the items of a list at the end. *)

val append : 'a t -> 'a t -> unit
(** Adds the items of the second array to the first, which must be another one. *)

val append_seq : 'a t -> 'a Seq.t -> unit
(** Adds the items of a sequence at the end. *)

val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit
(** [append_iter a iter x] adds each item that [iter] finds in [x]. *)

val pop_last_opt : 'a t -> 'a option
(** Removes and returns the last item, if any. *)

val pop_last : 'a t -> 'a
(** Removes and returns the last item; raises [Not_found] if there is none. *)

val remove_last : 'a t -> unit
(** Removes the last item, if any. *)

val truncate : 'a t -> int -> unit
(** Keeps at most that many items. *)

val clear : 'a t -> unit
(** Removes every item but keeps the capacity. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each item, first to last. *)

val iteri : (int -> 'a -> unit) -> 'a t -> unit
(** Like [iter], passing each item's index too. *)

val map : ('a -> 'b) -> 'a t -> 'b t
(** A new array of the function's results, computed first to last. *)

val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
(** Like [map], passing each item's index too. *)

val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Combines the items into an accumulator, first to last. *)

val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
(** Combines the items into an accumulator, last to first. *)

val exists : ('a -> bool) -> 'a t -> bool
(** Whether some item passes the test. *)

val for_all : ('a -> bool) -> 'a t -> bool
(** Whether every item passes the test. *)

val filter : ('a -> bool) -> 'a t -> 'a t
(** A new array of the items that pass the test. *)

val filter_map : ('a -> 'b option) -> 'a t -> 'b t
(** A new array of the contents of each [Some] that the function returns. *)

val of_array : 'a array -> 'a t
(** A new array with the items of an ordinary one. *)

val to_array : 'a t -> 'a array
(** A new ordinary array with the items. *)

val of_list : 'a list -> 'a t
(** A new array with the items of a list. *)

val to_list : 'a t -> 'a list
(** The items as a list. *)

val of_seq : 'a Seq.t -> 'a t
(** A new array with the items of a finite sequence. *)

val to_seq : 'a t -> 'a Seq.t
(** The items as a sequence, first to last. *)

val to_seq_reentrant : 'a t -> 'a Seq.t
(** Like [to_seq], but the length may change meanwhile, and added items are included. *)

val to_seq_rev : 'a t -> 'a Seq.t
(** The items as a sequence, last to first. *)

val to_seq_rev_reentrant : 'a t -> 'a Seq.t
(** Like [to_seq_rev], but the length may change meanwhile, and removed items are skipped. *)

val capacity : 'a t -> int
(** How many items fit before the array must move to more room. *)

val ensure_capacity : 'a t -> int -> unit
(** Makes room for that many items in all. *)

val ensure_extra_capacity : 'a t -> int -> unit
(** Makes room for that many more items. *)

val fit_capacity : 'a t -> unit
(** Gives up all spare room. *)

val set_capacity : 'a t -> int -> unit
(** Makes room for exactly that many items, dropping any beyond. *)

val reset : 'a t -> unit
(** Removes every item and gives up all room. *)

val blit : src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit [@@since "5.3"]
(** Copies a range. [dst] grows if the range goes past its end, but it may not start past it. *)

val mem : 'a -> 'a t -> bool [@@since "5.3"]
(** Whether some item equals the value. *)

val memq : 'a -> 'a t -> bool [@@since "5.3"]
(** Like [mem], by [==]. *)

val find_opt : ('a -> bool) -> 'a t -> 'a option [@@since "5.3"]
(** The first item that passes a test. *)

val find_index : ('a -> bool) -> 'a t -> int option [@@since "5.3"]
(** The position of that item. *)

val find_map : ('a -> 'b option) -> 'a t -> 'b option [@@since "5.3"]
(** The first result that is not [None]. *)

val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option [@@since "5.3"]
(** Like [find_map], with the position too. *)

val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool [@@since "5.3"]
(** Whether two arrays have the same length, and equal items by the function. *)

val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int [@@since "5.3"]
(** Orders arrays by length, and then item by item. *)

val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@since "5.4"]
(** [exists], on two arrays in step. Raises [Invalid_argument] if their lengths differ. *)

val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@since "5.4"]
(** [for_all], likewise. *)

val unsafe_to_iarray : capacity:int -> ('a t -> unit) -> 'a iarray [@@since "5.4"]
(** What a function puts in a new array of this capacity, as an immutable array. *)
