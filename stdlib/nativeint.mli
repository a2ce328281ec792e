(** Integers of the width of an address, 64 bits, written like [42n]. Arithmetic wraps around. *)

type t = nativeint
(** Another name for [nativeint]. *)

val zero : nativeint
(** [0n]. *)

val one : nativeint
(** [1n]. *)

val minus_one : nativeint
(** [-1n]. *)

val max_int : nativeint
(** The greatest [nativeint], 2^63 - 1. *)

val min_int : nativeint
(** The least [nativeint], -2^63. *)

val neg : nativeint -> nativeint
(** The negation. *)

val add : nativeint -> nativeint -> nativeint
(** The sum. *)

val sub : nativeint -> nativeint -> nativeint
(** The difference. *)

val mul : nativeint -> nativeint -> nativeint
(** The product. *)

val div : nativeint -> nativeint -> nativeint
(** The quotient, rounded toward zero. Raises [Division_by_zero]. *)

val rem : nativeint -> nativeint -> nativeint
(** The remainder, which has the sign of the dividend. Raises [Division_by_zero]. *)

val unsigned_div : nativeint -> nativeint -> nativeint
(** Like [div], with both taken as unsigned. *)

val unsigned_rem : nativeint -> nativeint -> nativeint
(** Like [rem], with both taken as unsigned. *)

val succ : nativeint -> nativeint
(** Adds [1n]. *)

val pred : nativeint -> nativeint
(** Subtracts [1n]. *)

val abs : nativeint -> nativeint
(** The absolute value. That of [min_int] is [min_int]. *)

val logand : nativeint -> nativeint -> nativeint
(** The bits that are set in both. *)

val logor : nativeint -> nativeint -> nativeint
(** The bits that are set in either. *)

val logxor : nativeint -> nativeint -> nativeint
(** The bits that are set in exactly one. *)

val lognot : nativeint -> nativeint
(** Flips all 64 bits. *)

val shift_left : nativeint -> int -> nativeint
(** Shifts left by 0 to 63 bits. *)

val shift_right : nativeint -> int -> nativeint
(** Shifts right by 0 to 63 bits, keeping the sign. *)

val shift_right_logical : nativeint -> int -> nativeint
(** Shifts right by 0 to 63 bits, filling with zeros. *)

val compare : t -> t -> int
(** -1, 0 or 1, as the first is less, equal or greater. *)

val unsigned_compare : t -> t -> int
(** Like [compare], with both taken as unsigned. *)

val equal : t -> t -> bool
(** Whether two numbers are the same. *)

val min : t -> t -> t
(** The lesser of two numbers. *)

val max : t -> t -> t
(** The greater of two numbers. *)

val seeded_hash : int -> t -> int
(** The same as [Hashtbl.seeded_hash]. *)

val hash : t -> int
(** The same as [Hashtbl.hash]. *)

(** {1 Conversions} *)

val of_int : int -> nativeint
(** The same number, from an [int]. *)

val to_int : nativeint -> int
(** The low 63 bits, as an [int]. *)

val unsigned_to_int : nativeint -> int option
(** The number taken as unsigned, or [None] if that does not fit an [int]. *)

val of_float : float -> nativeint
(** Rounds toward zero. The result is arbitrary for [nan] and for floats out of range. *)

val to_float : nativeint -> float
(** The nearest float. *)

val of_string : string -> nativeint
(** Reads a number as [int_of_string] does, but of 64 bits. Raises [Failure]. *)

val of_string_opt : string -> nativeint option
(** Like [of_string], with [None] in place of the exception. *)

val to_string : nativeint -> string
(** The number in decimal, without the [n]. *)

val of_int32 : int32 -> nativeint
(** The same number, from an [int32]. *)

val to_int32 : nativeint -> int32
(** The low 32 bits. *)

val size : int
(** The number of bits, which is 64. *)

val format : string -> nativeint -> string [@@removed "use `Printf.sprintf`"]
(** The integer as one conversion, such as ["%04x"], writes it. *)
