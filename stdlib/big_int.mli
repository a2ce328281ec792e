(** Integers of any size, under the names of the Num library. [Z] has more, under shorter ones. *)

type big_int = Z.t

val zero_big_int : big_int
(** 0. *)

val unit_big_int : big_int
(** 1. *)

(** {1 Arithmetic} *)

val minus_big_int : big_int -> big_int
(** The opposite. *)

val abs_big_int : big_int -> big_int
(** The magnitude. *)

val add_big_int : big_int -> big_int -> big_int
(** The sum. *)

val add_int_big_int : int -> big_int -> big_int
(** The sum with an int. *)

val succ_big_int : big_int -> big_int
(** One more. *)

val sub_big_int : big_int -> big_int -> big_int
(** The difference. *)

val pred_big_int : big_int -> big_int
(** One less. *)

val mult_big_int : big_int -> big_int -> big_int
(** The product. *)

val mult_int_big_int : int -> big_int -> big_int
(** The product with an int. *)

val square_big_int : big_int -> big_int
(** The square. *)

val sqrt_big_int : big_int -> big_int
(** The square root, rounded down. Raises [Invalid_argument] on a negative number. *)

val quomod_big_int : big_int -> big_int -> big_int * big_int
(** The quotient, and a remainder that is not negative. Raises [Division_by_zero]. *)

val div_big_int : big_int -> big_int -> big_int
(** The quotient that [quomod_big_int] gives. *)

val mod_big_int : big_int -> big_int -> big_int
(** The remainder that [quomod_big_int] gives. *)

val gcd_big_int : big_int -> big_int -> big_int
(** The greatest common divisor. *)

val power_int_positive_int : int -> int -> big_int
(** The power. Raises [Invalid_argument] if the exponent is negative. *)

val power_int_positive_big_int : int -> big_int -> big_int
(** The power. Raises [Invalid_argument] if the exponent is negative. *)

val power_big_int_positive_int : big_int -> int -> big_int
(** The power. Raises [Invalid_argument] if the exponent is negative. *)

val power_big_int_positive_big_int : big_int -> big_int -> big_int
(** The power. Raises [Invalid_argument] if the exponent is negative. *)

(** {1 Order and size} *)

val sign_big_int : big_int -> int
(** -1, 0 or 1. *)

val eq_big_int : big_int -> big_int -> bool
(** Whether the first is equal to the second. *)

val lt_big_int : big_int -> big_int -> bool
(** Whether the first is less than the second. *)

val le_big_int : big_int -> big_int -> bool
(** Whether the first is at most the second. *)

val gt_big_int : big_int -> big_int -> bool
(** Whether the first is greater than the second. *)

val ge_big_int : big_int -> big_int -> bool
(** Whether the first is at least the second. *)

val compare_big_int : big_int -> big_int -> int
(** -1, 0 or 1. *)

val max_big_int : big_int -> big_int -> big_int
(** The greater. *)

val min_big_int : big_int -> big_int -> big_int
(** The lesser. *)

val num_digits_big_int : big_int -> int
(** How many machine words the magnitude takes. *)

val num_bits_big_int : big_int -> int
(** How many bits the magnitude has; 0 for zero. *)

(** {1 Conversions} *)

val string_of_big_int : big_int -> string
(** In decimal. *)

val big_int_of_string : string -> big_int
(** Reads an integer as OCaml writes one. Raises [Failure]. *)

val big_int_of_string_opt : string -> big_int option
(** Reads an integer, or gives [None]. *)

val is_int_big_int : big_int -> bool
(** Whether it fits in an int. *)

val big_int_of_int : int -> big_int
(** The same integer. *)

val int_of_big_int : big_int -> int
(** The same integer. Raises [Failure] if it does not fit. *)

val int_of_big_int_opt : big_int -> int option
(** The same integer, if it fits. *)

val big_int_of_int32 : int32 -> big_int
(** The same integer. *)

val int32_of_big_int : big_int -> int32
(** The same integer. Raises [Failure] if it does not fit. *)

val int32_of_big_int_opt : big_int -> int32 option
(** The same integer, if it fits. *)

val big_int_of_int64 : int64 -> big_int
(** The same integer. *)

val int64_of_big_int : big_int -> int64
(** The same integer. Raises [Failure] if it does not fit. *)

val int64_of_big_int_opt : big_int -> int64 option
(** The same integer, if it fits. *)

val big_int_of_nativeint : nativeint -> big_int
(** The same integer. *)

val nativeint_of_big_int : big_int -> nativeint
(** The same integer. Raises [Failure] if it does not fit. *)

val nativeint_of_big_int_opt : big_int -> nativeint option
(** The same integer, if it fits. *)

val float_of_big_int : big_int -> float
(** The nearest float. *)

(** {1 Bits} *)

val and_big_int : big_int -> big_int -> big_int
(** The bits that both have. Like the next two, it refuses a negative number. *)

val or_big_int : big_int -> big_int -> big_int
(** The bits that either has. *)

val xor_big_int : big_int -> big_int -> big_int
(** The bits that just one has. *)

val shift_left_big_int : big_int -> int -> big_int
(** Multiplies by a power of two. *)

val shift_right_big_int : big_int -> int -> big_int
(** Divides by a power of two, rounding down. *)

val shift_right_towards_zero_big_int : big_int -> int -> big_int
(** Divides by a power of two, rounding toward zero. *)

val extract_big_int : big_int -> int -> int -> big_int
(** [extract_big_int n start length] is those bits of its two's complement. *)
