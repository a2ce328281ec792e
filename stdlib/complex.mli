(** Complex numbers in double precision. *)

type t = { re : float; im : float }
(** The real and the imaginary part. *)

val zero : t
(** 0. *)

val one : t
(** 1. *)

val i : t
(** The square root of -1. *)

val neg : t -> t
(** Negates both parts. *)

val conj : t -> t
(** Negates the imaginary part. *)

val add : t -> t -> t
(** The sum. *)

val sub : t -> t -> t
(** The difference. *)

val mul : t -> t -> t
(** The product. *)

val inv : t -> t
(** One over the number. *)

val div : t -> t -> t
(** The quotient. *)

val sqrt : t -> t
(** The square root whose real part is not negative. *)

val norm2 : t -> float
(** The square of [norm]. *)

val norm : t -> float
(** The distance from zero. *)

val arg : t -> float
(** The angle from the real axis, from -pi to pi. *)

val polar : float -> float -> t
(** The number with this [norm] and this [arg]. *)

val exp : t -> t
(** The number e to this power. *)

val log : t -> t
(** The logarithm in base e. *)

val pow : t -> t -> t
(** The first to the power of the second. *)
