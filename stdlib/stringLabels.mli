(** [String] with labelled arguments. What needs no label is included as it is. *)

include module type of struct
  include String
end

val init : int -> f:(int -> char) -> string
(** [String.init] with labels. *)

val blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** [String.blit] with labels. *)

val concat : sep:string -> string list -> string
(** [String.concat] with labels. *)

val sub : string -> pos:int -> len:int -> string
(** [String.sub] with labels. *)

val split_on_char : sep:char -> string -> string list
(** [String.split_on_char] with labels. *)

val map : f:(char -> char) -> string -> string
(** [String.map] with labels. *)

val mapi : f:(int -> char -> char) -> string -> string
(** [String.mapi] with labels. *)

val fold_left : f:('acc -> char -> 'acc) -> init:'acc -> string -> 'acc
(** [String.fold_left] with labels. *)

val fold_right : f:(char -> 'acc -> 'acc) -> string -> init:'acc -> 'acc
(** [String.fold_right] with labels. *)

val for_all : f:(char -> bool) -> string -> bool
(** [String.for_all] with labels. *)

val exists : f:(char -> bool) -> string -> bool
(** [String.exists] with labels. *)

val iter : f:(char -> unit) -> string -> unit
(** [String.iter] with labels. *)

val iteri : f:(int -> char -> unit) -> string -> unit
(** [String.iteri] with labels. *)

val unsafe_blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** [String.unsafe_blit] with labels. *)

val fill : bytes -> pos:int -> len:int -> char -> unit [@@removed "use `BytesLabels.fill`"]
(** An old name for [BytesLabels.fill]. *)

val unsafe_fill : bytes -> pos:int -> len:int -> char -> unit [@@removed "use `BytesLabels.unsafe_fill`"]
(** An old name for [BytesLabels.unsafe_fill]. *)
