(** Where OCaml defines the type of formats. Their insides differ here, so only the type is offered. *)

type nonrec ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) format6
(** The type of format strings. *)
