(** Integers of 64 bits, written like [42L]. Arithmetic wraps around. *)

type t = int64
(** Another name for [int64]. *)

val zero : int64
(** [0L]. *)

val one : int64
(** [1L]. *)

val minus_one : int64
(** [-1L]. *)

val max_int : int64
(** The greatest [int64], 2^63 - 1. *)

val min_int : int64
(** The least [int64], -2^63. *)

val neg : int64 -> int64
(** The negation. *)

val add : int64 -> int64 -> int64
(** The sum. *)

val sub : int64 -> int64 -> int64
(** The difference. *)

val mul : int64 -> int64 -> int64
(** The product. *)

val div : int64 -> int64 -> int64
(** The quotient, rounded toward zero. Raises [Division_by_zero]. *)

val rem : int64 -> int64 -> int64
(** The remainder, which has the sign of the dividend. Raises [Division_by_zero]. *)

val unsigned_div : int64 -> int64 -> int64
(** Like [div], with both taken as unsigned. *)

val unsigned_rem : int64 -> int64 -> int64
(** Like [rem], with both taken as unsigned. *)

val succ : int64 -> int64
(** Adds [1L]. *)

val pred : int64 -> int64
(** Subtracts [1L]. *)

val abs : int64 -> int64
(** The absolute value. That of [min_int] is [min_int]. *)

val logand : int64 -> int64 -> int64
(** The bits that are set in both. *)

val logor : int64 -> int64 -> int64
(** The bits that are set in either. *)

val logxor : int64 -> int64 -> int64
(** The bits that are set in exactly one. *)

val lognot : int64 -> int64
(** Flips all 64 bits. *)

val shift_left : int64 -> int -> int64
(** Shifts left by 0 to 63 bits. *)

val shift_right : int64 -> int -> int64
(** Shifts right by 0 to 63 bits, keeping the sign. *)

val shift_right_logical : int64 -> int -> int64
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

val of_int : int -> int64
(** The same number, from an [int]. *)

val to_int : int64 -> int
(** The low 63 bits, as an [int]. *)

val unsigned_to_int : int64 -> int option
(** The number taken as unsigned, or [None] if that does not fit an [int]. *)

val of_float : float -> int64
(** Rounds toward zero. The result is arbitrary for [nan] and for floats out of range. *)

val to_float : int64 -> float
(** The nearest float. *)

val of_string : string -> int64
(** Reads a number as [int_of_string] does, but of 64 bits. Raises [Failure]. *)

val of_string_opt : string -> int64 option
(** Like [of_string], with [None] in place of the exception. *)

val to_string : int64 -> string
(** The number in decimal, without the [L]. *)

val of_int32 : int32 -> int64
(** The same number, from an [int32]. *)

val to_int32 : int64 -> int32
(** The low 32 bits. *)

val of_nativeint : nativeint -> int64
(** The same number, from a [nativeint]. *)

val to_nativeint : int64 -> nativeint
(** The same number, as a [nativeint]. *)

val bits_of_float : float -> int64
(** The bits of a float. *)

val float_of_bits : int64 -> float
(** The float that has these bits. *)

val format : string -> int64 -> string [@@removed "use `Printf.sprintf`"]
(** The integer as one conversion, such as ["%04x"], writes it. *)
