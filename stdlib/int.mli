(** Integers of 63 bits, whose arithmetic wraps around. *)

type t = int
(** Another name for [int]. *)

val zero : int
(** [0]. *)

val one : int
(** [1]. *)

val minus_one : int
(** [-1]. *)

val neg : int -> int
(** [-n]. *)

val add : int -> int -> int
(** [a + b]. *)

val sub : int -> int -> int
(** [a - b]. *)

val mul : int -> int -> int
(** [a * b]. *)

val div : int -> int -> int
(** [a / b], rounded toward zero. Raises [Division_by_zero]. *)

val rem : int -> int -> int
(** [a mod b]. Raises [Division_by_zero]. *)

val succ : int -> int
(** [n + 1]. *)

val pred : int -> int
(** [n - 1]. *)

val abs : int -> int
(** The absolute value. That of [min_int] is [min_int]. *)

val max_int : int
(** The greatest integer, 2^62 - 1. *)

val min_int : int
(** The least integer, -2^62. *)

val logand : int -> int -> int
(** [a land b]. *)

val logor : int -> int -> int
(** [a lor b]. *)

val logxor : int -> int -> int
(** [a lxor b]. *)

val lognot : int -> int
(** [lnot n]. *)

val shift_left : int -> int -> int
(** [n lsl count]. *)

val shift_right : int -> int -> int
(** [n asr count], which keeps the sign. *)

val shift_right_logical : int -> int -> int
(** [n lsr count], which fills with zeros. *)

val equal : int -> int -> bool
(** [a = b]. *)

val compare : int -> int -> int
(** -1, 0 or 1, as the first is less, equal or greater. *)

val min : int -> int -> int
(** The lesser of two integers. *)

val max : int -> int -> int
(** The greater of two integers. *)

val to_float : int -> float
(** The nearest float. *)

val of_float : float -> int
(** Rounds toward zero. The result is arbitrary for [nan] and for floats out of range. *)

val to_string : int -> string
(** The integer in decimal. *)

val seeded_hash : int -> int -> int
(** The same as [Hashtbl.seeded_hash]. *)

val hash : int -> int
(** The same as [Hashtbl.hash]. *)
