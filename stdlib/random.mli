(** Pseudo-random numbers, unfit for secrets. A seed gives the numbers that it gives in OCaml 5.
    Each domain has a generator of its own, split from its parent's. An empty range raises [Invalid_argument]. *)

val init : int -> unit
(** Seeds the generator. A program that never seeds it draws the same numbers on each run. *)

val full_init : int array -> unit
(** Seeds the generator from several integers. *)

val self_init : unit -> unit
(** Seeds the generator differently on each run. *)

val bits : unit -> int
(** An integer of 30 random bits. *)

val int : int -> int
(** An integer from 0 up to, but not including, a bound from 1 to 2^30 - 1. *)

val full_int : int -> int
(** Like [int], for any positive bound. *)

val int_in_range : min:int -> max:int -> int
(** An integer from [min] to [max], both included. *)

val int32 : Int32.t -> Int32.t
(** Like [full_int], for [int32]. *)

val int32_in_range : min:int32 -> max:int32 -> int32
(** Like [int_in_range], for [int32]. *)

val int64 : Int64.t -> Int64.t
(** Like [full_int], for [int64]. *)

val int64_in_range : min:int64 -> max:int64 -> int64
(** Like [int_in_range], for [int64]. *)

val nativeint : Nativeint.t -> Nativeint.t
(** Like [full_int], for [nativeint]. *)

val nativeint_in_range : min:nativeint -> max:nativeint -> nativeint
(** Like [int_in_range], for [nativeint]. *)

val float : float -> float
(** A float between 0 and the bound. *)

val bool : unit -> bool
(** [true] or [false], with equal chances. *)

val bits32 : unit -> Int32.t
(** Any [int32]. *)

val bits64 : unit -> Int64.t
(** Any [int64]. *)

val nativebits : unit -> Nativeint.t
(** Any [nativeint]. *)

module State : sig
  type t
  (** A generator of one's own. *)

  val make : int array -> t
  (** A new generator with this seed. *)

  val make_self_init : unit -> t
  (** A new generator, seeded differently on each run. *)

  val copy : t -> t
  (** A new generator that will draw the same numbers as this one. *)

  val split : t -> t
  (** A new generator, seeded from this one and independent of it. *)

  val bits : t -> int
  (** [Random.bits], from this generator. *)

  val int : t -> int -> int
  (** [Random.int], from this generator. *)

  val full_int : t -> int -> int
  (** [Random.full_int], from this generator. *)

  val int_in_range : t -> min:int -> max:int -> int
  (** [Random.int_in_range], from this generator. *)

  val int32 : t -> Int32.t -> Int32.t
  (** [Random.int32], from this generator. *)

  val int32_in_range : t -> min:int32 -> max:int32 -> int32
  (** [Random.int32_in_range], from this generator. *)

  val int64 : t -> Int64.t -> Int64.t
  (** [Random.int64], from this generator. *)

  val int64_in_range : t -> min:int64 -> max:int64 -> int64
  (** [Random.int64_in_range], from this generator. *)

  val nativeint : t -> Nativeint.t -> Nativeint.t
  (** [Random.nativeint], from this generator. *)

  val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint
  (** [Random.nativeint_in_range], from this generator. *)

  val float : t -> float -> float
  (** [Random.float], from this generator. *)

  val bool : t -> bool
  (** [Random.bool], from this generator. *)

  val bits32 : t -> Int32.t
  (** [Random.bits32], from this generator. *)

  val bits64 : t -> Int64.t
  (** [Random.bits64], from this generator. *)

  val nativebits : t -> Nativeint.t
  (** [Random.nativebits], from this generator. *)

  val to_binary_string : t -> string
  (** The generator's state, for saving. *)

  val of_binary_string : string -> t
  (** A generator from a saved state. Raises [Failure] for any other string. *)
end

val get_state : unit -> State.t
(** A copy of the default generator, of which each domain has its own. *)

val set_state : State.t -> unit
(** Has the default generator go on as the given one would. *)

val split : unit -> State.t
(** [State.split] of the default generator. *)
