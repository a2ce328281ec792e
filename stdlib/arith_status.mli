(** The settings of [Num] and [Ratio]. *)

val arith_status : unit -> unit
(** Prints them all. *)

val get_error_when_null_denominator : unit -> bool
(** Whether a denominator of zero raises [Failure]; at first it does. *)

val set_error_when_null_denominator : bool -> unit
(** Changes what [get_error_when_null_denominator] gives. *)

val get_normalize_ratio : unit -> bool
(** Whether each operation brings its result to lowest terms; at first it does. *)

val set_normalize_ratio : bool -> unit
(** Changes what [get_normalize_ratio] gives. *)

val get_normalize_ratio_when_printing : unit -> bool
(** Whether printing brings a ratio to lowest terms; at first it does. *)

val set_normalize_ratio_when_printing : bool -> unit
(** Changes what [get_normalize_ratio_when_printing] gives. *)

val get_approx_printing : unit -> bool
(** Whether a ratio is printed as a decimal and not as a fraction; at first it is not. *)

val set_approx_printing : bool -> unit
(** Changes what [get_approx_printing] gives. *)

val get_floating_precision : unit -> int
(** How many digits such a decimal has; at first 12. *)

val set_floating_precision : int -> unit
(** Changes what [get_floating_precision] gives. *)
