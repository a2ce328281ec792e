(** Matches [Str]'s regular expressions, by backtracking. *)

type t

val compile : Internal_regexp.t -> groups:int -> t

val groups : t -> int

(** Each function below gives the bounds of a match: where group [n] starts at [2 * n] and ends at
    [2 * n + 1], or -1. They give [[||]] if there is no match. The position is from 0 to the length. *)

val match_at : t -> partial:bool -> string -> int -> int array
(** A [partial] match also succeeds if the text ends too soon. *)

val search_forward : t -> string -> int -> int array
val search_backward : t -> string -> int -> int array
