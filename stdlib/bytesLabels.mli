(** [Bytes] with labelled arguments. What needs no label is included as it is. *)

include module type of struct
  include Bytes
end

val init : int -> f:(int -> char) -> bytes
(** [Bytes.init] with labels. *)

val sub : bytes -> pos:int -> len:int -> bytes
(** [Bytes.sub] with labels. *)

val sub_string : bytes -> pos:int -> len:int -> string
(** [Bytes.sub_string] with labels. *)

val extend : bytes -> left:int -> right:int -> bytes
(** [Bytes.extend] with labels. *)

val fill : bytes -> pos:int -> len:int -> char -> unit
(** [Bytes.fill] with labels. *)

val blit : src:bytes -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** [Bytes.blit] with labels. *)

val blit_string : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** [Bytes.blit_string] with labels. *)

val concat : sep:bytes -> bytes list -> bytes
(** [Bytes.concat] with labels. *)

val iter : f:(char -> unit) -> bytes -> unit
(** [Bytes.iter] with labels. *)

val iteri : f:(int -> char -> unit) -> bytes -> unit
(** [Bytes.iteri] with labels. *)

val map : f:(char -> char) -> bytes -> bytes
(** [Bytes.map] with labels. *)

val mapi : f:(int -> char -> char) -> bytes -> bytes
(** [Bytes.mapi] with labels. *)

val fold_left : f:('acc -> char -> 'acc) -> init:'acc -> bytes -> 'acc
(** [Bytes.fold_left] with labels. *)

val fold_right : f:(char -> 'acc -> 'acc) -> bytes -> init:'acc -> 'acc
(** [Bytes.fold_right] with labels. *)

val for_all : f:(char -> bool) -> bytes -> bool
(** [Bytes.for_all] with labels. *)

val exists : f:(char -> bool) -> bytes -> bool
(** [Bytes.exists] with labels. *)

val split_on_char : sep:char -> bytes -> bytes list
(** [Bytes.split_on_char] with labels. *)

val unsafe_blit : src:bytes -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** [Bytes.unsafe_blit] with labels. *)

val unsafe_blit_string : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** [Bytes.unsafe_blit_string] with labels. *)

val unsafe_fill : bytes -> pos:int -> len:int -> char -> unit
(** [Bytes.unsafe_fill] with labels. *)
