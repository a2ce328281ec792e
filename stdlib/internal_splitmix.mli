(** The generator behind a state of 16 bytes, which [Random.State.to_binary_string] once gave. Such
    a state goes on with the numbers that it would have drawn then. *)

val is_saved_state : string -> bool
(** Whether this is such a state. The functions below take it as the first two words of an array. *)

val bits64 : Internal_bigarray.t -> int64
(** The next draw. *)

val top : int -> Internal_bigarray.t -> int
(** So many bits from the top of the next draw. *)

val split : Internal_bigarray.t -> Internal_bigarray.t -> unit
(** Puts a new state in the second. *)

val below : Internal_bigarray.t -> int -> int
(** A number from 0 up to, but not including, a positive bound. *)

val between : Internal_bigarray.t -> int64 -> int64 -> int64
(** A number in a range that is not empty, with both ends included. *)
