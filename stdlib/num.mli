(** Exact numbers: integers of any size, and fractions of them. *)

type num = Int of int | Big_int of Big_int.big_int | Ratio of Ratio.ratio
(** A result takes the first form that can hold it. *)

(** {1 Arithmetic} *)

val add_num : num -> num -> num
(** The sum. *)

val sub_num : num -> num -> num
(** The difference. *)

val mult_num : num -> num -> num
(** The product. *)

val div_num : num -> num -> num
(** The exact quotient. Raises [Failure] on zero. *)

val quo_num : num -> num -> num
(** The whole quotient that leaves a remainder which is not negative. *)

val mod_num : num -> num -> num
(** That remainder. *)

val power_num : num -> num -> num
(** The power. Raises [Invalid_argument] unless the exponent is whole. *)

val minus_num : num -> num
(** The opposite. *)

val abs_num : num -> num
(** The magnitude. *)

val square_num : num -> num
(** The square. *)

val succ_num : num -> num
(** One more. *)

val pred_num : num -> num
(** One less. *)

val incr_num : num ref -> unit
(** Adds one. *)

val decr_num : num ref -> unit
(** Takes away one. *)

val is_integer_num : num -> bool
(** Whether it is a whole number. *)

val integer_num : num -> num
(** Rounds toward zero. *)

val floor_num : num -> num
(** Rounds down. *)

val round_num : num -> num
(** Rounds to the nearest integer, and a half away from zero. *)

val ceiling_num : num -> num
(** Rounds up. *)

(** {1 Order} *)

val sign_num : num -> int
(** -1, 0 or 1. *)

val eq_num : num -> num -> bool
(** Whether the first is equal to the second. *)

val lt_num : num -> num -> bool
(** Whether the first is less than the second. *)

val le_num : num -> num -> bool
(** Whether the first is at most the second. *)

val gt_num : num -> num -> bool
(** Whether the first is greater than the second. *)

val ge_num : num -> num -> bool
(** Whether the first is at least the second. *)

val compare_num : num -> num -> int
(** -1, 0 or 1. *)

val max_num : num -> num -> num
(** The greater. *)

val min_num : num -> num -> num
(** The lesser. *)

(** {1 Conversions} *)

val string_of_num : num -> string
(** Such as ["5"] or ["-2/3"]. *)

val approx_num_fix : int -> num -> string
(** In decimal, with a sign and so many digits after the point. *)

val approx_num_exp : int -> num -> string
(** The same with an exponent, such as ["+0.333e0"]. *)

val num_of_string : string -> num
(** Reads an integer, or two with a slash between them. Raises [Failure]. *)

val num_of_string_opt : string -> num option
(** Reads a number, or gives [None]. *)

val num_of_int : int -> num
(** The same number. *)

val int_of_num : num -> int
(** The same number. Raises [Failure] if no int is. *)

val int_of_num_opt : num -> int option
(** The same number, if an int is. *)

val num_of_big_int : Big_int.big_int -> num
(** The same number. *)

val big_int_of_num : num -> Big_int.big_int
(** The same number. Raises [Failure] unless it is whole. *)

val big_int_of_num_opt : num -> Big_int.big_int option
(** The same number, if it is whole. *)

val num_of_ratio : Ratio.ratio -> num
(** The same number. *)

val ratio_of_num : num -> Ratio.ratio
(** The same number. *)

val float_of_num : num -> float
(** The nearest float. *)

(** {1 Operators} *)

val ( +/ ) : num -> num -> num
(** The same as [add_num]. *)

val ( -/ ) : num -> num -> num
(** The same as [sub_num]. *)

val ( */ ) : num -> num -> num
(** The same as [mult_num]. *)

val ( // ) : num -> num -> num
(** The same as [div_num]. *)

val ( **/ ) : num -> num -> num
(** The same as [power_num]. *)

val ( =/ ) : num -> num -> bool
(** The same as [eq_num]. *)

val ( </ ) : num -> num -> bool
(** The same as [lt_num]. *)

val ( >/ ) : num -> num -> bool
(** The same as [gt_num]. *)

val ( <=/ ) : num -> num -> bool
(** The same as [le_num]. *)

val ( >=/ ) : num -> num -> bool
(** The same as [ge_num]. *)

val ( <>/ ) : num -> num -> bool
(** The opposite of [eq_num]. *)
