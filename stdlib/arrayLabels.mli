(** [Array] with labelled arguments. What needs no label is included as it is. *)

include module type of struct
  include Array
end

val init : int -> f:(int -> 'a) -> 'a array
(** [Array.init] with labels. *)

val make_matrix : dimx:int -> dimy:int -> 'a -> 'a array array
(** [Array.make_matrix] with labels. *)

val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> 'a) -> 'a array array
(** [Array.init_matrix] with labels. *)

val sub : 'a array -> pos:int -> len:int -> 'a array
(** [Array.sub] with labels. *)

val fill : 'a array -> pos:int -> len:int -> 'a -> unit
(** [Array.fill] with labels. *)

val blit : src:'a array -> src_pos:int -> dst:'a array -> dst_pos:int -> len:int -> unit
(** [Array.blit] with labels. *)

val iter : f:('a -> unit) -> 'a array -> unit
(** [Array.iter] with labels. *)

val iteri : f:(int -> 'a -> unit) -> 'a array -> unit
(** [Array.iteri] with labels. *)

val map : f:('a -> 'b) -> 'a array -> 'b array
(** [Array.map] with labels. *)

val map_inplace : f:('a -> 'a) -> 'a array -> unit
(** [Array.map_inplace] with labels. *)

val mapi : f:(int -> 'a -> 'b) -> 'a array -> 'b array
(** [Array.mapi] with labels. *)

val mapi_inplace : f:(int -> 'a -> 'a) -> 'a array -> unit
(** [Array.mapi_inplace] with labels. *)

val fold_left : f:('acc -> 'a -> 'acc) -> init:'acc -> 'a array -> 'acc
(** [Array.fold_left] with labels. *)

val fold_left_map : f:('acc -> 'a -> 'acc * 'b) -> init:'acc -> 'a array -> 'acc * 'b array
(** [Array.fold_left_map] with labels. *)

val fold_right : f:('a -> 'acc -> 'acc) -> 'a array -> init:'acc -> 'acc
(** [Array.fold_right] with labels. *)

val iter2 : f:('a -> 'b -> unit) -> 'a array -> 'b array -> unit
(** [Array.iter2] with labels. *)

val map2 : f:('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
(** [Array.map2] with labels. *)

val for_all : f:('a -> bool) -> 'a array -> bool
(** [Array.for_all] with labels. *)

val exists : f:('a -> bool) -> 'a array -> bool
(** [Array.exists] with labels. *)

val for_all2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** [Array.for_all2] with labels. *)

val exists2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool
(** [Array.exists2] with labels. *)

val mem : 'a -> set:'a array -> bool
(** [Array.mem] with labels. *)

val memq : 'a -> set:'a array -> bool
(** [Array.memq] with labels. *)

val find_opt : f:('a -> bool) -> 'a array -> 'a option
(** [Array.find_opt] with labels. *)

val find_index : f:('a -> bool) -> 'a array -> int option
(** [Array.find_index] with labels. *)

val find_map : f:('a -> 'b option) -> 'a array -> 'b option
(** [Array.find_map] with labels. *)

val find_mapi : f:(int -> 'a -> 'b option) -> 'a array -> 'b option
(** [Array.find_mapi] with labels. *)

val sort : cmp:('a -> 'a -> int) -> 'a array -> unit
(** [Array.sort] with labels. *)

val stable_sort : cmp:('a -> 'a -> int) -> 'a array -> unit
(** [Array.stable_sort] with labels. *)

val fast_sort : cmp:('a -> 'a -> int) -> 'a array -> unit
(** [Array.fast_sort] with labels. *)

val equal : eq:('a -> 'a -> bool) -> 'a array -> 'a array -> bool [@@since "5.4"]
(** [Array.equal] with labels. *)

val compare : cmp:('a -> 'a -> int) -> 'a array -> 'a array -> int [@@since "5.4"]
(** [Array.compare] with labels. *)

val create_matrix : dimx:int -> dimy:int -> 'a -> 'a array array [@@removed "use `ArrayLabels.make_matrix`"]
(** An old name for [ArrayLabels.make_matrix]. *)
