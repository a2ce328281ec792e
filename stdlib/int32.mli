(** Integers of 32 bits, written like [42l]. Arithmetic wraps around. *)

type t = int32
(** Another name for [int32]. *)

val zero : int32
(** [0l]. *)

val one : int32
(** [1l]. *)

val minus_one : int32
(** [-1l]. *)

val max_int : int32
(** The greatest [int32], 2^31 - 1. *)

val min_int : int32
(** The least [int32], -2^31. *)

val neg : int32 -> int32
(** The negation. *)

val add : int32 -> int32 -> int32
(** The sum. *)

val sub : int32 -> int32 -> int32
(** The difference. *)

val mul : int32 -> int32 -> int32
(** The product. *)

val div : int32 -> int32 -> int32
(** The quotient, rounded toward zero. Raises [Division_by_zero]. *)

val rem : int32 -> int32 -> int32
(** The remainder, which has the sign of the dividend. Raises [Division_by_zero]. *)

val unsigned_div : int32 -> int32 -> int32
(** Like [div], with both taken as unsigned. *)

val unsigned_rem : int32 -> int32 -> int32
(** Like [rem], with both taken as unsigned. *)

val succ : int32 -> int32
(** Adds [1l]. *)

val pred : int32 -> int32
(** Subtracts [1l]. *)

val abs : int32 -> int32
(** The absolute value. That of [min_int] is [min_int]. *)

val logand : int32 -> int32 -> int32
(** The bits that are set in both. *)

val logor : int32 -> int32 -> int32
(** The bits that are set in either. *)

val logxor : int32 -> int32 -> int32
(** The bits that are set in exactly one. *)

val lognot : int32 -> int32
(** Flips all 32 bits. *)

val shift_left : int32 -> int -> int32
(** Shifts left by 0 to 31 bits. *)

val shift_right : int32 -> int -> int32
(** Shifts right by 0 to 31 bits, keeping the sign. *)

val shift_right_logical : int32 -> int -> int32
(** Shifts right by 0 to 31 bits, filling with zeros. *)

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

val of_int : int -> int32
(** The low 32 bits of an [int]. *)

val to_int : int32 -> int
(** The same number, as an [int]. *)

val unsigned_to_int : int32 -> int option
(** The number taken as unsigned, which always fits an [int]. *)

val of_float : float -> int32
(** Rounds toward zero. The result is arbitrary for [nan] and for floats out of range. *)

val to_float : int32 -> float
(** The nearest float. *)

val of_string : string -> int32
(** Reads a number as [int_of_string] does, but of 32 bits. Raises [Failure]. *)

val of_string_opt : string -> int32 option
(** Like [of_string], with [None] in place of the exception. *)

val to_string : int32 -> string
(** The number in decimal, without the [l]. *)

val bits_of_float : float -> int32
(** The bits of a float that is first rounded to single precision. *)

val float_of_bits : int32 -> float
(** The float that these bits mean in single precision. *)

val format : string -> int32 -> string [@@removed "use `Printf.sprintf`"]
(** The integer as one conversion, such as ["%04x"], writes it. *)
