(** The REPL's side of the process in which phrases run. The compiler writes the calls. *)

val serve : unit -> unit
(** Runs phrases, and exits when there are no more. *)

val say : string -> unit
(** Prints a declaration, after all that the phrase has printed. *)

val answer : string -> Internal_show.description -> 'a -> unit
(** Likewise prints a heading and a value, in lines that break at [Internal_show]'s marks. *)

val know_exceptions : Internal_show.description -> unit
(** Sets how an exception that escapes a phrase is shown. *)
