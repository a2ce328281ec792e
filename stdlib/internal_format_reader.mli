(** Reads a format while the program runs, as the package internal/format does
    when it is compiled. Only [Scanf] needs this. *)

val pieces : string -> Internal_format.piece list
(** The pieces of a format. Raises [Failure] if it is not one. *)
