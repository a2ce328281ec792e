(** What stands for those of OCaml's primitives that no other module has a value for. The compiler has the table. *)

val int_less : int -> int -> bool
(** [<] on integers. *)

val int_less_equal : int -> int -> bool
(** [<=] on integers. *)

val int_greater : int -> int -> bool
(** [>] on integers. *)

val int_greater_equal : int -> int -> bool
(** [>=] on integers. *)

val float_equal : float -> float -> bool
(** [=] on floats. *)

val float_not_equal : float -> float -> bool
(** [<>] on floats. *)

val float_less : float -> float -> bool
(** [<] on floats. *)

val float_less_equal : float -> float -> bool
(** [<=] on floats. *)

val float_greater : float -> float -> bool
(** [>] on floats. *)

val float_greater_equal : float -> float -> bool
(** [>=] on floats. *)

val string_not_equal : string -> string -> bool
(** [<>] on strings. *)

val swap_nativeint : nativeint -> nativeint
(** Reverses the bytes. *)

val float_get : floatarray -> int -> float
(** [Float.Array.get]. *)

val float_unsafe_get : floatarray -> int -> float
(** [Float.Array.unsafe_get]. *)

val float_set : floatarray -> int -> float -> unit
(** [Float.Array.set]. *)

val float_unsafe_set : floatarray -> int -> float -> unit
(** [Float.Array.unsafe_set]. *)

val is_int : 'a -> bool
(** [Obj.is_int] at any type. *)

val tag : 'a -> int
(** [Obj.tag] at any type. *)

val size : 'a -> int
(** [Obj.size] at any type. *)

val field : 'a -> int -> 'b
(** [Obj.field] at any type. *)

val set_field : 'a -> int -> 'b -> unit
(** [Obj.set_field] at any type. *)

val dup : 'a -> 'b
(** [Obj.dup] at any type. *)

val block : int -> int -> 'a
(** [Obj.new_block] at any type. *)

val format_int : string -> int -> string
(** Prints a number by one conversion of C's [printf], such as ["%04x"]. *)

val format_int32 : string -> int32 -> string
(** Like [format_int]. *)

val format_int64 : string -> int64 -> string
(** Like [format_int]. *)

val format_nativeint : string -> nativeint -> string
(** Like [format_int]. *)

val format_float : string -> float -> string
(** Like [format_int]. *)

val word_size : unit -> int
(** [Sys.word_size]. *)

val int_size : unit -> int
(** [Sys.int_size]. *)

val max_words : unit -> int
(** [Sys.max_array_length]. *)

val big_endian : unit -> bool
(** [Sys.big_endian]. *)

val backend_type : unit -> Sys.backend_type
(** [Sys.backend_type]. *)

val unix : unit -> bool
(** [Sys.unix]. *)

val win32 : unit -> bool
(** [Sys.win32]. *)

val cygwin : unit -> bool
(** [Sys.cygwin]. *)

val random_seed : unit -> int array
(** A seed that differs from run to run. *)

val bigarray_create : ('a, 'b) Bigarray.kind -> 'c Bigarray.layout -> int array -> ('a, 'b, 'c) Bigarray.Genarray.t
(** [Bigarray.Genarray.create]. *)

val bigarray_blit : ('a, 'b, 'c) Bigarray.Genarray.t -> ('a, 'b, 'c) Bigarray.Genarray.t -> unit
(** [Bigarray.Genarray.blit]. *)

val bigarray_fill : ('a, 'b, 'c) Bigarray.Genarray.t -> 'a -> unit
(** [Bigarray.Genarray.fill]. *)

val bigarray_dim : ('a, 'b, 'c) Bigarray.Genarray.t -> int -> int
(** [Bigarray.Genarray.nth_dim]. *)

val bigarray_num_dims : ('a, 'b, 'c) Bigarray.Genarray.t -> int
(** [Bigarray.Genarray.num_dims]. *)

val bigarray_kind : ('a, 'b, 'c) Bigarray.Genarray.t -> ('a, 'b) Bigarray.kind
(** [Bigarray.Genarray.kind]. *)

val bigarray_layout : ('a, 'b, 'c) Bigarray.Genarray.t -> 'c Bigarray.layout
(** [Bigarray.Genarray.layout]. *)
