(** The fractions of the Num library. [Arith_status] says what a denominator of zero does. *)

type ratio

(** {1 Making ratios} *)

val create_ratio : Big_int.big_int -> Big_int.big_int -> ratio
(** The first over the second. *)

val create_normalized_ratio : Big_int.big_int -> Big_int.big_int -> ratio
(** The same, for two numbers that are known to have no common divisor. *)

val ratio_of_int : int -> ratio
(** The same number. *)

val ratio_of_big_int : Big_int.big_int -> ratio
(** The same number. *)

val ratio_of_string : string -> ratio
(** Reads an integer, or two with a slash between them. Raises [Failure]. *)

(** {1 Parts} *)

val numerator_ratio : ratio -> Big_int.big_int
(** The numerator. *)

val denominator_ratio : ratio -> Big_int.big_int
(** The denominator, which is not negative. *)

val null_denominator : ratio -> bool
(** Whether the denominator is zero. *)

val sign_ratio : ratio -> int
(** -1, 0 or 1. *)

val report_sign_ratio : ratio -> Big_int.big_int -> Big_int.big_int
(** The integer, negated unless it has the ratio's sign. *)

val normalize_ratio : ratio -> ratio
(** Brings a ratio to lowest terms, in place. *)

val cautious_normalize_ratio : ratio -> ratio
(** [normalize_ratio], if [Arith_status.get_normalize_ratio ()]. *)

val cautious_normalize_ratio_when_printing : ratio -> ratio
(** [normalize_ratio], if [Arith_status.get_normalize_ratio_when_printing ()]. *)

val is_normalized_ratio : ratio -> bool
(** Whether it is known to be in lowest terms. *)

val is_integer_ratio : ratio -> bool
(** Whether it is a whole number. *)

(** {1 Arithmetic} *)

val abs_ratio : ratio -> ratio
(** The magnitude. *)

val minus_ratio : ratio -> ratio
(** The opposite. *)

val inverse_ratio : ratio -> ratio
(** One over it. *)

val square_ratio : ratio -> ratio
(** The square. *)

val add_ratio : ratio -> ratio -> ratio
(** The sum. *)

val sub_ratio : ratio -> ratio -> ratio
(** The difference. *)

val mult_ratio : ratio -> ratio -> ratio
(** The product. *)

val div_ratio : ratio -> ratio -> ratio
(** The quotient. *)

val add_int_ratio : int -> ratio -> ratio
(** The sum with an integer. *)

val mult_int_ratio : int -> ratio -> ratio
(** The product with an integer. *)

val div_int_ratio : int -> ratio -> ratio
(** An integer over a ratio. *)

val div_ratio_int : ratio -> int -> ratio
(** A ratio over an integer. *)

val power_ratio_positive_int : ratio -> int -> ratio
(** The power. Raises [Invalid_argument] if the exponent is negative. *)

val add_big_int_ratio : Big_int.big_int -> ratio -> ratio
(** The sum with an integer. *)

val mult_big_int_ratio : Big_int.big_int -> ratio -> ratio
(** The product with an integer. *)

val div_big_int_ratio : Big_int.big_int -> ratio -> ratio
(** An integer over a ratio. *)

val div_ratio_big_int : ratio -> Big_int.big_int -> ratio
(** A ratio over an integer. *)

val power_ratio_positive_big_int : ratio -> Big_int.big_int -> ratio
(** The power. Raises [Invalid_argument] if the exponent is negative. *)

val integer_ratio : ratio -> Big_int.big_int
(** Rounds toward zero. *)

val floor_ratio : ratio -> Big_int.big_int
(** Rounds down. *)

val round_ratio : ratio -> Big_int.big_int
(** Rounds to the nearest integer, and a half away from zero. *)

val ceiling_ratio : ratio -> Big_int.big_int
(** Rounds up. *)

(** {1 Order} *)

val eq_ratio : ratio -> ratio -> bool
(** Whether the first is equal to the second. *)

val lt_ratio : ratio -> ratio -> bool
(** Whether the first is less than the second. *)

val le_ratio : ratio -> ratio -> bool
(** Whether the first is at most the second. *)

val gt_ratio : ratio -> ratio -> bool
(** Whether the first is greater than the second. *)

val ge_ratio : ratio -> ratio -> bool
(** Whether the first is at least the second. *)

val compare_ratio : ratio -> ratio -> int
(** -1, 0 or 1. *)

val max_ratio : ratio -> ratio -> ratio
(** The greater. *)

val min_ratio : ratio -> ratio -> ratio
(** The lesser. *)

val eq_big_int_ratio : Big_int.big_int -> ratio -> bool
(** Whether the first is equal to the second. *)

val lt_big_int_ratio : Big_int.big_int -> ratio -> bool
(** Whether the first is less than the second. *)

val le_big_int_ratio : Big_int.big_int -> ratio -> bool
(** Whether the first is at most the second. *)

val gt_big_int_ratio : Big_int.big_int -> ratio -> bool
(** Whether the first is greater than the second. *)

val ge_big_int_ratio : Big_int.big_int -> ratio -> bool
(** Whether the first is at least the second. *)

val compare_big_int_ratio : Big_int.big_int -> ratio -> int
(** -1, 0 or 1. *)

(** {1 Conversions} *)

val int_of_ratio : ratio -> int
(** The same number. Raises [Failure] if no int is. *)

val big_int_of_ratio : ratio -> Big_int.big_int
(** The same number. Raises [Failure] unless it is whole. *)

val float_of_ratio : ratio -> float
(** The nearest float. *)

val string_of_ratio : ratio -> string
(** Such as ["-2/3"] or ["5/1"]. *)

val approx_ratio_fix : int -> ratio -> string
(** In decimal, with a sign and so many digits after the point. *)

val approx_ratio_exp : int -> ratio -> string
(** The same with an exponent, such as ["+0.333e0"]. *)

val float_of_rational_string : ratio -> string
(** Like [approx_ratio_exp], with the digits that [Arith_status] says and no plus sign. *)
