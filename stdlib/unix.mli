(** The clock. The rest of OCaml's [Unix] is not supported. *)

val gettimeofday : unit -> float
(** The seconds since the start of 1970 in UTC, to the microsecond. *)

val time : unit -> float
(** Like [gettimeofday], in whole seconds. *)

val sleepf : float -> unit
(** Waits for so many seconds, which may have a fraction. *)

val sleep : int -> unit
(** Waits for so many whole seconds. *)
