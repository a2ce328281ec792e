(** Names by which C stubs find the program's values. *)

val register : string -> 'a -> unit
(** Makes a value, often a function, what [caml_named_value] finds under this name. *)

val register_exception : string -> exn -> unit
(** Does the same for an exception's constructor, so that C can raise it. *)
