(** [List] with labelled arguments. What needs no label is included as it is. *)

include module type of struct
  include List
end

val compare_length_with : 'a list -> len:int -> int
(** [List.compare_length_with] with labels. *)

val init : len:int -> f:(int -> 'a) -> 'a list
(** [List.init] with labels. *)

val equal : eq:('a -> 'a -> bool) -> 'a list -> 'a list -> bool
(** [List.equal] with labels. *)

val compare : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> int
(** [List.compare] with labels. *)

val iter : f:('a -> unit) -> 'a list -> unit
(** [List.iter] with labels. *)

val iteri : f:(int -> 'a -> unit) -> 'a list -> unit
(** [List.iteri] with labels. *)

val map : f:('a -> 'b) -> 'a list -> 'b list
(** [List.map] with labels. *)

val mapi : f:(int -> 'a -> 'b) -> 'a list -> 'b list
(** [List.mapi] with labels. *)

val rev_map : f:('a -> 'b) -> 'a list -> 'b list
(** [List.rev_map] with labels. *)

val filter_map : f:('a -> 'b option) -> 'a list -> 'b list
(** [List.filter_map] with labels. *)

val concat_map : f:('a -> 'b list) -> 'a list -> 'b list
(** [List.concat_map] with labels. *)

val fold_left_map : f:('acc -> 'a -> 'acc * 'b) -> init:'acc -> 'a list -> 'acc * 'b list
(** [List.fold_left_map] with labels. *)

val fold_left : f:('acc -> 'a -> 'acc) -> init:'acc -> 'a list -> 'acc
(** [List.fold_left] with labels. *)

val fold_right : f:('a -> 'acc -> 'acc) -> 'a list -> init:'acc -> 'acc
(** [List.fold_right] with labels. *)

val iter2 : f:('a -> 'b -> unit) -> 'a list -> 'b list -> unit
(** [List.iter2] with labels. *)

val map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** [List.map2] with labels. *)

val rev_map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
(** [List.rev_map2] with labels. *)

val fold_left2 : f:('acc -> 'a -> 'b -> 'acc) -> init:'acc -> 'a list -> 'b list -> 'acc
(** [List.fold_left2] with labels. *)

val fold_right2 : f:('a -> 'b -> 'acc -> 'acc) -> 'a list -> 'b list -> init:'acc -> 'acc
(** [List.fold_right2] with labels. *)

val for_all : f:('a -> bool) -> 'a list -> bool
(** [List.for_all] with labels. *)

val exists : f:('a -> bool) -> 'a list -> bool
(** [List.exists] with labels. *)

val for_all2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** [List.for_all2] with labels. *)

val exists2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool
(** [List.exists2] with labels. *)

val mem : 'a -> set:'a list -> bool
(** [List.mem] with labels. *)

val memq : 'a -> set:'a list -> bool
(** [List.memq] with labels. *)

val find : f:('a -> bool) -> 'a list -> 'a
(** [List.find] with labels. *)

val find_opt : f:('a -> bool) -> 'a list -> 'a option
(** [List.find_opt] with labels. *)

val find_index : f:('a -> bool) -> 'a list -> int option
(** [List.find_index] with labels. *)

val find_map : f:('a -> 'b option) -> 'a list -> 'b option
(** [List.find_map] with labels. *)

val find_mapi : f:(int -> 'a -> 'b option) -> 'a list -> 'b option
(** [List.find_mapi] with labels. *)

val filter : f:('a -> bool) -> 'a list -> 'a list
(** [List.filter] with labels. *)

val find_all : f:('a -> bool) -> 'a list -> 'a list
(** [List.find_all] with labels. *)

val filteri : f:(int -> 'a -> bool) -> 'a list -> 'a list
(** [List.filteri] with labels. *)

val partition : f:('a -> bool) -> 'a list -> 'a list * 'a list
(** [List.partition] with labels. *)

val partition_map : f:('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
(** [List.partition_map] with labels. *)

val mem_assoc : 'a -> map:('a * 'b) list -> bool
(** [List.mem_assoc] with labels. *)

val mem_assq : 'a -> map:('a * 'b) list -> bool
(** [List.mem_assq] with labels. *)

val sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** [List.sort] with labels. *)

val stable_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** [List.stable_sort] with labels. *)

val fast_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** [List.fast_sort] with labels. *)

val sort_uniq : cmp:('a -> 'a -> int) -> 'a list -> 'a list
(** [List.sort_uniq] with labels. *)

val merge : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
(** [List.merge] with labels. *)

val take_while : f:('a -> bool) -> 'a list -> 'a list [@@since "5.3"]
(** [List.take_while] with labels. *)

val drop_while : f:('a -> bool) -> 'a list -> 'a list [@@since "5.3"]
(** [List.drop_while] with labels. *)
