(** What a program calls under -dynamic: see the package dynamic.

    A function that takes a [place] ends the program, naming that place, when it
    is given a value of the wrong type. *)

type value =
  | Unit
  | False
  | True
  | Nil
  | Int of int
  | Char of char
  | String of string
  | Cons of value * value  (** the second is [Nil] or [Cons] *)
  | Function of (value -> value)

type pattern = Any | Equal_to of value | Head_and_tail of pattern * pattern
(** A pattern of the program, without its variables. *)
type place = string
(** FILE:LINE. *)

val bool : place -> value -> bool
(** The truth of a condition. *)
val discard : value -> unit
(** Drops the value before a [;]. *)
val apply : place -> value -> value -> value
(** Calls a function, as a tail call. *)
val apply_all : place -> value -> value list -> value
(** Gives a function several arguments, the last by a tail call. *)
val curry1 : place -> (place -> value -> value) -> value
(** Makes a value of one of the functions below. *)
val curry2 : place -> (place -> value -> value -> value) -> value
(** The same for two parameters. *)
val curry3 : place -> (place -> value -> value -> value -> value) -> value
(** The same for three. *)
val cons : place -> value -> value -> value
(** Implements [::]. *)
val of_list : value list -> value
(** Implements a list in brackets. *)
val fits : place -> pattern -> value -> bool
(** Whether a value matches a pattern, going from left to right. *)
val checked : place -> pattern -> value -> value
(** The value, once [fits] has found no wrong type in it. *)

(** {1 Operators} *)

val negate : place -> value -> value
(** Implements the prefix [-]. *)
val invert : place -> value -> value
(** Implements the prefix [not]. *)
val add : place -> value -> value -> value
(** Implements [+]. *)
val subtract : place -> value -> value -> value
(** Implements [-]. *)
val multiply : place -> value -> value -> value
(** Implements [*]. *)
val divide : place -> value -> value -> value
(** Implements [/]. *)
val remainder : place -> value -> value -> value
(** Implements [mod]. *)
val both : place -> value -> value -> value
(** Implements [&&]. *)
val either : place -> value -> value -> value
(** Implements [||]. *)
val equal : place -> value -> value -> value
(** Implements [=]. *)
val unequal : place -> value -> value -> value
(** Implements [<>]. *)
val less : place -> value -> value -> value
(** Implements [<]. *)
val at_most : place -> value -> value -> value
(** Implements [<=]. *)
val greater : place -> value -> value -> value
(** Implements [>]. *)
val at_least : place -> value -> value -> value
(** Implements [>=]. *)

(** {1 The report's functions}

    Each does what the prelude's function of its name does. *)

val print_string : place -> value -> value
(** [print_string], with checks. *)
val print_endline : place -> value -> value
(** [print_endline], with checks. *)
val print_int : place -> value -> value
(** [print_int], with checks. *)
val print_bool : place -> value -> value
(** [print_bool], with checks. *)
val print_char : place -> value -> value
(** [print_char], with checks. *)
val print_int_list : place -> value -> value
(** [print_int_list], with checks. *)
val print_bool_list : place -> value -> value
(** [print_bool_list], with checks. *)
val print_char_list : place -> value -> value
(** [print_char_list], with checks. *)
val string_of_int : place -> value -> value
(** [string_of_int], with checks. *)
val string_of_bool : place -> value -> value
(** [string_of_bool], with checks. *)
val string_of_char : place -> value -> value
(** [string_of_char], with checks. *)
val error : place -> value -> value
(** [error], with checks. *)
val list_length : place -> value -> value
(** [list_length], with checks. *)
val list_rev : place -> value -> value
(** [list_rev], with checks. *)
val list_hd : place -> value -> value
(** [list_hd], with checks. *)
val list_tl : place -> value -> value
(** [list_tl], with checks. *)
val print_list : place -> value -> value -> value
(** [print_list], with checks. *)
val list_map : place -> value -> value -> value
(** [list_map], with checks. *)
val list_iter : place -> value -> value -> value
(** [list_iter], with checks. *)
val list_append : place -> value -> value -> value
(** [list_append], with checks. *)
val list_filter : place -> value -> value -> value
(** [list_filter], with checks. *)
val list_mem : place -> value -> value -> value
(** [list_mem], with checks. *)
val list_fold_left : place -> value -> value -> value -> value
(** [list_fold_left], with checks. *)
val list_fold_right : place -> value -> value -> value -> value
(** [list_fold_right], with checks. *)
