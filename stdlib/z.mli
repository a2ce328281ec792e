(** Integers of any size, as in Zarith. One that fits in an [int] costs little more than that.

    [=], [compare], [Hashtbl.hash] and [Marshal] work on them. Building a program that uses them
    needs the GMP library. *)

type t

exception Overflow
(** Raised by a conversion whose result does not fit. *)

(** {1 Making integers} *)

val zero : t
(** 0. *)

val one : t
(** 1. *)

val minus_one : t
(** -1. *)

val of_int : int -> t
(** The same integer. *)

val of_int32 : int32 -> t
(** The same integer. *)

val of_int32_unsigned : int32 -> t
(** The integer that the bits stand for without a sign. *)

val of_int64 : int64 -> t
(** The same integer. *)

val of_int64_unsigned : int64 -> t
(** The integer that the bits stand for without a sign. *)

val of_nativeint : nativeint -> t
(** The same integer. *)

val of_nativeint_unsigned : nativeint -> t
(** The integer that the bits stand for without a sign. *)

val of_float : float -> t
(** Rounds toward zero. Raises [Overflow] on an infinity or NaN. *)

val of_string : string -> t
(** Reads a sign, [0x], [0o] or [0b] if any, and digits with underscores between them. Raises
    [Invalid_argument]. *)

val of_substring : string -> pos:int -> len:int -> t
(** [of_string], on a part of the text. *)

val of_string_base : int -> string -> t
(** Reads a sign and digits in a base from 2 to 16; base 0 means as [of_string] does. *)

val of_substring_base : int -> string -> pos:int -> len:int -> t
(** [of_string_base], on a part of the text. *)

val of_bits : string -> t
(** The integer whose bytes these are, lowest first. *)

(** {1 Arithmetic} *)

val succ : t -> t
(** One more. *)

val pred : t -> t
(** One less. *)

val abs : t -> t
(** The magnitude. *)

val neg : t -> t
(** The opposite. *)

val add : t -> t -> t
(** The sum. *)

val sub : t -> t -> t
(** The difference. *)

val mul : t -> t -> t
(** The product. *)

val div : t -> t -> t
(** The quotient, rounded toward zero. Every division raises [Division_by_zero]. *)

val rem : t -> t -> t
(** What [div] leaves, which has the sign of the first argument. *)

val div_rem : t -> t -> t * t
(** Both [div] and [rem]. *)

val cdiv : t -> t -> t
(** The quotient, rounded up. *)

val fdiv : t -> t -> t
(** The quotient, rounded down. *)

val ediv : t -> t -> t
(** The quotient that leaves a remainder which is not negative. *)

val erem : t -> t -> t
(** That remainder. *)

val ediv_rem : t -> t -> t * t
(** Both [ediv] and [erem]. *)

val divexact : t -> t -> t
(** A quicker [div], for when nothing is left over. *)

val divisible : t -> t -> bool
(** Whether the first is a multiple of the second. *)

val congruent : t -> t -> t -> bool
(** Whether the first two differ by a multiple of the third. *)

(** {1 Bits, as in two's complement} *)

val logand : t -> t -> t
(** The bits that both have. *)

val logor : t -> t -> t
(** The bits that either has. *)

val logxor : t -> t -> t
(** The bits that just one has. *)

val lognot : t -> t
(** Every bit flipped: [-n - 1]. *)

val shift_left : t -> int -> t
(** Multiplies by a power of two. A negative count raises [Invalid_argument]. *)

val shift_right : t -> int -> t
(** Divides by a power of two, rounding down. *)

val shift_right_trunc : t -> int -> t
(** Divides by a power of two, rounding toward zero. *)

val numbits : t -> int
(** How many bits the magnitude has; 0 for zero. *)

val trailing_zeros : t -> int
(** How many low bits are clear; [max_int] for zero. *)

val testbit : t -> int -> bool
(** Whether a bit is set, counting from 0. *)

val popcount : t -> int
(** How many bits are set. Raises [Overflow] on a negative number. *)

val hamdist : t -> t -> int
(** How many bits differ. Raises [Overflow] if the signs do. *)

val extract : t -> int -> int -> t
(** [extract n start length] is those bits, as a number that is not negative. *)

val signed_extract : t -> int -> int -> t
(** Like [extract], taking the last bit for a sign. *)

val size : t -> int
(** How many machine words the magnitude takes. *)

(** {1 Conversions} *)

val to_int : t -> int
(** The same integer. Raises [Overflow]. *)

val fits_int : t -> bool
(** Whether [to_int] succeeds. *)

val to_int32 : t -> int32
(** The same integer. Raises [Overflow]. *)

val fits_int32 : t -> bool
(** Whether [to_int32] succeeds. *)

val to_int32_unsigned : t -> int32
(** The bits of an integer that is not negative. Raises [Overflow]. *)

val fits_int32_unsigned : t -> bool
(** Whether [to_int32_unsigned] succeeds. *)

val to_int64 : t -> int64
(** The same integer. Raises [Overflow]. *)

val fits_int64 : t -> bool
(** Whether [to_int64] succeeds. *)

val to_int64_unsigned : t -> int64
(** The bits of an integer that is not negative. Raises [Overflow]. *)

val fits_int64_unsigned : t -> bool
(** Whether [to_int64_unsigned] succeeds. *)

val to_nativeint : t -> nativeint
(** The same integer. Raises [Overflow]. *)

val fits_nativeint : t -> bool
(** Whether [to_nativeint] succeeds. *)

val to_nativeint_unsigned : t -> nativeint
(** The bits of an integer that is not negative. Raises [Overflow]. *)

val fits_nativeint_unsigned : t -> bool
(** Whether [to_nativeint_unsigned] succeeds. *)

val to_float : t -> float
(** The nearest float. *)

val round_to_float : t -> bool -> float
(** The float nearest to an integer of 64 bits, whose last bit is first set unless it is exact. *)

val to_string : t -> string
(** In decimal. *)

val format : string -> t -> string
(** Formats as [printf] would an int, with flags, a width and one of [d], [i], [u], [x], [X], [o]
    and [b]. *)

val to_bits : t -> string
(** The bytes of the magnitude, lowest first, perhaps with zeros after them. *)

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

(** {1 Order} *)

val compare : t -> t -> int
(** -1, 0 or 1. *)

val equal : t -> t -> bool
(** Whether they are the same number. *)

val leq : t -> t -> bool
(** Whether the first is at most the second. *)

val geq : t -> t -> bool
(** Whether the first is at least the second. *)

val lt : t -> t -> bool
(** Whether the first is less. *)

val gt : t -> t -> bool
(** Whether the first is greater. *)

val sign : t -> int
(** -1, 0 or 1. *)

val min : t -> t -> t
(** The lesser. *)

val max : t -> t -> t
(** The greater. *)

val is_even : t -> bool
(** Whether 2 divides it. *)

val is_odd : t -> bool
(** Whether 2 does not divide it. *)

val hash : t -> int
(** A hash for [Hashtbl.Make]. *)

val seeded_hash : int -> t -> int
(** A hash for [Hashtbl.MakeSeeded]. *)

(** {1 Powers and roots} *)

val pow : t -> int -> t
(** The power. Raises [Invalid_argument] if the exponent is negative, or the result absurdly
    large. *)

val sqrt : t -> t
(** The square root, rounded down. Raises [Invalid_argument] on a negative number. *)

val sqrt_rem : t -> t * t
(** The square root, and what its square falls short by. *)

val root : t -> int -> t
(** The nth root, rounded toward zero. *)

val rootrem : t -> int -> t * t
(** The nth root, and what its power falls short by. *)

val perfect_power : t -> bool
(** Whether it is a square, a cube or a higher power. *)

val perfect_square : t -> bool
(** Whether it is a square. *)

val log2 : t -> int
(** The logarithm to base 2, rounded down. Raises [Invalid_argument] below 1. *)

val log2up : t -> int
(** The same, rounded up. *)

(** {1 Number theory} *)

val gcd : t -> t -> t
(** The greatest common divisor, which is not negative. *)

val gcdext : t -> t -> t * t * t
(** [gcdext a b] is [(g, s, t)], where [g] is their [gcd] and equals [a*s + b*t]. *)

val lcm : t -> t -> t
(** The least common multiple, which is not negative. *)

val powm : t -> t -> t -> t
(** [powm a n m] is [a] to the power [n], modulo [m]. A negative power needs [invert a m]. *)

val powm_sec : t -> t -> t -> t
(** [powm] in a time that depends only on the sizes, for a positive power and an odd modulus. *)

val invert : t -> t -> t
(** The inverse, modulo the second. Raises [Division_by_zero] if there is none. *)

val probab_prime : t -> int -> int
(** 0 if it is composite, 2 if it is prime, or 1 if it passes so many rounds of tests. *)

val nextprime : t -> t
(** The least greater number that is almost surely prime. *)

val jacobi : t -> t -> int
(** The Jacobi symbol. *)

val legendre : t -> t -> int
(** The Legendre symbol. *)

val kronecker : t -> t -> int
(** The Kronecker symbol. *)

val remove : t -> t -> t * int
(** Divides by the second as often as it goes, and gives what is left and how often. *)

val fac : int -> t
(** The factorial. *)

val fac2 : int -> t
(** [n * (n - 2) * (n - 4)] and so on. *)

val facM : int -> int -> t
(** [facM n m] is [n * (n - m) * (n - 2m)] and so on. *)

val primorial : int -> t
(** The product of the primes up to this. *)

val bin : t -> int -> t
(** The binomial coefficient. *)

val fib : int -> t
(** The nth Fibonacci number. *)

val lucnum : int -> t
(** The nth Lucas number. *)

(** {1 Chance} *)

val random_int : ?rng:Random.State.t -> t -> t
(** A number from 0 up to, but not including, the bound. It is not fit for secrets. *)

val random_bits : ?rng:Random.State.t -> int -> t
(** A number of at most so many bits. It is not fit for secrets. *)

val random_int_gen : fill:(bytes -> int -> int -> unit) -> t -> t
(** [random_int], from the bytes that [fill buffer start length] supplies. *)

val random_bits_gen : fill:(bytes -> int -> int -> unit) -> int -> t
(** [random_bits], from the bytes that [fill] supplies. *)

(** {1 Operators, for use inside [Z.( )]} *)

val ( ~+ ) : t -> t
(** The number itself. *)

val ( ~- ) : t -> t
(** The same as [neg]. *)

val ( ~! ) : t -> t
(** The same as [lognot]. *)

val ( ~$ ) : int -> t
(** The same as [of_int]. *)

val ( + ) : t -> t -> t
(** The same as [add]. *)

val ( - ) : t -> t -> t
(** The same as [sub]. *)

val ( * ) : t -> t -> t
(** The same as [mul]. *)

val ( / ) : t -> t -> t
(** The same as [div]. *)

val ( /> ) : t -> t -> t
(** The same as [cdiv]. *)

val ( /< ) : t -> t -> t
(** The same as [fdiv]. *)

val ( /| ) : t -> t -> t
(** The same as [divexact]. *)

val ( mod ) : t -> t -> t
(** The same as [rem]. *)

val ( land ) : t -> t -> t
(** The same as [logand]. *)

val ( lor ) : t -> t -> t
(** The same as [logor]. *)

val ( lxor ) : t -> t -> t
(** The same as [logxor]. *)

val ( lsl ) : t -> int -> t
(** The same as [shift_left]. *)

val ( asr ) : t -> int -> t
(** The same as [shift_right]. *)

val ( ** ) : t -> int -> t
(** The same as [pow]. *)

(** The comparisons, as operators. *)
module Compare : sig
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
end

val version : string
(** The version of Zarith whose interface this is. *)
