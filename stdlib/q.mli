(** Exact fractions of any size, as in Zarith, with two infinities and an undefined value. *)

type t = { num : Z.t; den : Z.t }
(** In lowest terms, with [den] not negative. Use [make], which sees to that. *)

(** {1 Making fractions} *)

val make : Z.t -> Z.t -> t
(** The first over the second, which may be zero. *)

val zero : t
(** 0. *)

val one : t
(** 1. *)

val minus_one : t
(** -1. *)

val inf : t
(** 1/0. *)

val minus_inf : t
(** -1/0. *)

val undef : t
(** 0/0. *)

val of_bigint : Z.t -> t
(** The same number. *)

val of_int : int -> t
(** The same number. *)

val of_int32 : int32 -> t
(** The same number. *)

val of_int64 : int64 -> t
(** The same number. *)

val of_nativeint : nativeint -> t
(** The same number. *)

val of_ints : int -> int -> t
(** The first over the second. *)

val of_float : float -> t
(** Exactly the float's value. *)

val of_string : string -> t
(** Reads an integer, ["2/3"], ["1.5e-3"], ["0x1.8p1"], ["inf"], ["-inf"] or ["undef"]. Raises
    [Invalid_argument]. *)

(** {1 Parts and order} *)

val num : t -> Z.t
(** The numerator. *)

val den : t -> Z.t
(** The denominator. *)

type kind = ZERO | INF | MINF | UNDEF | NZERO
(** Zero, the two infinities, undefined, and any other number. *)

val classify : t -> kind
(** Which kind it is. *)

val is_real : t -> bool
(** Whether it is neither infinite nor undefined. *)

val sign : t -> int
(** -1, 0 or 1; 0 for [undef]. *)

val compare : t -> t -> int
(** A total order, with [undef] first. [Stdlib.compare] does not order fractions by size. *)

val equal : t -> t -> bool
(** Whether they are the same number. Like the next four, it is false of [undef]. *)

val leq : t -> t -> bool
(** Whether the first is at most the second. *)

val geq : t -> t -> bool
(** Whether the first is at least the second. *)

val lt : t -> t -> bool
(** Whether the first is less. *)

val gt : t -> t -> bool
(** Whether the first is greater. *)

val min : t -> t -> t
(** The lesser, by [compare]. *)

val max : t -> t -> t
(** The greater, by [compare]. *)

(** {1 Conversions} *)

val to_bigint : t -> Z.t
(** Rounds toward zero. Raises [Division_by_zero] unless it is real. *)

val to_int : t -> int
(** Like [to_bigint], and may raise [Z.Overflow]. *)

val to_int32 : t -> int32
(** Like [to_bigint], and may raise [Z.Overflow]. *)

val to_int64 : t -> int64
(** Like [to_bigint], and may raise [Z.Overflow]. *)

val to_nativeint : t -> nativeint
(** Like [to_bigint], and may raise [Z.Overflow]. *)

val to_float : t -> float
(** The nearest float. *)

val to_string : t -> string
(** Such as ["-2/3"], ["5"], ["+inf"] or ["undef"]. *)

val print : t -> unit
(** Writes [to_string] to standard output. *)

val output : out_channel -> t -> unit
(** A printer for [%a] in [Printf.printf]. *)

val sprint : unit -> t -> string
(** A printer for [%a] in [Printf.sprintf]. *)

val bprint : Buffer.t -> t -> unit
(** A printer for [%a] in [Printf.bprintf]. *)

val pp_print : Format.formatter -> t -> unit
(** A printer for [%a] in [Format.printf]. *)

(** {1 Arithmetic, which never raises for want of a result} *)

val neg : t -> t
(** The opposite. *)

val abs : t -> t
(** The magnitude. *)

val add : t -> t -> t
(** The sum. *)

val sub : t -> t -> t
(** The difference. *)

val mul : t -> t -> t
(** The product. *)

val inv : t -> t
(** One over it. *)

val div : t -> t -> t
(** The quotient. *)

val mul_2exp : t -> int -> t
(** Multiplies by a power of two. *)

val div_2exp : t -> int -> t
(** Divides by a power of two. *)

(** {1 Operators, for use inside [Q.( )]} *)

val ( ~+ ) : t -> t
(** The number itself. *)

val ( ~- ) : t -> t
(** The same as [neg]. *)

val ( + ) : t -> t -> t
(** The same as [add]. *)

val ( - ) : t -> t -> t
(** The same as [sub]. *)

val ( * ) : t -> t -> t
(** The same as [mul]. *)

val ( / ) : t -> t -> t
(** The same as [div]. *)

val ( lsl ) : t -> int -> t
(** The same as [mul_2exp]. *)

val ( asr ) : t -> int -> t
(** The same as [div_2exp]. *)

val ( ~$ ) : int -> t
(** The same as [of_int]. *)

val ( // ) : int -> int -> t
(** The same as [of_ints]. *)

val ( ~$$ ) : Z.t -> t
(** The same as [of_bigint]. *)

val ( /// ) : Z.t -> Z.t -> t
(** The same as [make]. *)

val ( = ) : t -> t -> bool
(** The same as [equal]. *)

val ( < ) : t -> t -> bool
(** The same as [lt]. *)

val ( > ) : t -> t -> bool
(** The same as [gt]. *)

val ( <= ) : t -> t -> bool
(** The same as [leq]. *)

val ( >= ) : t -> t -> bool
(** The same as [geq]. *)

val ( <> ) : t -> t -> bool
(** The opposite of [equal]. *)
