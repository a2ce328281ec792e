(** The generator behind a state of 16 bytes, which [Random.State.to_binary_string] once gave. Such
    a state goes on with the numbers that it would have drawn then. *)

val is_saved_state : bytes -> bool
(** Whether these 16 bytes are such a state. The functions below use the first 16 of theirs. *)

val bits64 : bytes -> int64
(** The next draw. *)

val top : int -> bytes -> int
(** So many bits from the top of the next draw. *)

val split : bytes -> bytes
(** A new state. *)

val below : bytes -> int -> int
(** A number from 0 up to, but not including, a positive bound. *)

val between : bytes -> int64 -> int64 -> int64
(** A number in a range that is not empty, with both ends included. *)
