(** Floats: IEEE 754 numbers in double precision. Angles are in radians. *)

type t = float
(** Another name for [float]. *)

type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
(** The kinds of float. *)

(** {1 Constants} *)

val zero : float
(** [0.] *)

val one : float
(** [1.] *)

val minus_one : float
(** [-1.] *)

val pi : float
(** The float nearest to pi. *)

val infinity : float
(** The float above all others. *)

val neg_infinity : float
(** The float below all others. *)

val nan : float
(** Not a number: the result of an undefined operation. It is not [=] to itself. *)

val quiet_nan : float
(** The same as [nan]. *)

val signaling_nan : float
(** A NaN whose quiet bit is clear. *)

val max_float : float
(** The greatest finite float. *)

val min_float : float
(** The least positive float that has full precision. *)

val epsilon : float
(** The gap between [1.] and the next float. *)

(** {1 Arithmetic} *)

val neg : float -> float
(** [-.x]. *)

val add : float -> float -> float
(** [x +. y]. *)

val sub : float -> float -> float
(** [x -. y]. *)

val mul : float -> float -> float
(** [x *. y]. *)

val div : float -> float -> float
(** [x /. y]. *)

val fma : float -> float -> float -> float
(** [x *. y +. z], rounded only once. *)

val rem : float -> float -> float
(** The remainder, which has the sign of the dividend. *)

val abs : float -> float
(** The absolute value. *)

val pow : float -> float -> float
(** [x ** y]. *)

val sqrt : float -> float
(** The square root. *)

val cbrt : float -> float
(** The cube root. *)

val exp : float -> float
(** The number e to this power. *)

val exp2 : float -> float
(** Two to this power. *)

val expm1 : float -> float
(** [exp x -. 1.], without losing digits near zero. *)

val log : float -> float
(** The logarithm in base e. *)

val log2 : float -> float
(** The logarithm in base 2. *)

val log10 : float -> float
(** The logarithm in base 10. *)

val log1p : float -> float
(** [log (1. +. x)], without losing digits near zero. *)

val cos : float -> float
(** The cosine. *)

val sin : float -> float
(** The sine. *)

val tan : float -> float
(** The tangent. *)

val acos : float -> float
(** The inverse of [cos], from 0 to pi. *)

val asin : float -> float
(** The inverse of [sin], from -pi/2 to pi/2. *)

val atan : float -> float
(** The inverse of [tan], from -pi/2 to pi/2. *)

val atan2 : float -> float -> float
(** [atan2 y x] is the angle of the point (x, y), from -pi to pi. *)

val hypot : float -> float -> float
(** The distance of a point from the origin. *)

val cosh : float -> float
(** The hyperbolic cosine. *)

val sinh : float -> float
(** The hyperbolic sine. *)

val tanh : float -> float
(** The hyperbolic tangent. *)

val acosh : float -> float
(** The inverse of [cosh]. *)

val asinh : float -> float
(** The inverse of [sinh]. *)

val atanh : float -> float
(** The inverse of [tanh]. *)

val erf : float -> float
(** Gauss's error function. *)

val erfc : float -> float
(** [1. -. erf x], without losing digits when that is small. *)

(** {1 Rounding and parts} *)

val trunc : float -> float
(** Rounds toward zero. *)

val round : float -> float
(** Rounds to the nearest whole number, and halves away from zero. *)

val ceil : float -> float
(** Rounds up. *)

val floor : float -> float
(** Rounds down. *)

val succ : float -> float
(** The next float up. *)

val pred : float -> float
(** The next float down. *)

val next_after : float -> float -> float
(** The next float after the first, in the direction of the second. *)

val copy_sign : float -> float -> float
(** The first float with the sign of the second. *)

val sign_bit : float -> bool
(** Whether the sign is negative, as it is for [-0.] too. *)

val frexp : float -> float * int
(** Splits a float into a fraction, from 0.5 up to 1 in size, and a power of two. *)

val ldexp : float -> int -> float
(** [ldexp x n] is [x] times 2^n. *)

val modf : float -> float * float
(** The fractional part and the whole part. *)

(** {1 Tests and comparison} *)

val is_finite : float -> bool
(** Whether the float is neither infinite nor [nan]. *)

val is_infinite : float -> bool
(** Whether the float is [infinity] or [neg_infinity]. *)

val is_nan : float -> bool
(** Whether the float is not a number. *)

val is_integer : float -> bool
(** Whether the float is finite and whole. *)

val classify_float : float -> fpclass
(** Which kind of float this is. *)

val compare : t -> t -> int
(** -1, 0 or 1, with [nan] equal to itself and below every other float. *)

val equal : t -> t -> bool
(** Whether [compare] gives 0. *)

val min : t -> t -> t
(** The lesser float, with [-0.] below [0.], or [nan] if either is [nan]. *)

val max : float -> float -> float
(** The greater float, with [0.] above [-0.], or [nan] if either is [nan]. *)

val min_max : float -> float -> float * float
(** The pair of [min] and [max]. *)

val min_num : t -> t -> t
(** Like [min], but if only one is [nan], the other. *)

val max_num : t -> t -> t
(** Like [max], but if only one is [nan], the other. *)

val min_max_num : float -> float -> float * float
(** The pair of [min_num] and [max_num]. *)

val seeded_hash : int -> t -> int
(** The same as [Hashtbl.seeded_hash]. *)

val hash : t -> int
(** The same as [Hashtbl.hash]. *)

(** {1 Conversions} *)

val of_int : int -> float
(** The float nearest to an integer. *)

val to_int : float -> int
(** Rounds toward zero. The result is arbitrary for [nan] and for floats out of range. *)

val of_string : string -> float
(** Reads a float, in decimal or after [0x]. Raises [Failure]. *)

val of_string_opt : string -> float option
(** Like [of_string], with [None] in place of the exception. *)

val to_string : float -> string
(** The same as [string_of_float]. *)

module Array : sig
  type t = floatarray
  (** An array of floats. A position or range outside it raises [Invalid_argument]. *)

  val length : t -> int
  (** The number of floats. *)

  val get : t -> int -> float
  (** The float at a position. *)

  val set : t -> int -> float -> unit
  (** Changes the float at a position. *)

  val unsafe_get : t -> int -> float
  (** Like [get]. A position outside the array may crash the program. *)

  val unsafe_set : t -> int -> float -> unit
  (** Like [set]. A position outside the array may crash the program. *)

  val make : int -> float -> t
  (** A new array of so many copies of a float. *)

  val create : int -> t
  (** A new array of so many arbitrary floats. *)

  val init : int -> (int -> float) -> t
  (** [init n f] is a new array of [f 0] to [f (n - 1)]. *)

  val make_matrix : int -> int -> float -> t array
  (** So many separate rows of so many copies of a float. *)

  val init_matrix : int -> int -> (int -> int -> float) -> t array
  (** Like [make_matrix], from a function of the row and column. *)

  val append : t -> t -> t
  (** Joins two arrays into a new one. *)

  val concat : t list -> t
  (** Joins a list of arrays into a new one. *)

  val sub : t -> int -> int -> t
  (** A copy of the range with this start and length. *)

  val copy : t -> t
  (** A new array of the same floats. *)

  val fill : t -> int -> int -> float -> unit
  (** Sets the range with this start and length to a float. *)

  val blit : t -> int -> t -> int -> int -> unit
  (** [blit a pos b at len] copies [len] floats from [pos] in [a] to [at] in [b]. *)

  val to_list : t -> float list
  (** The floats as a list. *)

  val of_list : float list -> t
  (** A new array of a list's floats. *)

  val iter : (float -> unit) -> t -> unit
  (** Calls a function on each float, from first to last. *)

  val iteri : (int -> float -> unit) -> t -> unit
  (** Like [iter], with the position too. *)

  val map : (float -> float) -> t -> t
  (** A new array of a function's results on each float. *)

  val mapi : (int -> float -> float) -> t -> t
  (** Like [map], with the position too. *)

  val map_inplace : (float -> float) -> t -> unit
  (** Replaces each float with a function's result on it. *)

  val mapi_inplace : (int -> float -> float) -> t -> unit
  (** Like [map_inplace], with the position too. *)

  val fold_left : ('acc -> float -> 'acc) -> 'acc -> t -> 'acc
  (** Carries a value through the floats, from first to last. *)

  val fold_right : (float -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  (** Carries a value through the floats, from last to first. *)

  val iter2 : (float -> float -> unit) -> t -> t -> unit
  (** Like [iter], on two arrays of one length. *)

  val map2 : (float -> float -> float) -> t -> t -> t
  (** Like [map], on two arrays of one length. *)

  val for_all : (float -> bool) -> t -> bool
  (** Whether every float passes a test. *)

  val exists : (float -> bool) -> t -> bool
  (** Whether some float passes a test. *)

  val mem : float -> t -> bool
  (** Whether the float occurs, going by [compare], so that [nan] can be found. *)

  val mem_ieee : float -> t -> bool
  (** Whether the float occurs, going by [=], so that [nan] is never found. *)

  val find_opt : (float -> bool) -> t -> float option
  (** The first float that passes a test. *)

  val find_index : (float -> bool) -> t -> int option
  (** The position of the first float that passes a test. *)

  val find_map : (float -> 'a option) -> t -> 'a option
  (** The function's first result that is not [None]. *)

  val find_mapi : (int -> float -> 'a option) -> t -> 'a option
  (** Like [find_map], with the position too. *)

  val sort : (float -> float -> int) -> t -> unit
  (** Sorts the floats in place, by a comparison. *)

  val stable_sort : (float -> float -> int) -> t -> unit
  (** Like [sort], and keeps the order of ties. *)

  val fast_sort : (float -> float -> int) -> t -> unit
  (** The same as [stable_sort]. *)

  val shuffle : rand:(int -> int) -> t -> unit
  (** Puts the floats in random order, given a function such as [Random.int]. *)

  val to_seq : t -> float Seq.t
  (** The floats, read on demand. *)

  val to_seqi : t -> (int * float) Seq.t
  (** Like [to_seq], each paired with its position. *)

  val of_seq : float Seq.t -> t
  (** A new array of a sequence's floats. *)

  val map_to_array : (float -> 'a) -> t -> 'a array
  (** Like [map], into an ordinary array. *)

  val map_from_array : ('a -> float) -> 'a array -> t
  (** Like [map], from an ordinary array. *)

  val equal : (float -> float -> bool) -> t -> t -> bool [@@since "5.4"]
  (** Whether two arrays have the same length, and equal items by the function. *)

  val compare : (float -> float -> int) -> t -> t -> int [@@since "5.4"]
  (** Orders arrays by length, and then item by item. *)
end

(** [Float.Array] with labelled arguments. *)
module ArrayLabels : sig
  include module type of struct
    include Array
  end

  val init : int -> f:(int -> float) -> t
  val make_matrix : dimx:int -> dimy:int -> float -> t array
  val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> float) -> t array
  val sub : t -> pos:int -> len:int -> t
  val fill : t -> pos:int -> len:int -> float -> unit
  val blit : src:t -> src_pos:int -> dst:t -> dst_pos:int -> len:int -> unit
  val iter : f:(float -> unit) -> t -> unit
  val iteri : f:(int -> float -> unit) -> t -> unit
  val map : f:(float -> float) -> t -> t
  val map_inplace : f:(float -> float) -> t -> unit
  val mapi : f:(int -> float -> float) -> t -> t
  val mapi_inplace : f:(int -> float -> float) -> t -> unit
  val fold_left : f:('acc -> float -> 'acc) -> init:'acc -> t -> 'acc
  val fold_right : f:(float -> 'acc -> 'acc) -> t -> init:'acc -> 'acc
  val iter2 : f:(float -> float -> unit) -> t -> t -> unit
  val map2 : f:(float -> float -> float) -> t -> t -> t
  val for_all : f:(float -> bool) -> t -> bool
  val exists : f:(float -> bool) -> t -> bool
  val mem : float -> set:t -> bool
  val mem_ieee : float -> set:t -> bool
  val find_opt : f:(float -> bool) -> t -> float option
  val find_index : f:(float -> bool) -> t -> int option
  val find_map : f:(float -> 'a option) -> t -> 'a option
  val find_mapi : f:(int -> float -> 'a option) -> t -> 'a option
  val sort : cmp:(float -> float -> int) -> t -> unit
  val stable_sort : cmp:(float -> float -> int) -> t -> unit
  val fast_sort : cmp:(float -> float -> int) -> t -> unit
  val map_to_array : f:(float -> 'a) -> t -> 'a array
  val map_from_array : f:('a -> float) -> 'a array -> t
  val equal : eq:(float -> float -> bool) -> t -> t -> bool [@@since "5.4"]
  val compare : cmp:(float -> float -> int) -> t -> t -> int [@@since "5.4"]
end
[@@added]
