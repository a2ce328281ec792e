(** Zarith's form of [Big_int]. Its operations on bits take negative numbers too, and its
    [big_int_of_string] is [Z.of_string]. *)

include module type of struct include Big_int end

val power : Z.t -> int -> Z.t
(** The same as [Z.pow]. *)

val power_big : Z.t -> Z.t -> Z.t
(** The same as [power_big_int_positive_big_int]. *)
