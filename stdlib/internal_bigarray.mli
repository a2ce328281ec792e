(** The steps into which [lower] cuts an access to a Bigarray: an offset from the indices, by the
    layout, then an item at that offset, by the kind. Where the array's type tells its layout or its
    kind, [lower] calls the function for it. Otherwise it calls the one named [any], which asks the
    array. [checked] says whether to test the indices. *)

type t
(** A Bigarray of any kind, layout and rank. *)

val flags : t -> int
(** The kind's number, plus [fortran] for that layout. *)

val fortran : int
val is_fortran : t -> bool
val rank : t -> int

val dim : t -> int -> int
(** The length of a dimension that exists, counting from 0. *)

(** {1 Offsets} *)

val c_offset1 : bool -> t -> int -> int
val c_offset2 : bool -> t -> int -> int -> int
val c_offset3 : bool -> t -> int -> int -> int -> int
val fortran_offset1 : bool -> t -> int -> int
val fortran_offset2 : bool -> t -> int -> int -> int
val fortran_offset3 : bool -> t -> int -> int -> int -> int
val any_offset1 : bool -> t -> int -> int
val any_offset2 : bool -> t -> int -> int -> int
val any_offset3 : bool -> t -> int -> int -> int -> int

val ref_offset : t -> int array -> int
(** The checked offset at any rank. *)

val set_offset : t -> int array -> int
(** The same, for a store. *)

(** {1 Items} *)

val get_float32 : t -> int -> float
val set_float32 : t -> int -> float -> unit
val get_float64 : t -> int -> float
val set_float64 : t -> int -> float -> unit
val get_int8_signed : t -> int -> int
val set_int8_signed : t -> int -> int -> unit
val get_int8_unsigned : t -> int -> int
val set_int8_unsigned : t -> int -> int -> unit
val get_int16_signed : t -> int -> int
val set_int16_signed : t -> int -> int -> unit
val get_int16_unsigned : t -> int -> int
val set_int16_unsigned : t -> int -> int -> unit
val get_int32 : t -> int -> int32
val set_int32 : t -> int -> int32 -> unit
val get_int64 : t -> int -> int64
val set_int64 : t -> int -> int64 -> unit
val get_int : t -> int -> int
val set_int : t -> int -> int -> unit
val get_nativeint : t -> int -> nativeint
val set_nativeint : t -> int -> nativeint -> unit
val get_complex32 : t -> int -> Complex.t
val set_complex32 : t -> int -> Complex.t -> unit
val get_complex64 : t -> int -> Complex.t
val set_complex64 : t -> int -> Complex.t -> unit
val get_float16 : t -> int -> float
val set_float16 : t -> int -> float -> unit
val get_any_float : t -> int -> float
val set_any_float : t -> int -> float -> unit
val get_any_int : t -> int -> int
val set_any_int : t -> int -> int -> unit
val get_any : t -> int -> Obj.t
val set_any : t -> int -> Obj.t -> unit

(** {1 Wide numbers in an array of bytes} *)

val get_wide16 : bool -> t -> int -> int
val set_wide16 : bool -> t -> int -> int -> unit
val get_wide32 : bool -> t -> int -> int32
val set_wide32 : bool -> t -> int -> int32 -> unit
val get_wide64 : bool -> t -> int -> int64
val set_wide64 : bool -> t -> int -> int64 -> unit

(** {1 Channels} *)

val range : string -> 'bigarray -> int -> int -> t
(** The array of one dimension, if it has the range with this start and length. Otherwise it raises
    [Invalid_argument] with the string. *)

val input : in_channel -> t -> int -> int -> int
(** Reads into a range of an array of bytes, like [Stdlib.input]. *)

val output : out_channel -> t -> int -> int -> unit
(** Writes such a range. *)
